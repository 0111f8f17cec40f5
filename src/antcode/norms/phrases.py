"""Word limits, their sources and their conditions in the current language.

The functions return text for tables, reports and plots. The classes at the end go inside a
`Message`, and are worded only when it is shown.
"""

from collections.abc import Iterable
from itertools import groupby
from math import inf
from typing import NamedTuple

from antcode.messages import Message, message, number, pick, text
from antcode.messages.norm_condition import STATES, has_own_words
from antcode.messages.parameter import TOLERANCES
from antcode.norms.condition import Condition, Interval, Value
from antcode.norms.envelope import Envelope, Point
from antcode.norms.facts import Fact, fact_named
from antcode.norms.limit import Bound, Limit, LimitStatus, Reading
from antcode.norms.statements import Statement
from antcode.terms import Standard

# By the bound, and whether it is strict.
_SIGNS = {
    (Bound.MIN, False): "≥",
    (Bound.MIN, True): ">",
    (Bound.MAX, False): "≤",
    (Bound.MAX, True): "<",
}
# Replaced in this order, so a name comes before any that it contains.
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
    """Name a parameter: ``front_to_back`` is "Front-to-back" or "КЗД"."""
    return text(f"parameter.{parameter}")


def plain_name(parameter: str) -> str:
    """Name a parameter for a sentence, without the "±" that a tolerance has in a table."""
    return pick(*TOLERANCES[parameter]) if parameter in TOLERANCES else parameter_name(parameter)


def standard_name(standard: Standard) -> str:
    return text(f"term.{standard}")


def unit_name(unit: str | None) -> str:
    return text(f"norm_unit.{unit}") if unit else ""


def place_text(source: str) -> str:
    """Translate a place in a document, such as ``appendix 10, table 14``."""
    return " ".join(
        text(f"limit_words.{word}") if word in _SOURCE_WORDS else word for word in source.split()
    )


def source_text(limit: Limit | Statement) -> str:
    """Cite the document and the place, with Order 153's scope and any row of a user's file."""
    scope = text("limit_words.public-networks") if limit.scope else ""
    return _citation(limit, under=None, scope=scope)


def short_source_text(limit: Limit | Statement, under: Standard | None) -> str:
    """Cite as `source_text` does, but leave out the scope and the name of the document `under`."""
    return _citation(limit, under=under, scope="")


def document_name(limit: Limit) -> str:
    """Name the document that sets a limit: the user's specification, or else its standard."""
    if limit.from_specification:
        return limit.supplied[0].document or text("own_norms.specification")
    return standard_name(limit.standard)


def _citation(limit: Limit | Statement, under: Standard | None, scope: str) -> str:
    citation, aside = _citation_parts(limit, under, scope)
    return f"{citation} ({aside})" if aside else citation


def _citation_parts(
    limit: Limit | Statement, under: Standard | None, scope: str
) -> tuple[str, str]:
    """Return the document with its place, and the scope with the rows of the user's files."""
    origins = limit.supplied if isinstance(limit, Limit) else ()
    if isinstance(limit, Limit) and limit.from_specification:
        document = document_name(limit)
        place = origins[0].clause or ""
        if place[:1].isdigit():
            place = f"{text('limit_words.clause')} {place}"
    else:
        document = "" if limit.standard is under else standard_name(limit.standard)
        place = place_text(limit.source)

    citation = _join(", ", [document, place])
    return citation, _join("; ", [scope, *map(str, origins)])


def limit_text(limit: Limit, *, when: bool = True, angle: float | None = None) -> str:
    """Word a limit with its marks: ``≥ 4 dBd``, ``≤ 3.5 (inferred)``, ``not normed``.

    Unless `when` is False, add its conditions: ``≤ 1.11 for class 2``. With an `angle`, word an
    envelope as its level there.
    """
    if limit.envelope and angle is not None:
        words = text("limit_words.at-angle", level=level_text(limit, angle), angle=angle)
    else:
        words = value_text(limit)

    if marks := _marks_text(limit):
        words += f" ({marks})"

    return _with_conditions(words, limit) if when else words


def limit_line(limit: Limit) -> str:
    """Word a whole limit in one line: ``Gain ≥ 8 dBd in IV (ГОСТ Р 51269-99, table 1)``."""
    words = limit_text(limit, when=False)
    name = parameter_name(limit.parameter)
    words = f"{name} {words}" if words[0] in _SIGNS.values() else f"{name}: {words}"
    if limit.band:
        words = text("limit_words.in-band", limit=words, band=limit.band)

    scope = text("limit_words.public-networks") if limit.scope else ""
    source = _join("; ", _citation_parts(limit, under=None, scope=scope))
    return f"{_with_conditions(words, limit)} ({source})"


