"""Limits as short texts in the current language, for tables, reports and plots."""

from collections.abc import Iterable
from itertools import groupby
from math import inf
from typing import NamedTuple

from antcode.messages import Message, message, number, pick, text
from antcode.messages.norm_condition import STATES, has_own_words
from antcode.messages.parameter import TOLERANCES
from antcode.norms.condition import Condition, Interval, Value
from antcode.norms.envelope import Envelope
from antcode.norms.facts import Fact, fact_named
from antcode.norms.limit import Bound, Limit, LimitStatus, Reading
from antcode.norms.statements import Statement
from antcode.terms import Standard

_SIGNS = {
    (Bound.MIN, False): "≥",
    (Bound.MIN, True): ">",
    (Bound.MAX, False): "≤",
    (Bound.MAX, True): "<",
}
_SYMBOLS = {
    "shortest_wavelength_m": "λ",
    "wavelength_m": "λ",
    "vertical_extent_m": "H",
    "diameter_m": "D",
    "beamwidth_deg": "2α",
    "inputs": "N",
    "3.14159265359": "π",
    "vertical_alpha": "α",
    "alpha": "α",
    " ": "",
    "*": "·",
}
_SOURCE_WORDS = (
    "appendix",
    "appendices",
    "table",
    "tables",
    "clause",
    "figure",
    "section",
    "sections",
    "note",
)


def parameter_name(parameter: str) -> str:
    """``front_to_back`` as "Front-to-back" or "КЗД"."""
    return text(f"parameter.{parameter}")


def plain_name(parameter: str) -> str:
    """As a sentence names it: without the "±" that heads a tolerance in a table."""
    return pick(*TOLERANCES[parameter]) if parameter in TOLERANCES else parameter_name(parameter)


def standard_name(standard: Standard) -> str:
    return text(f"term.{standard}")


def unit_name(unit: str | None) -> str:
    return text(f"norm_unit.{unit}") if unit else ""


def place_text(source: str) -> str:
    """``appendix 10, table 14`` in the current language."""
    return " ".join(
        text(f"limit_words.{word}") if word in _SOURCE_WORDS else word for word in source.split()
    )


def source_text(limit: Limit | Statement) -> str:
    """The document and the place in it; for Order 153, with its scope; for a supplied limit, with its file and row."""
    return _cited(limit, None, text("limit_words.public-networks") if limit.scope else "")


def short_source_text(limit: Limit | Statement, under: Standard | None) -> str:
    """As `source_text`, for a table headed by the document `under`: without that name, and without the scope."""
    return _cited(limit, under, "")


def document_name(limit: Limit) -> str:
    """A specification's limit is not credited to the `standard` that it keeps."""
    if limit.from_specification:
        return limit.supplied[0].document or text("own_norms.specification")
    return standard_name(limit.standard)


def _cited(limit: Limit | Statement, under: Standard | None, scope: str) -> str:
    origins = limit.supplied if isinstance(limit, Limit) else ()
    if isinstance(limit, Limit) and limit.from_specification:
        document, clause = document_name(limit), origins[0].clause
        parts = [
            document,
            f"{text('limit_words.clause')} {clause}" if clause and clause[0].isdigit() else clause,
        ]
    else:
        parts = [
            None if limit.standard is under else standard_name(limit.standard),
            place_text(limit.source),
        ]
    cited, asides = (
        ", ".join(filter(None, parts)),
        "; ".join(filter(None, (scope, *map(str, origins)))),
    )
    return f"{cited} ({asides})" if asides else cited


def limit_text(limit: Limit, *, when: bool = True, angle: float | None = None) -> str:
    """``≥ 4 dBd``, ``≤ 3.5 (inferred)``, ``not normed``; unless `when` is off, ``≤ 1.11 for class 2``.

    With an `angle`, an envelope is worded as its level there.
    """
    words = value_text(limit)
    if limit.envelope and angle is not None:
        words = text("limit_words.at-angle", level=level_text(limit, angle), angle=angle)
    marks = {
        "inferred": limit.reading is Reading.INFERRED,
        "supplied": limit.reading is Reading.SUPPLIED,
        "additional": limit.additional,
        "doubtful": limit.doubtful,
        "recommended": limit.recommended,
    }
    if any(marks.values()):
        words += (
            f" ({', '.join(text(f'limit_words.{mark}') for mark, shown in marks.items() if shown)})"
        )
    conditions = limit.row + limit.conditions if when else ()
    things = conditions_text(condition for condition in conditions if condition.fact not in STATES)
    states = conditions_text(condition for condition in conditions if condition.fact in STATES)
    key = "for-if" if things and states else "for" if things else "if"
    return (
        text(f"limit_words.{key}", limit=words, things=things, states=states)
        if conditions
        else words
    )


