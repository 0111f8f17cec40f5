"""Serve the catalogue's pages: the search, a product, a comparison, and the files to download."""

from fastapi import Request, Response

from antcode.bands import Band
from antcode.catalogue.entry import shown_code
from antcode.catalogue.query import SORT_FIELDS
from antcode.messages import message, text
from antcode.norms.facts import code_facts
from antcode.parameters import DECLARABLE
from antcode.problems import InputError
from antcode.terms import GOST_NAMES, Kind, Polarization, Purpose
from antcode.views.entries import filter_notes
from antcode.views.product import ProductsView
from antcode.views.product_card import field_label
from antcode.views.search_results import product_verdict_cell
from antcode.views.side_by_side_products import (
    FEWEST_COMPARED,
    MOST_COMPARED,
    compared_notes,
    compared_rows,
)
from antcode.web import tasks
from antcode.web.pages.forms import FieldMaker, FormField
from antcode.web.pages.frame import Page, filled, page_router
from antcode.web.parameters import EntryQuery, ExportQuery, SearchQuery
from antcode.web.service import Service, send_output, service_of

router = page_router()


def _take_outcome(page: Page) -> None:
    """Move `done`, which tells what a form has just done, out of the page's query and its links."""
    page.add(done=page.get("done"))
    page.query = [(name, value) for name, value in page.query if name != "done"]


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


def _sort_choices() -> dict[str, str]:
    """Word each order, by its value of `sort`."""
    choices = {}
    for field in SORT_FIELDS:
        choices[field] = text("catalogue_page.ascending", field=field_label(field))
        choices[f"-{field}"] = text("catalogue_page.descending", field=field_label(field))
    return choices


@router.get("/catalogue")
async def search_page(request: Request) -> Response:
    service = service_of(request)
    page = Page(request, "catalogue.html", asked_for=None, is_empty=False)
    _take_outcome(page)
    page.add(
        words=page.get("text"),
        filters=_filters(FieldMaker(page.query)),
        sort=page.get("sort") or "sku",
        is_sorted_by_figure=page.get("sort").lstrip("-") in DECLARABLE,
        sort_choices=_sort_choices(),
        sort_fields={field_label(field): field for field in SORT_FIELDS},
        unbroken=[field_label(field) for field in ("designation", *DECLARABLE)],
        fewest_compared=FEWEST_COMPARED,
        most_compared=MOST_COMPARED,
    )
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
    _take_outcome(page)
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


@router.get("/catalogue/compare")
def comparison_page(request: Request) -> Response:
    """Set side by side the products that `sku` names. One that is not there is said to be so."""
    service = service_of(request)
    page = Page(request, "product_comparison.html", rows=(), notes=())
    skus = list(dict.fromkeys(value.strip() for name, value in page.query if name == "sku"))

    products = []
    for sku in skus[:MOST_COMPARED]:
        with page.showing_errors():
            products.append(service.assess(service.entry(sku)))
    if len(skus) > MOST_COMPARED:
        page.fail(InputError(message("catalogue_page.too-many", most=MOST_COMPARED)))

    if len(products) >= FEWEST_COMPARED:
        page.add(rows=compared_rows(products), notes=compared_notes(products))
    shown = [product.entry.sku for product in products if product.entry]
    without = {sku: [("sku", other) for other in shown if other != sku] for sku in shown}
    page.add(skus=shown, without=without, most_compared=MOST_COMPARED)
    return page.response()


@router.get("/catalogue/export")
async def export_file(request: Request) -> Response:
    asked = ExportQuery.from_pairs(filled(request.query_params.multi_items()))
    return await send_output(request, tasks.export_catalogue, asked.format)


@router.get("/catalogue/template")
async def template_file(request: Request) -> Response:
    return await send_output(request, tasks.blank_catalogue)
