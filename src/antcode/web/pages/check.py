"""Check a file. The upload is kept for a while, and its report is a query on it, with the options in the address."""

import asyncio
import shutil

from anyio import to_thread
from fastapi import Request, Response

from antcode.problems import AntcodeError
from antcode.views.outline import Outline
from antcode.web import tasks
from antcode.web.options import CheckOptions
from antcode.web.pages.forms import FieldMaker, FormField
from antcode.web.pages.frame import Page, filled, keep_upload, page_router
from antcode.web.refusals import status_of
from antcode.web.service import OutputResponse, run_job, send_output, service_of, start_job
from antcode.web.uploads import Upload
from antcode.web.workers import Job

router = page_router()

_PATIENCE_SECONDS = 1.0  # before the page shows progress in place of the report
_MOST_REPORTS = 6  # kept of one upload


def _options(page: Page, outline: Outline) -> list[FormField]:
    form = FieldMaker(page.query)
    return [
        form.named("column", outline.columns, "all"),
        *form.reading(outline),
        form.box("require"),
    ]


@router.get("/check")
def check_form(request: Request) -> Response:
    return Page(request, "check_upload.html").response()


@router.post("/check")
async def take_file(request: Request) -> Response:
    return await keep_upload(request, Page(request, "check_upload.html"))


def _job(request: Request, upload: Upload, options: CheckOptions) -> Job:
    key = options, request.scope["voice"]
    if key not in upload.jobs:
        finished = [old for old, job in upload.jobs.items() if job.future.done()]
        for old in finished[:-_MOST_REPORTS]:
            shutil.rmtree(upload.jobs.pop(old).folder, ignore_errors=True)
        upload.jobs[key] = start_job(request, upload, tasks.check_as_page, upload.files, options)
    return upload.jobs[key]


@router.get("/check/{token}")
async def report_page(request: Request, token: str) -> Response:
    upload = service_of(request).uploads.kept(token)
    page, outline = (
        Page(request, "check_result.html", files=upload.files, job=None, checked=None),
        Outline(),
    )
    with page.showing_errors():
        options = CheckOptions.from_pairs(page.query)
        job = _job(request, upload, options)
        try:
            checked = await asyncio.wait_for(job.outcome(), _PATIENCE_SECONDS)
        except TimeoutError:
            page.add(job=job)
            page.status = 202
        except AntcodeError as error:
            if status_of(error) >= 500:  # not the file's fault, so reloading tries again
                upload.jobs.pop((options, request.scope["voice"]), None)
            else:
                outline = await run_job(request, tasks.outline_of, upload.files, options)
            raise
        else:
            report = await to_thread.run_sync((job.folder / tasks.CHECK_PAGE).read_text, "utf-8")
            page.add(checked=checked, report=report)
            outline = checked.outline
    page.add(options=_options(page, outline))
    return await to_thread.run_sync(page.response)


@router.get("/check/{token}/download")
async def download_report(request: Request, token: str) -> Response:
    upload = service_of(request).uploads.kept(token)
    options = CheckOptions.from_pairs(filled(request.query_params.multi_items()))
    if options.report == "fixed":
        job = _job(request, upload, options.model_copy(update={"report": None}))
        if fixed := (await job.outcome()).fixed:
            return OutputResponse(job, fixed)
    return await send_output(request, tasks.check_as_file, upload.files, options)
