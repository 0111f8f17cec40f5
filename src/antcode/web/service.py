"""Hold what the routes of one server share, and hand their work to threads and processes."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

from anyio import CapacityLimiter, to_thread
from starlette.requests import Request
from starlette.responses import FileResponse
from starlette.types import Receive, Scope, Send

from antcode.catalogue import Assessment, Catalogue, Entry
from antcode.catalogue.assessment import assess
from antcode.catalogue.catalogue import with_norms
from antcode.norms import OwnNorms
from antcode.problems import echo
from antcode.views.search_results import SearchResults
from antcode.web import settings as limits
from antcode.web.kept_norms import KeptNorms, norms_folder_of
from antcode.web.parameters import EntryQuery, SearchQuery
from antcode.web.refusals import http_refusal
from antcode.web.settings import ServerSettings
from antcode.web.tasks import Download
from antcode.web.uploads import Upload, Uploads
from antcode.web.workers import Job, Workers

_Result = TypeVar("_Result")


class ThreadQueue:
    """A short queue for work of up to a few seconds. Its few threads compete little for the GIL."""

    def __init__(self, threads: int) -> None:
        self._limiter = CapacityLimiter(threads)
        self._admitted = 0

    async def run(self, work: Callable[..., _Result], *arguments: object) -> _Result:
        """Return the result of `work`, run in a thread. Raise `InputError` if the queue is full."""
        if self._admitted >= limits.MOST_WAITING:
            raise http_refusal("busy")
        self._admitted += 1
        try:
            return await to_thread.run_sync(work, *arguments, limiter=self._limiter)
        finally:
            self._admitted -= 1


class Service:
    """The state of one server: its catalogue, norms, uploads, workers and queues.

    `catalogue` has no norms of its own, since they change: `search` and `assess` apply them.
    """

    def __init__(self, settings: ServerSettings) -> None:
        self.settings = settings
        # Open it by its resolved path, so that its errors name it in one known way.
        self.catalogue = Catalogue(Catalogue(settings.database).path)
        self.kept_norms = KeptNorms(norms_folder_of(self.catalogue.path), settings.norms)

        self.workers = Workers(self.catalogue.path)
        self.uploads = Uploads()
        self.arriving = 0  # uploads that are being received
        self.batches = ThreadQueue(threads=1)
        self.searches = ThreadQueue(threads=2)
        self.saves = ThreadQueue(threads=1)  # apart, since a save may wait for a long import
        self.drawings = ThreadQueue(threads=1)

    @property
    def norms(self) -> OwnNorms | None:
        """The own norms as they are now. Raises `InputError` if one of their files is unusable."""
        return self.kept_norms.in_force()

    def norms_files(self) -> Sequence[str]:
        """Return the names of the files of own norms that are in force. Never raise."""
        norms = self.kept_norms.state().norms
        return norms.files if norms else ()

    def refuse_if_read_only(self) -> None:
        if self.settings.read_only:
            raise http_refusal("read-only")

    def search(self, options: SearchQuery) -> SearchResults:
        catalogue = with_norms(self.catalogue, self.norms)
        return SearchResults.of(catalogue, options.query(), options.limit, options.offset)

    def entry(self, sku: str) -> Entry:
        """Return the entry with this SKU. Unlike `Catalogue.show`, never take it for a code."""
        if entry := self.catalogue.get(sku):
            return entry
        raise http_refusal("no-sku", sku=echo(sku))

    def assess(self, entry: Entry, given: Mapping[str, object] | None = None) -> Assessment:
        return assess(entry, given, self.norms)

    def product(self, options: EntryQuery) -> Assessment:
        return self.assess(self.entry(options.sku), options.facts())

    def close(self) -> None:
        self.workers.close()
        self.uploads.close()


def service_of(request: Request) -> Service:
    """Return the state of the server that got the request."""
    service: Service = request.app.state.service
    return service


def start_job(
    request: Request, upload: Upload, task: Callable[..., object], *arguments: object
) -> Job:
    """Start a task in the request's language. Its outputs are deleted with the upload."""
    service = service_of(request)
    language = request.scope["language"]
    return service.workers.start(language, upload.folder, task, *arguments, norms=service.norms)


async def run_job(request: Request, task: Callable[..., object], *arguments: object) -> Any:
    """Run a task that leaves no file, and return its result."""
    scratch = service_of(request).uploads.new()
    try:
        return await start_job(request, scratch, task, *arguments).outcome_for(request)
    finally:
        scratch.discard()


async def send_output(
    request: Request, task: Callable[..., Download], *arguments: object
) -> FileResponse:
    """Run a task, and answer with the file that it writes. The file is deleted once it is sent."""
    scratch = service_of(request).uploads.new()
    try:
        job = start_job(request, scratch, task, *arguments)
        return OutputResponse(job, await job.outcome_for(request), scratch)
    except BaseException:
        scratch.discard()
        raise


class OutputResponse(FileResponse):
    """A file that a job wrote.

    `scratch` is discarded however the sending ends; a background task runs only if it ends well.
    """

    chunk_size = 2_000_000  # each one waits its turn behind all the other requests

    def __init__(self, job: Job, download: Download, scratch: Upload | None = None) -> None:
        super().__init__(
            job.folder / download.file,
            media_type=download.media_type,
            filename=download.name,
            headers=dict(download.headers),
        )
        self._scratch = scratch

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        try:
            await super().__call__(scope, receive, send)
        finally:
            if self._scratch:
                self._scratch.discard()
