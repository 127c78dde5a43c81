from datetime import date, datetime, time
from io import BytesIO

import tomli

TYPE_NAMES = {str: "string", int: "integer", float: "float", bool: "bool", date: "date-local", time: "time-local"}


def decode(data: bytes) -> object:
    return tag(tomli.load(BytesIO(data)))


def tag(value: object) -> object:
    if isinstance(value, dict):
        return {key: tag(member) for key, member in value.items()}
    if isinstance(value, list):
        return [tag(item) for item in value]
    if isinstance(value, datetime):
        return {"type": "datetime" if value.tzinfo else "datetime-local", "value": value.isoformat()}
    return {"type": TYPE_NAMES[type(value)], "value": str(value).lower() if isinstance(value, bool) else str(value)}
