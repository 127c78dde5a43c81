"""The rule by which a value becomes JSON. It is that of js/json.js, and one table of values tests both."""

from __future__ import annotations

import json
import math
import re
import reprlib
from collections.abc import Iterator
from json.encoder import encode_basestring
from typing import Any

# As JSON, these two code points would read as the one character that a parser should have made of them.
_SPLIT_CHARACTER = re.compile("[\ud800-\udbff][\udc00-\udfff]")
_CONSTANTS = {None: "null", True: "true", False: "false"}


class NotWritable(Exception):
    """A value that has no form even with tags: a cycle, or an instance of some other class."""


def write_json(value: object) -> tuple[str, str | None]:
    """The JSON, with a tag such as {"(set)": ...} for each part that it cannot hold; and the first such part."""
    text, non_json = _Writer(escapes_keys=False).write(value)
    # A key such as "(set)" must be escaped only if the text also has tags.
    return _Writer(escapes_keys=True).write(value) if non_json else (text, None)


def describe_value(value: object) -> str:
    short = reprlib.Repr()
    short.maxother = 80
    name, shown = type(value).__name__, short.repr(value)
    return shown if shown.startswith(f"{name}(") else f"the {name} {shown}"


class _Writer:
    """A loop and not recursion, since the documents that test a parser are often nested very deeply."""

    def __init__(self, *, escapes_keys: bool) -> None:
        self._escapes_keys = escapes_keys
        self._parts: list[str] = []
        self._first_non_json: str | None = None
        self._path: list[object] = []
        self._ancestors: set[int] = set()

    def write(self, root: object) -> tuple[str, str | None]:
        stack = [iter([root])]
        while stack:
            for value in stack[-1]:
                if (scalar := _scalar(value)) is None:
                    stack.append(self._open(value))
                    break
                self._parts.append(scalar)
            else:
                stack.pop()
        return "".join(self._parts), self._first_non_json

    def _open(self, value: object) -> Iterator[object]:
        """Writes all of a value but its members, which it yields."""
        if id(value) in self._ancestors:
            raise NotWritable(self._with_path("a cycle"))
        self._ancestors.add(id(value))
        if isinstance(value, dict) and all(isinstance(key, str) and not _has_surrogate_pair(key) for key in value):
            yield from self._members(value)
        elif isinstance(value, (list, tuple)):
            yield from self._items(value)
        else:
            tagged = _tag(value)
            if not tagged:
                raise NotWritable(self._with_path(describe_value(value)))
            self._first_non_json = self._first_non_json or self._with_path(_describe_non_json(value))
            self._parts.append(f'{{"({tagged[0]})":')
            yield from self._items(tagged[1])
            self._parts.append("}")
        self._ancestors.remove(id(value))

    def _members(self, members: dict[str, object]) -> Iterator[object]:
        self._parts.append("{")
        for index, (key, member) in enumerate(members.items()):
            # A second bracket keeps a key from looking like a tag.
            name = encode_basestring("(" + key if self._escapes_keys and key.startswith("(") else key)
            self._parts.append(f",{name}:" if index else f"{name}:")
            self._path.append(key)
            yield member
            self._path.pop()
        self._parts.append("}")

    def _items(self, items: list[object] | tuple[object, ...]) -> Iterator[object]:
        self._parts.append("[")
        for index, item in enumerate(items):
            if index:
                self._parts.append(",")
            self._path.append(index)
            yield item
            self._path.pop()
        self._parts.append("]")

    def _with_path(self, what: str) -> str:
        steps = (f".{key}" if str(key).isidentifier() else f"[{json.dumps(key)}]" for key in self._path)
        return f"{what} at ${''.join(steps)}"


def _scalar(value: object) -> str | None:
    if isinstance(value, str):
        return None if _has_surrogate_pair(value) else encode_basestring(value)
    if value is None or isinstance(value, bool):
        return _CONSTANTS[value]
    if isinstance(value, int):
        return int.__repr__(value)
    return float.__repr__(value) if isinstance(value, float) and math.isfinite(value) else None


def _has_surrogate_pair(text: str) -> bool:
    return not text.isascii() and bool(_SPLIT_CHARACTER.search(text))


def _tag(value: Any) -> tuple[str, list[object]] | None:
    if isinstance(value, float):
        return "number", [json.dumps(value)]
    if isinstance(value, str):
        return "code points", [ord(character) for character in value]
    if isinstance(value, (bytes, bytearray, memoryview)):
        return "bytes", [value.hex()]
    if isinstance(value, dict):
        return "map", list(value.items())
    if isinstance(value, (set, frozenset)):
        return "set", sorted(value, key=repr)
    # By their modules' names, so that these need not be imported.
    if type(value).__module__ == "datetime" and hasattr(value, "isoformat"):
        return "date", [value.isoformat()]
    return ("decimal", [str(value)]) if type(value).__module__ == "decimal" else None


def _describe_non_json(value: object) -> str:
    if isinstance(value, dict):
        return next(
            f"{describe_value(key)} as a key" for key in value if not isinstance(key, str) or _has_surrogate_pair(key)
        )
    return "a surrogate pair that is not joined into one character" if isinstance(value, str) else describe_value(value)
