"""Serve the catalogue's pages: the search, a product, and the export."""

from fastapi import Request, Response

from antcode.bands import Band
from antcode.catalogue.entry import shown_code
from antcode.messages import text
from antcode.norms.facts import code_facts
from antcode.norms.phrases import parameter_name
from antcode.parameters import DECLARABLE
from antcode.terms import GOST_NAMES, Kind, Polarization, Purpose
from antcode.views.entries import filter_notes
from antcode.views.product import ProductsView
from antcode.views.search_results import product_verdict_cell
from antcode.web import tasks
from antcode.web.pages.forms import FieldMaker, FormField
from antcode.web.pages.frame import Page, filled, page_router
from antcode.web.parameters import EntryQuery, ExportQuery, SearchQuery
from antcode.web.service import Service, send_output, service_of

router = page_router()


def _filters(form: FieldMaker) -> list[FormField]:
    lists = {"band": Band, "kind": Kind, "purpose": Purpose, "polarization": Polarization}
    return [
        *map(form.typed, ("channel", "frequency")),
        *(form.listed(name, values, "any") for name, values in lists.items()),
        form.listed("category", range(1, 5), "any"),
        form.listed("standard", GOST_NAMES, "any"),
        *map(form.typed, ("min_gain", "max_vswr")),
        form.box("nonconforming"),
    ]


@router.get("/catalogue")
async def search_page(request: Request) -> Response:
    service = service_of(request)
    page = Page(request, "catalogue.html", asked_for=None)
    page.add(words=page.get("text"), filters=_filters(FieldMaker(page.query)))
    page.add(unbroken=[text("catalogue.label-designation"), *map(parameter_name, DECLARABLE)])
    return await service.searches.run(_with_results, page, service)


def _with_results(page: Page, service: Service) -> Response:
    with page.showing_errors():
        asked = SearchQuery.from_pairs(page.query)
        results = service.search(asked)
        page.add(
            table=results.table(),
            notes=list(filter_notes(asked.query())),
            own_notes=list(results.own_norms_notes()),
        )
        page.add(is_empty=not (results.total or service.catalogue.search(limit=1)))
        page.add(asked_for=asked, total=results.total, entries=results.entries)
    return page.response()


@router.get("/catalogue/entry")
def product_page(request: Request) -> Response:
    page = Page(request, "product.html", entry=None)
    page.add(sku=page.get("sku"), facts=FieldMaker(page.query).facts(code_facts()))
    with page.showing_errors():
        product = service_of(request).product(EntryQuery.from_pairs(page.query))
        page.add(
            entry=product.entry,
            state=product_verdict_cell(product),
            is_flagged=product.norms is None,
        )
        page.add(
            code=product.entry and shown_code(product.entry.code),
            sections=list(ProductsView([product]).sections()),
        )
    return page.response()


@router.get("/catalogue/export")
async def export_file(request: Request) -> Response:
    asked = ExportQuery.from_pairs(filled(request.query_params.multi_items()))
    return await send_output(request, tasks.export_catalogue, asked.format)
