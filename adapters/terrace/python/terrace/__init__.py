"""A parser for Terrace documents: lines, nested by indentation."""

from ._core import LineData, create_line_data, parse_line
from ._document import Document, Node
from ._readers import read_file, read_stream, read_string

__version__ = "0.1.0"

__all__ = [
    "Document",
    "LineData",
    "Node",
    "__version__",
    "create_line_data",
    "parse_line",
    "read_file",
    "read_stream",
    "read_string",
]
