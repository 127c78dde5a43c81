"""A document's one position in its lines, seen as nodes or as a cursor."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from ._core import LineData, parse_line
from ._readers import read_string

# A line's text, level, offset_head, offset_tail and number. A document keeps these in place of nodes, which point
# back to it: without that cycle, dropping a document closes its file at once.
_Line = tuple[str, int, int, int, int]


class Document:
    """An iterator of nodes, one for each line of `source`: text, or an iterable of lines without their line feeds.

    It reads only as far as it is asked to. Iteration, `Node.children` and the cursor all move the same position.
    """

    __slots__ = ("_ancestors", "_current", "_data", "_held", "_lines", "_lines_read")

    def __init__(self, source: str | Iterable[str], indent: str = " ") -> None:
        if isinstance(source, str):
            self._lines = read_string(source)
        elif isinstance(source, (bytes, bytearray)) or hasattr(source, "read"):
            raise TypeError("source must be text or its lines: decode bytes, and wrap a binary file in read_stream()")
        else:
            self._lines = iter(source)
        self._data = LineData(indent)
        self._lines_read = 0
        self._current: _Line = ("", 0, 0, 0, 0)
        self._held: _Line | None = None  # It ended a scope, and has yet to be yielded.
        self._ancestors: dict[int, int] = {}  # The scopes around the line last read: number to level, innermost last.

    def __iter__(self) -> Document:
        return self

    def __next__(self) -> Node:
        if self.next():
            return Node(self)
        raise StopIteration

    def filter(self, predicate: Callable[[Node], object]) -> Iterator[Node]:
        """Lazily yield the remaining nodes that `predicate` accepts."""
        return filter(predicate, self)

    def find(self, predicate: Callable[[Node], object]) -> Node | None:
        """Move to the next node that `predicate` accepts and return it, or None."""
        return next(filter(predicate, self), None)

    def next(self, level_scope: int = -1) -> bool:
        """Move the cursor to the next line if it is deeper than `level_scope`.

        Return False at the end, and at a line that is not deep enough, which a later call yields.
        `level`, `line`, `head`, `tail` and `match` describe the line last yielded, by any means.
        """
        line = self._held
        if line is None:
            text = next(self._lines, None)
            if text is None:
                return False
            data = self._data
            previous_level = data.level
            parse_line(text, data)
            if data.level > previous_level:
                self._ancestors[self._lines_read] = previous_level
            elif data.level < previous_level:
                self._leave_scopes(data.level)
            self._lines_read += 1
            line = (text, data.level, data.offset_head, data.offset_tail, self._lines_read)
        if line[1] <= level_scope:
            self._held = line
            return False
        self._held = None
        self._current = line
        return True

    def level(self) -> int:
        return self._current[1]

    def line(self, offset: int | None = None) -> str:
        """Return the line without its first `offset` characters, or by default without its indentation."""
        if offset is not None:
            return Node(self).raw(offset)
        text, _, offset_head, _, _ = self._current
        return text[offset_head:]

    def head(self) -> str:
        text, _, offset_head, offset_tail, _ = self._current
        return text[offset_head:offset_tail]

    def tail(self) -> str:
        text, _, _, offset_tail, _ = self._current
        return text[offset_tail + 1 :]

    def match(self, head: str) -> bool:
        return self.head() == head

    def _leave_scopes(self, level: int) -> None:
        ancestors = self._ancestors
        while ancestors:
            line_number, ancestor_level = ancestors.popitem()
            if ancestor_level < level:
                ancestors[line_number] = ancestor_level
                break


class Node:
    """One line, made by a `Document`. It stays valid after the document moves on.

    `content` is the line without its indentation. `head` is the content up to its first space, and `tail` is all that
    follows that space. `line_number` counts from 1.
    """

    __slots__ = ("_document", "_text", "content", "head", "level", "line_number", "tail")

    def __init__(self, document: Document) -> None:
        text, self.level, offset_head, offset_tail, self.line_number = document._current
        self._document = document
        self._text = text
        self.content = text[offset_head:]
        self.head = text[offset_head:offset_tail]
        self.tail = text[offset_tail + 1 :]

    def __repr__(self) -> str:
        return f"<Node line_number={self.line_number} level={self.level} content={self.content!r}>"

    def is_(self, head: str) -> bool:
        return self.head == head

    def is_empty(self) -> bool:
        return not self.content

    def raw(self, count: int = 0) -> str:
        """Return the line without its first `count` characters."""
        if count < 0:
            raise ValueError(f"cannot drop {count} characters")
        return self._text[count:]

    def children(self) -> Iterator[Node]:
        """Yield what is left of this node's scope: the deeper lines that follow it, at every depth.

        What an inner loop takes is not seen again, and what it leaves goes to the loop around it.
        """
        document = self._document
        # Once the document has left this scope, deeper lines belong to some other node.
        while self.line_number == document._lines_read or self.line_number in document._ancestors:
            if not document.next(self.level):
                return
            yield Node(document)
