"""What the routes of one server share."""

from collections.abc import Callable
from typing import Any, TypeVar

from anyio import CapacityLimiter, to_thread
from starlette.requests import Request
from starlette.responses import FileResponse
from starlette.types import Receive, Scope, Send

from antcode.catalogue import Assessment, Catalogue
from antcode.problems import echo
from antcode.views.search_results import SearchResults
from antcode.web import settings as limits
from antcode.web.parameters import EntryQuery, SearchQuery
from antcode.web.refusals import http_refusal
from antcode.web.settings import ServerSettings
from antcode.web.tasks import Download
from antcode.web.uploads import Upload, Uploads
from antcode.web.workers import Job, Workers

_Result = TypeVar("_Result")


class ThreadQueue:
    """Work of up to a few seconds, on few threads, so that it competes little for the GIL. Its queue is short."""

    def __init__(self, threads: int) -> None:
        self._limiter, self._admitted = CapacityLimiter(threads), 0

    async def run(self, work: Callable[..., _Result], *arguments: object) -> _Result:
        if self._admitted >= limits.MOST_WAITING:
            raise http_refusal("busy")
        self._admitted += 1
        try:
            return await to_thread.run_sync(work, *arguments, limiter=self._limiter)
        finally:
            self._admitted -= 1


class Service:
    def __init__(self, settings: ServerSettings) -> None:
        self.settings, self.norms = settings, settings.norms
        self.catalogue = Catalogue(settings.database, norms=self.norms)
        self.catalogue = Catalogue(
            self.catalogue.path, norms=self.norms
        )  # so its errors name it in one known way
        self.workers, self.uploads = Workers(self.catalogue.path, self.norms), Uploads()
        self.batches, self.searches, self.drawings = ThreadQueue(1), ThreadQueue(2), ThreadQueue(1)
        self.arriving = 0  # uploads

    def refuse_if_read_only(self) -> None:
        if self.settings.read_only:
            raise http_refusal("read-only")

    def search(self, options: SearchQuery) -> SearchResults:
        return SearchResults.of(self.catalogue, options.query(), options.limit, options.offset)

    def product(self, options: EntryQuery) -> Assessment:
        """By its SKU alone: `show` would also take it for a designation."""
        if self.catalogue.get(options.sku) is None:
            raise http_refusal("no-sku", sku=echo(options.sku))
        return self.catalogue.show(options.sku, given=options.facts())[0]

    def close(self) -> None:
        self.workers.close()
        self.uploads.close()


def service_of(request: Request) -> Service:
    service: Service = request.app.state.service
    return service


def start_job(
    request: Request, upload: Upload, task: Callable[..., object], *arguments: object
) -> Job:
    return service_of(request).workers.start(
        request.scope["language"], upload.folder, task, *arguments
    )


async def run_job(request: Request, task: Callable[..., object], *arguments: object) -> Any:
    """The outcome of a task that leaves no file."""
    scratch = service_of(request).uploads.new()
    try:
        return await start_job(request, scratch, task, *arguments).outcome()
    finally:
        scratch.discard()


async def send_output(
    request: Request, task: Callable[..., Download], *arguments: object
) -> FileResponse:
    """The file that a task writes. It is deleted once it is sent."""
    scratch = service_of(request).uploads.new()
    try:
        job = start_job(request, scratch, task, *arguments)
        return OutputResponse(job, await job.outcome(), scratch)
    except BaseException:
        scratch.discard()
        raise


class OutputResponse(FileResponse):
    """`scratch` is discarded however the sending ends; a background task would run only if it ended well."""

    chunk_size = 2_000_000  # each one waits its turn behind all the other requests

    def __init__(self, job: Job, download: Download, scratch: Upload | None = None) -> None:
        path, headers = job.folder / download.file, dict(download.headers)
        super().__init__(
            path, media_type=download.media_type, filename=download.name, headers=headers
        )
        self._scratch = scratch

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        try:
            await super().__call__(scope, receive, send)
        finally:
            if self._scratch:
                self._scratch.discard()
