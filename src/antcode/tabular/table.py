"""Open a source of rows as a `Table`, whatever its format."""

import io
import os
import sys
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from typing import IO, TYPE_CHECKING, Any, cast

import attrs

from antcode.messages import Message
from antcode.problems import printable
from antcode.tabular.dispatch import Opening, read, recognised
from antcode.tabular.encoding import BLOCK
from antcode.tabular.sheets import Batch, Detected, Hints, Sheet
from antcode.tabular.size_limits import Unusable, naming_errors, source_label

if TYPE_CHECKING:
    from antcode.tabular.formats.delimited import Delimited

_SPOOLED_IN_MEMORY = 4 * 2**20  # bytes of a pipe; more go to a temporary file


@attrs.frozen
class Exchange:
    """Several files that are read as one table. `join_exchanges` makes it."""

    parts: "tuple[Source, ...]"


Source = str | os.PathLike[str] | IO[bytes] | IO[str] | Iterable[Any] | Exchange


class Table:
    """An open source of rows. `open_table` makes it.

    - `name` is its path, "-" for standard input, or None.
    - `detected` is the format in which it was saved.
    - `notes` are remarks for the user. They are complete once the sheets have been read.
    - `file` and `delimited` (the reader of a CSV file or a list) are for making an edited copy.
    """

    def __init__(self, name: str | None, sheet: str | None, hints: Hints) -> None:
        self.name = name
        self.hints = hints
        self.detected = Detected("rows")
        self.file: IO[bytes] = io.BytesIO()
        self.delimited: Delimited | None = None
        self.notes: Sequence[Message] = ()
        self._wanted_sheet = sheet
        self._size = 0
        self._share_read: Callable[[], float] | None = None
        self._openings: Sequence[Opening] = ()
        self._sheets: Iterator[Sheet] = iter(())

    def sheets(self, every: bool = False) -> Iterator[Sheet]:
        """Yield the sheets, hidden and empty ones too. Call it once.

        If the table was opened for one sheet, only that sheet is yielded, unless `every` is set.
        """
        with self.naming_errors():
            for sheet in self._numbered_sheets() if every else self._chosen_sheets():
                sheet.batches = self._with_named_errors(sheet.batches)
                yield sheet

    def is_chosen(self, sheet: Sheet) -> bool:
        """Return True if this is the sheet that was asked for, or if none was."""
        if self._wanted_sheet is None:
            return True
        return (sheet.name or "").strip().casefold() == self._wanted_sheet.strip().casefold()

    def rewind(self) -> None:
        """Start the file again for an edited copy, with cells that know their place in it."""
        assert self._openings
        self._start_reading(locate=not self.detected.is_workbook)

    @property
    def progress(self) -> float | None:
        """The share of the rows read so far, or None if the format does not show it."""
        if self._share_read:
            return self._share_read()
        if self._size and self.detected.traits.is_streamed and not self.file.closed:
            return self.file.tell() / self._size
        return None

    @property
    def ends_abruptly(self) -> bool:
        """True if the last row read lacks its line end and some cells, as in a file cut short."""
        return bool(self.delimited and self.delimited.ends_abruptly)

    def naming_errors(self) -> AbstractContextManager[None]:
        """Return a context that turns `Unusable` into an `InputError` with this table's name."""
        return naming_errors(self.name)

    def _with_named_errors(self, batches: Iterator[Batch]) -> Iterator[Batch]:
        with self.naming_errors():
            yield from batches

    def _numbered_sheets(self) -> Iterator[Sheet]:
        for index, sheet in enumerate(self._sheets):
            sheet.index = index
            yield sheet

    def _chosen_sheets(self) -> Iterator[Sheet]:
        """Yield the sheets asked for. If there is no such sheet, raise and list the others."""
        names = []
        is_found = self._wanted_sheet is None
        for sheet in self._numbered_sheets():
            if sheet.name:
                names.append(sheet.name)
            if self.is_chosen(sheet):
                is_found = True
                yield sheet

        if not is_found:
            key = "no-such-sheet" if names else "no-sheets"
            raise Unusable(key, sheet=self._wanted_sheet, sheets=printable(", ".join(names)))

    def _open_files(self, openings: Sequence[Opening]) -> None:
        self._openings = openings
        self.file = openings[0].file
        self._size = self.file.seek(0, io.SEEK_END)
        with self.naming_errors():
            self._start_reading(locate=False)

    def _open_rows(self, rows: Iterable[Any]) -> None:
        from antcode.tabular.formats.iterables import iterable_sheet

        with self.naming_errors():
            self._sheets = iter([iterable_sheet(rows, self.hints)])

    def _start_reading(self, locate: bool) -> None:
        if len(self._openings) == 1:
            opened = read(attrs.evolve(self._openings[0], locate=locate))
        else:
            from antcode.tabular.formats.exchange import read_parts

            opened = read_parts(self._openings)

        self._close()
        self.detected = opened.detected
        self.notes = opened.notes
        self.delimited = opened.delimited
        self._sheets = opened.sheets
        self._share_read = opened.share_read

    def _close(self) -> None:
        if isinstance(self._sheets, Generator):
            self._sheets.close()


