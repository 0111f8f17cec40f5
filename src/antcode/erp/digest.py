"""What the terminal shows of a file of any length: the first few distinct codes of each kind, and counts."""

from collections import Counter
from collections.abc import Sequence

import attrs

from antcode.erp.describe import has_warning
from antcode.erp.report import Report
from antcode.erp.rows import RowVerdict, place_name
from antcode.grammar import Status, Verdict

_MOST_PLACES = 3


@attrs.define
class Group:
    """One spelling, with the first places where it stands."""

    verdict: Verdict
    places: list[str] = attrs.Factory(list)
    count: int = 0


@attrs.define
class Section:
    """`hidden` counts the codes that found no room among the groups, and `hidden_problems` their problems by id."""

    room: int
    groups: dict[tuple[str, int], Group] = attrs.Factory(dict)
    hidden: int = 0
    hidden_problems: Counter[str] = attrs.Factory(Counter)

    @property
    def count(self) -> int:
        return self.hidden + sum(group.count for group in self.groups.values())


class Digest(Report):
    def __init__(self, has_several_files: bool) -> None:
        self.invalid, self.warned, self.repaired, self.accepted = Section(20), Section(10), Section(20), Section(40)
        self._has_several_files = has_several_files

    def add(self, rows: Sequence[RowVerdict]) -> None:
        for row in rows:
            for _, _, verdict in row.findings:
                if verdict.designation is None:
                    self._add(self.invalid, row, verdict)
                    continue
                self._add(self.accepted, row, verdict)
                if verdict.status is Status.REPAIRED:
                    self._add(self.repaired, row, verdict)
                if verdict.problems and has_warning(verdict):
                    self._add(self.warned, row, verdict)

    def _add(self, section: Section, row: RowVerdict, verdict: Verdict) -> None:
        key = verdict.text, len(verdict.problems)
        if (group := section.groups.get(key)) is None:
            if len(section.groups) == section.room:
                section.hidden += 1
                if section is self.invalid:
                    section.hidden_problems.update({p.id for p in verdict.problems if p.severity == "error"})
                return
            group = section.groups[key] = Group(verdict)
        group.count += 1
        if len(group.places) < _MOST_PLACES:
            group.places.append((f"{row.file}:" if self._has_several_files else "") + place_name(row.sheet, row.row))
