"""Write a designation as a code.

This module supplies only the values. Their order and punctuation come from the grammar's rules.
"""

from decimal import Decimal
from functools import cache

from antcode.bands import BAND_EDGES, Band, channel_runs
from antcode.designation import (
    Designation,
    IndoorAntenna,
    RadioAntenna,
    TransmittingAntenna,
    TvAntenna,
    as_designation,
    default_standard,
)
from antcode.grammar.compiled import grammar
from antcode.messages import message
from antcode.problems import InputError
from antcode.rules import ALL_BANDS_TYPE
from antcode.terms import GOST_NAMES, Standard, Style

_TO_LATIN = str.maketrans("АБВГИКМНОПРСТЭ", "ABVGIKMNOPRSTE")
# Without its spaces the name of a standard would run into the code.
_ALWAYS_SPACED = ("standard", "national")


def emit(designation: Designation | str, style: Style | str = "gost", order: bool = False) -> str:
    """Write a designation as a code. With `order`, add the name of its standard, as in an order.

    The styles are "gost" (as the standard prints it), "compact" (without spaces), "plain" (with
    hyphens for dashes as well) and "latin" (in ASCII as well).

    >>> designation = antcode.parse("АТКГ-5.1.21-60.1")
    >>> antcode.emit(designation, order=True)
    'АТКГ-5.1.21—60.1 ГОСТ Р 51269—99'
    >>> antcode.emit("аткг-5.1.21-60.1", "latin")
    'ATKG-5.1.21-60.1'

    Raises:
        DesignationError: A text was given, and it is not a valid code.
        InputError: There is no such style.
    """
    return writer(style).designation(as_designation(designation), order)


