"""Designations as frozen objects, one class a family. One that breaks an error-level rule cannot be built."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import cache, lru_cache
from operator import index
from typing import TYPE_CHECKING, Any, ClassVar

import attrs

from antcode import rules
from antcode.bands import BAND_EDGES, FM_BANDS, Band, bands_of, channel_edges, channels_of, in_order
from antcode.notation.numbers import read_decimal
from antcode.problems import DesignationError, Severity
from antcode.terms import Kind, Pattern, Polarization, PowerClass, Purpose, Standard

_bands_of = lru_cache(maxsize=4096)(bands_of)


def _channels(channels: Iterable[int]) -> tuple[int, ...]:
    return tuple(sorted(set(map(index, channels))))


def _bands(bands: Iterable[Band | str]) -> tuple[Band, ...]:
    return in_order(map(Band, bands))


def _channel(channel: int | None) -> int | None:
    return None if channel is None else index(channel)


def _kilowatts(power: Decimal | float | str) -> Decimal:
    number = read_decimal(str(power))
    return Decimal("NaN") if number is None else number  # the rules word the refusal


# How a field's value goes into JSON, by its type; the others go as they are.
_TO_JSON: dict[type, Callable[[Any], object]] = {
    tuple: list,
    Decimal: float,
    **dict.fromkeys((Pattern, Polarization, PowerClass, Purpose, Standard), str),
}


@cache
def _emitter() -> "Callable[[Designation], str]":
    from antcode.grammar.emit import (
        emit,
    )  # the grammar builds on these types, so it loads after them

    return emit


class Designation:
    """What every family has. `str()` gives the code in the style of its standard."""

    kind: ClassVar[Kind]

    if TYPE_CHECKING:
        __attrs_attrs__: ClassVar[Any]

        @property
        def type(self) -> int: ...
        @property
        def standard(self) -> Standard: ...
        @property
        def bands(self) -> tuple[Band, ...]: ...

    @property
    def working_channels(self) -> tuple[int, ...]:
        """Every television channel that the antenna works on, in either polarization."""
        return channels_of(self.bands)

    def working_ranges(self, band: Band) -> tuple[tuple[float, float], ...]:
        """The edges in MHz of each working channel in `band`; for an FM band, its own edges."""
        if band in FM_BANDS:
            return (BAND_EDGES[band],) if band in self.bands else ()
        return tuple(
            channel_edges(channel)
            for channel in self.working_channels
            if band in bands_of([channel])
        )

    def as_dict(self) -> dict[str, Any]:
        """The `fields` object of a JSON verdict."""
        fields: dict[str, Any] = {"kind": str(self.kind)}
        for field in self.__attrs_attrs__:
            value = getattr(self, field.name)
            fields[field.name] = (
                convert(value) if (convert := _TO_JSON.get(value.__class__)) else value
            )
        fields["bands"] = list(map(str, self.bands))
        return fields

    def _findings(self) -> list[rules.FieldProblem]:
        raise NotImplementedError

    def _settle(self) -> None:
        """Bring fields that can say one thing in two ways to one form."""

    def __attrs_post_init__(self) -> None:
        self._settle()
        problems = [found for _, found in self._findings()]
        if any(found.severity is Severity.ERROR for found in problems):
            raise DesignationError(problems)

    def __str__(self) -> str:
        return _emitter()(self)

    @classmethod
    def __get_pydantic_core_schema__(cls, source: object, handler: object) -> Any:
        from antcode.grammar.pydantic_field import core_schema_of

        return core_schema_of(cls)


@attrs.frozen(kw_only=True, slots=False)
class TvAntenna(Designation):
    """An outdoor television antenna: АТК, АТИ or АТ_СКАТ.

    With `vertical_channels`, `channels` are the horizontal ones; without, a
    combined antenna has both polarizations on every channel.
    """

    kind: ClassVar[Kind] = Kind.TV

    purpose: Purpose = attrs.field(converter=Purpose)
    polarization: Polarization = attrs.field(converter=Polarization)
    type: int = attrs.field(converter=index)
    category: int = attrs.field(converter=index)
    channels: tuple[int, ...] = attrs.field(converter=_channels)
    vertical_channels: tuple[int, ...] = attrs.field(converter=_channels, default=())
    modification: int = attrs.field(converter=index)
    standard: Standard = attrs.field(converter=Standard)

    @standard.default
    def _default_standard(self) -> Standard:
        return rules.tv_standard(self.purpose, self.category)

    @property
    def working_channels(self) -> tuple[int, ...]:
        return _channels(self.channels + self.vertical_channels)

    @property
    def bands(self) -> tuple[Band, ...]:
        return _bands_of(self.channels + self.vertical_channels)

    def _settle(self) -> None:
        if (
            self.vertical_channels
            and self.vertical_channels == self.channels
            and self.polarization is Polarization.COMBINED
        ):
            object.__setattr__(self, "vertical_channels", ())

    def _findings(self) -> list[rules.FieldProblem]:
        return (
            rules.check_tv(
                self.purpose,
                self.polarization,
                self.type,
                self.channels,
                self.vertical_channels,
                self.standard,
            )
            + rules.check_outdoor(
                self.purpose, self.polarization, self.type, self.category, self.standard
            )
            + rules.check_receiving(self.modification, self.standard)
        )


@attrs.frozen(kw_only=True, slots=False)
class RadioAntenna(Designation):
    """An outdoor FM antenna: АРК, АРИ or АР_СКАТ."""

    kind: ClassVar[Kind] = Kind.RADIO

    purpose: Purpose = attrs.field(converter=Purpose)
    polarization: Polarization = attrs.field(converter=Polarization)
    type: int = attrs.field(converter=index)
    category: int = attrs.field(converter=index)
    bands: tuple[Band, ...] = attrs.field(converter=_bands)
    modification: int = attrs.field(converter=index)
    standard: Standard = attrs.field(converter=Standard, default=Standard.GOST_R_51269)

    def _findings(self) -> list[rules.FieldProblem]:
        return (
            rules.check_radio(self.type, self.bands, self.standard)
            + rules.check_outdoor(
                self.purpose, self.polarization, self.type, self.category, Standard.GOST_R_51269
            )
            + rules.check_receiving(self.modification, self.standard)
        )


@attrs.frozen(kw_only=True, slots=False)
class IndoorAntenna(Designation):
    """An indoor television antenna: АТП or АТН."""

    kind: ClassVar[Kind] = Kind.INDOOR

    tunable: bool = attrs.field(validator=attrs.validators.instance_of(bool))
    type: int = attrs.field(converter=index)
    modification: int = attrs.field(converter=index)
    standard: Standard = attrs.field(converter=Standard, default=Standard.GOST_R_51269)

    @property
    def bands(self) -> tuple[Band, ...]:
        # 51269, note to 4.6: types 6 and 7 must receive FM too. 11289 has no such rule.
        with_fm = self.type in (6, 7) and self.standard is Standard.GOST_R_51269
        return rules.TYPE_BANDS[self.type] + (FM_BANDS if with_fm else ())

    def _findings(self) -> list[rules.FieldProblem]:
        return rules.check_indoor(self.type, self.standard) + rules.check_receiving(
            self.modification, self.standard
        )


@attrs.frozen(kw_only=True, slots=False)
class TransmittingAntenna(Designation):
    """A transmitting antenna, АП: for one `channel`, or for whole `bands`."""

    kind: ClassVar[Kind] = Kind.TRANSMITTING

    polarization: Polarization = attrs.field(converter=Polarization)
    pattern: Pattern = attrs.field(converter=Pattern)
    type: int = attrs.field(converter=index)
    channel: int | None = attrs.field(converter=_channel, default=None)
    bands: tuple[Band, ...] = attrs.field(converter=_bands, default=())
    power_kw: Decimal = attrs.field(converter=_kilowatts)
    power_class: PowerClass = attrs.field(converter=PowerClass)
    standard: Standard = attrs.field(converter=Standard, default=Standard.GOST_R_51138)

    @power_class.default
    def _default_power_class(self) -> PowerClass:
        return (
            rules.power_class_of(self.power_kw) if self.power_kw.is_finite() else PowerClass.MEDIUM
        )

    @property
    def working_channels(self) -> tuple[int, ...]:
        return channels_of(self.bands) if self.channel is None else (self.channel,)

    def _settle(self) -> None:
        if self.channel is not None and not self.bands:
            object.__setattr__(self, "bands", bands_of([self.channel]))

    def _findings(self) -> list[rules.FieldProblem]:
        return rules.check_transmitting(
            self.polarization, self.type, self.channel, self.bands, self.standard
        ) + rules.check_power(self.power_kw, self.power_class)


FAMILIES: dict[Kind, type[Designation]] = {
    family.kind: family for family in (TvAntenna, RadioAntenna, IndoorAntenna, TransmittingAntenna)
}


def default_standard(designation: Designation) -> Standard:
    """The standard that the code has when its text names none."""
    if isinstance(designation, TvAntenna):
        return rules.tv_standard(designation.purpose, designation.category)
    return rules.USUAL_STANDARD[designation.kind]


def assemble(
    family: type[Designation], fields: dict[str, Any]
) -> tuple[Designation, list[rules.FieldProblem]]:
    """For the parser: skip the converters and return the findings, warnings too, instead of raising.

    `fields` must be complete and converted, and the object must be dropped if a finding is an error.
    """
    draft = object.__new__(family)
    draft.__dict__.update(fields)
    draft._settle()
    return draft, draft._findings()
