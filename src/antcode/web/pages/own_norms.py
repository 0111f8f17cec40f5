"""Serve the page of the user's own norms: the blank forms, an upload, and the loaded files."""

from fastapi import Request, Response
from fastapi.responses import FileResponse, RedirectResponse

from antcode.views.own_norms_rows import file_warnings, row_tables
from antcode.web import tasks
from antcode.web.bodies import temporary_upload
from antcode.web.kept_norms import MOST_NORMS_BYTES, KeptNorms
from antcode.web.pages.frame import Page, page_router
from antcode.web.pages.posted_form import posted_fields
from antcode.web.service import send_output, service_of
from antcode.web.templating import link

router = page_router()

_PATH = "/own-norms"


@router.get(_PATH)
def own_norms_page(request: Request) -> Response:
    return _with_files(Page(request, "own_norms.html"), service_of(request).kept_norms)


def _with_files(page: Page, kept_norms: KeptNorms) -> Response:
    page.add(
        state=kept_norms.state(),
        given=kept_norms.given,
        folder=kept_norms.folder.name,
        most_bytes=MOST_NORMS_BYTES,
        done=page.get("done"),
        tables_of=row_tables,
        warnings_of=file_warnings,
    )
    return page.response()


@router.post(_PATH)
async def take_norms(request: Request) -> Response:
    service = service_of(request)
    service.refuse_if_read_only()
    page = Page(request, "own_norms.html")
    with page.showing_errors():
        async with temporary_upload(request) as (upload, _):
            await service.saves.run(service.kept_norms.add, upload.files)
        return RedirectResponse(link(_PATH, done="added"), 303)
    return await service.searches.run(_with_files, page, service.kept_norms)


@router.get(f"{_PATH}/gaps-form")
async def gaps_form(request: Request) -> Response:
    return await send_output(request, tasks.blank_gaps_form)


@router.get(f"{_PATH}/template")
async def specification_template(request: Request) -> Response:
    return await send_output(request, tasks.blank_specification)


@router.get(f"{_PATH}/file")
def kept_file(request: Request) -> Response:
    kept = service_of(request).kept_norms.file(request.query_params.get("name", ""))
    return FileResponse(kept.path, media_type="application/octet-stream", filename=kept.name)


@router.get(f"{_PATH}/remove")
def file_removal_page(request: Request) -> Response:
    service = service_of(request)
    service.refuse_if_read_only()
    page = Page(request, "own_norms_removal.html")
    page.add(file=service.kept_norms.file(page.get("name")))
    return page.response()


@router.post(f"{_PATH}/remove")
async def remove_file(request: Request) -> Response:
    service = service_of(request)
    service.refuse_if_read_only()
    fields = await posted_fields(request)
    await service.saves.run(service.kept_norms.remove, fields.get("name", ""))
    return RedirectResponse(link(_PATH, done="removed"), 303)
