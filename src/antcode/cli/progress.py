"""The progress bar of long reads and writes."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import copy_context
from threading import Event, Thread

from antcode.cli.console import show
from antcode.messages import text


class _Bar:
    """A bar on standard error, once the work has taken long enough to want one.

    It has its own thread, so that its clock goes on while a workbook is opened or saved and no rows are reported.
    """

    DELAY, INTERVAL, WIDTH = 0.7, 0.2, 30

    def __init__(self) -> None:
        self.ended = Event()
        self._reported: tuple[float | None, int] | None = None

    def report(self, share: float | None, rows: int) -> None:
        self._reported = share, rows

    def run(self) -> None:
        start, pause, length = time.monotonic(), self.DELAY, 0
        while not self.ended.wait(pause):
            line = text(
                "progress.elapsed", done=self._done(), seconds=round(time.monotonic() - start)
            )
            show(f"\r{line:{length}}", err=True, nl=False)
            pause, length = self.INTERVAL, len(line)
        if length:
            show(f"\r{' ' * length}\r", err=True, nl=False)

    def _done(self) -> str:
        if self._reported is None:
            return text("progress.working")
        share, rows = self._reported
        bar = (
            ""
            if share is None
            else f"[{'#' * round(share * self.WIDTH):-<{self.WIDTH}}] {share:4.0%}  "
        )
        return bar + text("erp.row-count", count=rows)


@contextmanager
def progress_bar(is_wanted: bool = True) -> Iterator[Callable[[float | None, int], None] | None]:
    """The library's `progress` argument; None unless standard error is a terminal."""
    if not (is_wanted and sys.stderr.isatty()):
        yield None
        return
    bar = _Bar()
    painter = Thread(
        target=copy_context().run, args=[bar.run], daemon=True
    )  # the context holds the language
    painter.start()
    try:
        yield bar.report
    finally:
        bar.ended.set()
        painter.join()
