"""The answer about one written code."""

from enum import StrEnum
from typing import Any

import attrs

from antcode.designation import Designation
from antcode.problems import Problem, Span


class Status(StrEnum):
    VALID = "valid"
    REPAIRED = "repaired"  # only the spelling had to change
    INVALID = "invalid"


@attrs.frozen(slots=False)  # without slots, a frozen instance is quicker to build
class Verdict:
    """The problems' spans index `text`. `span` is the place of `text` in what `find` searched."""

    text: str
    status: Status
    designation: Designation | None
    problems: tuple[Problem, ...] = ()
    suggestions: tuple[str, ...] = ()
    span: Span | None = None

    def as_dict(self) -> dict[str, Any]:
        designation = self.designation
        return {
            "text": self.text,
            "status": str(self.status),
            "designation": designation and str(designation),
            "fields": designation and designation.as_dict(),
            "problems": [found.as_dict() for found in self.problems],
            "suggestions": list(self.suggestions),
        }
