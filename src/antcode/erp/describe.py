"""Verdicts and their three main limits in words, for every report."""

from functools import lru_cache
from typing import NamedTuple

from antcode.designation import Designation
from antcode.grammar import Verdict
from antcode.messages import current_language, text
from antcode.problems import Problem, Severity

PARAMETERS = ("gain", "front_to_back", "vswr")

_GRAVEST_FIRST = list(Severity)


class Requirement(NamedTuple):
    gain: str
    front_to_back: str
    vswr: str
    basis: str  # the sources, and the notes on doubtful or missing values


def requirement(designation: Designation) -> Requirement:
    return _requirement(designation, current_language())


@lru_cache(maxsize=8192)
def _requirement(designation: Designation, _language: str) -> Requirement:
    from antcode.norms import resolve, wording

    norms = resolve(designation)
    absent = text("report.not-set", standard=wording.standard_name(norms.standard))
    gain, front_to_back, vswr = (wording.summary(norms.required, name) or absent for name in PARAMETERS)
    limits = [limit for limit in norms.required if limit.parameter in PARAMETERS]
    sources = dict.fromkeys(map(wording.source_text, limits))
    notes = dict.fromkeys(f"{wording.parameter_name(limit.parameter)}: {limit.note}" for limit in limits if limit.note)
    basis = " ".join(["; ".join(sources) + ".", *notes, *norms.caveats]) if sources else " ".join(norms.caveats)
    return Requirement(gain, front_to_back, vswr, basis)


def limit_headings() -> list[str]:
    return [text(f"norm_parameter.{name}") for name in PARAMETERS]


def gravest_first(verdict: Verdict) -> list[Problem]:
    return sorted(verdict.problems, key=lambda found: _GRAVEST_FIRST.index(found.severity))


def problem_texts(verdict: Verdict) -> list[str]:
    """Each different problem once, with its clause. A warning is marked as one."""
    return list(dict.fromkeys(map(_problem_text, gravest_first(verdict))))


def _problem_text(found: Problem) -> str:
    words = f"{found.message} ({found.source})" if found.source else found.message
    return f"{text('term.warning')}: {words}" if found.severity is Severity.WARNING else words


def has_warning(verdict: Verdict) -> bool:
    return any(found.severity is Severity.WARNING for found in verdict.problems)