def _with_conditions(words: str, limit: Limit) -> str:
    """Add the conditions that tell a limit from its alternatives to the words for it."""
    conditions = limit.row + limit.conditions
    if not conditions:
        return words

    # Some conditions read as "for class 2", and others as "if it tracks".
    things = conditions_text(condition for condition in conditions if condition.fact not in STATES)
    states = conditions_text(condition for condition in conditions if condition.fact in STATES)
    if not states:
        return text("limit_words.for", limit=words, things=things)
    if not things:
        return text("limit_words.if", limit=words, states=states)
    return text("limit_words.for-if", limit=words, things=things, states=states)


def _marks_text(limit: Limit) -> str:
    marks = {
        "inferred": limit.reading is Reading.INFERRED,
        "supplied": limit.reading is Reading.SUPPLIED,
        "additional": limit.additional,
        "doubtful": limit.doubtful,
        "recommended": limit.recommended,
    }
    return ", ".join(text(f"limit_words.{mark}") for mark, applies in marks.items() if applies)


def value_text(limit: Limit) -> str:
    """Word the bound, value and unit, or say why there is no value. Add no marks or conditions."""
    if limit.status is LimitStatus.ILLEGIBLE and limit.from_specification:
        return text("own_norms.not-understood")
    if limit.status is not LimitStatus.LIMIT:
        return text(f"limit_words.{limit.status}")

    if limit.envelope:
        holes = _holes_text(limit.envelope.holes())
        key = "limit_words.partial-envelope" if holes else "limit_words.envelope"
        return text(key, unit=unit_name(limit.unit), holes=holes)

    if limit.parameter in ("temperature_low", "temperature_high") and limit.number is not None:
        plus = "+" if limit.number > 0 else ""
        return text(f"limit_words.{limit.parameter}", value=plus + number(limit.number))

    sign = _SIGNS.get((limit.bound or Bound.EQUAL, limit.strict), "")
    space = "" if limit.unit == "deg" else " "
    # Russian has one form of "years" for 2-4 and another for 5-20.
    is_few_years = limit.unit == "years" and limit.value in (2, 3, 4)
    unit = unit_name("few-years" if is_few_years else limit.unit)
    words = f"{sign} {_amount_text(limit)}{space}{unit}".strip()

    if limit.printed and limit.printed.startswith("КБВ"):
        kbv = float(limit.printed.split()[1])
        words += f" (КБВ {_SIGNS[Bound.MIN, limit.strict]} {number(kbv)})"
    return words


def _amount_text(limit: Limit) -> str:
    """Word a number, a range, a choice or an uncomputed formula, without its sign and unit."""
    value = limit.value
    if isinstance(value, int | float):
        # A computed or converted value has more digits than mean anything.
        return number(float(f"{value:.4g}") if limit.formula or limit.printed else value)

    if not isinstance(value, tuple):
        formula = formula_text(limit.formula or "")
        return f"({formula})" if limit.unit == "deg" else formula

    if limit.bound is Bound.RANGE:
        return text("limit_words.range", low=value[0], high=value[1])
    return _either(
        [text(f"limit_words.{item}") if isinstance(item, str) else number(item) for item in value]
    )


def formula_text(formula: str) -> str:
    """Write a formula in the documents' symbols: ``1.4·H/λ``."""
    for name, symbol in _SYMBOLS.items():
        formula = formula.replace(name, symbol)
    return pick(formula.replace(",", ", "), formula.replace(",", "; ").replace(".", ","))


def envelope_text(envelope: Envelope) -> str:
    """List the points as ``5°: 26; 10°: 20; 140°: ?``, where "?" is illegible in the copy."""
    misplaced = f"({text('limit_words.hole-out-of-order')})"
    points: list[str] = []
    for index, point in enumerate(envelope.points):
        if index not in envelope.out_of_order:
            points.append(_point_text(point, envelope.logarithmic))
        elif index - 1 not in envelope.out_of_order:  # once for a run of them
            points.append(misplaced)
    return "; ".join(points)


def _point_text(point: Point, is_logarithmic: bool) -> str:
    level = _coordinate_text(point.level)
    if point.angle is not None or not point.angle_formula:
        return f"{_coordinate_text(point.angle)}°: {level}"

    if point.level is None and is_logarithmic:
        level = text("limit_words.by-formula")  # it depends on the uncomputed angle
    return f"{formula_text(point.angle_formula)}: {level}"


def _coordinate_text(value: float | None) -> str:
    return "?" if value is None else number(round(value, 2))


def _holes_text(holes: Iterable[str]) -> str:
    return ", ".join(text(f"limit_words.hole-{hole}") for hole in holes)


def level_text(limit: Limit, angle: float) -> str:
    """Word an envelope's level at `angle`, as ``≤ 16 dBi``, or say why it has none there."""
    if limit.envelope is None:
        return value_text(limit)
    if (level := limit.envelope.level(angle)) is not None:
        return f"≤ {number(round(level, 2))} {unit_name(limit.unit)}"
    if holes := _holes_text(limit.envelope.holes(angle)):
        return text("limit_words.level-unknown", holes=holes)
    return text("limit_words.outside-envelope")


def when_text(limit: Limit) -> str:
    """Word the conditions that tell a limit from its alternatives; empty if there are none."""
    return conditions_text(limit.row + limit.conditions)


