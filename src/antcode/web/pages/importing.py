"""Serve the pages of an import: an upload, its preview, and only then the saving."""

from importlib import resources

import attrs
from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from antcode.catalogue import ImportReport
from antcode.catalogue.importing.file_import import RefusedFileError
from antcode.messages import text
from antcode.options.jobs import ImportOptions
from antcode.views.import_outcome import ImportView
from antcode.views.outline import Outline
from antcode.views.plan import PlanView
from antcode.web import tasks
from antcode.web.pages.forms import FieldMaker
from antcode.web.pages.frame import Page, keep_upload, page_router
from antcode.web.parameters import ImportQuery
from antcode.web.service import run_job, service_of
from antcode.web.templating import link

router = page_router()

_MOST_ROWS = 1000  # of each table


@router.get("/catalogue/import")
def import_form(request: Request) -> Response:
    return Page(request, "import_upload.html").response()


@router.post("/catalogue/import")
async def take_products(request: Request) -> Response:
    return await keep_upload(request, Page(request, "import_upload.html"))


@router.post("/catalogue/examples")
async def take_examples(request: Request) -> Response:
    """Go to the preview of the invented products, as if their file had been uploaded."""
    uploads = service_of(request).uploads
    upload = uploads.new()
    examples = resources.files("antcode.web") / "examples" / "products.csv"
    upload.add(f"{text('catalogue_page.examples-name')}.csv").write_bytes(examples.read_bytes())
    uploads.keep(upload)
    return RedirectResponse(link(f"/catalogue/import/{upload.token}"), 303)


@router.get("/catalogue/import/{token}")
async def preview_page(request: Request, token: str) -> Response:
    return await _imported(request, token, saves=False)


@router.post("/catalogue/import/{token}")
async def save_products(request: Request, token: str) -> Response:
    """Save the products. The options are in the address, as they were for the preview."""
    service_of(request).refuse_if_read_only()
    return await _imported(request, token, saves=True)


async def _imported(request: Request, token: str, saves: bool) -> Response:
    files = service_of(request).uploads.kept(token).files
    page = Page(request, "import_result.html", files=files, report=None, plan=())
    outline = Outline()
    with page.showing_errors():
        options = attrs.evolve(ImportQuery.from_pairs(page.query).options(), dry_run=not saves)
        outline = await run_job(request, tasks.outline_of, files, options)
        try:
            _show(page, await run_job(request, tasks.import_files, files, options))
        except RefusedFileError as error:
            page.add(plan=list(PlanView(error.plan).sections()))
            raise

    page.add(options=FieldMaker(page.query).job_options(ImportOptions, outline))
    return page.response()


def _show(page: Page, report: ImportReport) -> None:
    view = ImportView(report, _MOST_ROWS, cuts_texts=False)
    cut_short = [text("web.first-rows", count=_MOST_ROWS)]
    tables = [
        section._replace(title=section.title.rstrip(":"), closing=section.closing and cut_short)
        for section in view.sections()
    ]
    page.add(report=report, sections=tables, counts=view.counts(), deletions=view.deletion_notes())
    page.add(plan=list(PlanView(report.plan).sections()))
