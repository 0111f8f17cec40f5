"""Define designations as frozen objects, with one class for each family of antennas.

Building one runs the checks in `rules` and raises DesignationError if any finds an error, so every
designation that exists is valid.
"""

from collections.abc import Iterable
from decimal import Decimal
from enum import StrEnum
from functools import cache
from operator import index
from typing import TYPE_CHECKING, Any, ClassVar, Self, cast

import attrs

from antcode import rules
from antcode.bands import BAND_EDGES, FM_BANDS, Band, bands_of, channel_edges, channels_of, in_order
from antcode.notation.numbers import read_decimal
from antcode.problems import DesignationError, Severity
from antcode.terms import Kind, Pattern, Polarization, PowerClass, Purpose, Standard

if TYPE_CHECKING:
    from antcode.grammar.emit import Writer


def _sorted_channels(channels: Iterable[int]) -> tuple[int, ...]:
    return tuple(sorted(set(map(index, channels))))


def _sorted_bands(bands: Iterable[Band | str]) -> tuple[Band, ...]:
    return in_order(map(Band, bands))


def _optional_channel(channel: int | None) -> int | None:
    return None if channel is None else index(channel)


def _kilowatts(power: Decimal | float | str) -> Decimal:
    """Read a power. What is no number becomes NaN, which `rules.check_power` then reports."""
    number = read_decimal(str(power))
    return Decimal("NaN") if number is None else number


def _default_tv_standard(antenna: "TvAntenna") -> Standard:
    return rules.tv_standard(antenna.purpose, antenna.category)


def _default_power_class(antenna: "TransmittingAntenna") -> PowerClass:
    if not antenna.power_kw.is_finite():
        return PowerClass.MEDIUM  # either will do: the power itself is refused
    return rules.power_class_of(antenna.power_kw)


def _json_value(value: object) -> object:
    if isinstance(value, StrEnum):
        return str(value)
    if isinstance(value, tuple):
        return list(value)
    if isinstance(value, Decimal):
        return float(value)
    return value


@cache  # imports once: the statement is slow, even for a module that is loaded
def _gost_writer() -> "Writer":
    # The grammar imports this module, so it cannot be imported at the top.
    from antcode.grammar.emit import writer

    return writer()


class Designation:
    """The base class of the four families. Each has a `kind`, `type`, `standard` and `bands`.

    `str()` gives the code as its standard prints it. The class also serves as the type of a
    pydantic field.

    Type checkers are told of every family's fields here, so that `parse(code).polarization` needs
    no cast. Reading a field that the family lacks raises AttributeError.
    """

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
        def purpose(self) -> Purpose: ...
        @property
        def polarization(self) -> Polarization: ...
        @property
        def category(self) -> int: ...
        @property
        def channels(self) -> tuple[int, ...]: ...
        @property
        def vertical_channels(self) -> tuple[int, ...]: ...
        @property
        def modification(self) -> int: ...
        @property
        def tunable(self) -> bool: ...
        @property
        def pattern(self) -> Pattern: ...
        @property
        def channel(self) -> int | None: ...
        @property
        def power_kw(self) -> Decimal: ...
        @property
        def power_class(self) -> PowerClass: ...

    @property
    def working_channels(self) -> tuple[int, ...]:
        """Every television channel that the antenna works on, in either polarization."""
        return channels_of(self.bands)

    def working_ranges(self, band: Band) -> tuple[tuple[float, float], ...]:
        """Return the edges in MHz of each working channel in `band`, or of an FM band itself.

        The result is empty if the antenna does not work in that band. Never raises.

        >>> antcode.parse("АТИГ-2.1.1, 6.1").working_ranges(antcode.Band.III)
        ((174.0, 182.0),)
        """
        if band in FM_BANDS:
            return (BAND_EDGES[band],) if band in self.bands else ()
        return tuple(
            channel_edges(channel)
            for channel in self.working_channels
            if band in bands_of([channel])
        )

    def as_dict(self) -> dict[str, Any]:
        """Return the fields as JSON data, as a verdict has them under "fields". Never raises.

        >>> antcode.parse("АТП-5.1").as_dict()
        {'kind': 'indoor', 'tunable': True, 'type': 5, 'modification': 1,
         'standard': 'gost-r-51269-99', 'bands': ['IV', 'V']}
        """
        fields: dict[str, Any] = {"kind": str(self.kind)}
        for field in self.__attrs_attrs__:
            fields[field.name] = _json_value(getattr(self, field.name))
        fields["bands"] = list(map(str, self.bands))
        return fields

    def replace(self, **fields: Any) -> Self:
        """Return a copy with these fields changed, and with what follows from them worked out anew.

        The power class follows the power, and the standard follows the category unless the code
        names one. The type stays while it fits; otherwise it is inferred as `generate` infers it.
        Values may be written as for `generate`, and `frequency` may stand for channels or bands.

        >>> print(antcode.parse("АПГК.1 (8). СМ (0,5)").replace(channel=24, power_kw=30))
        АПГК.1 (24). БМ (30)

        Raises:
            InputError: The family has no such field, or a value cannot be read.
            AmbiguousTypeError: The type no longer fits, and more than one other does.
            DesignationError: The standards forbid the result.
        """
        from antcode.generation import regenerate

        return cast(Self, regenerate(self, fields))

    def _check_rules(self) -> list[rules.FieldProblem]:
        """Return the errors and warnings of every rule of the family."""
        raise NotImplementedError

    def _normalize(self) -> None:
        """Rewrite fields that can say one thing in two ways, so that equal antennas are equal."""

    def __attrs_post_init__(self) -> None:
        self._normalize()
        problems = [problem for _, problem in self._check_rules()]
        if any(problem.severity is Severity.ERROR for problem in problems):
            raise DesignationError(problems)

    def __str__(self) -> str:
        return _gost_writer().designation(self, order=False)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self}>"

    @classmethod
    def __get_pydantic_core_schema__(cls, source: object, handler: object) -> Any:
        from antcode.grammar.pydantic_field import core_schema_of

        return core_schema_of(cls)