def value_text(limit: Limit) -> str:
    """The bound, value and unit, or the reason why there is none; no marks and no conditions."""
    if limit.status is not LimitStatus.LIMIT:
        return text(f"limit_words.{limit.status}")
    value, sign = limit.value, _SIGNS.get((limit.bound or Bound.EQUAL, limit.strict), "")
    if isinstance(value, Envelope):
        holes = ", ".join(text(f"limit_words.hole-{hole}") for hole in value.holes())
        return text(
            "limit_words.partial-envelope" if holes else "limit_words.envelope",
            unit=unit_name(limit.unit),
            holes=holes,
        )
    if limit.parameter in ("temperature_low", "temperature_high") and limit.number is not None:
        return text(
            f"limit_words.{limit.parameter}",
            value=f"{'+' * (limit.number > 0)}{number(limit.number)}",
        )
    if value is None:
        amount = formula_text(limit.formula or "")
        amount = f"({amount})" if limit.unit == "deg" else amount
    elif not isinstance(value, tuple):
        # A computed or converted value has more digits than mean anything.
        amount = number(float(f"{value:.4g}") if limit.formula or limit.printed else value)
    elif limit.bound is Bound.RANGE:
        amount = text("limit_words.range", low=value[0], high=value[1])
    else:
        amount = _either(
            [
                text(f"limit_words.{item}") if isinstance(item, str) else number(item)
                for item in value
            ]
        )
    # Russian has one form of "years" for 2-4 and another for 5-20.
    unit = unit_name("few-years" if limit.unit == "years" and value in (2, 3, 4) else limit.unit)
    words = f"{sign} {amount}{'' if limit.unit == 'deg' else ' '}{unit}".strip()
    if limit.printed and limit.printed.startswith("КБВ"):
        words += (
            f" (КБВ {_SIGNS[Bound.MIN, limit.strict]} {number(float(limit.printed.split()[1]))})"
        )
    return words


def formula_text(formula: str) -> str:
    """A formula in the documents' symbols: ``1.4·H/λ``."""
    for name, symbol in _SYMBOLS.items():
        formula = formula.replace(name, symbol)
    return pick(formula.replace(",", ", "), formula.replace(",", "; ").replace(".", ","))


def envelope_text(envelope: Envelope) -> str:
    """The points as ``5°: 26; 10°: 20; 140°: ?``. A question mark is only for what the copy lost."""

    def shown(value: float | None) -> str:
        return "?" if value is None else number(round(value, 2))

    def point_text(angle: float | None, level: float | None, formula: str | None) -> str:
        if angle is None and formula:
            is_uncomputed = level is None and envelope.logarithmic  # a formula of that angle
            return f"{formula_text(formula)}: {text('limit_words.by-formula') if is_uncomputed else shown(level)}"
        return f"{shown(angle)}°: {shown(level)}"

    points = (
        None if index in envelope.out_of_order else point_text(*point)
        for index, point in enumerate(envelope.points)
    )
    clash = f"({text('limit_words.hole-out-of-order')})"
    return "; ".join(
        words
        for point, run in groupby(points)
        for words in ([clash] if point is None else [point for _ in run])
    )


def level_text(limit: Limit, angle: float) -> str:
    """An envelope's level at `angle`, as ``≤ 16 dBi``, or why it has none there."""
    if limit.envelope is None:
        return value_text(limit)
    if (level := limit.envelope.level(angle)) is not None:
        return f"≤ {number(round(level, 2))} {unit_name(limit.unit)}"
    holes = ", ".join(text(f"limit_words.hole-{hole}") for hole in limit.envelope.holes(angle))
    return (
        text("limit_words.level-unknown", holes=holes)
        if holes
        else text("limit_words.outside-envelope")
    )


def when_text(limit: Limit) -> str:
    """What tells the limit from its alternatives, in words; empty if nothing. `facts_note` names the facts."""
    return conditions_text(limit.row + limit.conditions)


def conditions_text(conditions: Iterable[Condition]) -> str:
    return ", ".join(map(_condition_text, conditions))


