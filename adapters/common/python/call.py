"""The driver of every `python:` implementation: python call.py TARGET-AS-JSON SETTINGS-AS-JSON

The target is "module:function", or an object with one for each key.
"""

import os
import sys


def main() -> None:
    if sys.hexversion < 0x03090000:
        print("conform error", sys.executable, "is older than Python 3.9. Use a later one, or write a driver.")
        sys.exit(2)
    here = os.path.dirname(os.path.realpath(__file__))
    sys.path[:] = [here, *(folder for folder in sys.path if os.path.realpath(folder) != here)]
    writes_bytecode = not sys.dont_write_bytecode
    sys.dont_write_bytecode = True  # This folder may be read-only, or watched.

    from conform_call.imports import standard_library

    with standard_library():
        from conform_call.driver import run
        from conform_call.loaded_files import record_loaded_files

    # The user may have modules of these names.
    del sys.path[0], sys.modules["conform"]
    sys.dont_write_bytecode = not writes_bytecode
    _, target, settings = sys.argv
    del sys.argv[1:]
    record_loaded_files(target)
    run(target, settings)


if __name__ == "__main__":
    main()
