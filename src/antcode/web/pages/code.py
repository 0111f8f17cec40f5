"""Serve the page of a code, with its parts, faults and limits, and its requirement sheet."""

from fastapi import Request, Response

from antcode.catalogue.assessment import assess
from antcode.grammar import emit, parse
from antcode.meaning import describe
from antcode.norms.facts import code_facts
from antcode.views.band_plan import band_plan
from antcode.views.check_summary import status_cell
from antcode.views.code_parts import labelled_parts
from antcode.views.faults import MarkedCode
from antcode.views.norms import norms_sections
from antcode.views.pasted_code import PastedCode, codes_in
from antcode.views.requirement_sheet import sheet_sections
from antcode.web.pages.forms import FieldMaker
from antcode.web.pages.frame import Page, page_router
from antcode.web.parameters import EntryQuery, SubjectQuery
from antcode.web.service import service_of
from antcode.web.tasks import norms_of

router = page_router()

_LONGEST_TEXT = 700  # characters: in Russian, more may not fit a proxy's limit on an address
_EXAMPLES = (
    "АТКГ-5.1.21—60.1",
    "АТИГ(В)-6.1.1—12.4",
    "АРИВ-8.2.87,5—100.1",
    "АТП-6.1",
    "АПГК.2(III)БМ(5)",
)


@router.get("/")
def code_page(request: Request) -> Response:
    """Show the code that was typed, or offer a choice if the text has several."""
    page = Page(request, "code.html", examples=_EXAMPLES, verdict=None, choices=(), sections=())
    typed = page.get("code")
    # A fact's hint is its identifier, which only a program needs.
    facts = [field._replace(hint="") for field in FieldMaker(page.query).facts(code_facts())]
    page.add(code=typed, facts=facts, longest=_LONGEST_TEXT)

    codes = codes_in(typed) if typed else []
    if len(codes) > 1:
        page.add(choices=[(code.verdict, status_cell(code.verdict.status)) for code in codes])
    elif codes:
        _show_code(request, page, codes[0])
    return page.response()


def _show_code(request: Request, page: Page, pasted: PastedCode) -> None:
    verdict = pasted.verdict
    page.add(
        pasted=pasted,
        verdict=verdict,
        status=status_cell(verdict.status),
        written=MarkedCode(verdict.text, verdict.problems, verdict.suggestions),
        pieces=labelled_parts(verdict),
    )
    designation = verdict.designation
    if designation is None:
        return

    page.add(
        meaning=describe(designation),
        plan=band_plan(designation),
        for_order=emit(designation, order=True),
    )
    with page.showing_errors():
        asked = SubjectQuery.from_pairs(page.query).model_copy(update={"code": verdict.text})
        page.add(sections=list(norms_sections(norms_of(asked, service_of(request).norms))))


@router.get("/sheet")
def sheet_page(request: Request) -> Response:
    """Show the requirement sheet of a product or a code; with `download`, send it as a file."""
    service = service_of(request)
    page = Page(request, "printable.html")
    query = [(name, value) for name, value in page.query if name != "download"]
    if page.get("sku"):
        subject = service.product(EntryQuery.from_pairs(query))
    else:
        code = parse(page.get("code"))
        subject = assess(code, SubjectQuery.from_pairs(query).facts(), service.norms)

    if page.get("download"):
        headers = {"Content-Disposition": 'attachment; filename="requirements.html"'}
        return Response(subject.sheet("html"), media_type="text/html", headers=headers)
    sections = sheet_sections(subject.norms, subject.entry, subject.conformance, subject.warnings)
    page.add(sections=list(sections))
    return page.response()
