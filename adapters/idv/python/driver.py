"""Answers the IDV suite's keys with the library beside it."""

from __future__ import annotations

import json
import sys
from collections.abc import Callable

import idv
from conform import Failure, Reject, serve


def answer(key: str, data: bytes, _folder: str, args: list[str]) -> bytes:
    if key not in KEYS:
        raise Failure(f"unknown key: {key}")
    try:
        value = KEYS[key](idv.parse(data.decode(errors="replace")), args[0] if args else "Item")
    except idv.IdvError as error:
        raise Reject(str(error)) from error
    return f"{json.dumps(value, ensure_ascii=False, separators=(',', ':'))}\n".encode()


def show_all(parsed: idv.Idv) -> object:
    return [show(entry) for entry in parsed.entries]


def show(entry: idv.Entry | None) -> object:
    return [entry.tag, entry.distinguisher, [line.text for line in entry.document]] if entry else None


KEYS: dict[str, Callable[[idv.Idv, str], object]] = {
    "parse:entries": lambda parsed, _tag: show_all(parsed),
    "get:property": lambda parsed, tag: show(parsed.get_property(tag)),
    "get:list": lambda parsed, tag: [show(entry) for entry in parsed.get_list(tag)],
    "get:map": lambda parsed, tag: [[name, show(entry)] for name, entry in parsed.get_map(tag).items()],
    "get:merged-map": lambda parsed, tag: [[name, show_all(part)] for name, part in parsed.get_merged_map(tag).items()],
    "read:string": lambda parsed, tag: [idv.read_string(entry) for entry in parsed.get_list(tag)],
    "read:idv": lambda parsed, tag: [show_all(idv.read_idv(entry)) for entry in parsed.get_list(tag)],
}

if __name__ == "__main__":
    serve(f"idv-python (Python {sys.version.split()[0]})", answer)
