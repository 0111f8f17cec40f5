"""Show a progress bar during long reads and writes."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import copy_context
from threading import Event, Thread

from antcode.cli.console import show
from antcode.messages import text


class _Bar:
    """A bar on standard error, which appears once the work has taken long enough to want one.

    It has its own thread, so that its clock goes on while a workbook is opened or saved and no
    rows are reported.
    """

    DELAY = 0.7  # seconds before it appears
    INTERVAL = 0.2  # seconds between updates
    WIDTH = 30

    def __init__(self) -> None:
        self.ended = Event()
        self._reported: tuple[float | None, int] | None = None

    def report(self, share: float | None, rows: int) -> None:
        self._reported = share, rows

    def run(self) -> None:
        """Redraw the bar until the work has `ended`, and then erase it."""
        start = time.monotonic()
        pause = self.DELAY
        drawn_width = 0
        while not self.ended.wait(pause):
            seconds = round(time.monotonic() - start)
            line = text("progress.elapsed", done=self._work_done(), seconds=seconds)
            show("\r" + line.ljust(drawn_width), err=True, nl=False)
            drawn_width = len(line)
            pause = self.INTERVAL
        if drawn_width:
            show("\r" + " " * drawn_width + "\r", err=True, nl=False)

    def _work_done(self) -> str:
        if self._reported is None:
            return text("progress.working")
        share, rows = self._reported
        row_count = text("erp.row-count", count=rows)
        if share is None:
            return row_count
        bar = ("#" * round(share * self.WIDTH)).ljust(self.WIDTH, "-")
        return f"[{bar}] {share:4.0%}  {row_count}"


@contextmanager
def progress_bar(is_wanted: bool = True) -> Iterator[Callable[[float | None, int], None] | None]:
    """Yield the library's `progress` argument, or None unless standard error is a terminal."""
    if not (is_wanted and sys.stderr.isatty()):
        yield None
        return
    bar = _Bar()
    # The context holds the language.
    painter = Thread(target=copy_context().run, args=[bar.run], daemon=True)
    painter.start()
    try:
        yield bar.report
    finally:
        bar.ended.set()
        painter.join()
