"""Define the result of a comparison with the norms."""

from enum import StrEnum
from typing import Any, NamedTuple

import attrs

from antcode.bands import Band
from antcode.norms.limit import Limit, Note
from antcode.reprs import short_repr


class Outcome(StrEnum):
    """The verdict on one check, or on a whole comparison."""

    PASS = "pass"
    FAIL = "fail"
    INCOMPLETE = "incomplete"


class Reason(StrEnum):
    """Why a check is incomplete."""

    NOT_DECLARED = "not_declared"
    NOT_MEASURED = "not_measured"
    NOT_COVERED = "not_covered"  # measured, but not at every required frequency or angle
    ILLEGIBLE = "illegible"
    NOT_NORMED = "not_normed"  # there is no limit for the measurement to confirm
    NEEDS_FACT = "needs_fact"  # the answer depends on a fact that was not given
    AMBIGUOUS = "ambiguous"  # two rows of the document apply, and disagree
    ACTIVE = "active"  # the standards do not cover the gain of an active antenna
    IMPOSSIBLE = "impossible"  # a VSWR below 1, or a figure that no passive antenna has
    NOT_UNDERSTOOD = "not_understood"  # a specification's row names no parameter that we know
    CALIBRATION = "calibration"  # a reflection above 1
    UNDECIDED = "undecided"  # the value is known within bounds, and the limit lies between them
    CONTRADICTED = "contradicted"  # the files disagree with the code, a given fact or themselves


class Omission(StrEnum):
    """Why a required limit stands outside the verdict."""

    NOT_MEASURED = "not_measured"
    NOT_ASKED = "not_asked"  # left out by `only`
    OTHER_TEST = "other_test"  # sweeps and patterns do not show it


@attrs.frozen
class NotJudged:
    """The required `limits` on one `parameter`, of which the verdict says nothing."""

    parameter: str
    reason: Omission
    limits: tuple[Limit, ...]

    def as_dict(self) -> dict[str, Any]:
        norms = [limit.as_dict() for limit in self.limits]
        return {"parameter": self.parameter, "reason": self.reason.value, "norms": norms}


class NoLimit(NamedTuple):
    """One of gain, front-to-back and VSWR that has no limit: in these `bands`, or else in any."""

    parameter: str
    bands: tuple[Band, ...] = ()

    def as_dict(self) -> dict[str, Any]:
        return {"parameter": self.parameter, "bands": [band.value for band in self.bands]}


@attrs.frozen(kw_only=True)
class Check:
    """The comparison of one parameter, in one band, with its limit.

    Attributes:
        band: None for the whole antenna.
        verdict: None only in `Conformance.unjudged`.
        reason: Why the check is incomplete, if it is.
        measured: The declared or measured value. It, `limit` and `margin` are in `unit`.
        margin: Negative if the value is outside the limit.
        frequency_mhz, angle_deg: Where the value is worst.
        lowest: Set only if `measured` is a mean: the lowest value, which is at `frequency_mhz`.
        norm: The limit with its source. If there are `alternatives`, the one that decided.
    """

    parameter: str
    band: Band | None = None
    verdict: Outcome | None = None
    reason: Reason | None = None
    measured: float | None = None
    limit: float | None = None
    margin: float | None = None
    unit: str | None = None
    frequency_mhz: float | None = None
    angle_deg: float | None = None
    lowest: float | None = None
    norm: Limit | None = None
    alternatives: tuple[Limit, ...] = ()
    notes: tuple[Note, ...] = ()

    def __repr__(self) -> str:
        return short_repr(
            self, "parameter", "band", "verdict", "reason", "measured", "limit", "unit"
        )

    def noted(self, *notes: Note) -> "Check":
        """Return a copy with these notes added, each only once."""
        return attrs.evolve(self, notes=tuple(dict.fromkeys(self.notes + notes)))

    def as_dict(self) -> dict[str, Any]:
        """Return the check as JSON data, with its notes in the current language.

        >>> Check(parameter="vswr", measured=1.5, verdict=Outcome.PASS).as_dict()["verdict"]
        'pass'
        """
        return {
            "parameter": self.parameter,
            "band": self.band and self.band.value,
            "measured": self.measured,
            "limit": self.limit,
            "margin": self.margin,
            "verdict": self.verdict and self.verdict.value,
            "reason": self.reason and self.reason.value,
            "unit": self.unit,
            "frequency_mhz": self.frequency_mhz,
            "angle_deg": self.angle_deg,
            "is_mean": self.lowest is not None,
            "lowest": self.lowest,
            "norm": self.norm and self.norm.as_dict(),
            "alternatives": [limit.as_dict() for limit in self.alternatives],
            "note": " ".join(map(str, self.notes)) or None,
        }


@attrs.frozen
class Conformance:
    """The result of comparing one antenna with its norms.

    Attributes:
        checks: One for each normed parameter and band. They alone decide the verdict.
        unjudged: The values for which the documents set no limit.
        notes: Remarks on the whole comparison.
        limits_not_judged: Every other required limit. None for declared values.
        no_limit: Those of gain, front-to-back and VSWR of which a pass says nothing.
    """

    checks: tuple[Check, ...]
    unjudged: tuple[Check, ...] = ()
    notes: tuple[Note, ...] = ()
    limits_not_judged: tuple[NotJudged, ...] | None = None
    no_limit: tuple[NoLimit, ...] = ()

    def __repr__(self) -> str:
        return short_repr(self, "verdict", "checks", "unjudged")

    @property
    def verdict(self) -> Outcome:
        """Fail if any check fails, pass if there are checks and all pass, else incomplete."""
        verdicts = {check.verdict for check in self.checks}
        if Outcome.FAIL in verdicts:
            return Outcome.FAIL
        return Outcome.PASS if verdicts == {Outcome.PASS} else Outcome.INCOMPLETE

    def as_dict(self) -> dict[str, Any]:
        """Return the result as JSON data, with its notes in the current language.

        >>> Conformance(checks=()).as_dict()
        {'verdict': 'incomplete', 'checks': [], 'unjudged': [], 'no_limit': [], 'notes': []}
        """
        data: dict[str, Any] = {
            "verdict": self.verdict.value,
            "checks": [check.as_dict() for check in self.checks],
            "unjudged": [check.as_dict() for check in self.unjudged],
            "no_limit": [entry.as_dict() for entry in self.no_limit],
        }
        if self.limits_not_judged is not None:
            data["limits_not_judged"] = [entry.as_dict() for entry in self.limits_not_judged]
        data["notes"] = [str(note) for note in self.notes]
        return data
