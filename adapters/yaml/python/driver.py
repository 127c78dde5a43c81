"""The driver of PyYAML."""

import json
from base64 import b64encode
from datetime import date

from conform import Failure, Reject, serve

import yaml

ESCAPES = str.maketrans({"\\": r"\\", "\b": r"\b", "\t": r"\t", "\n": r"\n", "\r": r"\r"})


def answer(key: str, data: bytes, _folder: str, _args: list[str]) -> bytes:
    try:
        if key == "events":
            lines = [spell_event(event) for event in yaml.parse(data)]
        elif key == "json":
            # All documents first, so that a refusal of a later one is not lost to a value that JSON cannot hold.
            values = list(yaml.safe_load_all(data))
            lines = [json.dumps(value, allow_nan=False, default=to_json) for value in values]
        else:
            raise Failure(f"the key must be events or json, not {key!r}")
    except yaml.YAMLError as error:
        raise Reject(error) from None
    return "".join(f"{line}\n" for line in lines).encode()


def spell_event(event: yaml.Event) -> str:
    match event:
        case yaml.StreamStartEvent():
            return "+STR"
        case yaml.StreamEndEvent():
            return "-STR"
        case yaml.DocumentStartEvent():
            return "+DOC ---" if event.explicit else "+DOC"
        case yaml.DocumentEndEvent():
            return "-DOC ..." if event.explicit else "-DOC"
        case yaml.MappingStartEvent():
            return ("+MAP {}" if event.flow_style else "+MAP") + spell_properties(event)
        case yaml.MappingEndEvent():
            return "-MAP"
        case yaml.SequenceStartEvent():
            return ("+SEQ []" if event.flow_style else "+SEQ") + spell_properties(event)
        case yaml.SequenceEndEvent():
            return "-SEQ"
        case yaml.ScalarEvent():
            return f"=VAL{spell_properties(event)} {event.style or ':'}{event.value.translate(ESCAPES)}"
        case yaml.AliasEvent():
            return f"=ALI *{event.anchor}"
    raise TypeError(f"the library returned {event!r}")


def spell_properties(event: yaml.ScalarEvent | yaml.CollectionStartEvent) -> str:
    return (f" &{event.anchor}" if event.anchor else "") + (f" <{event.tag}>" if event.tag else "")


def to_json(value: object) -> object:
    """The types of YAML 1.1 that JSON lacks, as YAML writes them."""
    if isinstance(value, set):
        return dict.fromkeys(value)
    if isinstance(value, bytes):
        return b64encode(value).decode()
    if isinstance(value, date):
        return value.isoformat()
    raise TypeError(f"the library returned {value!r}")


if __name__ == "__main__":
    serve(f"PyYAML {yaml.__version__}", answer)
