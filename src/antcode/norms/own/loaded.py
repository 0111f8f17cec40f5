"""Define `OwnNorms`, the rows that it holds, and the error that refuses a row."""

import os
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

import attrs

from antcode.bands import Band
from antcode.designation import Designation
from antcode.messages import Message, message
from antcode.norms.document import Place
from antcode.norms.grid import GridCell
from antcode.norms.limit import Limit, Origin
from antcode.problems import InputError

_WARNINGS = ("own_norms.laxer", "own_norms.differs", "own_norms.suspect", "own_norms.unknown-rows")
_MOST_REFUSALS = 10


def is_about_own_norms(note: object) -> bool:
    """Return True if the note concerns the user's files, and not the documents."""
    return isinstance(note, Message) and note.key.startswith("own_norms.")


def is_warning(note: object) -> bool:
    """Return True if the note says that a row of the user's is laxer, suspect or not understood."""
    return isinstance(note, Message) and note.key in _WARNINGS


class OfficialFigure(NamedTuple):
    """A filled row of the gaps form.

    Attributes:
        id: The id of the `ValueSlot` that it fills.
        word: The value, in the syntax of a data file's cell.
        strict: The user wrote "more than" or "less than".
        origin: The row of the file.
        warning: Why the figure looks like a slip, if it does.
    """

    id: str
    word: str
    strict: bool
    origin: Origin
    warning: Message | None = None


class Demand(NamedTuple):
    """A row of a specification.

    Attributes:
        subject: The code or kind that it is about, as `subject_key` gives it.
        bands: The bands that it holds in; empty for all of them.
        limit: What it demands.
        family: The subject's family, as `plausible.family_of` gives it.
        about: The code itself, or the kind's name.
    """

    subject: Hashable
    bands: tuple[Band, ...]
    limit: Limit
    family: str
    about: Designation | str


class UnknownRow(NamedTuple):
    """A row of a specification that names no parameter that we know.

    Attributes:
        subject: The code or kind that it is about, as `subject_key` gives it.
        origin: The row of the file.
        quoted: Its name and value, with any parameters whose names are near.
        reason: The words that refuse it, if nothing else in its file is understood.
        may_limit: The parameters that it may be about, by its name or its unit.
    """

    subject: Hashable
    origin: Origin
    quoted: Message
    reason: Message
    may_limit: frozenset[str]


class Listed(NamedTuple):
    """Several messages inside another, joined when it is shown."""

    items: tuple[Message, ...]
    separator: str

    def __str__(self) -> str:
        return self.separator.join(map(str, self.items))


class BadRow(Exception):
    """The reason why a row cannot be used: a key of `messages.own_norms`, and its values."""

    def __init__(self, reason: str, /, **values: object) -> None:
        super().__init__(reason)
        self.reason: Message = message(f"own_norms.{reason}", **values)

    def at(self, origin: Origin) -> InputError:
        """Return the `InputError` that gives this reason and names the row."""
        return refusal([(origin, self.reason)])


def refusal(rows: Sequence[tuple[Origin, Message]]) -> InputError:
    """Return one error that names each row with its reason. Its `id` is the first reason's."""
    lines = []
    for origin, reason in rows[:_MOST_REFUSALS]:
        key = "own_norms.sheet-row" if origin.sheet else "own_norms.row"
        row = message(key, file=origin.file, sheet=origin.sheet, row=origin.row)
        lines.append(message("own_norms.refused", row=row, reason=reason))
    if len(rows) > _MOST_REFUSALS:
        lines.append(message("own_norms.more-refused", count=len(rows) - _MOST_REFUSALS))

    error = InputError(message("own_norms.because", cause=Listed(tuple(lines), "\n")))
    _, first_reason = rows[0]
    error.id = first_reason.key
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
        unknown_rows: The rows of specifications that were not understood.
    """

    files: tuple[str, ...]
    figures: tuple[OfficialFigure, ...]
    demands: tuple[Demand, ...]
    notes: tuple[Message, ...]
    cells: Mapping[Place, tuple[GridCell, ...]] = attrs.field(eq=False)
    paths: tuple[str, ...] = attrs.field(default=(), eq=False)
    unknown_rows: tuple[UnknownRow, ...] = ()
    _demands_by_subject: dict[Hashable, list[Demand]] = attrs.field(
        init=False, eq=False, factory=dict
    )
    _unknown_by_subject: dict[Hashable, list[UnknownRow]] = attrs.field(
        init=False, eq=False, factory=dict
    )

    def __attrs_post_init__(self) -> None:
        for row in self.unknown_rows:
            self._unknown_by_subject.setdefault(row.subject, []).append(row)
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

    def unknown_rows_on(self, subject: Designation | str) -> tuple[UnknownRow, ...]:
        """Return the rows about a code or a kind that were not understood."""
        if not self.unknown_rows:
            return ()
        return tuple(self._unknown_by_subject.get(subject_key(subject), ()))

    def unknown_rows_warnings(self, subject: Designation | str) -> tuple[Message, ...]:
        """Return one warning that lists all those rows; none if there are none."""
        quoted = tuple(row.quoted for row in self.unknown_rows_on(subject))
        return (message("own_norms.unknown-rows", rows=Listed(quoted, "; ")),) if quoted else ()

    def __repr__(self) -> str:
        counts = f"{len(self.figures)} figures, {len(self.demands)} limits"
        return f"<OwnNorms {', '.join(self.files)}: {counts}>"