def _condition_text(condition: Condition) -> str:
    """``class 1 or 2``, ``feeder length up to 50 m``; a choice that has words of its own, ``on a tower or mast``."""
    fact, options = condition
    if has_own_words(fact, options[0]):
        words = _either([text(f"norm_condition.{fact}={option}") for option in options])
        return text(f"norm_condition.{fact}=*", value=words) if has_own_words(fact, "*") else words
    return text(f"norm_condition.{fact}", value=_either([_span_text(option) for option in options]))


def _span_text(span: Value | Interval) -> str:
    if not isinstance(span, Interval):
        return option_text(span)
    low = (
        text("limit_words.above" if span.low_open else "limit_words.from", value=span.low)
        if span.low > -inf
        else ""
    )
    high = (
        text("limit_words.below" if span.high_open else "limit_words.up-to", value=span.high)
        if span.high < inf
        else ""
    )
    if not (low and high):
        return low or high
    return (
        text("limit_words.between", low=low, high=high)
        if span.low_open or span.high_open
        else option_text(span)
    )


def given_text(facts: Iterable[tuple[str, Value]]) -> str:
    """`Norms.facts` in words."""
    return conditions_text(Condition(name, (value,)) for name, value in facts)


def open_facts(limits: Iterable[Limit | Statement]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(name for limit in limits for name in limit.open_facts))


def facts_note(limits: Iterable[Limit | Statement]) -> str:
    """One note that tells how to give the facts which these limits turn on; empty if there are none."""
    return str(give_facts(names)) if (names := open_facts(limits)) else ""


def give_facts(names: Iterable[str], key: str = "limit_words.give-facts") -> Message:
    return message(key, facts=_FactsToType(tuple(dict.fromkeys(names))))


def fact_text(fact: Fact) -> str:
    """``feeder_length_m (feeder length, m)``, ``mounting=tower|other (on a tower or mast, or otherwise)``."""
    name = f"{fact.name}={'|'.join(map(option_text, fact.values))}" if fact.values else fact.name
    return f"{name} ({', '.join(filter(None, (fact.description, unit_name(fact.unit))))})"


def statement_text(statement: Statement) -> str:
    """The words, then its conditions and whether it is only advice; `source_text` cites it."""
    marks = [
        conditions_text(statement.conditions),
        text("limit_words.recommended") if statement.recommended else "",
    ]
    return (
        f"{statement.text.removesuffix('.')} ({'; '.join(filter(None, marks))})."
        if any(marks)
        else statement.text
    )


def option_text(option: Value | Interval) -> str:
    if isinstance(option, Interval):
        return f"{number(option.low)}-{number(option.high)}"
    return option if isinstance(option, str) else number(option)


def _either(words: list[str]) -> str:
    separator = (
        "; " if any("," in word for word in words) else ", "
    )  # a decimal comma must not look like one
    return (
        words[0]
        if len(words) == 1
        else text("limit_words.or", first=separator.join(words[:-1]), last=words[-1])
    )


class QuotedLimit(NamedTuple):
    """A limit inside a note, worded when the note is shown."""

    limit: Limit

    def __str__(self) -> str:
        return f"{limit_text(self.limit)}, {short_source_text(self.limit, self.limit.standard)}"


class CitedLimits(NamedTuple):
    """As `QuotedLimit`, with the document's name; neighbours from one place cite it once."""

    limits: tuple[Limit, ...]

    def __str__(self) -> str:
        runs = groupby(self.limits, source_text)
        return "; ".join(f"{' / '.join(map(limit_text, run))} — {source}" for source, run in runs)


class NamedLimits(NamedTuple):
    """As `CitedLimits`, each after its parameter."""

    limits: tuple[Limit, ...]

    def __str__(self) -> str:
        return "; ".join(
            f"{parameter_name(x.parameter)} {value_text(x)} — {source_text(x)}" for x in self.limits
        )


class FactsInWords(NamedTuple):
    names: tuple[str, ...]

    def __str__(self) -> str:
        return "; ".join(fact_named(name).description for name in self.names)


class _FactsToType(NamedTuple):
    names: tuple[str, ...]

    def __str__(self) -> str:
        return "; ".join(fact_text(fact_named(name)) for name in self.names)


class ConditionsText(NamedTuple):
    """Conditions inside a note, worded when the note is shown."""

    conditions: tuple[Condition, ...]

    def __str__(self) -> str:
        return conditions_text(self.conditions)
