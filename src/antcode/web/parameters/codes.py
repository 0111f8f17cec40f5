"""Declare the requests that parse codes and look up their norms."""

from pydantic import (
    Field,
    StrictBool,
    StrictFloat,
    StrictInt,
)

from antcode.terms import Standard, Style
from antcode.web.parameters.base import RequestParameters, WithFacts

_JsonFacts = dict[str, str | StrictBool | StrictInt | StrictFloat] | list[str]


class ParseQuery(RequestParameters):
    code: list[str] = Field(min_length=1, examples=[["АТКГ-5.1.21-60.1"]])
    style: Style = Style.GOST


class ParseBody(RequestParameters):
    codes: list[str] = Field(examples=[["АТКГ-5.1.21-60.1", "ATP-6.1"]])
    style: Style = Style.GOST


class _NormsOptions(WithFacts):
    equipment: str | None = Field(
        None, description='A kind, in place of codes; "list" gives the kinds and their facts'
    )
    standard: Standard | None = None


class NormsQuery(_NormsOptions):
    code: list[str] = Field([], examples=[["АТКГ-5.1.21-60.1"]])


class NormsBody(_NormsOptions):
    codes: list[str] | None = Field(None, examples=[["АТКГ-5.1.21-60.1"]])
    given: _JsonFacts = Field({})  # type: ignore[assignment]
