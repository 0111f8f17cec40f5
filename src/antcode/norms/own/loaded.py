"""Define `OwnNorms`, the rows that it holds, and the error that refuses a row."""

import os
from collections.abc import Hashable, Mapping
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
    """Return True if the note concerns the user's files, and not the documents."""
    return isinstance(note, Message) and note.key.startswith("own_norms.")


def is_warning(note: object) -> bool:
    """Return True if the note says that a specification is laxer than the standard, or differs."""
    return isinstance(note, Message) and note.key in ("own_norms.laxer", "own_norms.differs")


class OfficialFigure(NamedTuple):
    """A filled row of the gaps form.

    Attributes:
        id: The id of the `ValueSlot` that it fills.
        word: The value, in the syntax of a data file's cell.
        strict: The user wrote "more than" or "less than".
        origin: The row of the file.
    """

    id: str
    word: str
    strict: bool
    origin: Origin


class Demand(NamedTuple):
    """A row of a specification.

    Attributes:
        subject: The code or kind that it is about, as `subject_key` gives it.
        bands: The bands that it holds in; empty for all of them.
        limit: What it demands.
    """

    subject: Hashable
    bands: tuple[Band, ...]
    limit: Limit


class BadRow(Exception):
    """The reason why a row cannot be used: a key of `messages.own_norms`, and its values."""

    def __init__(self, reason: str, /, **values: object) -> None:
        super().__init__(reason)
        self.reason: Message = message(f"own_norms.{reason}", **values)

    def at(self, origin: Origin) -> InputError:
        """Return the `InputError` that gives this reason and names the row."""
        key = "own_norms.sheet-row" if origin.sheet else "own_norms.row"
        row = message(key, file=origin.file, sheet=origin.sheet, row=origin.row)
        error = InputError(message("own_norms.refused", row=row, reason=self.reason))
        error.id = self.reason.key
        return error


def subject_key(subject: Designation | str) -> Hashable:
    """Identify a kind by its name, and a code by all its fields except the cited standard."""
    if isinstance(subject, str):
        return subject
    fields = attrs.fields(type(subject))
    values = [getattr(subject, field.name) for field in fields if field.name != "standard"]
    return type(subject).__name__, *values


# The hash is kept because a pass through many codes looks these norms up once for each code.
@attrs.frozen(slots=False, cache_hash=True, repr=False)
class OwnNorms:
    """A user's own norms, as `load_norms` returns them. They are immutable and hashable.

    Attributes:
        files: The names of the files, for a reader.
        figures: The filled rows of gaps forms.
        demands: The rows of specifications.
        notes: What in the files was not read.
        cells: All the cells of each entry that the figures change.
        paths: The files on disk, which no output may replace.
    """

    files: tuple[str, ...]
    figures: tuple[OfficialFigure, ...]
    demands: tuple[Demand, ...]
    notes: tuple[Message, ...]
    cells: Mapping[Place, tuple[GridCell, ...]] = attrs.field(eq=False)
    paths: tuple[str, ...] = attrs.field(default=(), eq=False)
    _demands_by_subject: dict[Hashable, list[Demand]] = attrs.field(
        init=False, eq=False, factory=dict
    )

    def __attrs_post_init__(self) -> None:
        for demand in self.demands:
            self._demands_by_subject.setdefault(demand.subject, []).append(demand)

    def files_note(self, *, is_applied: bool) -> Message:
        """Return the note that names the files in a result."""
        files = ", ".join(dict.fromkeys(map(os.path.basename, self.files)))
        return message("own_norms.applied" if is_applied else "own_norms.not-applied", files=files)

    def demands_on(self, subject: Designation | str) -> tuple[Demand, ...]:
        """Return the specifications' rows about a code, or about the kind of that name."""
        if not self.demands:
            return ()
        return tuple(self._demands_by_subject.get(subject_key(subject), ()))

    def __repr__(self) -> str:
        counts = f"{len(self.figures)} figures, {len(self.demands)} limits"
        return f"<OwnNorms {', '.join(self.files)}: {counts}>"
