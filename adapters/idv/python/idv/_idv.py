"""Ways to read parsed entries."""

from __future__ import annotations

from collections.abc import Iterable

from ._parse import Entry, Line, parse_entries


def parse(text: str) -> Idv:
    """Parse a whole text, raising IdvError at the first line that breaks a rule."""
    # Not splitlines(), which also breaks at carriage returns, form feeds and more.
    return Idv(Line(line, number) for number, line in enumerate(text.split("\n"), start=1))


def read_string(entry: Entry) -> str:
    """Return the entry's document if it has one, else its distinguisher."""
    return "\n".join(line.text for line in entry.document) if entry.document else entry.distinguisher


def read_idv(entry: Entry) -> Idv:
    """Parse the entry's document as IDV. Errors count lines in the outermost text."""
    return Idv(entry.document)


class Idv:
    """The entries of one text or document."""

    def __init__(self, lines: Iterable[Line]) -> None:
        self.entries = parse_entries(lines)

    def get_property(self, tag: str) -> Entry | None:
        """Return the first entry with this tag."""
        return next((entry for entry in self.entries if entry.tag == tag), None)

    def get_list(self, tag: str) -> list[Entry]:
        """Return every entry with this tag."""
        return [entry for entry in self.entries if entry.tag == tag]

    def get_map(self, tag: str) -> dict[str, Entry]:
        """Return the last entry for each distinguisher, in order of first appearance."""
        return {entry.distinguisher: entry for entry in self.get_list(tag)}

    def get_merged_map(self, tag: str) -> dict[str, Idv]:
        """Return, for each distinguisher, its entries' documents joined and parsed as IDV."""
        joined: dict[str, list[Line]] = {}
        for entry in self.get_list(tag):
            joined.setdefault(entry.distinguisher, []).extend(entry.document)
        return {distinguisher: Idv(lines) for distinguisher, lines in joined.items()}