@attrs.frozen(kw_only=True, slots=False, repr=False)
class TvAntenna(Designation):
    """An outdoor television antenna: АТК, АТИ or АТ_СКАТ.

    With `vertical_channels`, `channels` are the horizontal ones. Without them, a combined antenna
    has both polarizations on every channel.

    Raises DesignationError if the fields break a rule.

    >>> print(antcode.TvAntenna(purpose="collective", polarization="horizontal", type=5,
    ...                         category=1, channels=range(21, 61), modification=1))
    АТКГ-5.1.21—60.1
    """

    kind: ClassVar[Kind] = Kind.TV

    purpose: Purpose = attrs.field(converter=Purpose)
    polarization: Polarization = attrs.field(converter=Polarization)
    type: int = attrs.field(converter=index)
    category: int = attrs.field(converter=index)
    channels: tuple[int, ...] = attrs.field(converter=_sorted_channels)
    vertical_channels: tuple[int, ...] = attrs.field(converter=_sorted_channels, default=())
    modification: int = attrs.field(converter=index)
    standard: Standard = attrs.field(
        converter=Standard, default=attrs.Factory(_default_tv_standard, takes_self=True)
    )

    @property
    def working_channels(self) -> tuple[int, ...]:
        return _sorted_channels(self.channels + self.vertical_channels)

    @property
    def bands(self) -> tuple[Band, ...]:
        return bands_of(self.channels + self.vertical_channels)

    def _normalize(self) -> None:
        if self.vertical_channels == self.channels and self.polarization is Polarization.COMBINED:
            object.__setattr__(self, "vertical_channels", ())

    def _check_rules(self) -> list[rules.FieldProblem]:
        of_channels = rules.check_tv(
            self.purpose,
            self.polarization,
            self.type,
            self.channels,
            self.vertical_channels,
            self.standard,
        )
        of_purpose = rules.check_outdoor(
            self.purpose, self.polarization, self.type, self.category, self.standard
        )
        return [*of_channels, *of_purpose, *rules.check_receiving(self.modification, self.standard)]