def conditions_text(conditions: Iterable[Condition]) -> str:
    return ", ".join(map(_condition_text, conditions))


def _condition_text(condition: Condition) -> str:
    """Word one condition: ``class 1 or 2``, ``feeder length up to 50 m``, ``on a tower``."""
    fact, options = condition
    if has_own_words(fact, options[0]):
        words = _either([text(f"norm_condition.{fact}={option}") for option in options])
        return text(f"norm_condition.{fact}=*", value=words) if has_own_words(fact, "*") else words
    return text(f"norm_condition.{fact}", value=_either([_span_text(option) for option in options]))


def _span_text(span: Value | Interval) -> str:
    """Word one option of a condition: ``2``, ``30-300``, ``up to 50``, ``above 5``."""
    if not isinstance(span, Interval):
        return option_text(span)

    low = message("limit_words.above" if span.low_open else "limit_words.from", value=span.low)
    high = message("limit_words.below" if span.high_open else "limit_words.up-to", value=span.high)
    if span.low == -inf:
        return str(high)
    if span.high == inf:
        return str(low)
    if span.low_open or span.high_open:
        return text("limit_words.between", low=low, high=high)
    return option_text(span)


def given_text(facts: Iterable[tuple[str, Value]]) -> str:
    """Word the facts that were given, as `Norms.facts` holds them."""
    return conditions_text(Condition(name, (value,)) for name, value in facts)


def open_facts(limits: Iterable[Limit | Statement]) -> tuple[str, ...]:
    """Return the names of the facts, not given, that any of the limits depends on."""
    return tuple(dict.fromkeys(name for limit in limits for name in limit.open_facts))


def facts_note(limits: Iterable[Limit | Statement]) -> str:
    """Tell the user how to give the facts that the limits depend on; empty if there are none."""
    names = open_facts(limits)
    return str(give_facts(names)) if names else ""


def give_facts(names: Iterable[str], key: str = "limit_words.give-facts") -> Message:
    """Return a message that lists the facts as they are typed."""
    return message(key, facts=_FactsToType(tuple(dict.fromkeys(names))))


def fact_text(fact: Fact) -> str:
    """Show how a fact is typed: ``feeder_length_m (feeder length, m)``, ``sound=mono|stereo``."""
    typed = fact.name
    if fact.values:
        typed += "=" + "|".join(map(option_text, fact.values))
    meaning = _join(", ", [fact.description, unit_name(fact.unit)])
    return text("limit_words.fact-to-give", typed=typed, meaning=meaning)


def statement_text(statement: Statement) -> str:
    """Word a statement, with its conditions and a mark if it is only advice."""
    advice = text("limit_words.recommended") if statement.recommended else ""
    aside = _join("; ", [conditions_text(statement.conditions), advice])
    return f"{statement.text.removesuffix('.')} ({aside})." if aside else statement.text


def option_text(option: Value | Interval) -> str:
    if isinstance(option, Interval):
        return f"{number(option.low)}-{number(option.high)}"
    return option if isinstance(option, str) else number(option)


def _either(words: list[str]) -> str:
    """Join alternatives as "a, b or c", with semicolons if any has a decimal comma."""
    *others, last = words
    if not others:
        return last
    separator = "; " if any("," in word for word in words) else ", "
    return text("limit_words.or", first=separator.join(others), last=last)


def _join(separator: str, parts: Iterable[str]) -> str:
    """Join the parts that are not empty."""
    return separator.join(part for part in parts if part)


class QuotedLimit(NamedTuple):
    """A limit and its place, without the document's name."""

    limit: Limit

    def __str__(self) -> str:
        return f"{limit_text(self.limit)}, {short_source_text(self.limit, self.limit.standard)}"


class CitedLimits(NamedTuple):
    """Limits with their full sources. Neighbours from one place cite it once."""

    limits: tuple[Limit, ...]

    def __str__(self) -> str:
        runs = groupby(self.limits, source_text)
        return "; ".join(f"{' / '.join(map(limit_text, run))} — {source}" for source, run in runs)


class NamedLimits(NamedTuple):
    """Limits with their parameters' names and their full sources."""

    limits: tuple[Limit, ...]

    def __str__(self) -> str:
        return "; ".join(
            f"{parameter_name(limit.parameter)} {value_text(limit)} — {source_text(limit)}"
            for limit in self.limits
        )


class FactsInWords(NamedTuple):
    """Facts, by their descriptions."""

    names: tuple[str, ...]

    def __str__(self) -> str:
        return "; ".join(fact_named(name).description for name in self.names)


class _FactsToType(NamedTuple):
    """Facts as the user types them, each with its description."""

    names: tuple[str, ...]

    def __str__(self) -> str:
        return "; ".join(fact_text(fact_named(name)) for name in self.names)


class ConditionsText(NamedTuple):
    """Conditions, as `conditions_text` words them."""

    conditions: tuple[Condition, ...]

    def __str__(self) -> str:
        return conditions_text(self.conditions)
