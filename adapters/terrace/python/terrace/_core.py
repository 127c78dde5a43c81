"""Measures one line at a time."""


class LineData:
    """The measures of the line last given to `parse_line`.

    `level` is the number of indent characters that the line starts with, and `offset_head` is where they end.
    `offset_tail` is the index of the first space from there on, or else the line's length.
    """

    __slots__ = ("indent", "level", "offset_head", "offset_tail")

    def __init__(self, indent: str = " ") -> None:
        if not isinstance(indent, str):
            raise TypeError(f"indent must be str, not {type(indent).__name__}")
        if len(indent) != 1:
            raise ValueError(f"indent must be one character, not {indent!r}")
        self.indent = indent
        self.level = self.offset_head = self.offset_tail = 0

    def __repr__(self) -> str:
        return f"<LineData level={self.level} offset_head={self.offset_head} offset_tail={self.offset_tail}>"


def create_line_data(indent: str = " ") -> LineData:
    """Return the state for parsing one document. Raise ValueError unless `indent` is one character."""
    return LineData(indent)


def parse_line(line: str, data: LineData) -> None:
    """Measure `line`, given without its line feed, into `data`.

    Pass the same `data` for all of a document's lines, because a line of length zero keeps the level of the one before.
    """
    if line:
        content = line.lstrip(data.indent)
        data.level = data.offset_head = level = len(line) - len(content)
        data.offset_tail = level + len(content.partition(" ")[0])
    else:
        data.offset_head = data.offset_tail = 0
