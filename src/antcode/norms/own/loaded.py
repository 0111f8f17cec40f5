"""What a user's files were found to hold."""

import os
from collections.abc import Hashable, Mapping
from functools import cached_property
from typing import NamedTuple

import attrs

from antcode.bands import Band
from antcode.designation import Designation
from antcode.messages import Message, message
from antcode.norms.document import Place
from antcode.norms.grid import GridCell
from antcode.norms.limit import Limit, Origin
from antcode.problems import InputError


def is_about_own_norms(note: object) -> bool:
    return isinstance(note, Message) and note.key.startswith("own_norms.")


def is_warning(note: object) -> bool:
    """Whether it says that a specification is laxer than the standard, or differs from it."""
    return isinstance(note, Message) and note.key in ("own_norms.laxer", "own_norms.differs")


class OfficialFigure(NamedTuple):
    """A filled row of the gaps form. `word` is in the syntax of a data file's cell."""

    id: str
    word: str
    strict: bool
    origin: Origin


class Demand(NamedTuple):
    """A row of a specification. No `bands` means all of them."""

    subject: Hashable
    bands: tuple[Band, ...]
    limit: Limit


class BadRow(Exception):
    """Why a row cannot be used. Whoever knows the row turns it into an `InputError`."""

    def __init__(self, reason: str, /, **values: object) -> None:
        super().__init__(reason)
        self.reason: Message = message(f"own_norms.{reason}", **values)

    def at(self, origin: Origin) -> InputError:
        key = "own_norms.sheet-row" if origin.sheet else "own_norms.row"
        row = message(key, file=origin.file, sheet=origin.sheet, row=origin.row)
        error = InputError(message("own_norms.refused", row=row, reason=self.reason))
        error.id = self.reason.key
        return error


def specified_as(subject: Designation | str) -> Hashable:
    """What a specification is about: a kind's name, or a code whichever standard is cited after it."""
    if isinstance(subject, str):
        return subject
    return type(subject).__name__, *(
        getattr(subject, f.name) for f in attrs.fields(type(subject)) if f.name != "standard"
    )


@attrs.frozen(slots=False, cache_hash=True, repr=False)
class OwnNorms:
    """Loaded own norms: immutable and hashable. `notes` say what in the files was not read.

    `files` names them for a reader; `paths` are those on disk, which no output may replace.
    """

    files: tuple[str, ...]
    figures: tuple[OfficialFigure, ...]
    demands: tuple[Demand, ...]
    notes: tuple[Message, ...]
    cells: Mapping[Place, tuple[GridCell, ...]] = attrs.field(
        eq=False
    )  # the entries that the figures change
    paths: tuple[str, ...] = attrs.field(default=(), eq=False)

    def naming(self, *, is_applied: bool) -> Message:
        """The note that names the files in a result."""
        files = ", ".join(dict.fromkeys(map(os.path.basename, self.files)))
        return message("own_norms.applied" if is_applied else "own_norms.not-applied", files=files)

    def demands_on(self, subject: Designation | str) -> tuple[Demand, ...]:
        return tuple(self._by_subject.get(specified_as(subject), ())) if self.demands else ()

    @cached_property
    def _by_subject(self) -> dict[Hashable, list[Demand]]:
        found: dict[Hashable, list[Demand]] = {}
        for demand in self.demands:
            found.setdefault(demand.subject, []).append(demand)
        return found

    def __repr__(self) -> str:
        return f"<OwnNorms {', '.join(self.files)}: {len(self.figures)} figures, {len(self.demands)} limits>"
