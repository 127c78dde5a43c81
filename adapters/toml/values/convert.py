"""For `output-as: values`: turns what a decoder returns into toml-test's JSON."""

from collections.abc import Mapping
from datetime import date, datetime, time


def convert(document: object) -> object:
    # An encoder returns TOML as text.
    return document if isinstance(document, (str, bytes)) else _tag(document)


def _tag(value: object) -> object:
    if isinstance(value, Mapping):
        return {key: _tag(member) for key, member in value.items()}
    if isinstance(value, (list, tuple)):
        return [_tag(item) for item in value]
    kind, text = _scalar(value)
    return {"type": kind, "value": text}


def _scalar(value: object) -> tuple[str, str]:
    """The base classes do the printing, since a subclass that keeps a document's style may print its source."""
    if isinstance(value, bool):
        return "bool", "true" if value else "false"
    if isinstance(value, str):
        return "string", str.__str__(value)
    if isinstance(value, int):
        return "integer", int.__repr__(value)
    if isinstance(value, float):
        return "float", float.__repr__(value)
    if isinstance(value, datetime):
        return "datetime" if value.tzinfo else "datetime-local", datetime.isoformat(value)
    if isinstance(value, date):
        return "date-local", date.isoformat(value)
    if isinstance(value, time):
        return "time-local", time.isoformat(value)
    # bool cannot be subclassed, so such a library has to wrap it.
    if callable(unwrap := getattr(value, "unwrap", None)):
        return _scalar(unwrap())
    raise TypeError(f"TOML has no type for a {type(value).__name__}")
