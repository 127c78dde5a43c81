from jsonschema.validators import validator_for
from referencing import Registry
from referencing.jsonschema import specification_with

DEFAULT_DIALECT = "https://json-schema.org/draft/2020-12/schema"


def is_valid(
    schema: object,
    data: object,
    remotes: dict[str, object] | None = None,
    dialect: str | None = None,
    assert_formats: bool = False,
) -> bool:
    dialect = DEFAULT_DIALECT if dialect is None else str(dialect)
    specification = specification_with(dialect)
    # The library's default registry would fetch an unknown URL; this one raises Unresolvable.
    registry = Registry().with_contents((remotes or {}).items(), default_specification=specification)
    validator = validator_for({"$schema": dialect})
    validator.check_schema(schema, format_checker=None)
    format_checker = validator.FORMAT_CHECKER if assert_formats is True else None
    return validator(schema, registry=registry, format_checker=format_checker).is_valid(data)
