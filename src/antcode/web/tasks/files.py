"""Open the files that a task is sent, and describe those that it writes."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from typing import IO, NamedTuple

from antcode.options.jobs import ReadingOptions
from antcode.problems import InputError
from antcode.tabular import join_exchanges
from antcode.views.outline import Outline, outline
from antcode.web.uploads import SentFile
from antcode.web.workers import TaskContext

MEDIA_TYPES = {
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv",
    "html": "text/html",
    "json": "application/json",
    "fixed": "application/octet-stream",
}


class Download(NamedTuple):
    """A file in the job's folder. With a `name`, a browser saves it and does not show it."""

    file: str
    media_type: str
    name: str | None = None
    headers: Sequence[tuple[str, str]] = ()


@contextmanager
def opened(files: Sequence[SentFile]) -> Iterator[list[IO[bytes]]]:
    """Open the uploaded files for reading, and close them all afterwards."""
    with ExitStack() as stack:
        yield [stack.enter_context(file.open()) for file in files]


def outline_of(
    _context: TaskContext, files: Sequence[SentFile], options: ReadingOptions
) -> Outline:
    """List the sheets and columns. An unreadable file has none; the task that reads it says why."""
    with suppress(InputError), opened(files) as sources:
        return outline(join_exchanges(sources), options.encoding, options.delimiter, options.sheet)
    return Outline()
