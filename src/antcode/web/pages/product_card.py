"""Serve a product's card, which adds, edits or copies it, and the page that confirms its removal.

Each form carries the entry that it was filled from. A save compares that with the stored one
inside its transaction, and so never overwrites a change that the person has not seen.
"""

import json
from collections.abc import Mapping
from functools import partial

import attrs
from fastapi import Request, Response
from fastapi.responses import RedirectResponse

from antcode.catalogue import Entry
from antcode.catalogue.catalogue import remove_entry, save_entry
from antcode.catalogue.entry import shown_code
from antcode.catalogue.storage.records import encode, entry_of, record_of
from antcode.catalogue.storage.store import Damaged
from antcode.grammar import check
from antcode.layout.exported import EXTRA_PREFIX
from antcode.meaning import describe
from antcode.messages import message, text
from antcode.messages.card import TEXTS as CARD_TEXTS
from antcode.parameters import DECLARABLE
from antcode.problems import InputError, echo
from antcode.views.faults import MarkedCode
from antcode.views.figure_verdicts import figure_verdicts, verdict_notes
from antcode.views.product_card import ProductCard, differences, field_label
from antcode.views.search_results import product_verdict_cell
from antcode.web.pages.frame import Page, page_router
from antcode.web.pages.posted_form import posted_fields
from antcode.web.refusals import detail_of, http_refusal
from antcode.web.service import Service, service_of
from antcode.web.templating import link

router = page_router()

_NEW = "/catalogue/new"


class ChangedEntryError(InputError):
    """The product is not as its form showed it. `stored` is None if it has been removed."""

    def __init__(self, stored: Entry | None) -> None:
        super().__init__(message("card.changed" if stored else "card.removed-meanwhile"))
        self.stored = stored


def _require(shown: Entry, stored: Entry | None) -> None:
    if stored != shown:
        raise ChangedEntryError(stored)


def _require_free(stored: Entry | None) -> None:
    if stored:
        raise InputError(message("card.sku-taken", sku=echo(stored.sku)))


def _as_hidden_field(entry: Entry) -> str:
    return json.dumps(record_of(entry))


def _from_hidden_field(fields: Mapping[str, str]) -> Entry:
    """Return the entry that a form was filled from."""
    try:
        record = json.loads(fields["base"])
        entry = entry_of(record)
        encode(record_of(entry)).encode()  # fails on a lone surrogate, which SQLite refuses
    except (KeyError, ValueError, TypeError, RecursionError, Damaged):
        raise http_refusal("bad-body") from None
    return entry


def _writable(request: Request) -> Service:
    service = service_of(request)
    service.refuse_if_read_only()
    return service


def _page(request: Request) -> Page:
    return Page(request, "product_card.html", changes=None)


@router.get(_NEW)
def new_card(request: Request) -> Response:
    """Show an empty card, or one filled from the product that `copy` names."""
    service = _writable(request)
    original = request.query_params.get("copy")
    card = ProductCard.copy_of(service.entry(original)) if original else ProductCard()
    return _card_page(_page(request), service, card)


@router.get("/catalogue/edit")
def stored_card(request: Request) -> Response:
    service = _writable(request)
    card = ProductCard(service.entry(request.query_params.get("sku", "")))
    return _card_page(_page(request), service, card)


@router.post(_NEW)
@router.post("/catalogue/edit")
async def take_card(request: Request) -> Response:
    """Save a card; or, if its button `check` was pressed, only show it with its verdicts."""
    service = _writable(request)
    fields = await posted_fields(request)
    card = ProductCard(_from_hidden_field(fields), fields)
    page = _page(request)
    if "check" in fields:
        return await service.searches.run(_card_page, page, service, card)
    return await service.saves.run(_save, page, service, card)


