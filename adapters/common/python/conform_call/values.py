"""From an input to arguments, and from a returned value to an answer."""

from __future__ import annotations

import json
import math
import reprlib

from conform import Failure

_ENCODER = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":"))


class _NotJson(Exception):
    def __init__(self, what: str) -> None:
        self.what = what
        self.path = ""


def decode_arguments(data: bytes, names: list[str] | None, *, as_bytes: bool, required: int) -> list[object]:
    if names is None:
        return [data if as_bytes else data.decode()]
    try:
        members = json.loads(data)
    except (ValueError, RecursionError) as error:
        raise Failure(f'"arguments" needs a JSON object, and the input is not JSON: {error}') from None
    if not isinstance(members, dict) or (names and not any(name in members for name in names)):
        raise Failure(f'"arguments" needs a JSON object with {", ".join(names)}, and the input is not one')
    # Leaving out the last ones lets their defaults apply.
    count = max((index + 1 for index, name in enumerate(names) if name in members), default=0)
    values = [members.get(name) for name in names[: max(count, required)]]
    return [value.encode() if as_bytes and isinstance(value, str) else value for value in values]


def encode_answer(value: object, form: str) -> bytes:
    if isinstance(value, (bytes, bytearray, memoryview)):
        return bytes(value)
    if isinstance(value, str) and form != "json":
        try:
            return value.encode()
        except UnicodeEncodeError as error:
            code = ord(value[error.start])
            raise Failure(f"the function returned the lone surrogate U+{code:X}, which UTF-8 cannot hold") from None
    if form != "json-sequence":
        return _to_json(value)
    if isinstance(value, (list, tuple)):
        return b"".join(_to_json(item) + b"\n" for item in value)
    raise Failure(f'the function returned {_name(value)}. Return a list of values, or set "output-as: json".')


def _to_json(value: object) -> bytes:
    try:
        _check(value, set())
        # For a lone surrogate, Python's escape is also JSON's.
        return _ENCODER.encode(value).encode("utf-8", "backslashreplace")
    except _NotJson as fault:
        raise Failure(f"the function returned {fault.what} at ${fault.path}, which JSON cannot hold") from None
    except RecursionError:
        raise Failure("the function returned a value that is nested too deeply to print as JSON") from None


def _check(value: object, around: set[int]) -> None:
    """The json module would turn the key 1 into "1", and does not say where a fault is."""
    if value is None or isinstance(value, (str, int)) or (isinstance(value, float) and math.isfinite(value)):
        return
    if not isinstance(value, (dict, list, tuple)):
        raise _NotJson(_name(value))
    if id(value) in around:
        raise _NotJson("a cycle")
    around.add(id(value))
    for key, member in value.items() if isinstance(value, dict) else enumerate(value):
        if isinstance(value, dict) and not isinstance(key, str):
            raise _NotJson(f"{_name(key)} as a key")
        try:
            _check(member, around)
        except _NotJson as fault:
            step = f".{key}" if str(key).isidentifier() else f"[{_ENCODER.encode(key)}]"
            fault.path = step + fault.path
            raise
    around.remove(id(value))


def _name(value: object) -> str:
    short = reprlib.Repr()
    short.maxother = 80
    return f"the {type(value).__name__} {short.repr(value)}"
