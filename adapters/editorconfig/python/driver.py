"""Drives the editorconfig package: [-f config name] [-b version] path..."""

from getopt import getopt

import editorconfig
from conform import Failure, Reject, serve


def answer(_key: str, _data: bytes, _folder: str, args: list[str]) -> bytes:
    pairs, paths = getopt(args, "f:b:")
    if not paths:
        raise Failure("usage: [-f config name] [-b version] path...")
    options = dict(pairs)
    config_name = options.get("-f", ".editorconfig")
    version = tuple(map(int, options["-b"].split("."))) if "-b" in options else editorconfig.VERSION

    # Each case starts as a new process would. In 0.12.3, a cached number range checks its bounds only once.
    editorconfig.fnmatch._cache.clear()

    lines = []
    for path in paths:
        if len(paths) > 1:
            lines.append(f"[{path}]\n")
        try:
            found = editorconfig.EditorConfigHandler(path, config_name, version).get_configurations()
        except editorconfig.EditorConfigError as error:
            raise Reject(str(error)) from error
        lines.extend(f"{key}={value}\n" for key, value in found.items())
    return "".join(lines).encode("utf-8", "surrogateescape")


if __name__ == "__main__":
    serve(f"editorconfig {editorconfig.__version__}", answer, key_argument=False)
