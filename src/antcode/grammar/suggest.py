"""Suggest the valid codes that an invalid one was most likely meant to be.

Readings that keep every letter and digit come first. Then come the cures for a broken rule, and
readings with a slip. Each candidate is analysed like any other text, and is suggested only if it
is valid. No suggestion is ever applied.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import islice

from antcode.bands import channel_runs
from antcode.designation import Designation, TvAntenna
from antcode.grammar.analysis import MAX_LENGTH, Analysis
from antcode.grammar.emit import emit
from antcode.grammar.typos.gaps import MOST_COST_WITH_SLIPS, UNLIKELY_SLIP, WRONG_MARK
from antcode.grammar.typos.path_search import ANY_COST, CodeReading, Doubt, PathSearch
from antcode.grammar.typos.rule_edits import edited_texts, in_standard_units
from antcode.memo import regex
from antcode.notation.spelling import DASHES
from antcode.problems import Severity
from antcode.rules import ALL_BANDS_TYPE, BROADBAND_TYPES

MOST_SUGGESTIONS = 4

_MOST_READINGS_TRIED = 16
_MOST_EDITS_TRIED = 40
_MOST_EDITS_IN_A_ROW = 3

# In the points of `typos.gaps`, where a wrong mark costs 10.
_MARGIN = 20  # a reading that costs this much more than the best is not offered
_TWO_WRONG_MARKS = 24  # but not a mark swapped with a digit
_SLIP_AND_MARK = UNLIKELY_SLIP + WRONG_MARK
_ODDITY = 6

_BETWEEN_NUMBERS = r"(?<=[0-9])[^0-9()]{1,3}(?=[0-9])"
_ODD_POLARIZATIONS = {"vertical": 1, "combined": 2}

# These errors speak for a slip among the digits. Any other leaves the numbers credible as they are.
_ERRORS_IN_NUMBERS = {"unknown-channel", "unknown-band", "unknown-category", "backward-range"}


def suggest(analysis: Analysis) -> tuple[str, ...]:
    """Return a few valid codes that the analysed text may stand for, the likeliest first."""
    if len(analysis.text) > MAX_LENGTH:
        return ()
    if converted := in_standard_units(analysis):
        designations = _mended(Analysis(converted))
    elif analysis.fields:
        designations = _for_broken_rule(analysis)
    elif analysis.syntax.error:
        designations = _for_broken_syntax(analysis)
    else:  # a number is too long, and may be several
        designations = _read(analysis.text, slips=0)

    codes = dict.fromkeys(map(emit, designations))
    return tuple(islice(codes, MOST_SUGGESTIONS))


def _for_broken_rule(analysis: Analysis) -> list[Designation]:
    text = analysis.text
    if _ERRORS_IN_NUMBERS.isdisjoint(error.id for error in analysis.errors):
        return _read(text, slips=0, most_cost=_TWO_WRONG_MARKS) + _mended(analysis)
    readings = _read(text, slips=0) or _read(text, slips=1, most_cost=UNLIKELY_SLIP)
    return readings + _mended(analysis)


def _for_broken_syntax(analysis: Analysis) -> list[Designation]:
    text = analysis.text
    is_head_wrong = _has_error_in_head(analysis)

    designations = _read(text, slips=0)
    if not designations or is_head_wrong:  # АТК(В) may be АТКВ, or lack its Г
        most_cost = MOST_COST_WITH_SLIPS if is_head_wrong else _SLIP_AND_MARK
        designations += _read(text, slips=1, most_cost=most_cost)
    if not designations and is_head_wrong:
        designations = _read(text, slips=2, most_cost=MOST_COST_WITH_SLIPS)
    if designations:
        return designations

    for trial in map(Analysis, _last_resorts(analysis)):
        if trial.parses and (designations := _mended(trial)):
            return designations
    return []


def _last_resorts(analysis: Analysis) -> Iterator[str]:
    """Yield the text up to its error, and then its nearest reading, which may break a rule."""
    start, _ = analysis.errors[0].span or (0, 0)
    yield analysis.text[:start]

    # Edits of a reading with more faults than these would be mere guesses.
    most_costs = {1: MOST_COST_WITH_SLIPS if _has_uniform_marks(analysis.text) else _SLIP_AND_MARK}
    if _has_error_in_head(analysis):
        most_costs[2] = MOST_COST_WITH_SLIPS
    for slips, most_cost in most_costs.items():
        search = PathSearch(analysis.text, slips, most_cost, Doubt.IMPOSSIBLE_NUMBER)
        yield from (reading.code for reading in islice(search, 1))


def _has_uniform_marks(text: str) -> bool:
    """Return True if one mark, and at most a dash, parts the numbers, as in АТИГ-4,1,1-12,1.

    However often that mark is wrong, it is one habit, and the numbers are still to be trusted.
    """
    marks = regex(_BETWEEN_NUMBERS).findall(text)
    return len({mark.strip() for mark in marks}.difference(DASHES)) <= 1


def _has_error_in_head(analysis: Analysis) -> bool:
    start, _ = analysis.errors[0].span or (0, 0)
    return not any(map(str.isdigit, analysis.text[:start]))


def _read(text: str, slips: int, most_cost: int = ANY_COST) -> list[Designation]:
    """Return the likeliest valid readings that take this many slips, from the best down."""
    costs: dict[Designation, int] = {}
    search = PathSearch(text, slips, most_cost)
    for reading in islice(search, _MOST_READINGS_TRIED):
        trial = Analysis(reading.code)
        if trial.designation:
            cost = reading.cost + _ODDITY * _count_oddities(trial, trial.designation)
            costs.setdefault(trial.designation, cost)
            search.most_cost = min(search.most_cost, max(cost, _cost_of_rivals(reading)))

    ranked = sorted(costs, key=costs.__getitem__)
    return [code for code in ranked if costs[code] < costs[ranked[0]] + _MARGIN]


def _cost_of_rivals(reading: CodeReading) -> int:
    """Return the most that another reading may cost to be worth offering beside this one."""
    if reading.wrong_marks > 1:  # then the marks that seem right are not to be trusted either
        return reading.cost + _MARGIN - 1
    return reading.cost + WRONG_MARK - 1


def _count_oddities(trial: Analysis, designation: Designation) -> int:
    """Count what is rare in real codes, to choose among readings with like faults."""
    oddities = sum(fault.severity is Severity.WARNING for fault in trial.problems)
    oddities += 2 * any(fault.id == "extra-zero" for fault in trial.problems)  # 30 read as 3,0
    oddities += _ODD_POLARIZATIONS.get(trial.fields.get("polarization", ""), 0)
    oddities += bool(trial.fields.get("vertical_channels"))

    if isinstance(designation, TvAntenna) and designation.type in BROADBAND_TYPES:
        runs = channel_runs(designation.channels, bridge=designation.type == ALL_BANDS_TYPE)
        oddities += len(runs) > 1
    return oddities + 2 * has_one_broadband_channel(designation)


def has_one_broadband_channel(designation: Designation) -> bool:
    """Return True for a code like АТКГ-5.1.21.60: valid, but more likely a range with no dash."""
    if not isinstance(designation, TvAntenna):
        return False
    return designation.type in BROADBAND_TYPES and len(designation.channels) == 1


def _mended(analysis: Analysis) -> list[Designation]:
    """Return the valid codes that take the fewest edits of broken rules to reach."""
    if analysis.designation:
        return [analysis.designation]

    designations = []
    tried = {analysis.text}
    most_edits = _MOST_EDITS_IN_A_ROW

    # A breadth-first search. Each entry is a text, and the number that its next edit will have.
    pending = deque([(analysis, 1)] if analysis.fields else [])
    while pending and len(tried) <= _MOST_EDITS_TRIED:
        current, edits = pending.popleft()
        if edits > most_edits:
            break
        for trial in _untried(edited_texts(current), tried):
            if trial.designation:
                designations.append(trial.designation)
                most_edits = edits
            elif trial.fields and _has_fewer_errors(trial, current):
                pending.append((trial, edits + 1))
    return designations


def _untried(texts: Iterable[str], tried: set[str]) -> Iterator[Analysis]:
    for text in texts:
        if text not in tried and len(tried) <= _MOST_EDITS_TRIED:
            tried.add(text)
            yield Analysis(text)


def _has_fewer_errors(trial: Analysis, current: Analysis) -> bool:
    """Return True if an edit made progress, so that its result is worth editing further."""
    before = [error.id for error in current.errors]
    after = [error.id for error in trial.errors]
    return len(after) < len(before) or after.count("unknown-band") < before.count("unknown-band")