def _save(page: Page, service: Service, card: ProductCard) -> Response:
    """Store the card's product and go to its page, or else show the card again with the cause."""
    entry, errors = card.read()
    base = card.base
    with page.showing_errors():
        if errors:
            raise InputError(message("card.not-saved"))
        try:
            if base.sku:
                save_entry(service.catalogue, entry, partial(_require, base), base.sku)
            else:
                save_entry(service.catalogue, entry, _require_free)
        except ChangedEntryError as error:
            card = _after_conflict(page, card, error.stored)
            raise
        done = "unchanged" if entry == base else "saved"
        return RedirectResponse(link("/catalogue/entry", sku=entry.sku, done=done), 303)
    return _card_page(page, service, card, is_submitted=True)


def _after_conflict(page: Page, card: ProductCard, stored: Entry | None) -> ProductCard:
    """Say what has changed, and return a card with the same edits that can be saved."""
    if stored is None:  # saving again adds it as a new product
        return ProductCard(attrs.evolve(card.base, sku=""), card.texts())
    page.add(changes=differences(card.base, stored))
    return card.rebased(stored)


def _card_page(
    page: Page, service: Service, card: ProductCard, is_submitted: bool = False
) -> Response:
    """Show the card's fields, each with its error, and the limits of its code."""
    texts = card.texts()
    entry, errors = card.read()
    page.add(
        sku=card.base.sku,
        action=link("/catalogue/edit", sku=card.base.sku) if card.base.sku else link(_NEW),
        base=_as_hidden_field(card.base),
        texts=texts,
        label_of=field_label,
        parameters=DECLARABLE,
        figure_words=_figure_words,
        extra_fields=[field for field in texts if field.startswith(EXTRA_PREFIX)],
        code=None,
        errors={
            field: detail_of(error, service.catalogue.path)
            for field, error in errors.items()
            if texts.get(field) or is_submitted  # an empty field is no fault until then
        },
        written=None,
        verdicts=None,
    )

    if texts["designation"]:
        verdict = check(texts["designation"])
        page.add(written=MarkedCode(verdict.text, verdict.problems, verdict.suggestions))
        if verdict.designation and "designation" not in errors:
            page.add(code=str(verdict.designation), meaning=describe(verdict.designation))
            with page.showing_errors():
                _add_verdicts(page, service, entry, unread=set(errors).intersection(DECLARABLE))
    return page.response()


def _figure_words(parameter: str, part: str) -> str:
    """Return the "label" or the "hint" of a parameter's field, or "" if it has none of its own."""
    key = f"{part}-{parameter}"
    return text(f"card.{key}") if key in CARD_TEXTS else ""


def _add_verdicts(page: Page, service: Service, entry: Entry, unread: set[str]) -> None:
    """Judge the figures. One that is `unread` must not get the verdict of its stored value."""
    declared = tuple(value for value in entry.declared if value.parameter not in unread)
    assessment = service.assess(attrs.evolve(entry, declared=declared))
    page.add(
        verdicts={name: figure_verdicts(assessment, name) for name in DECLARABLE},
        state=None if unread or not declared else product_verdict_cell(assessment),
        warnings=assessment.warnings,
        notes=verdict_notes(assessment),
    )


@router.get("/catalogue/remove")
def removal_page(request: Request) -> Response:
    entry = _writable(request).entry(request.query_params.get("sku", ""))
    return _ask_to_remove(Page(request, "product_removal.html", changes=None), entry)


@router.post("/catalogue/remove")
async def remove_product(request: Request) -> Response:
    service = _writable(request)
    shown = _from_hidden_field(await posted_fields(request))
    try:
        await service.saves.run(
            remove_entry, service.catalogue, shown.sku, partial(_require, shown)
        )
    except ChangedEntryError as error:
        stored = error.stored or shown
        page = Page(request, "product_removal.html", changes=differences(shown, stored))
        page.fail(InputError(message("card.changed-before-removal")))
        return _ask_to_remove(page, stored)
    return RedirectResponse(link("/catalogue", done="removed"), 303)


def _ask_to_remove(page: Page, entry: Entry) -> Response:
    page.add(entry=entry, code=shown_code(entry.code), base=_as_hidden_field(entry))
    return page.response()
