from jsonschema import Draft202012Validator
from referencing import Registry
from referencing.jsonschema import DRAFT202012


def is_valid(schema: object, data: object, remotes: dict[str, object] | None = None) -> bool:
    # The library's default registry would fetch an unknown URL; this one raises Unresolvable.
    registry = Registry().with_contents((remotes or {}).items(), default_specification=DRAFT202012)
    Draft202012Validator.check_schema(schema, format_checker=None)
    return Draft202012Validator(schema, registry=registry).is_valid(data)
