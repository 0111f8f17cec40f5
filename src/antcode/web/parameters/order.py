"""Declare the requests that build an order code."""

from pydantic import Field, StrictBool, StrictFloat, StrictInt

from antcode.terms import Kind, Pattern, Polarization, Purpose, Standard, Style
from antcode.web.parameters.base import RequestParameters, WithFacts


class GenerateBody(RequestParameters):
    """The arguments of `antcode.generate`, and of `antcode.emit`."""

    kind: Kind
    purpose: Purpose | None = None
    polarization: Polarization | None = None
    type: StrictInt | None = None
    category: StrictInt | None = None
    channels: str | list[StrictInt] | None = Field(None, examples=["6-12"])
    vertical_channels: str | list[StrictInt] | None = None
    bands: str | list[str] | None = None
    frequency: str | StrictInt | StrictFloat | list[str | StrictInt | StrictFloat] | None = Field(
        None, description="In MHz, in place of channels or bands"
    )
    modification: StrictInt | None = None
    tunable: StrictBool | None = None
    pattern: Pattern | None = None
    power_kw: str | StrictInt | StrictFloat | None = None
    standard: Standard | None = None
    style: Style = Style.GOST
    order: StrictBool = False


class OrderForm(WithFacts):
    """`GenerateBody` as a form sends it, in texts."""

    kind: Kind = Kind.TV
    purpose: Purpose | None = None
    polarization: Polarization | None = None
    type: int | None = None
    category: int | None = None
    channels: str | None = None
    vertical_channels: str | None = None
    bands: list[str] = Field([])
    frequency: str | None = None
    modification: int | None = None
    tunable: bool | None = None
    pattern: Pattern | None = None
    power_kw: str | None = None
    standard: Standard | None = None
