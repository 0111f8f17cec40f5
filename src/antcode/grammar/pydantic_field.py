"""Let a designation be a pydantic field. Only pydantic itself causes this module to load."""

from typing import Any

from pydantic_core import core_schema

from antcode.designation import Designation, as_designation
from antcode.messages import message
from antcode.problems import InputError


def core_schema_of(family: type[Designation]) -> core_schema.CoreSchema:
    """Build a schema that takes a code or a designation of `family`, and dumps the code."""

    def validate(value: Any) -> Designation:
        designation = as_designation(value)
        if not isinstance(designation, family):
            wording = message("syntax.other-family", code=designation, family=family.__name__)
            raise InputError(wording)
        return designation

    return core_schema.json_or_python_schema(
        json_schema=core_schema.no_info_after_validator_function(
            validate, core_schema.str_schema()
        ),
        python_schema=core_schema.no_info_plain_validator_function(validate),
        serialization=core_schema.to_string_ser_schema(),
    )
