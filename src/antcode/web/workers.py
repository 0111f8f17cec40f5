"""Work on files runs in other processes: in a thread, it would hold the GIL against every quick request."""

import asyncio
import multiprocessing
import signal
import tempfile
import time
import traceback
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import chdir, suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import attrs

from antcode.catalogue import Catalogue
from antcode.norms import OwnNorms
from antcode.problems import AntcodeError
from antcode.web import settings
from antcode.web.refusals import http_refusal
from antcode.web.request_language import Voice

_PROGRESS_SECONDS = 0.2


class Workplace(NamedTuple):
    """A task's first argument. The task runs in a folder of its own, so the names of its outputs show no path."""

    catalogue: Catalogue
    norms: OwnNorms | None
    progress: Callable[[float | None, int], None]


@attrs.define
class Job:
    folder: Path
    future: "Future[Any]" = attrs.field(init=False)
    share: float | None = None
    rows: int = 0

    async def outcome(self) -> Any:
        return await asyncio.shield(asyncio.wrap_future(self.future))


class Workers:
    """Each process starts when it is first needed, and stays. None has a queue: a job starts at once, or is refused."""

    def __init__(self, catalogue_path: str, norms: OwnNorms | None) -> None:
        self._all = [_Worker(catalogue_path, norms) for _ in range(settings.MOST_JOBS)]
        self._idle = list(self._all)
        self._threads = ThreadPoolExecutor(len(self._all))

    def refuse_if_busy(self) -> None:
        if not self._idle:
            raise http_refusal("busy")

    def start(
        self, voice: Voice, parent: Path, task: Callable[..., object], *arguments: object
    ) -> Job:
        self.refuse_if_busy()
        job, worker = Job(Path(tempfile.mkdtemp(dir=parent))), self._idle.pop()

        def run() -> object:
            try:
                return worker.run(job, (voice, job.folder, task, arguments))
            finally:
                self._idle.append(worker)

        job.future = self._threads.submit(run)
        return job

    def close(self) -> None:
        for worker in self._all:
            worker.stop()


class _Worker:
    """Unlike one in a pool, it can be stopped when it overruns, and its death costs only its own job."""

    def __init__(self, *setup: object) -> None:
        self._setup = setup
        self._process: Any = None
        self._pipe: Any = None

    def run(self, job: Job, order: object) -> object:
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
        context = multiprocessing.get_context(
            "spawn"
        )  # the one way that Windows has, and forking threads is unsafe
        self._pipe, theirs = context.Pipe()
        with theirs:
            process = context.Process(target=_work, args=(theirs, *self._setup), daemon=True)
            process.start()
        self._process = process

    def stop(self) -> None:
        if self._process is not None:
            self._process.kill()
            self._process.join()


def _work(pipe: Any, catalogue_path: str, norms: OwnNorms | None) -> None:
    signal.signal(
        signal.SIGINT, signal.SIG_IGN
    )  # Ctrl+C reaches the whole console; the server stops its workers
    due = 0.0

    def progress(share: float | None, rows: int) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + _PROGRESS_SECONDS
            pipe.send(("progress", share, rows))

    place = Workplace(Catalogue(catalogue_path, norms=norms), norms, progress)
    with suppress(EOFError, OSError):  # the server has gone
        while True:
            voice, folder, task, arguments = pipe.recv()
            pipe.send(_attempt(voice, folder, partial(task, place, *arguments)))


def _attempt(voice: Voice, folder: Path, task: Callable[[], object]) -> tuple[str, object]:
    try:
        with voice.speaking(), chdir(folder):
            return "done", task()
    except AntcodeError as error:
        return "refused", error
    except Exception:
        traceback.print_exc()
        return "refused", http_refusal("failed")
