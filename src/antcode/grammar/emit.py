"""Writing a designation. This file supplies values; their order and punctuation come from the grammar's rules."""

from collections.abc import Callable
from decimal import Decimal
from functools import cache, lru_cache
from typing import Any

from antcode.bands import BAND_EDGES, Band, channel_runs
from antcode.designation import (
    Designation,
    IndoorAntenna,
    RadioAntenna,
    TransmittingAntenna,
    TvAntenna,
    default_standard,
)
from antcode.grammar.compiled import grammar
from antcode.messages import message
from antcode.problems import InputError
from antcode.terms import GOST_NAMES, Kind, Standard, Style

_TO_LATIN = str.maketrans("АБВГИКМНОПРСТЭ", "ABVGIKMNOPRSTE")
# Without its spaces the name of a standard would run into the code.
_ALWAYS_SPACED = ("standard", "national")


def emit(designation: Designation, style: Style | str = "gost", order: bool = False) -> str:
    """The code in `style`: "gost", "compact", "plain" or "latin". `order` appends the name of its standard."""
    return writer(style).designation(designation, order)


class Writer:
    """The grammar's rules as templates, in one style."""

    def __init__(self, style: Style) -> None:
        self._style = style
        self._letters: dict[tuple[str, str], str] = {}  # by rule and alias
        self._templates: dict[
            tuple[str, frozenset[str]], str
        ] = {}  # by rule and the set of its sub-rules
        parser, printed = grammar()
        for rule in parser.rules:
            name, symbols = str(rule.origin.name), rule.expansion
            if any(symbol.is_term and symbol.name not in printed for symbol in symbols):
                continue  # a number or a numeral is its own text
            template = "".join(
                self._styled(printed[symbol.name], name) if symbol.is_term else f"%({symbol.name})s"
                for symbol in symbols
            )
            if rule.alias:
                self._letters[name, str(rule.alias)] = template
            else:
                self._templates[
                    name, frozenset(symbol.name for symbol in symbols if not symbol.is_term)
                ] = template
        # Many codes share their channels or bands.
        self.channels = lru_cache(maxsize=4096)(self._channels)
        self.bands = lru_cache(maxsize=256)(self._bands)
        mark = "gost_only" if style is Style.GOST else "compact_only"
        self._style_mark = {mark: self._fill(mark)}
        self._families: dict[Kind, Callable[[Any], str]] = {
            Kind.TV: self._tv,
            Kind.RADIO: self._radio,
            Kind.INDOOR: self._indoor,
            Kind.TRANSMITTING: self._transmitting,
        }

    def _styled(self, literal: str, rule: str) -> str:
        if self._style is not Style.GOST and rule not in _ALWAYS_SPACED:
            literal = literal.replace(" ", "")
        if self._style in (Style.PLAIN, Style.LATIN):
            literal = literal.replace("—", "-")
        return literal.translate(_TO_LATIN) if self._style is Style.LATIN else literal

    def _fill(self, rule: str, /, **parts: object) -> str:
        """The alternative of `rule` that has exactly these parts."""
        return self._templates[rule, frozenset(parts)] % parts

    def letters(self, rule: str, value: str) -> str:
        """Such as Г/В for ("polarization", "combined")."""
        return self._letters[rule, value]

    def designation(self, designation: Designation, order: bool) -> str:
        code = self._families[designation.kind](designation)
        if order or designation.standard is not default_standard(designation):
            code = self._fill(
                "start", **{designation.kind: code}, standard=self.standard(designation.standard)
            )
        return code

    def standard(self, standard: Standard) -> str:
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
        bridge = antenna.type == 7
        channels = self.channels(antenna.channels, bridge)
        if not antenna.vertical_channels:
            return self._outdoor("tv", antenna, channels=channels)
        vertical = self._fill(
            "vertical_channels", channels=self.channels(antenna.vertical_channels, bridge)
        )
        return self._outdoor("tv", antenna, channels=channels, vertical_channels=vertical)

    def _radio(self, antenna: RadioAntenna) -> str:
        return self._outdoor("radio", antenna, bands=self.bands(antenna.bands))

    def _indoor(self, antenna: IndoorAntenna) -> str:
        tuning = self._letters["tuning", "tunable" if antenna.tunable else "fixed"]
        return self._fill(
            "indoor", tuning=tuning, type=antenna.type, modification=antenna.modification
        )

    def _transmitting(self, antenna: TransmittingAntenna) -> str:
        return self._fill(
            "transmitting",
            emission=self._letters["emission", antenna.polarization],
            pattern=self._letters["pattern", antenna.pattern],
            type=antenna.type,
            bands=self.bands(antenna.bands)
            if antenna.channel is None
            else self._channel_as_bands(antenna.channel),
            power_class=self._letters["power_class", antenna.power_class],
            power_kw=self._decimal("power_kw", antenna.power_kw),
            **self._style_mark,
        )

    def _list(self, rule: str, item_rule: str, items: list[str]) -> str:
        """As the grammar nests a list: the first item, then the rest."""
        written = self._fill(rule, **{item_rule: items[-1]})
        for item in reversed(items[:-1]):
            written = self._fill(rule, **{item_rule: item, rule: written})
        return written

    def _channels(self, channels: tuple[int, ...], bridge: bool = False) -> str:
        runs = [
            self._fill("run", first=first)
            if first == last
            else self._fill("run", first=first, last=last)
            for first, last in channel_runs(channels, bridge=bridge)
        ]
        return self._list("channels", "run", runs)

    def _bands(self, bands: tuple[Band, ...]) -> str:
        spans = [
            self._fill("band", low=self._decimal("low", low), high=self._decimal("high", high))
            for low, high in map(BAND_EDGES.__getitem__, bands)
        ]
        return self._list("bands", "band", spans)

    def _channel_as_bands(self, channel: int) -> str:
        return self._list("bands", "band", [self._fill("band", low=self._decimal("low", channel))])

    def _decimal(self, rule: str, value: float | Decimal) -> str:
        whole, _, fraction = f"{Decimal(str(value)):f}".partition(".")
        digits = fraction.rstrip("0")
        return (
            self._fill(rule, whole=whole, fraction=digits)
            if digits
            else self._fill(rule, whole=whole)
        )


@cache
def writer(style: Style | str = "gost") -> Writer:
    if style not in list(Style):
        raise InputError(message("syntax.unknown-style", style=style, styles=", ".join(Style)))
    return Writer(Style(style))
