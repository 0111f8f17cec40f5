"""A designation as a pydantic field: a code goes in, a designation is held, the code comes out in JSON."""

from pydantic_core import core_schema

from antcode.designation import Designation
from antcode.grammar.parse import parse
from antcode.messages import message
from antcode.problems import InputError


def core_schema_of(family: type[Designation]) -> core_schema.CoreSchema:
    def validate(value: object) -> Designation:
        designation = value if isinstance(value, Designation) else parse(value)  # type: ignore[arg-type]
        if not isinstance(designation, family):
            raise InputError(
                message("syntax.other-family", code=designation, family=family.__name__)
            )
        return designation

    return core_schema.json_or_python_schema(
        json_schema=core_schema.no_info_after_validator_function(
            validate, core_schema.str_schema()
        ),
        python_schema=core_schema.no_info_plain_validator_function(validate),
        serialization=core_schema.to_string_ser_schema(),
    )
