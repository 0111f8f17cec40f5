"""Serve the pages that check a file, and take the answers to its faults.

The upload is kept for a while, with the latest answers. Its report is a query on it, with the
options in the address.
"""

import asyncio
import os
import shutil
from collections.abc import Hashable
from contextlib import suppress

from anyio import to_thread
from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from antcode.catalogue import Catalogue
from antcode.messages import message
from antcode.options.jobs import CheckOptions
from antcode.problems import AntcodeError, InputError
from antcode.views.outline import Outline
from antcode.web import tasks
from antcode.web.bodies import receive_upload
from antcode.web.given_answers import GivenAnswers
from antcode.web.pages.forms import FieldMaker
from antcode.web.pages.frame import Page, filled, keep_upload, page_router
from antcode.web.pages.posted_form import posted_fields
from antcode.web.parameters import CheckQuery
from antcode.web.refusals import detail_of, http_refusal, status_of
from antcode.web.service import OutputResponse, run_job, send_output, service_of, start_job
from antcode.web.templating import link
from antcode.web.uploads import Upload
from antcode.web.workers import Job

router = page_router()

_PATIENCE_SECONDS = 1.0  # before the page shows progress in place of the report
_MOST_REPORTS = 6  # kept of one upload


@router.get("/check")
async def check_form(request: Request) -> Response:
    return (await _page(request, "check_upload.html")).response()


@router.post("/check")
async def take_file(request: Request) -> Response:
    return await keep_upload(request, await _page(request, "check_upload.html"))


@router.get("/check/{token}")
async def report_page(request: Request, token: str) -> Response:
    """Show the report on an upload, or the progress towards it."""
    upload = service_of(request).uploads.kept(token)
    page = await _page(request, "check_result.html")
    page.add(files=upload.files, given=upload.answers, job=None, checked=None)
    outline = Outline()
    with page.showing_errors():
        options = CheckQuery.from_pairs(page.query).options(service_of(request).catalogue.path)
        job = _job(request, upload, options)
        try:
            checked = await asyncio.wait_for(job.outcome(), _PATIENCE_SECONDS)
        except TimeoutError:
            page.add(job=job)
            page.status = 202
        except AntcodeError as error:
            if status_of(error) >= 500:  # not the file's fault, so reloading tries again
                upload.jobs = {key: other for key, other in upload.jobs.items() if other is not job}
            else:
                outline = await run_job(request, tasks.outline_of, upload.files, options)
            raise
        else:
            report = await to_thread.run_sync((job.folder / tasks.CHECK_PAGE).read_text, "utf-8")
            page.add(checked=checked, report=report)
            outline = checked.outline

    page.add(options=FieldMaker(page.query).job_options(CheckOptions, outline))
    return await to_thread.run_sync(page.response)


@router.post("/check/{token}")
async def take_answers(request: Request, token: str) -> Response:
    """Keep the answers that were picked or typed, and show the report with them."""
    upload = service_of(request).uploads.kept(token)
    form = await posted_fields(request)
    upload.answers = None if "reset" in form else (upload.answers or GivenAnswers()).with_form(form)
    return _back_to_report(request, token)


@router.post("/check/{token}/answers")
async def take_answer_sheet(request: Request, token: str) -> Response:
    """Put a filled sheet's answers into the fields. A file that is no such sheet changes none."""
    service = service_of(request)
    upload = service.uploads.kept(token)
    sent, _ = await receive_upload(request)
    earlier = upload.answers or GivenAnswers()
    try:
        if not sent.files:
            raise http_refusal("no-file")
        sheet = await run_job(request, tasks.read_answer_sheet, sent.files[0])
        upload.answers = earlier.with_sheet(sheet)
    except InputError as error:
        cause = detail_of(error, service.catalogue.path)
        upload.answers = GivenAnswers(earlier.fields, [message("check_page.unread", cause=cause)])
    finally:
        sent.discard()
    return _back_to_report(request, token)


@router.get("/check/{token}/download")
async def download_report(request: Request, token: str) -> Response:
    """Send the report, the queries or the fixed copy, which the page's job may have made."""
    service = service_of(request)
    upload = service.uploads.kept(token)
    asked = CheckQuery.from_pairs(filled(request.query_params.multi_items()))
    options = asked.options(service.catalogue.path)
    if asked.report == "fixed":
        job = _job(request, upload, options)
        checked = await job.outcome()
        if checked.copy.download:
            return OutputResponse(job, checked.copy.download)
    return await send_output(request, tasks.check_as_file, upload.files, options, asked.report)


async def _page(request: Request, template: str) -> Page:
    """Return a page that offers the comparison with the catalogue, if there is one."""
    page = Page(request, template)
    has_catalogue = await to_thread.run_sync(_has_products, service_of(request).catalogue)
    is_offered = has_catalogue or page.get("catalogue")  # what was chosen can be taken back
    page.add(catalogue_box=FieldMaker(page.query).box("catalogue") if is_offered else None)
    return page


def _has_products(catalogue: Catalogue) -> bool:
    with suppress(InputError):  # a file can be checked without it
        return catalogue.exists() and catalogue.count() > 0
    return False


def _back_to_report(request: Request, token: str) -> Response:
    # The fragment also replaces a filter in the address, which could hide a refused answer.
    address = link(f"/check/{token}", filled(request.query_params.multi_items()))
    return RedirectResponse(f"{address}#finished", 303)


def _job(request: Request, upload: Upload, options: CheckOptions) -> Job:
    """Return the job that checks the upload as things stand now, and start it if there is none."""
    norms = service_of(request).norms
    key = options, upload.answers, request.scope["language"], norms, _catalogue_version(options)
    if key not in upload.jobs or upload.jobs[key].is_abandoned:
        finished = [old for old, job in upload.jobs.items() if job.future.done()]
        for old in finished[:-_MOST_REPORTS]:
            shutil.rmtree(upload.jobs.pop(old).folder, ignore_errors=True)
        arguments = upload.files, options, upload.answers
        upload.jobs[key] = start_job(request, upload, tasks.check_as_page, *arguments)
    return upload.jobs[key]


def _catalogue_version(options: CheckOptions) -> Hashable:
    """Return a value that changes with the catalogue, if the check compares with it."""
    if options.catalogue:
        with suppress(OSError):
            return os.stat(options.catalogue).st_mtime_ns
    return None
