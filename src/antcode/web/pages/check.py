"""Serve the pages that check a file.

The upload is kept for a while. Its report is a query on it, with the options in the address.
"""

import asyncio
import shutil

from anyio import to_thread
from fastapi import Request, Response

from antcode.options.jobs import CheckOptions
from antcode.problems import AntcodeError
from antcode.views.outline import Outline
from antcode.web import tasks
from antcode.web.pages.forms import FieldMaker
from antcode.web.pages.frame import Page, filled, keep_upload, page_router
from antcode.web.parameters import CheckQuery
from antcode.web.refusals import status_of
from antcode.web.service import OutputResponse, run_job, send_output, service_of, start_job
from antcode.web.uploads import Upload
from antcode.web.workers import Job

router = page_router()

_PATIENCE_SECONDS = 1.0  # before the page shows progress in place of the report
_MOST_REPORTS = 6  # kept of one upload


@router.get("/check")
def check_form(request: Request) -> Response:
    return Page(request, "check_upload.html").response()


@router.post("/check")
async def take_file(request: Request) -> Response:
    return await keep_upload(request, Page(request, "check_upload.html"))


def _job(request: Request, upload: Upload, options: CheckOptions) -> Job:
    """Return the job that checks the upload with these options, and start it if there is none."""
    key = options, request.scope["language"], service_of(request).norms
    if key not in upload.jobs:
        finished = [old for old, job in upload.jobs.items() if job.future.done()]
        for old in finished[:-_MOST_REPORTS]:
            shutil.rmtree(upload.jobs.pop(old).folder, ignore_errors=True)
        upload.jobs[key] = start_job(request, upload, tasks.check_as_page, upload.files, options)
    return upload.jobs[key]


@router.get("/check/{token}")
async def report_page(request: Request, token: str) -> Response:
    """Show the report on an upload, or the progress towards it."""
    upload = service_of(request).uploads.kept(token)
    page = Page(request, "check_result.html", files=upload.files, job=None, checked=None)
    outline = Outline()
    with page.showing_errors():
        options = CheckQuery.from_pairs(page.query).options()
        job = _job(request, upload, options)
        try:
            checked = await asyncio.wait_for(job.outcome(), _PATIENCE_SECONDS)
        except TimeoutError:
            page.add(job=job)
            page.status = 202
        except AntcodeError as error:
            if status_of(error) >= 500:  # not the file's fault, so reloading tries again
                upload.jobs.pop((options, request.scope["language"]), None)
            else:
                outline = await run_job(request, tasks.outline_of, upload.files, options)
            raise
        else:
            report = await to_thread.run_sync((job.folder / tasks.CHECK_PAGE).read_text, "utf-8")
            page.add(checked=checked, report=report)
            outline = checked.outline

    page.add(options=FieldMaker(page.query).job_options(CheckOptions, outline))
    return await to_thread.run_sync(page.response)


@router.get("/check/{token}/download")
async def download_report(request: Request, token: str) -> Response:
    """Send the report or the fixed copy. The page's job may have made the copy already."""
    upload = service_of(request).uploads.kept(token)
    asked = CheckQuery.from_pairs(filled(request.query_params.multi_items()))
    options = asked.options()
    if asked.report == "fixed":
        job = _job(request, upload, options)
        checked = await job.outcome()
        if checked.fixed:
            return OutputResponse(job, checked.fixed)
    return await send_output(request, tasks.check_as_file, upload.files, options, asked.report)
