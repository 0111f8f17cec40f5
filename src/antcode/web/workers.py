"""Run the work on files in other processes: a thread would hold the GIL against quick requests."""

import asyncio
import multiprocessing
import signal
import tempfile
import time
import traceback
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import chdir, suppress
from pathlib import Path
from typing import Any, NamedTuple

import attrs

from antcode.catalogue import Catalogue
from antcode.norms import OwnNorms
from antcode.problems import AntcodeError
from antcode.web import settings
from antcode.web.refusals import http_refusal
from antcode.web.request_language import RequestLanguage

_PROGRESS_SECONDS = 0.2


class TaskContext(NamedTuple):
    """A task's first argument: the server's catalogue and norms, and where to report progress."""

    catalogue: Catalogue
    norms: OwnNorms | None
    progress: Callable[[float | None, int], None]


class TaskOrder(NamedTuple):
    """What a worker is sent. The task runs in `folder`, so its outputs' names show no path."""

    task: Callable[..., object]
    arguments: tuple[object, ...]
    folder: Path
    language: RequestLanguage


@attrs.define
class Job:
    """A task that was started: the folder of its outputs, and how far it has got."""

    folder: Path
    future: "Future[Any]" = attrs.field(init=False)
    share: float | None = None
    rows: int = 0

    async def outcome(self) -> Any:
        """Wait for the task's result. Cancelling the wait leaves the task running."""
        return await asyncio.shield(asyncio.wrap_future(self.future))


class Workers:
    """The worker processes. Each starts when it is first needed, and stays.

    There is no queue: a job starts at once, or is refused.
    """

    def __init__(self, catalogue_path: str, norms: OwnNorms | None) -> None:
        self._all = [_Worker(catalogue_path, norms) for _ in range(settings.MOST_JOBS)]
        self._idle = list(self._all)
        self._threads = ThreadPoolExecutor(len(self._all))

    def refuse_if_busy(self) -> None:
        if not self._idle:
            raise http_refusal("busy")

    def start(
        self,
        language: RequestLanguage,
        parent: Path,
        task: Callable[..., object],
        *arguments: object,
    ) -> Job:
        """Start a task in a new folder under `parent`. Raise `InputError` if no worker is idle."""
        self.refuse_if_busy()
        job = Job(Path(tempfile.mkdtemp(dir=parent)))
        worker = self._idle.pop()

        def run() -> object:
            try:
                return worker.run(job, TaskOrder(task, arguments, job.folder, language))
            finally:
                self._idle.append(worker)

        job.future = self._threads.submit(run)
        return job

    def close(self) -> None:
        for worker in self._all:
            worker.stop()


class _Worker:
    """One process. Unlike a pool's, it can be stopped, and its death costs only its own job."""

    def __init__(self, *setup: object) -> None:
        self._setup = setup
        self._process: Any = None
        self._pipe: Any = None

    def run(self, job: Job, order: TaskOrder) -> object:
        """Send the order, and wait for its outcome while noting its progress in `job`."""
        if self._process is None or not self._process.is_alive():
            self._start()
        deadline = time.monotonic() + settings.LONGEST_JOB_SECONDS
        try:
            self._pipe.send(order)
            while (left := deadline - time.monotonic()) > 0 and self._pipe.poll(left):
                match self._pipe.recv():
                    case "progress", share, rows:
                        job.share, job.rows = share, rows
                    case "refused", error:
                        raise error
                    case "done", outcome:
                        return outcome
        except (EOFError, OSError):
            self.stop()
            raise http_refusal("failed") from None
        self.stop()
        raise http_refusal("too-slow", minutes=settings.LONGEST_JOB_SECONDS // 60)

    def _start(self) -> None:
        # Spawning is the only way that Windows has, and forking a process with threads is unsafe.
        context = multiprocessing.get_context("spawn")
        self._pipe, workers_end = context.Pipe()
        with workers_end:
            process = context.Process(target=_work, args=(workers_end, *self._setup), daemon=True)
            process.start()
        self._process = process

    def stop(self) -> None:
        if self._process is not None:
            self._process.kill()
            self._process.join()


def _work(pipe: Any, catalogue_path: str, norms: OwnNorms | None) -> None:
    """Carry out orders until the server goes. This is a worker's main function."""
    # Ctrl+C reaches the whole console, but it is the server that stops its workers.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    next_report_time = 0.0

    def progress(share: float | None, rows: int) -> None:
        nonlocal next_report_time
        if time.monotonic() >= next_report_time:
            next_report_time = time.monotonic() + _PROGRESS_SECONDS
            pipe.send(("progress", share, rows))

    context = TaskContext(Catalogue(catalogue_path, norms=norms), norms, progress)
    with suppress(EOFError, OSError):  # the server has gone
        while True:
            pipe.send(_attempt(pipe.recv(), context))


def _attempt(order: TaskOrder, context: TaskContext) -> tuple[str, object]:
    """Run a task, and return ("done", its result) or ("refused", its error)."""
    try:
        with order.language.applied(), chdir(order.folder):
            return "done", order.task(context, *order.arguments)
    except AntcodeError as error:
        return "refused", error
    except Exception:
        traceback.print_exc()
        return "refused", http_refusal("failed")
