"""Shorten a checked file of any length to the first few codes of each kind, and counts."""

from collections import Counter
from collections.abc import Iterator, Sequence

import attrs

from antcode.erp import RowVerdict
from antcode.erp.report import Report
from antcode.grammar import Status, Verdict
from antcode.messages import text
from antcode.norms import OwnNorms
from antcode.parameters import MAIN, PARAMETERS
from antcode.problems import Severity, printable, with_rest_counted
from antcode.views.check_summary import origin, status_cell
from antcode.views.faults import MarkedCode, has_warning
from antcode.views.limits import Requirement, conditions_note, requirement
from antcode.views.view import Footnote, Section, View, ViewCell

_MOST_PLACES = 3
_MOST_ERROR_KINDS = 5
_CODE_WIDTH = 24
_LIMIT_WIDTH = 24
_REPAIRS_WIDTH = 46


@attrs.define
class _ShownCode:
    """One spelling of a code, with the first places where it occurs and the number of them all."""

    verdict: Verdict
    places: list[str] = attrs.Factory(list)
    count: int = 0

    @property
    def place(self) -> str:
        """The places in words, such as ``3, 7, 12 (+40)``."""
        return with_rest_counted(list(dict.fromkeys(self.places)), self.count - len(self.places))

    def marked(self) -> MarkedCode:
        """Return the code with its errors and warnings."""
        verdict = self.verdict
        faults = [problem for problem in verdict.problems if problem.severity is not Severity.NOTE]
        place = f"{text('report.row')} {self.place}"
        return MarkedCode(verdict.text, faults, verdict.suggestions, place)

    def repairs_row(self) -> list[ViewCell | str]:
        """Return the code's row in the table of repairs."""
        notes = [problem for problem in self.verdict.problems if problem.severity is Severity.NOTE]
        repairs = list(
            dict.fromkeys(note.message for note in notes if note.id != "in-catalogue")
        ) or [""]
        lines = [*(f"{repair};" for repair in repairs[:-1]), repairs[-1]]
        return [self.place, printable(self.verdict.text), ViewCell(" ".join(lines), lines=lines)]

    def limits(self, norms: OwnNorms | None) -> Requirement:
        """Return the main limits of the code, which must be valid or repaired."""
        assert self.verdict.designation is not None
        return requirement(self.verdict.designation, norms)

    def limits_row(self, norms: OwnNorms | None) -> list[ViewCell | str]:
        """Return the code's row in the table of limits."""
        status = status_cell(self.verdict.status)
        limits = self.limits(norms).cells.values()
        return [self.place, status, str(self.verdict.designation), *limits]


@attrs.define
class _DigestGroup:
    """The codes of one section, of which the first `capacity` different ones are shown.

    `hidden` counts the others, and `hidden_errors` counts their errors by id.
    """

    capacity: int
    shown: dict[object, _ShownCode] = attrs.Factory(dict)
    hidden: int = 0
    hidden_errors: Counter[str] = attrs.Factory(Counter)

    def section(self, name: str, *closing: str) -> Section:
        """Return a section with the title and the closing lines, for the caller to fill in."""
        count = self.hidden + sum(code.count for code in self.shown.values())
        title = text(f"report.section-{name}", count=count)
        if not self.hidden:
            return Section(title, closing=list(closing))

        commonest = self.hidden_errors.most_common(_MOST_ERROR_KINDS)
        kinds = ", ".join(f"{error}: {times}" for error, times in commonest)
        more = text("report.more", count=self.hidden, kinds=f" ({kinds})" if kinds else "")
        return Section(title, closing=[more, *closing])


class Digest(Report, View):
    """The report that ``antcode check`` prints on a terminal."""

    def __init__(self, has_several_files: bool) -> None:
        self._has_several_files = has_several_files
        self._invalid = _DigestGroup(capacity=20)
        self._warned = _DigestGroup(capacity=10)
        self._repaired = _DigestGroup(capacity=20)
        self._accepted = _DigestGroup(capacity=40)

    def add(self, rows: Sequence[RowVerdict]) -> None:
        for row in rows:
            for _, _, verdict in row.findings:
                self._add(self._accepted if verdict.designation else self._invalid, row, verdict)
                if verdict.status is Status.REPAIRED:
                    self._add(self._repaired, row, verdict)
                if verdict.problems and verdict.designation and has_warning(verdict):
                    self._add(self._warned, row, verdict)

    def _add(self, group: _DigestGroup, row: RowVerdict, verdict: Verdict) -> None:
        key = verdict.text, verdict.problems
        if key not in group.shown:
            if len(group.shown) == group.capacity:
                group.hidden += 1
                if group is self._invalid:
                    group.hidden_errors.update(_error_ids(verdict))
                return
            group.shown[key] = _ShownCode(verdict)

        code = group.shown[key]
        code.count += 1
        if len(code.places) < _MOST_PLACES:
            code.places.append(origin(row, self._has_several_files, ":"))

    def sections(self) -> Iterator[Section]:
        """Yield the problems first, then the repairs and the limits."""
        for name, group in (("invalid", self._invalid), ("warned", self._warned)):
            if group.shown:
                codes = [code.marked() for code in group.shown.values()]
                yield group.section(name)._replace(codes=codes)
        if self._repaired.shown:
            yield self._repairs_section()
        if self._accepted.shown:
            yield self._limits_section()

    def _repairs_section(self) -> Section:
        return self._repaired.section("repaired")._replace(
            header=[text(f"report.{name}") for name in ("row", "written", "repairs")],
            rows=[code.repairs_row() for code in self._repaired.shown.values()],
            widths=(0, 0, _REPAIRS_WIDTH),
        )

    def _limits_section(self) -> Section:
        codes = self._accepted.shown.values()
        limits = (limit for code in codes for limit in code.limits(self.norms).required)
        return self._accepted.section("limits", text("report.see-norms"))._replace(
            header=headings("row", "status", "designation"),
            rows=[code.limits_row(self.norms) for code in codes],
            widths=(0, 0, _CODE_WIDTH, *[_LIMIT_WIDTH] * len(MAIN)),
            notes=[Footnote(note) for note in conditions_note(limits)],
        )


def _error_ids(verdict: Verdict) -> set[str]:
    return {problem.id for problem in verdict.problems if problem.severity is Severity.ERROR}


def headings(*names: str) -> list[str]:
    """Return the named headings of a report, followed by those of the main limits."""
    return [
        *(text(f"report.{name}") for name in names),
        *(str(PARAMETERS[name].name) for name in MAIN),
    ]