@attrs.frozen(kw_only=True, slots=False, repr=False)
class RadioAntenna(Designation):
    """An outdoor FM antenna: АРК, АРИ or АР_СКАТ.

    Raises DesignationError if the fields break a rule.

    >>> print(antcode.RadioAntenna(purpose="individual", polarization="horizontal", type=8,
    ...                            category=1, bands=["FM2"], modification=1))
    АРИГ-8.1.87,5—100.1
    """

    kind: ClassVar[Kind] = Kind.RADIO

    purpose: Purpose = attrs.field(converter=Purpose)
    polarization: Polarization = attrs.field(converter=Polarization)
    type: int = attrs.field(converter=index)
    category: int = attrs.field(converter=index)
    bands: tuple[Band, ...] = attrs.field(converter=_sorted_bands)
    modification: int = attrs.field(converter=index)
    standard: Standard = attrs.field(converter=Standard, default=Standard.GOST_R_51269)

    def _check_rules(self) -> list[rules.FieldProblem]:
        of_bands = rules.check_radio(self.type, self.bands, self.standard)
        of_purpose = rules.check_outdoor(
            self.purpose, self.polarization, self.type, self.category, Standard.GOST_R_51269
        )
        return [*of_bands, *of_purpose, *rules.check_receiving(self.modification, self.standard)]


@attrs.frozen(kw_only=True, slots=False, repr=False)
class IndoorAntenna(Designation):
    """An indoor television antenna: АТП or АТН.

    Raises DesignationError if the fields break a rule.

    >>> print(antcode.IndoorAntenna(tunable=True, type=6, modification=1))
    АТП-6.1
    """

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

    def _check_rules(self) -> list[rules.FieldProblem]:
        problems = rules.check_indoor(self.type, self.standard)
        return problems + rules.check_receiving(self.modification, self.standard)


@attrs.frozen(kw_only=True, slots=False, repr=False)
class TransmittingAntenna(Designation):
    """A transmitting antenna, АП, for one `channel` or for whole `bands`.

    Raises DesignationError if the fields break a rule.

    >>> print(antcode.TransmittingAntenna(polarization="horizontal", pattern="circular", type=1,
    ...                                   channel=8, power_kw=5))
    АПГК.1 (8). БМ (5)
    """

    kind: ClassVar[Kind] = Kind.TRANSMITTING

    polarization: Polarization = attrs.field(converter=Polarization)
    pattern: Pattern = attrs.field(converter=Pattern)
    type: int = attrs.field(converter=index)
    channel: int | None = attrs.field(converter=_optional_channel, default=None)
    bands: tuple[Band, ...] = attrs.field(converter=_sorted_bands, default=())
    power_kw: Decimal = attrs.field(converter=_kilowatts)
    power_class: PowerClass = attrs.field(
        converter=PowerClass, default=attrs.Factory(_default_power_class, takes_self=True)
    )
    standard: Standard = attrs.field(converter=Standard, default=Standard.GOST_R_51138)

    @property
    def working_channels(self) -> tuple[int, ...]:
        return channels_of(self.bands) if self.channel is None else (self.channel,)

    def _normalize(self) -> None:
        if self.channel is not None and not self.bands:
            object.__setattr__(self, "bands", bands_of([self.channel]))

    def _check_rules(self) -> list[rules.FieldProblem]:
        problems = rules.check_transmitting(
            self.polarization, self.type, self.channel, self.bands, self.standard
        )
        return [*problems, *rules.check_power(self.power_kw, self.power_class)]


FAMILIES: dict[Kind, type[Designation]] = {
    family.kind: family for family in (TvAntenna, RadioAntenna, IndoorAntenna, TransmittingAntenna)
}


def as_designation(code: Designation | str) -> Designation:
    """Return a designation as it is, or parse a text. Raises DesignationError as `parse` does."""
    if isinstance(code, Designation):
        return code

    from antcode.grammar.parse import parse

    return parse(code)


def default_standard(designation: Designation) -> Standard:
    """Return the standard that the code falls under when its text names none."""
    if isinstance(designation, TvAntenna):
        return _default_tv_standard(designation)
    return rules.USUAL_STANDARD[designation.kind]


def assemble(
    family: type[Designation], fields: dict[str, Any]
) -> tuple[Designation, list[rules.FieldProblem]]:
    """Build a designation without raising, and return it with its errors and warnings.

    This is for the parser, which reports every problem at its place. No converters or defaults
    run, so `fields` must be complete and of the right types. If any problem is an error, the
    caller must drop the designation.
    """
    draft = object.__new__(family)
    draft.__dict__.update(fields)
    draft._normalize()
    return draft, draft._check_rules()
