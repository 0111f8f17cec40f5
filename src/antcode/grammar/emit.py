"""Writing a designation. This file supplies values; their order and punctuation come from the grammar's rules."""

from collections.abc import Sequence
from decimal import Decimal
from functools import cache
from typing import TypeAlias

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
from antcode.terms import GOST_NAMES, Standard, Style

# What fills a rule: its sub-rules by name, an alias, or a number's digits.
Filling: TypeAlias = "dict[str, Filling] | str"
# A rule's symbols in order: (True, literal) or (False, name of a sub-rule).
Template: TypeAlias = tuple[tuple[bool, str], ...]

_TO_LATIN = str.maketrans("АБВГИКМНОПРСТЭ", "ABVGIKMNOPRSTE")
# Without its spaces the name of a standard would run into the code.
_ALWAYS_SPACED = ("standard", "national")


def emit(designation: Designation, style: Style | str = "gost", order: bool = False) -> str:
    """The code in `style`: "gost", "compact", "plain" or "latin". `order` appends the name of its standard."""
    try:
        style = Style(style)
    except ValueError:
        raise InputError(message("syntax.unknown-style", style=style, styles=", ".join(Style))) from None
    code: dict[str, Filling] = {designation.kind.value: _fields(designation, style)}
    if order or designation.standard is not default_standard(designation):
        code["standard"] = _standard(designation.standard)
    return _render("start", code, style)


def emit_part(rule: str, value: str) -> str:
    """The letters of one value, such as Г/В for ("polarization", "combined")."""
    return _render(rule, value, Style.GOST)


def emit_channels(channels: Sequence[int], *, bridge: bool = False) -> str:
    return _render("channels", _channels(channels, bridge), Style.GOST)


def emit_bands(bands: Sequence[Band]) -> str:
    return _render("bands", _bands(bands), Style.GOST)


def emit_standard(standard: Standard) -> str:
    return _render("standard", _standard(standard), Style.GOST)


def _styled(literal: str, style: Style, keep_spaces: bool) -> str:
    if style is not Style.GOST and not keep_spaces:
        literal = literal.replace(" ", "")
    if style in (Style.PLAIN, Style.LATIN):
        literal = literal.replace("—", "-")
    return literal.translate(_TO_LATIN) if style is Style.LATIN else literal


@cache
def _templates(style: Style) -> dict[tuple[str, str | frozenset[str]], Template]:
    """Each alternative of each rule, under its alias or else the set of its sub-rules."""
    printed = grammar().printed
    templates = {}
    for rule in grammar().parser.rules:
        name = str(rule.origin.name)
        if any(symbol.is_term and symbol.name not in printed for symbol in rule.expansion):
            continue  # a number or a numeral: its filling is its text
        template = tuple(
            (True, _styled(printed[symbol.name], style, name in _ALWAYS_SPACED))
            if symbol.is_term
            else (False, str(symbol.name))
            for symbol in rule.expansion
        )
        key = str(rule.alias) if rule.alias else frozenset(item for literal, item in template if not literal)
        templates[name, key] = template
    return templates


def _render(rule: str, filling: Filling, style: Style) -> str:
    templates = _templates(style)
    if isinstance(filling, str):
        letters = templates.get((rule, filling))
        return filling if letters is None else "".join(item for _, item in letters)
    template = templates[rule, frozenset(filling)]
    return "".join([item if literal else _render(item, filling[item], style) for literal, item in template])


def _fields(designation: Designation, style: Style) -> Filling:
    fields: dict[str, Filling] = {"type": str(designation.type)}
    if isinstance(designation, TvAntenna | RadioAntenna):
        fields["purpose"] = designation.purpose
        fields["polarization"] = designation.polarization
        fields["category"] = str(designation.category)
        fields["modification"] = str(designation.modification)
    if isinstance(designation, TvAntenna):
        bridge = designation.type == 7
        fields["channels"] = _channels(designation.channels, bridge)
        if designation.vertical_channels:
            fields["vertical_channels"] = {"channels": _channels(designation.vertical_channels, bridge)}
    elif isinstance(designation, RadioAntenna):
        fields["bands"] = _bands(designation.bands)
    elif isinstance(designation, IndoorAntenna):
        fields["tuning"] = "tunable" if designation.tunable else "fixed"
        fields["modification"] = str(designation.modification)
    elif isinstance(designation, TransmittingAntenna):
        channel = designation.channel
        fields["gost_only" if style is Style.GOST else "compact_only"] = {}
        fields["emission"] = designation.polarization
        fields["pattern"] = designation.pattern
        fields["bands"] = _bands(designation.bands) if channel is None else {"band": {"low": _decimal(channel)}}
        fields["power_class"] = designation.power_class
        fields["power_kw"] = _decimal(designation.power_kw)
    return fields


def _chain(rule: str, item_rule: str, items: list[Filling]) -> Filling:
    """A list as the grammar nests it: the first item, then the rest."""
    chain: Filling = {item_rule: items[-1]}
    for item in reversed(items[:-1]):
        chain = {item_rule: item, rule: chain}
    return chain


def _channels(channels: Sequence[int], bridge: bool) -> Filling:
    runs: list[Filling] = [
        {"first": str(first)} if first == last else {"first": str(first), "last": str(last)}
        for first, last in channel_runs(channels, bridge=bridge)
    ]
    return _chain("channels", "run", runs)


def _bands(bands: Sequence[Band]) -> Filling:
    edges = map(BAND_EDGES.__getitem__, bands)
    return _chain("bands", "band", [{"low": _decimal(low), "high": _decimal(high)} for low, high in edges])


def _decimal(value: float | Decimal) -> Filling:
    whole, _, fraction = f"{Decimal(str(value)):f}".partition(".")
    return {"whole": whole, "fraction": digits} if (digits := fraction.rstrip("0")) else {"whole": whole}


def _standard(standard: Standard) -> Filling:
    national, number, year = GOST_NAMES[standard]
    name: dict[str, Filling] = {"number": str(number), "year": str(year)}
    return {**name, "national": {}} if national else name
