"""Prints what the terrace package returns, in the form that each test key asks for."""

from __future__ import annotations

import io
import sys
from collections.abc import Callable, Iterable, Iterator

from conform import Failure, serve
from terrace import Document, Node, __version__, create_line_data, parse_line, read_stream, read_string


def answer(key: str, data: bytes, folder: str, args: list[str]) -> bytes:
    if key not in KEYS:
        raise Failure(f'unknown key "{key}"')
    return "".join(KEYS[key](data.decode("utf-8", "surrogateescape"))).encode("utf-8", "surrogateescape")


def line_data(lines: Iterable[str], indent: str = " ") -> Iterator[str]:
    data = create_line_data(indent)
    for line in lines:
        parse_line(line, data)
        yield (
            f"| level {data.level} | indent {data.indent} | offsetHead {data.offset_head} "
            f"| offsetTail {data.offset_tail} | line {line} |\n"
        )


def head_and_tail(text: str) -> Iterator[str]:
    data = create_line_data()
    for line in read_string(text):
        parse_line(line, data)
        yield f"| head {line[data.offset_head : data.offset_tail]} | tail {line[data.offset_tail + 1 :]} |\n"


class OneByteStream:
    def __init__(self, text: str) -> None:
        self._read = io.BytesIO(text.encode("utf-8", "surrogateescape")).read

    def read(self, size: int = 1) -> bytes:
        return self._read(1)


def contents(nodes: Iterable[Node]) -> Iterator[str]:
    for node in nodes:
        if not node.is_empty():
            yield f'| level {node.level} | head "{node.head}" | tail "{node.tail}" | content "{node.content}" |\n'


def spaced_contents(text: str) -> Iterator[str]:
    return contents(Document(text))


def levels(text: str) -> Iterator[str]:
    for node in Document(text):
        if not node.is_empty():
            yield f'| level {node.level} | head "{node.head}" | tail "{node.tail}" |\n'


def methods(text: str) -> Iterator[str]:
    for node in Document(text):
        if not node.is_empty():
            # The key's isEmpty is about the tail, unlike the library's.
            is_empty = "false" if node.tail else "true"
            is_title = "true" if node.is_("title") else "false"
            yield (
                f'Node: head="{node.head}", tail="{node.tail}", isEmpty={is_empty}, is(title)={is_title}\n'
                f'content="{node.content}", raw(0)="{node.raw(0)}", lineNumber={node.line_number}\n'
            )


def pairs(text: str) -> Iterator[str]:
    for node in Document(read_string(text)):
        if not node.is_empty():
            yield f"{node.head}: {node.tail}\n"


def functional(text: str) -> Iterator[str]:
    sections = Document(text).filter(lambda node: node.head in ("database", "server"))
    yield f"Found {sum(1 for _ in sections)} config sections\n"
    if Document(text).find(lambda node: node.is_("feature_flags")):
        yield "Found feature flags section\n"


def cursor(text: str) -> Iterator[str]:
    document = Document(text)
    while document.next():
        if document.match("config"):
            yield "Found config section using legacy API\n"
            scope = document.level()
            while document.next(scope):
                if document.line():
                    yield f"Config item: head starts with '{document.head()[:1]}', tail='{document.tail()}'\n"


def walk(text: str) -> Iterator[tuple[Node, int]]:
    """Yield each node and its parent's line number. Recursion would hit Python's limit, so the stack is a list."""
    stack: list[tuple[Iterator[Node], int]] = [(Document(text), 0)]
    while stack:
        nodes, parent = stack[-1]
        node = next(nodes, None)
        if node is None:
            stack.pop()
        else:
            yield node, parent
            stack.append((node.children(), node.line_number))


def tree(text: str) -> Iterator[str]:
    for node, parent in walk(text):
        yield f"{node.line_number} {parent} {node.level}\n"


def blocks(text: str) -> Iterator[str]:
    for node in Document(text):
        yield f"@{node.line_number} {node.head}\n"
        for child in node.children():
            yield f">{child.raw(node.level + 1)}\n"


def first_child(text: str) -> Iterator[str]:
    for node in Document(text):
        child = next(node.children(), None)
        yield f"{node.line_number} {child.line_number if child else '-'}\n"


KEYS: dict[str, Callable[[str], Iterable[str]]] = {
    "linedata:basic": lambda text: line_data(read_string(text)),
    "linedata:tabs": lambda text: line_data(read_string(text), "\t"),
    "linedata:head-tail": head_and_tail,
    "reader:chunks": lambda text: line_data(read_stream(OneByteStream(text))),
    "new-api:basic": spaced_contents,
    "new-api:empty-lines": spaced_contents,
    "new-api:content-method": spaced_contents,
    "new-api:string-views": spaced_contents,
    "new-api:hierarchical": lambda text: contents(node for node, _ in walk(text)),
    "new-api:inconsistent-indentation": levels,
    "new-api:node-methods": methods,
    "new-api:readers": pairs,
    "new-api:functional": functional,
    "new-api:legacy-compat": cursor,
    "document:tabs": lambda text: contents(Document(text, "\t")),
    "document:tree": tree,
    "document:blocks": blocks,
    "document:first-child": first_child,
}

if __name__ == "__main__":
    serve(f"terrace-python {__version__} (Python {sys.version.split()[0]})", answer)
