"""Serve the page that builds an order code. Its form offers only what is still possible."""

from typing import Any

from fastapi import Request, Response

from antcode.designation import Designation
from antcode.frequencies import AmbiguousFrequencyError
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
from antcode.views.order_choices import compared_choices, type_words
from antcode.web.pages.forms import FieldMaker, FormField
from antcode.web.pages.frame import Page, page_router
from antcode.web.parameters import OrderForm
from antcode.web.request_language import field_label
from antcode.web.service import service_of

router = page_router()

_FORM_ORDER = (
    "purpose",
    "tunable",
    "polarization",
    "pattern",
    "bands",
    "channels",
    "frequency",
    "vertical_channels",
    "category",
    "power_kw",
    "type",
    "modification",
    "standard",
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
        meanings=(),
        candidates=(),
        comparisons=(),
        code=None,
    )
    page.add(facts=FieldMaker(page.query).facts(code_facts()))
    page.add(given=[pair for pair in page.query if pair[0].startswith("given.")])
    with page.showing_errors():
        asked = OrderForm.from_pairs(page.query)
        options = asked.model_dump(exclude={"kind", "given"})
        given = {name: value for name, value in options.items() if value not in (None, [])}
        page.add(kind=asked.kind, fields=_fields(FieldMaker(page.query), asked.kind, given))

        own = service_of(request).norms
        if missing := missing_options(asked.kind, given):
            page.add(missing=[_missing_words(name, asked.kind) for name in missing])
        else:
            _answer(page, asked, given, own)
        page.add(comparisons=compared_choices(asked.kind, given, own))
    return page.response()


def _missing_words(name: str, kind: Kind) -> str:
    """Name a required field, with the fields that may be filled in its place."""
    if name == "type":
        return text("web.missing-type")
    if name in ("channels", "bands"):
        return text("web.missing-bands" if kind is Kind.RADIO else "web.missing-channels")
    label = field_label(name)
    return label[:1].lower() + label[1:]


def _fields(form: FieldMaker, kind: Kind, given: dict[str, Any]) -> list[FormField]:
    """Return the kind's fields, with the values that can still lead to a code."""
    all_choices = choices(kind)
    still_possible = choices(kind, given)
    required = missing_options(kind, ())

    fields = []
    for name in _FORM_ORDER:
        if name not in all_choices:
            continue
        if all_choices[name]:
            blank = "choose" if name in required else "auto"
            field = form.listed(name, still_possible.get(name, ()), blank)
        else:
            field = form.typed(name)

        if name == "type":
            field = _with_type_names(field, kind, all_choices[name])
        elif name == "frequency":
            example = "radio" if kind is Kind.RADIO else "tv"
            field = field._replace(hint=text(f"web.frequency-of-{example}"))
        if name not in still_possible:
            field = field._replace(control="absent")
        elif name == "bands":
            field = field._replace(control="boxes")
        fields.append(field)
    return fields


def _with_type_names(field: FormField, kind: Kind, types: tuple[Any, ...]) -> FormField:
    names = {str(number): type_words(kind, number) for number in types}
    return field._replace(choices=[(value, names.get(value, value)) for value, _ in field.choices])


def _answer(page: Page, asked: OrderForm, given: dict[str, Any], own: OwnNorms | None) -> None:
    """Add the code and its norms to the page, or else the question to answer first."""
    try:
        code = generate(asked.kind, **given)
    except AmbiguousFrequencyError as error:
        meanings = [(meaning, "; ".join(frequencies)) for meaning, frequencies in error.answers]
        page.add(doubtful_frequency=error.written, meanings=meanings)
        return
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
    """Return each way to write the code, with its name."""
    written = [(text(f"web.style-{style}"), emit(code, style)) for style in Style]
    return [(text("web.style-order"), emit(code, order=True)), *written]
