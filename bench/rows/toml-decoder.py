"""The toml preset's Python function as a plain program, which is how toml-test must call it."""

import json
import sys

from decode import decode

try:
    print(json.dumps(decode(sys.stdin.buffer.read())))
except ValueError as error:
    sys.exit(str(error))
