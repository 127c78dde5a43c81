"""From an input to arguments, and from a returned value to an answer."""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Any

from conform import Failure

from .exceptions import summarise
from .imports import standard_library
from .json_writer import NotWritable, describe_value, write_json


class Unprintable(Failure):
    """The input was accepted, but the value is no answer. Its tagged JSON follows the reason, if it has any."""

    status = b"unprintable"

    def __init__(self, reason: str, tagged_json: str = "") -> None:
        super().__init__(" ".join(reason.splitlines()) + "\n" + tagged_json)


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
    try:
        return [value.encode() if as_bytes and isinstance(value, str) else value for value in values]
    except UnicodeEncodeError as error:
        raise Failure(f"an argument has {_lone_surrogate(error)}") from None


def encode_answer(value: object, form: str) -> bytes:
    if form != "json" and isinstance(value, (bytes, bytearray, memoryview)):
        return bytes(value)
    if form != "json" and isinstance(value, str):
        try:
            return value.encode()
        except UnicodeEncodeError as error:
            raise Unprintable(f"the function returned {_lone_surrogate(error)}", json.dumps(value)) from None
    if form != "json-sequence":
        return _print_json([value], "")
    if isinstance(value, (list, tuple)):
        return _print_json(list(value), "\n")
    raise Unprintable(
        f'the function returned {describe_value(value)}. Return a list of values, or set "output-as: json".'
    )


def load_converter(file: str) -> Callable[[object], object]:
    """It is not imported, since the user may have a module of its name."""
    names: dict[str, Any] = {"__name__": "conform_converter", "__file__": file}
    with open(file, "rb") as source, standard_library():
        exec(compile(source.read(), file, "exec", dont_inherit=True), names)
    convert: Callable[[object], object] = names["convert"]
    return convert


def encode_converted(value: object, convert: Callable[[object], object]) -> bytes:
    try:
        converted = convert(value)
    except Exception as error:
        raise Unprintable(f"what the function returned cannot be converted: {summarise(error)}") from None
    return encode_answer(converted, "text")


def _print_json(values: list[object], ending: str) -> bytes:
    try:
        written = [write_json(value) for value in values]
    except NotWritable as error:
        raise Unprintable(_cannot_hold(str(error))) from None
    except Exception as error:
        raise Unprintable(f"what the function returned cannot be printed as JSON: {summarise(error)}") from None
    text = "".join(one + ending for one, _ in written)
    for _, non_json in written:
        if non_json:
            raise Unprintable(_cannot_hold(non_json), text)
    # For a lone surrogate, Python's escape is also JSON's.
    return text.encode("utf-8", "backslashreplace")


def _cannot_hold(non_json: str) -> str:
    return f"the function returned {non_json}, which JSON cannot hold"


def _lone_surrogate(error: UnicodeEncodeError) -> str:
    return f"the lone surrogate U+{ord(error.object[error.start]):X}, which UTF-8 cannot hold"