@contextmanager
def open_table(
    source: Source,
    *,
    encoding: str | None = None,
    delimiter: str | None = None,
    sheet: str | None = None,
    hints: Hints | None = None,
) -> Iterator[Table]:
    """Open a file or an iterable of rows as a table. The format is detected from the content.

    - `source` is a path, "-" (standard input), a binary or text file object, an `Exchange`, a
      pandas DataFrame, or an iterable of rows. Such a row is a sequence of values, a mapping from
      headings to values, or one string. A file object is read from its position, and left open.
    - `encoding` and `delimiter` replace the guesses. The delimiter is a character, or one of the
      words tab, comma, semicolon, space and none.
    - `sheet` is the name of the only sheet to read.

    Raises InputError if the source cannot be read.
    """
    parts = source.parts if isinstance(source, Exchange) else [source]
    name = _name(source)
    if len(parts) > 1:
        name = " + ".join(source_label(_name(part)) for part in parts)
    table = Table(name, sheet, hints or Hints())

    with ExitStack() as stack:
        if _is_file(parts[0]):
            openings = [_open_file(part, stack, table.hints, encoding, delimiter) for part in parts]
            table._open_files(openings)
        else:
            table._open_rows(cast(Iterable[Any], source))
        stack.callback(table._close)
        yield table


def _is_file(source: Source) -> bool:
    return isinstance(source, str | os.PathLike | bytes) or callable(getattr(source, "read", None))


def _name(source: Source) -> str | None:
    """Return the source's path, or the name of a file object that has one."""
    if isinstance(source, str | os.PathLike):
        name: object = os.fspath(source)
    else:
        name = getattr(source, "name", None)
    return name if _is_file(source) and isinstance(name, str) else None


def _open_file(
    source: Source, stack: ExitStack, hints: Hints, encoding: str | None, delimiter: str | None
) -> Opening:
    """Open one file and detect its format. `stack` closes whatever is opened here."""
    name = _name(source)
    is_path = isinstance(source, str | os.PathLike) and source != "-"
    with naming_errors(name):
        file, is_text = _seekable(source, stack)
        opening = Opening(
            file=file,
            name=name,
            path=name if is_path else None,
            hints=hints,
            delimiter=delimiter,
            encoding="utf-8" if is_text else encoding,
        )
        return recognised(opening)


def _seekable(source: Any, stack: ExitStack) -> tuple[IO[bytes], bool]:
    """Return the source as a binary file that can be read twice, and whether it came as text."""
    if isinstance(source, bytes):
        return io.BytesIO(source), False
    if source == "-":
        source = sys.stdin.buffer
    elif isinstance(source, str | os.PathLike):
        source = stack.enter_context(_open_path(source))

    is_binary = isinstance(source, io.BufferedReader | io.BytesIO)
    if is_binary and source.seekable() and source.tell() == 0:
        return source, False
    return _temporary_copy(source, stack)


def _open_path(path: str | os.PathLike[str]) -> IO[bytes]:
    if os.path.isdir(path):
        raise Unusable("folder")
    try:
        return open(path, "rb")
    except FileNotFoundError:
        raise Unusable("not-found") from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or str(error)
        raise Unusable("cannot-open", cause=cause) from None


def _temporary_copy(stream: Any, stack: ExitStack) -> tuple[IO[bytes], bool]:
    """Copy the rest of a stream, with text as UTF-8. Return the copy, and whether it was text."""
    import tempfile

    copy = stack.enter_context(tempfile.SpooledTemporaryFile(_SPOOLED_IN_MEMORY))  # noqa: SIM115
    is_text = False
    try:
        while block := stream.read(BLOCK):
            is_text = isinstance(block, str)
            copy.write(block.encode() if is_text else block)
    except UnicodeError as error:
        raise Unusable("wrong-encoding", encoding=getattr(error, "encoding", "utf-8")) from None
    return copy, is_text
