"""Catalogue import: an upload, its preview, and only then the saving."""

from fastapi import Request, Response

from antcode.catalogue import ImportReport
from antcode.messages import text
from antcode.parameters import STATED
from antcode.views.import_outcome import ImportView
from antcode.views.outline import Outline
from antcode.web import tasks
from antcode.web.options import ImportOptions
from antcode.web.pages.forms import FieldMaker, FormField
from antcode.web.pages.frame import Page, keep_upload, page_router
from antcode.web.service import run_job, service_of

router = page_router()

_MOST_ROWS = 1000  # of each table


@router.get("/catalogue/import")
def import_form(request: Request) -> Response:
    return Page(request, "import_upload.html").response()


@router.post("/catalogue/import")
async def take_products(request: Request) -> Response:
    return await keep_upload(request, Page(request, "import_upload.html"))


@router.get("/catalogue/import/{token}")
async def preview_page(request: Request, token: str) -> Response:
    return await _imported(request, token, saves=False)


@router.post("/catalogue/import/{token}")
async def save_products(request: Request, token: str) -> Response:
    """The options are in the address, as they were for the preview."""
    service_of(request).refuse_if_read_only()
    return await _imported(request, token, saves=True)


async def _imported(request: Request, token: str, saves: bool) -> Response:
    files, outline = service_of(request).uploads.kept(token).files, Outline()
    page = Page(request, "import_result.html", files=files, report=None)
    with page.showing_errors():
        options = ImportOptions.from_pairs(page.query).model_copy(update={"dry_run": not saves})
        outline = await run_job(request, tasks.outline_of, files, options)
        _show(page, await run_job(request, tasks.import_files, files, options))
    page.add(options=_options(FieldMaker(page.query), outline))
    return page.response()


def _show(page: Page, report: ImportReport) -> None:
    view, more = (
        ImportView(report, _MOST_ROWS, cuts_texts=False),
        [text("web.first-rows", count=_MOST_ROWS)],
    )
    tables = [
        one._replace(title=one.title.rstrip(":"), closing=one.closing and more)
        for one in view.sections()
    ]
    page.add(report=report, sections=tables, counts=view.counts(), deletions=view.deletion_notes())


def _options(form: FieldMaker, outline: Outline) -> list[FormField]:
    columns = (
        "sku_column",
        "column",
        "name_column",
        "manufacturer_column",
        *(f"{name}_column" for name in STATED),
    )
    return [
        *(form.named(name, outline.columns) for name in (*columns, "keep_column")),
        form.listed("gain_unit", ("dBd", "dBi")),
        *form.reading(outline),
        *map(form.box, ("require", "skip_invalid")),
    ]
