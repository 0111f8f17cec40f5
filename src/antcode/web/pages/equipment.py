"""Serve the page of a kind of equipment: its facts, limits and envelopes."""

import io

from fastapi import Request, Response

from antcode.messages import text
from antcode.norms import Norms, equipment_kinds
from antcode.norms.facts import equipment_kind
from antcode.norms.phrases import place_text, standard_name
from antcode.render.plots import draw_envelopes, has_envelopes
from antcode.views.norms import norms_sections
from antcode.views.view import Section
from antcode.web.pages.forms import FieldMaker
from antcode.web.pages.frame import Page, filled, page_router
from antcode.web.parameters import SubjectQuery
from antcode.web.service import service_of
from antcode.web.tasks import can_draw, norms_of

router = page_router()


@router.get("/equipment")
def equipment_page(request: Request) -> Response:
    page = Page(request, "equipment.html", kind=None, sections=(), has_picture=False)
    sources = {
        kind.name: f"{standard_name(kind.standard)}, {place_text(kind.source)}"
        for kind in equipment_kinds()
    }
    page.add(kinds=equipment_kinds(), sources=sources)
    if page.get("equipment"):
        with page.showing_errors():
            kind = equipment_kind(page.get("equipment"))
            page.add(kind=kind, facts=FieldMaker(page.query).facts(kind.facts))
            norms = norms_of(SubjectQuery.from_pairs(page.query), service_of(request).norms)
            page.add(
                sections=[_mark_missing_facts(page, section) for section in norms_sections(norms)],
                has_picture=has_envelopes(norms) and can_draw(),
            )
    return page.response()


def _mark_missing_facts(page: Page, section: Section) -> Section:
    """Replace the table of facts to give with marks on their fields. Leave any other section."""
    if list(section.header[:1]) != [text("norms.fact")]:
        return section
    labels = {field.name: text("web.quoted", words=field.label) for field in page.values["facts"]}
    asked = [f"given.{row[0]}" for row in section.rows]
    page.add(asked=asked)
    return Section(
        warnings=[text("web.fill-marked", facts=", ".join(labels[name] for name in asked))]
    )


@router.get("/equipment/envelopes.png")
async def envelopes_picture(request: Request) -> Response:
    return await _picture(request, narrow=False)


@router.get("/equipment/narrow.png")
async def narrow_picture(request: Request) -> Response:
    return await _picture(request, narrow=True)


async def _picture(request: Request, narrow: bool) -> Response:
    service = service_of(request)
    subject = SubjectQuery.from_pairs(filled(request.query_params.multi_items()))
    norms = norms_of(subject, service.norms)
    return Response(await service.drawings.run(_drawn, norms, narrow), media_type="image/png")


def _drawn(norms: Norms, narrow: bool) -> bytes:
    picture = io.BytesIO()
    draw_envelopes(norms, picture, "png", narrow=narrow)
    return picture.getvalue()
