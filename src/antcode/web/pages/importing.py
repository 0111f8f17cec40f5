"""Serve the pages of an import: an upload, its preview, and only then the saving."""

from collections.abc import Sequence
from importlib import resources

import attrs
from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from antcode.catalogue.importing.file_import import RefusedFileError
from antcode.layout.explanation import PlannedColumn
from antcode.messages import message, text
from antcode.options.jobs import ImportOptions
from antcode.parameters import DECLARABLE
from antcode.problems import InputError
from antcode.views.outline import Outline
from antcode.views.plan import PlanView
from antcode.views.product_card import field_label
from antcode.web import tasks
from antcode.web.pages.column_roles import COLUMN_OPTIONS, column_choices, with_chosen_roles
from antcode.web.pages.forms import FieldMaker
from antcode.web.pages.frame import Page, filled, keep_upload, page_router
from antcode.web.pages.posted_form import posted_fields
from antcode.web.parameters import ImportQuery
from antcode.web.service import run_job, service_of
from antcode.web.tasks.catalogue import ShownImport
from antcode.web.templating import link

router = page_router()

_PATH = "/catalogue/import"


@router.get(_PATH)
def import_form(request: Request) -> Response:
    return Page(request, "import_upload.html").response()


@router.post(_PATH)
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
    return RedirectResponse(link(f"{_PATH}/{upload.token}"), 303)


@router.get(_PATH + "/{token}")
async def preview_page(request: Request, token: str) -> Response:
    return await _imported(request, token, saves=False)


@router.post(_PATH + "/{token}")
async def save_products(request: Request, token: str) -> Response:
    """Save the products. The address has the preview's options, and its version as `previewed`."""
    service_of(request).refuse_if_read_only()
    return await _imported(request, token, saves=True)


@router.post(_PATH + "/{token}/roles")
async def take_roles(request: Request, token: str) -> Response:
    """Go to the preview with the options that the changed roles amount to."""
    upload = service_of(request).uploads.kept(token)
    fields = await posted_fields(request)
    options = with_chosen_roles(filled(request.query_params.multi_items()), fields)
    return RedirectResponse(link(f"{_PATH}/{upload.token}", options), 303)


async def _imported(request: Request, token: str, saves: bool) -> Response:
    upload = service_of(request).uploads.kept(token)
    page = Page(request, "import_result.html", files=upload.files, shown=None)
    previewed = page.get("previewed") if saves else ""
    page.query = [(name, value) for name, value in page.query if name != "previewed"]

    outline = Outline()
    plan: Sequence[PlannedColumn] = ()
    with page.showing_errors():
        asked = ImportQuery.from_pairs(page.query).options()
        options = attrs.evolve(asked, dry_run=not saves, explain=True)
        outline = await run_job(request, tasks.outline_of, upload.files, options)
        try:
            shown: ShownImport = await run_job(
                request, tasks.import_for_page, upload.files, options, upload.folder, previewed
            )
        except RefusedFileError as error:
            plan = error.plan
            raise
        plan = shown.plan
        page.add(shown=shown)
        if shown.changed_since is not None:
            page.fail(InputError(message("import_page.changed")))

    page.add(
        columns=column_choices(plan),
        column_options=COLUMN_OPTIONS,
        unbroken=[field_label(field) for field in ("designation", *DECLARABLE)],
        full_plan=list(PlanView(plan).sections()) if page.get("explain") else [],
        options=FieldMaker(page.query).job_options(ImportOptions, outline),
    )
    return page.response()
