"""A parser for Indented Document Values (IDV)."""

from ._idv import Idv, parse, read_idv, read_string
from ._parse import Entry, IdvError, Line

__all__ = ["Entry", "Idv", "IdvError", "Line", "parse", "read_idv", "read_string"]
