"""Define the verdict on one written code, and build it from an analysis."""

from enum import StrEnum
from functools import cached_property
from typing import Any

import attrs

from antcode.designation import Designation
from antcode.grammar.analysis import Analysis
from antcode.grammar.emit import emit
from antcode.grammar.rewritten import Rewritten
from antcode.grammar.search.damage import DamagedCode
from antcode.grammar.shop_markup import is_entity
from antcode.grammar.suggest import suggest
from antcode.problems import Problem, Severity, Span, echo, fault_ids, problem


class Status(StrEnum):
    """Whether a text is a code as it stands, after a repair of its spelling, or not at all."""

    VALID = "valid"
    REPAIRED = "repaired"
    INVALID = "invalid"


@attrs.frozen(slots=False, repr=False)  # without slots, a frozen instance is quicker to build
class Verdict:
    """The answer about one written code.

    Attributes:
        text: The code as it was written. The spans of the problems index it.
        status: Valid, repaired or invalid.
        designation: What the code means, or None if it is invalid.
        problems: Its errors, warnings and notes.
        suggestions: For an invalid code, valid ones that may have been meant, the likeliest first.
        span: Where `find` found `text`; None for a verdict from `check`.
    """

    text: str
    status: Status
    designation: Designation | None
    problems: tuple[Problem, ...] = ()
    suggestions: tuple[str, ...] = ()
    span: Span | None = None

    def __repr__(self) -> str:
        summary = f"{echo(self.text)!r} {self.status}"
        if self.status is Status.REPAIRED:
            summary += f" as {self.designation}"
        if faults := fault_ids(self.problems):
            summary += f": {faults}"
        return f"<Verdict {summary}>"

    def as_dict(self) -> dict[str, Any]:
        """Return the verdict as JSON data, without its span. Never raises.

        >>> antcode.check("атп-6.1").as_dict()["designation"]
        'АТП-6.1'
        """
        designation = self.designation
        return {
            "text": self.text,
            "status": str(self.status),
            "designation": designation and str(designation),
            "fields": designation and designation.as_dict(),
            "problems": [fault.as_dict() for fault in self.problems],
            "suggestions": list(self.suggestions),
        }


def _suggestions_for_text(verdict: Verdict) -> tuple[str, ...]:
    return suggest(Analysis(verdict.text))


# Suggestions take most of the time of an invalid code, and a count or a fixed copy never shows
# them. So `verdict_of` leaves the field unset, and this fills it in when it is first read.
_on_first_use = cached_property(_suggestions_for_text)
_on_first_use.__set_name__(Verdict, "suggestions")
setattr(Verdict, "suggestions", _on_first_use)  # noqa: B010


def verdict_of(analysis: Analysis, dashless: bool, span: Span | None = None) -> Verdict:
    """Build the verdict on an analysed text. With `dashless`, a hyphen for a dash is no fault."""
    text = analysis.text
    problems = tuple(analysis.problems)
    repair_count = analysis.repair_count
    if dashless:
        problems = tuple(fault for fault in problems if not _is_hyphen_for_dash(fault, text))
        repair_count -= len(analysis.problems) - len(problems)

    if analysis.designation is None:
        verdict = Verdict(text, Status.INVALID, None, problems, (), span)
        del vars(verdict)["suggestions"]
        return verdict
    status = Status.REPAIRED if repair_count else Status.VALID
    return Verdict(text, status, analysis.designation, problems, (), span)


def _is_hyphen_for_dash(fault: Problem, text: str) -> bool:
    return fault.id == "dash" and fault.span is not None and text[slice(*fault.span)] == "-"


def verdict_of_damaged(code: DamagedCode, span: Span | None = None) -> Verdict:
    """Build the verdict on a damaged code, which is always invalid.

    Undoing the damage is a guess, however good, so the restored code is only suggested.
    """
    problems = [code.cause]
    if code.has_guessed_letters:
        suggestions = suggest(Analysis(code.text))
    else:
        meant = code.analysis
        for error in meant.errors:
            problems.append(error.at(code.restored.span(*error.span) if error.span else None))
        suggestions = (emit(meant.designation),) if meant.designation else suggest(meant)
    return Verdict(code.text, Status.INVALID, None, tuple(problems), suggestions, span)


def with_entities(verdict: Verdict, original: str, unescaped: Rewritten) -> Verdict:
    """Restate a verdict on unescaped text as one on the `original`, with a note for each entity.

    The verdict is on the whole of `unescaped.text`, or on its own span of it.
    """
    offset = verdict.span[0] if verdict.span else 0
    start, end = unescaped.span(offset, offset + len(verdict.text))

    # Place the problems in the whole original first, and then count from the start of the code.
    problems = []
    for fault in verdict.problems:
        span = fault.shifted(offset).span
        problems.append(fault.at(unescaped.span(*span) if span else None))
    markup = unescaped.replaced_within(start, end)
    entities = [span for span in markup if is_entity(original[slice(*span)])]
    problems += [problem("html-entity", Severity.NOTE, entity) for entity in entities]
    problems = [fault.shifted(-start) for fault in problems]
    problems.sort(key=lambda fault: fault.span or (0, 0))

    return attrs.evolve(
        verdict,
        text=original[start:end],
        status=Status.REPAIRED if entities and verdict.designation else verdict.status,
        problems=tuple(problems),
        span=(start, end) if verdict.span else None,
    )
