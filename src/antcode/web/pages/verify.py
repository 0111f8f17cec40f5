"""Serve the pages that judge measurement files, with the verdict and the plot."""

import base64

from fastapi import Request, Response

from antcode.norms import equipment_kinds
from antcode.norms.facts import code_facts
from antcode.options.jobs import VerifyOptions
from antcode.views.outline import Outline
from antcode.views.view import TONES
from antcode.web import tasks
from antcode.web.pages.forms import FieldMaker
from antcode.web.pages.frame import Page, filled, keep_upload, page_router
from antcode.web.parameters import VerifyQuery
from antcode.web.service import run_job, send_output, service_of

router = page_router()


def _page(request: Request) -> Page:
    """Return the page with its form, for a code or for the equipment that the query names."""
    page = Page(request, "verify.html", files=(), verified=None)
    form = FieldMaker(page.query)
    kind = next((kind for kind in equipment_kinds() if kind.name == page.get("equipment")), None)

    options = form.job_options(VerifyOptions, Outline())
    if kind is None:  # a code states its own working band
        options = [field for field in options if field.name != "working_mhz"]
    options = [
        field._replace(control="boxes") if field.name == "only" else field for field in options
    ]
    facts = form.facts(kind.facts if kind else code_facts())
    page.add(code=page.get("code"), kind=kind, facts=facts, options=options)
    return page


@router.get("/verify")
def verify_form(request: Request) -> Response:
    return _page(request).response()


@router.post("/verify")
async def take_measurements(request: Request) -> Response:
    return await keep_upload(request, _page(request))


@router.get("/verify/protocol")
async def protocol_file(request: Request) -> Response:
    return await send_output(request, tasks.blank_protocol, request.query_params.get("code", ""))


@router.get("/verify/{token}")
async def verdict_page(request: Request, token: str) -> Response:
    files = service_of(request).uploads.kept(token).files
    page = _page(request)
    page.add(files=files)
    with page.showing_errors():
        asked = VerifyQuery.from_pairs(page.query)
        if asked.protocol:
            return await send_output(request, tasks.verify_as_protocol, files, asked)
        verified = await run_job(request, tasks.verify_for_page, files, asked)
        page.add(
            verified=verified,
            tone=TONES.get(verified.verdict, "doubtful"),
            picture=base64.b64encode(verified.picture).decode(),
        )
    return page.response()


@router.get("/verify/{token}/narrow.png")
async def narrow_picture(request: Request, token: str) -> Response:
    """Draw the plot again for a phone. Only a browser with a narrow screen asks for it."""
    files = service_of(request).uploads.kept(token).files
    asked = VerifyQuery.from_pairs(filled(request.query_params.multi_items()))
    is_narrow = True
    verified = await run_job(request, tasks.verify_for_page, files, asked, is_narrow)
    return Response(verified.picture, media_type="image/png")
