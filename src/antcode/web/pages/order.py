"""Order code: a form that offers what is still possible."""

from typing import Any

from fastapi import Request, Response

from antcode.designation import Designation
from antcode.generation import AmbiguousTypeError, choices, generate, missing_options
from antcode.grammar import check, emit
from antcode.meaning import describe
from antcode.messages import text
from antcode.norms import OwnNorms, resolve
from antcode.norms.facts import code_facts
from antcode.terms import Kind, Style
from antcode.views.faults import problem_texts
from antcode.views.limits import side_by_side
from antcode.views.norms import norms_sections
from antcode.web.pages.forms import FieldMaker, FormField
from antcode.web.pages.frame import Page, page_router
from antcode.web.parameters import OrderForm
from antcode.web.request_language import field_label
from antcode.web.service import service_of

router = page_router()

_FORM_ORDER = (
    *(
        "purpose",
        "tunable",
        "polarization",
        "pattern",
        "category",
        "bands",
        "channels",
        "vertical_channels",
    ),
    *("power_kw", "type", "modification", "standard"),
)


@router.get("/order")
def order_page(request: Request) -> Response:
    page = Page(
        request,
        "order.html",
        kinds=Kind,
        kind=Kind.TV,
        fields=(),
        missing=(),
        candidates=(),
        code=None,
    )
    page.add(facts=FieldMaker(page.query).facts(code_facts()))
    page.add(given=[pair for pair in page.query if pair[0].startswith("given.")])
    with page.showing_errors():
        asked = OrderForm.from_pairs(page.query)
        options = asked.model_dump(exclude={"kind", "given"})
        given = {name: value for name, value in options.items() if value not in (None, [])}
        page.add(kind=asked.kind, fields=_fields(FieldMaker(page.query), asked.kind, given))
        if missing := missing_options(asked.kind, given):
            page.add(missing=list(map(field_label, missing)))
        else:
            _answer(page, asked, given, service_of(request).norms)
    return page.response()


def _fields(form: FieldMaker, kind: Kind, given: dict[str, Any]) -> list[FormField]:
    every, offered, needed = choices(kind), choices(kind, given), missing_options(kind, ())
    fields = []
    for name in filter(every.__contains__, _FORM_ORDER):
        values = offered.get(name, ())
        field = (
            form.listed(name, values, "choose" if name in needed else "auto")
            if every[name]
            else form.typed(name)
        )
        if name == "type":
            area = "transmitting-type" if kind is Kind.TRANSMITTING else "type"
            words = {
                str(number): f"{number}: {text(f'term.{area}-{number}')}" for number in every[name]
            }
            field = field._replace(
                choices=[(value, words.get(value, value)) for value, _ in field.choices]
            )
        elif name == "bands":
            field = field._replace(control="boxes")
        fields.append(field if name in offered else field._replace(control="absent"))
    return fields


def _answer(page: Page, asked: OrderForm, given: dict[str, Any], own: OwnNorms | None) -> None:
    try:
        code = generate(asked.kind, **given)
    except AmbiguousTypeError as error:
        page.add(candidates=error.candidates, compared=side_by_side(error.candidates, norms=own))
        return
    page.add(sections=list(norms_sections(resolve(code, given=asked.facts(), norms=own))))
    page.add(
        code=code,
        meaning=describe(code),
        warnings=problem_texts(check(str(code))),
        styles=_styles(code),
    )


def _styles(code: Designation) -> list[tuple[str, str]]:
    written = [(text(f"web.style-{style}"), emit(code, style)) for style in Style]
    return [(text("web.style-order"), emit(code, order=True)), *written]
