"""Run the work on files in other processes: a thread would hold the GIL against quick requests."""

import asyncio
import logging
import multiprocessing
import os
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
from starlette.requests import Request

from antcode.catalogue import Catalogue
from antcode.catalogue.catalogue import with_norms
from antcode.norms import OwnNorms
from antcode.problems import AntcodeError
from antcode.web import settings
from antcode.web.refusals import http_refusal
from antcode.web.request_language import RequestLanguage

_PROGRESS_SECONDS = 0.2
_POLL_SECONDS = 0.1  # how soon an abandoned job is stopped
_DYING_SECONDS = 1  # from a process's closing its pipe to its having an exit code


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
    norms: OwnNorms | None


@attrs.define
class Job:
    """A task that was started: the folder of its outputs, and how far it has got.

    A job that nobody waits for is abandoned, and its process is killed. So a task must save in
    one step: in one transaction, or by renaming a finished file.
    """

    folder: Path
    future: "Future[Any]" = attrs.field(init=False)
    share: float | None = None
    rows: int = 0
    is_abandoned: bool = False
    _waiters: int = 0
    _last_awaited: float = attrs.Factory(time.monotonic)

    async def outcome(self) -> Any:
        """Wait for the task's result.

        Cancelling the wait leaves the task running for a while, so that a page can ask again.
        """
        result = asyncio.wrap_future(self.future)
        # Mark an error as seen, or asyncio would log it for each wait that was cancelled.
        result.add_done_callback(asyncio.Future.exception)
        self._waiters += 1
        try:
            return await asyncio.shield(result)
        finally:
            self._last_awaited = time.monotonic()
            self._waiters -= 1

    async def outcome_for(self, request: Request) -> Any:
        """Wait for the task's result, and abandon the task if this request's client leaves.

        The request's body must have been read, if it is needed.
        """

        async def abandon_on_disconnect() -> None:
            while (await request.receive())["type"] != "http.disconnect":
                pass
            self.is_abandoned = True

        watcher = asyncio.create_task(abandon_on_disconnect())
        try:
            return await self.outcome()
        finally:
            watcher.cancel()

    def abandon_if_unwatched(self) -> None:
        """Abandon the job if nobody has waited for it lately."""
        idle_seconds = time.monotonic() - self._last_awaited
        if not self._waiters and idle_seconds > settings.LONGEST_UNWATCHED_SECONDS:
            self.is_abandoned = True


class Workers:
    """The worker processes. Each starts when it is first needed, and stays.

    There is no queue: a job starts at once, or is refused.
    """

    def __init__(self, catalogue_path: str) -> None:
        self._all = [_Worker(catalogue_path) for _ in range(settings.MOST_JOBS)]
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
        norms: OwnNorms | None = None,
    ) -> Job:
        """Start a task in a new folder under `parent`. Raise `InputError` if no worker is idle."""
        self.refuse_if_busy()
        job = Job(Path(tempfile.mkdtemp(dir=parent)))
        worker = self._idle.pop()
        worker.job = job

        def run() -> object:
            try:
                return worker.run(job, TaskOrder(task, arguments, job.folder, language, norms))
            finally:
                self._idle.append(worker)

        job.future = self._threads.submit(run)
        return job

    def close(self) -> None:
        """Abandon the running jobs, and end every process."""
        for worker in self._all:
            if worker.job:
                worker.job.is_abandoned = True
        self._threads.shutdown()
        for worker in self._all:
            worker.kill()


class _Worker:
    """One process. Unlike a pool's, it can be stopped, and its death costs only its own job."""

    def __init__(self, catalogue_path: str) -> None:
        self._catalogue_path = catalogue_path
        self._process: Any = None
        self._pipe: Any = None
        self.job: Job | None = None  # the latest

    def run(self, job: Job, order: TaskOrder) -> object:
        """Send the order, and wait for its outcome while noting its progress in `job`."""
        if self._process is not None and not self._process.is_alive():
            self._log_death("while it was idle")
        if self._process is None:
            self._start()

        deadline = time.monotonic() + settings.LONGEST_JOB_SECONDS
        try:
            self._pipe.send(order)
            while time.monotonic() < deadline and not job.is_abandoned:
                report = self._pipe.recv() if self._pipe.poll(_POLL_SECONDS) else None
                match report:
                    case "progress", share, rows:
                        job.share, job.rows = share, rows
                    case "refused", error:
                        raise error
                    case "done", outcome:
                        return outcome
                job.abandon_if_unwatched()
        except (EOFError, OSError):
            self._log_death(f"in {order.task.__name__}")
            raise http_refusal("failed") from None

        self.kill()
        if job.is_abandoned:
            raise http_refusal("abandoned")
        raise http_refusal("too-slow", minutes=settings.LONGEST_JOB_SECONDS // 60)

    def _start(self) -> None:
        # Spawning is the only way that Windows has, and forking a process with threads is unsafe.
        context = multiprocessing.get_context("spawn")
        self._pipe, workers_end = context.Pipe()
        with workers_end:
            arguments = (workers_end, self._catalogue_path)
            process = context.Process(target=_work, args=arguments, daemon=True)
            process.start()
        self._process = process

    def _log_death(self, when: str) -> None:
        """Log that the process ended by itself, as when memory ran out, and clear up after it."""
        self._process.join(_DYING_SECONDS)
        logging.getLogger("antcode.web").error(
            "A worker process died %s, with exit code %s.", when, self._process.exitcode
        )
        self.kill()

    def kill(self) -> None:
        """End the process, and roll back any change to the catalogue that it had begun."""
        if self._process is None:
            return
        self._process.kill()
        self._process.join()
        self._process = None
        self._pipe.close()

        # Any read rolls back. Until then, a copy of the file without its journal would be damaged.
        if os.path.exists(f"{self._catalogue_path}-journal"):
            with suppress(AntcodeError):
                Catalogue(self._catalogue_path).search(limit=0)


def _work(pipe: Any, catalogue_path: str) -> None:
    """Carry out orders until the server goes. This is a worker's main function."""
    # Ctrl+C reaches the whole console, but it is the server that stops its workers.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    next_report_time = 0.0

    def progress(share: float | None, rows: int) -> None:
        nonlocal next_report_time
        if time.monotonic() >= next_report_time:
            next_report_time = time.monotonic() + _PROGRESS_SECONDS
            pipe.send(("progress", share, rows))

    catalogue = Catalogue(catalogue_path)
    with suppress(EOFError, OSError):  # the server has gone
        while True:
            order = pipe.recv()
            # That folder is deleted even if this process is killed.
            tempfile.tempdir = str(order.folder)
            context = TaskContext(with_norms(catalogue, order.norms), order.norms, progress)
            pipe.send(_attempt(order, context))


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
