"""A checked file of any length in short: the first few distinct codes of each kind, and counts."""

from collections import Counter
from collections.abc import Iterator, Sequence

import attrs

from antcode.erp import RowVerdict
from antcode.erp.report import Report
from antcode.grammar import Status, Verdict
from antcode.messages import text
from antcode.norms import OwnNorms
from antcode.parameters import MAIN, PARAMETERS
from antcode.problems import Severity, printable
from antcode.views.check_summary import origin, status_cell
from antcode.views.faults import MarkedCode, has_warning
from antcode.views.limits import conditions_note, requirement
from antcode.views.view import Footnote, Section, View, ViewCell

_MOST_PLACES = 3
_CODE_WIDTH, _LIMIT_WIDTH, _REPAIRS_WIDTH = 24, 24, 46


@attrs.define
class _Sighting:
    """One spelling, with the first places where it stands."""

    verdict: Verdict
    places: list[str] = attrs.Factory(list)
    count: int = 0

    @property
    def place(self) -> str:
        listed, more = (
            printable(", ".join(dict.fromkeys(self.places))),
            self.count - len(self.places),
        )
        return f"{listed} (+{more})" if more else listed

    def marked(self) -> MarkedCode:
        faults = [found for found in self.verdict.problems if found.severity is not Severity.NOTE]
        return MarkedCode(
            self.verdict.text,
            faults,
            self.verdict.suggestions,
            f"{text('report.row')} {self.place}",
        )

    def repairs_row(self) -> list[ViewCell | str]:
        *first, last = dict.fromkeys(
            one.message for one in self.verdict.problems if one.severity is Severity.NOTE
        ) or [""]
        lines = [*(f"{repair};" for repair in first), last]
        return [self.place, printable(self.verdict.text), ViewCell(" ".join(lines), lines=lines)]

    def limits_row(self, norms: OwnNorms | None) -> list[ViewCell | str]:
        code = self.verdict.designation
        assert code is not None
        return [
            self.place,
            status_cell(self.verdict.status),
            str(code),
            *requirement(code, norms).cells.values(),
        ]


@attrs.define
class _Shelf:
    """`hidden` counts the codes that found no room, and `hidden_errors` their errors by id."""

    room: int
    shown: dict[tuple[str, int], _Sighting] = attrs.Factory(dict)
    hidden: int = 0
    hidden_errors: Counter[str] = attrs.Factory(Counter)

    def section(self, name: str, *closing: str) -> Section:
        count = self.hidden + sum(sighting.count for sighting in self.shown.values())
        kinds = ", ".join(f"{error}: {times}" for error, times in self.hidden_errors.most_common(5))
        more = (
            [text("report.more", count=self.hidden, kinds=f" ({kinds})" if kinds else "")]
            if self.hidden
            else []
        )
        return Section(text(f"report.section-{name}", count=count), closing=[*more, *closing])


class Digest(Report, View):
    def __init__(self, has_several_files: bool) -> None:
        self._invalid, self._warned, self._repaired, self._accepted = (
            _Shelf(20),
            _Shelf(10),
            _Shelf(20),
            _Shelf(40),
        )
        self._has_several_files = has_several_files

    def add(self, rows: Sequence[RowVerdict]) -> None:
        for row in rows:
            for _, _, verdict in row.findings:
                self._add(self._accepted if verdict.designation else self._invalid, row, verdict)
                if verdict.status is Status.REPAIRED:
                    self._add(self._repaired, row, verdict)
                if verdict.problems and verdict.designation and has_warning(verdict):
                    self._add(self._warned, row, verdict)

    def _add(self, shelf: _Shelf, row: RowVerdict, verdict: Verdict) -> None:
        key = verdict.text, len(verdict.problems)
        if (sighting := shelf.shown.get(key)) is None:
            if len(shelf.shown) == shelf.room:
                shelf.hidden += 1
                if shelf is self._invalid:
                    shelf.hidden_errors.update(
                        {one.id for one in verdict.problems if one.severity is Severity.ERROR}
                    )
                return
            sighting = shelf.shown[key] = _Sighting(verdict)
        sighting.count += 1
        if len(sighting.places) < _MOST_PLACES:
            sighting.places.append(origin(row, self._has_several_files, ":"))

    def sections(self) -> Iterator[Section]:
        """The problems first, then the limits."""
        for name, shelf in (("invalid", self._invalid), ("warned", self._warned)):
            if shelf.shown:
                yield shelf.section(name)._replace(
                    codes=[one.marked() for one in shelf.shown.values()]
                )
        if rows := [one.repairs_row() for one in self._repaired.shown.values()]:
            header = [text(f"report.{name}") for name in ("row", "written", "repairs")]
            yield self._repaired.section("repaired")._replace(
                header=header, rows=rows, widths=(0, 0, _REPAIRS_WIDTH)
            )
        if rows := [one.limits_row(self.norms) for one in self._accepted.shown.values()]:
            header, widths = (
                headings("row", "status", "designation"),
                (0, 0, _CODE_WIDTH, *[_LIMIT_WIDTH] * len(MAIN)),
            )
            codes = filter(None, (one.verdict.designation for one in self._accepted.shown.values()))
            notes = conditions_note(
                limit for code in codes for limit in requirement(code, self.norms).required
            )
            section = self._accepted.section("limits", text("report.see-norms"))
            yield section._replace(
                header=header, rows=rows, widths=widths, notes=list(map(Footnote, notes))
            )


def headings(*names: str) -> list[str]:
    """The named headings, then those of the main limits."""
    return [
        *(text(f"report.{name}") for name in names),
        *(str(PARAMETERS[name].name) for name in MAIN),
    ]
