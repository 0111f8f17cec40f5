"""Verify: measurement files against the limits, with the verdict and the plot."""

import base64

from fastapi import Request, Response

from antcode.norms import equipment_kinds
from antcode.norms.facts import code_facts
from antcode.parameters import TOPICS
from antcode.views.outline import Outline
from antcode.views.view import TONES
from antcode.web import tasks
from antcode.web.options import VerifyOptions
from antcode.web.pages.forms import FieldMaker
from antcode.web.pages.frame import Page, keep_upload, page_router
from antcode.web.service import run_job, send_output, service_of

router = page_router()

_UNITS = {
    "frequency_unit": ("Hz", "kHz", "MHz", "GHz"),
    "gain_unit": ("dBd", "dBi"),
    "level_unit": ("dB", "dBd", "dBi", "field"),
    "port": (1, 2),
}


def _page(request: Request, **values: object) -> Page:
    page = Page(request, "verify.html", **{"files": (), "verified": None, **values})
    form, kind = (
        FieldMaker(page.query),
        next((one for one in equipment_kinds() if one.name == page.get("equipment")), None),
    )
    options = [
        form.listed("only", TOPICS, "everything"),
        *([form.typed("working_mhz")] if kind else []),
        *(form.listed(name, values) for name, values in _UNITS.items()),
        *map(form.typed, ("pattern_mhz", "peak_dbi", "reference_ohms")),
        *form.reading(Outline()),
    ]
    page.add(
        code=page.get("code"),
        kind=kind,
        facts=form.facts(kind.facts if kind else code_facts()),
        options=options,
    )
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
    page = _page(request, files=files)
    with page.showing_errors():
        verified = await run_job(
            request, tasks.verify_files, files, VerifyOptions.from_pairs(page.query), True
        )
        picture = base64.b64encode(verified.picture).decode()
        page.add(
            verified=verified,
            tone=TONES.get(verified.record["verdict"], "doubtful"),
            picture=picture,
        )
    return page.response()
