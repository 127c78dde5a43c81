"""Lines to entries."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

# A bare strip() takes in far more than IDV's whitespace.
_WHITESPACE = " \t\r"
_ESCAPE = re.compile(r"\\([ n:\\])")
_ESCAPE_OR_COLON = re.compile(r"\\[:\\]|:")


class Line(NamedTuple):
    """A line, and its number (from 1) in the outermost text."""

    text: str
    number: int


class Entry(NamedTuple):
    """A `Tag: distinguisher` line, and the indented lines under it without their indentation."""

    tag: str
    distinguisher: str
    document: tuple[Line, ...]


class IdvError(ValueError):
    """A line that breaks a rule."""

    def __init__(self, line_number: int, problem: str) -> None:
        super().__init__(line_number, problem)
        self.line_number = line_number
        self.problem = problem

    def __str__(self) -> str:
        return f"line {self.line_number}: {self.problem}"


def parse_entries(lines: Iterable[Line]) -> list[Entry]:
    return [Entry(*_parse_heading(heading), _dedent(body)) for heading, body in _group_by_entry(lines)]


def _group_by_entry(lines: Iterable[Line]) -> Iterator[tuple[Line, list[Line]]]:
    """Yield each unindented line with the indented and blank lines that follow it."""
    heading = None
    body: list[Line] = []
    for untrimmed, number in lines:
        line = Line(untrimmed.rstrip(_WHITESPACE), number)
        if line.text.startswith("#"):
            continue
        if line.text and line.text[0] not in _WHITESPACE:
            if heading:
                yield heading, body
            heading, body = line, []
        elif line.text and not heading:
            raise IdvError(number, "an indented line comes before any entry")
        elif line.text or body:
            body.append(line)
    if heading:
        yield heading, body


def _parse_heading(line: Line) -> tuple[str, str]:
    colon = next((match.start() for match in _ESCAPE_OR_COLON.finditer(line.text) if match[0] == ":"), None)
    if not colon:
        raise IdvError(line.number, "expected a tag and a colon")
    return _decode(line.text[:colon]), _decode(line.text[colon + 1 :])


def _decode(part: str) -> str:
    return _ESCAPE.sub(lambda match: "\n" if match[1] == "n" else match[1], part.strip(_WHITESPACE))


def _dedent(body: list[Line]) -> tuple[Line, ...]:
    while body and not body[-1].text:
        body.pop()
    if not body:
        return ()
    first = body[0].text
    indentation = first.removesuffix(first.lstrip(_WHITESPACE))
    for text, number in body:
        if text and not text.startswith(indentation):
            raise IdvError(number, "the indentation differs from that of the document's first line")
    return tuple(Line(text.removeprefix(indentation), number) for text, number in body)
