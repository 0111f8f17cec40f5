"""Opening a source of rows: telling its format by content and handing it to the right reader."""

import io
import os
import sys
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from typing import IO, TYPE_CHECKING, Any, cast

import attrs

from antcode.messages import Message
from antcode.problems import printable
from antcode.tabular.dispatch import Opened, Opening, read, recognised
from antcode.tabular.encoding import BLOCK
from antcode.tabular.formats import Copy
from antcode.tabular.sheets import Batch, Detected, Hints, Sheet
from antcode.tabular.size_limits import Unusable, naming_errors
from antcode.tabular.size_limits import source_label as source_label

if TYPE_CHECKING:
    from antcode.tabular.formats.delimited import Delimited

_SPOOLED_IN_MEMORY = 4 << 20


@attrs.frozen
class Exchange:
    """Several files that are read as one table. `join_exchanges` makes it."""

    parts: "tuple[Source, ...]"


Source = str | os.PathLike[str] | IO[bytes] | IO[str] | Iterable[Any] | Exchange


class Table:
    """An open source. `name` is its path, "-" for standard input, or None; `detected` is how it was saved."""

    def __init__(self, name: str | None, sheet: str | None, hints: Hints) -> None:
        self.name = name
        self.hints = hints
        self.detected = Detected("rows")
        self.file: IO[bytes] = io.BytesIO()
        self.delimited: Delimited | None = None
        self.notes: Sequence[
            Message
        ] = ()  # what the user should know of the reading, once the sheets are read
        self._wanted = sheet
        self._size = 0
        self._share_read: Callable[[], float] | None = None
        self._reopen: Callable[[bool], Opened] | None = None
        self._sheets: Iterator[Sheet] = iter(())

    def sheets(self, every: bool = False) -> Iterator[Sheet]:
        """The sheets, hidden and empty ones too; only the one asked for, unless `every`. Call it once."""
        with self.naming_errors():
            for sheet in self._numbered() if every else self._chosen():
                sheet.batches = self._guarded(sheet.batches)
                yield sheet

    def is_chosen(self, sheet: Sheet) -> bool:
        return (
            self._wanted is None
            or (sheet.name or "").strip().casefold() == self._wanted.strip().casefold()
        )

    def rewind(self) -> None:
        """Start a file again, for a copy: this time its cells know where they are written."""
        assert self._reopen
        self._take(self._reopen(self.detected.traits.copy is not Copy.XLSX))

    @property
    def progress(self) -> float | None:
        """The share of the file read so far; None where that says nothing about its rows."""
        if self._share_read:
            return self._share_read()
        is_streamed = self._size and self.detected.traits.is_streamed
        return self.file.tell() / self._size if is_streamed and not self.file.closed else None

    @property
    def ends_abruptly(self) -> bool:
        """Whether the last row read lacks both its line end and some cells, as in a text file cut short."""
        return bool(self.delimited and self.delimited.ends_abruptly)

    def naming_errors(self) -> AbstractContextManager[None]:
        return naming_errors(self.name)

    def _guarded(self, batches: Iterator[Batch]) -> Iterator[Batch]:
        with self.naming_errors():
            yield from batches

    def _numbered(self) -> Iterator[Sheet]:
        for index, sheet in enumerate(self._sheets):
            sheet.index = index
            yield sheet

    def _chosen(self) -> Iterator[Sheet]:
        names, is_found = [], self._wanted is None
        for sheet in self._numbered():
            names.append(sheet.name or "")
            if self.is_chosen(sheet):
                is_found = True
                yield sheet
        if not is_found:
            key = "no-such-sheet" if any(names) else "no-sheets"
            raise Unusable(
                key, sheet=self._wanted, sheets=printable(", ".join(filter(None, names)))
            )

    def _open(self, openings: Sequence[Opening]) -> None:
        self.file, self._size = openings[0].file, openings[0].file.seek(0, io.SEEK_END)
        if len(openings) == 1:
            self._reopen = lambda locate: read(attrs.evolve(openings[0], locate=locate))
        else:
            from antcode.tabular.formats.exchange import read_parts

            self._reopen = lambda _locate: read_parts(openings)
        self._take(self._reopen(False))

    def _take(self, opened: Opened) -> None:
        self._close()
        self.detected, self._sheets, self.notes, self.delimited, self._share_read = opened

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
    """Open a path, "-" (standard input), a binary or text file object, an iterable of rows, or an exchange.

    A row of an iterable is a sequence of values, a mapping from headings to values, or one string; a pandas
    DataFrame will do too. The format is told by content. `encoding` and `delimiter` (a character, or tab, comma,
    semicolon, space or none) replace the guesses; `sheet` is the name of the only sheet to read.
    A file object is read from where it stands, and left open.
    """
    with ExitStack() as stack:
        parts = source.parts if isinstance(source, Exchange) else [source]
        name = (
            " + ".join(source_label(_name(part)) for part in parts)
            if len(parts) > 1
            else _name(source)
        )
        table = Table(name, sheet, hints or Hints())
        if _is_file(parts[0]):
            openings = []
            for part in parts:
                with naming_errors(_name(part)):
                    file, is_text = _seekable(part, stack)
                    path = (
                        _name(part) if isinstance(part, str | os.PathLike) and part != "-" else None
                    )
                    opening = Opening(
                        file=file,
                        name=_name(part),
                        path=path,
                        hints=table.hints,
                        delimiter=delimiter,
                        encoding="utf-8" if is_text else encoding,
                    )
                    openings.append(recognised(opening))
            with table.naming_errors():
                table._open(openings)
        else:
            from antcode.tabular.formats.iterables import iterable_sheet

            with table.naming_errors():
                table._sheets = iter([iterable_sheet(cast(Iterable[Any], source))])
        stack.callback(table._close)
        yield table


def _is_file(source: Source) -> bool:
    return isinstance(source, str | os.PathLike | bytes) or callable(getattr(source, "read", None))


def _name(source: Source) -> str | None:
    name = (
        os.fspath(source)
        if isinstance(source, str | os.PathLike)
        else getattr(source, "name", None)
    )
    return name if _is_file(source) and isinstance(name, str) else None


def _seekable(source: Any, stack: ExitStack) -> tuple[IO[bytes], bool]:
    """The source's bytes in a file that can be read twice, and whether they came as text."""
    if isinstance(source, bytes):
        return io.BytesIO(source), False
    if source == "-":
        source = sys.stdin.buffer
    elif isinstance(source, str | os.PathLike):
        if os.path.isdir(source):
            raise Unusable("folder")
        try:
            source = stack.enter_context(open(source, "rb"))  # noqa: SIM115
        except FileNotFoundError:
            raise Unusable("not-found") from None
        except (OSError, ValueError) as error:
            raise Unusable(
                "cannot-open", cause=getattr(error, "strerror", None) or str(error)
            ) from None
    if (
        isinstance(source, io.BufferedReader | io.BytesIO)
        and source.seekable()
        and source.tell() == 0
    ):
        return source, False
    import tempfile

    spool = stack.enter_context(tempfile.SpooledTemporaryFile(_SPOOLED_IN_MEMORY))  # noqa: SIM115
    is_text = False
    try:
        while block := source.read(BLOCK):
            is_text = isinstance(block, str)
            spool.write(block.encode() if is_text else block)
    except UnicodeError as error:
        raise Unusable("wrong-encoding", encoding=getattr(error, "encoding", "utf-8")) from None
    return spool, is_text