class Writer:
    """A writer of codes and their parts in one style, with the grammar's rules as templates."""

    def __init__(self, style: Style) -> None:
        self._style = style
        self._letters: dict[tuple[str, str], str] = {}  # by rule and alias
        self._templates: dict[tuple[str, frozenset[str]], str] = {}  # by rule and its sub-rules
        self._read_templates()

        self._band_spans = {
            band: self._fill(
                "band", low=self._decimal("low", low), high=self._decimal("high", high)
            )
            for band, (low, high) in BAND_EDGES.items()
        }
        # A transmitting code has a stop after its bands in one style, and a hyphen in the others.
        mark = "gost_only" if style is Style.GOST else "compact_only"
        self._style_mark = {mark: self._fill(mark)}

    def _read_templates(self) -> None:
        """Turn each alternative of each rule into a template, such as "%(first)s—%(last)s"."""
        printed = grammar().printed
        for rule in grammar().parser.rules:
            name = str(rule.origin.name)
            symbols = rule.expansion
            if any(symbol.is_term and symbol.name not in printed for symbol in symbols):
                continue  # a number or a numeral is its own text

            template = "".join(
                self._styled(printed[symbol.name], name) if symbol.is_term else f"%({symbol.name})s"
                for symbol in symbols
            )
            if rule.alias:
                self._letters[name, str(rule.alias)] = template
            else:
                sub_rules = frozenset(symbol.name for symbol in symbols if not symbol.is_term)
                self._templates[name, sub_rules] = template

    def _styled(self, literal: str, rule: str) -> str:
        if self._style is not Style.GOST and rule not in _ALWAYS_SPACED:
            literal = literal.replace(" ", "")
        if self._style in (Style.PLAIN, Style.LATIN):
            literal = literal.replace("—", "-")
        return literal.translate(_TO_LATIN) if self._style is Style.LATIN else literal

    def _fill(self, rule: str, /, **parts: object) -> str:
        """Write the alternative of `rule` that has exactly these parts."""
        return self._templates[rule, frozenset(parts)] % parts

    def letters(self, rule: str, value: str) -> str:
        """Write the letters of a value, such as Г/В for the rule "polarization" and "combined"."""
        return self._letters[rule, value]

    def designation(self, designation: Designation, order: bool) -> str:
        """Write a whole code. Its standard is named in an order, or if it is not the default."""
        code = self._code(designation)
        if not order and designation.standard is default_standard(designation):
            return code
        standard = self.standard(designation.standard)
        return self._fill("start", **{designation.kind: code}, standard=standard)

    def _code(self, designation: Designation) -> str:
        if isinstance(designation, TvAntenna):
            return self._tv(designation)
        if isinstance(designation, RadioAntenna):
            return self._outdoor("radio", designation, bands=self.bands(designation.bands))
        if isinstance(designation, IndoorAntenna):
            return self._indoor(designation)
        assert isinstance(designation, TransmittingAntenna)
        return self._transmitting(designation)

    def standard(self, standard: Standard) -> str:
        """Write the name of a standard, with the space that parts it from the code."""
        is_national, number, year = GOST_NAMES[standard]
        national = {"national": self._fill("national")} if is_national else {}
        return self._fill("standard", number=number, year=year, **national)

    def _outdoor(self, rule: str, antenna: TvAntenna | RadioAntenna, **coverage: str) -> str:
        return self._fill(
            rule,
            purpose=self._letters["purpose", antenna.purpose],
            polarization=self._letters["polarization", antenna.polarization],
            type=antenna.type,
            category=antenna.category,
            modification=antenna.modification,
            **coverage,
        )

    def _tv(self, antenna: TvAntenna) -> str:
        bridge = antenna.type == ALL_BANDS_TYPE
        channels = self.channels(antenna.channels, bridge)
        if not antenna.vertical_channels:
            return self._outdoor("tv", antenna, channels=channels)
        listed = self.channels(antenna.vertical_channels, bridge)
        vertical = self._fill("vertical_channels", channels=listed)
        return self._outdoor("tv", antenna, channels=channels, vertical_channels=vertical)

    def _indoor(self, antenna: IndoorAntenna) -> str:
        tuning = self._letters["tuning", "tunable" if antenna.tunable else "fixed"]
        return self._fill(
            "indoor", tuning=tuning, type=antenna.type, modification=antenna.modification
        )

    def _transmitting(self, antenna: TransmittingAntenna) -> str:
        if antenna.channel is None:
            bands = self.bands(antenna.bands)
        else:  # to the grammar, a channel is a band with one edge
            lone_number = self._fill("band", low=self._decimal("low", antenna.channel))
            bands = self._list("bands", "band", [lone_number])

        return self._fill(
            "transmitting",
            emission=self._letters["emission", antenna.polarization],
            pattern=self._letters["pattern", antenna.pattern],
            type=antenna.type,
            bands=bands,
            power_class=self._letters["power_class", antenna.power_class],
            power_kw=self._decimal("power_kw", antenna.power_kw),
            **self._style_mark,
        )

    def _list(self, rule: str, item_rule: str, items: list[str]) -> str:
        """Write a list as the grammar nests it: the first item, and then the rest."""
        written = items[-1]  # a list of one item is that item
        for item in reversed(items[:-1]):
            written = self._fill(rule, **{item_rule: item, rule: written})
        return written

    def channels(self, channels: tuple[int, ...], bridge: bool = False) -> str:
        """Write ascending channels, such as "1, 6—12". With `bridge`, 21 follows 12."""
        runs = [self._run(first, last) for first, last in channel_runs(channels, bridge=bridge)]
        return self._list("channels", "run", runs)

    def _run(self, first: int, last: int) -> str:
        if first == last:
            return self._fill("run", first=first)
        return self._fill("run", first=first, last=last)

    def bands(self, bands: tuple[Band, ...]) -> str:
        """Write bands by their edges, such as "76—100; 100—107,9"."""
        return self._list("bands", "band", [self._band_spans[band] for band in bands])

    def _decimal(self, rule: str, value: float | Decimal) -> str:
        exact = value if isinstance(value, Decimal) else Decimal(str(value))
        whole, _, fraction = f"{exact:f}".partition(".")
        fraction = fraction.rstrip("0")
        if fraction:
            return self._fill(rule, whole=whole, fraction=fraction)
        return self._fill(rule, whole=whole)


@cache  # reads the grammar once for each style
def writer(style: Style | str = "gost") -> Writer:
    """Return the writer of a style, or raise InputError if there is no such style."""
    if style not in list(Style):
        raise InputError(message("syntax.unknown-style", style=style, styles=", ".join(Style)))
    return Writer(Style(style))
