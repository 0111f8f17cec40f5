"""Serve the routes for programs. Each answers with the JSON of its command."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from fastapi import APIRouter, Request, Response

from antcode.catalogue.catalogue import remove_entry, save_entry
from antcode.generation import generate as build
from antcode.grammar import check, emit
from antcode.norms.resolver import read_code_facts, resolve_equipment
from antcode.problems import echo
from antcode.render.streams import json_bytes
from antcode.terms import Style
from antcode.views.codes import CodesView
from antcode.views.kinds import KindsView
from antcode.views.norms import CodeNormsView, EquipmentNormsView
from antcode.views.view import View
from antcode.web import parameters, schemas, settings, tasks
from antcode.web.bodies import json_body, query_of, temporary_upload
from antcode.web.openapi import described
from antcode.web.preconditions import Preconditions, entry_version
from antcode.web.refusals import http_refusal
from antcode.web.service import run_job, send_output, service_of

router = APIRouter(prefix=settings.API)

_Asked = TypeVar("_Asked", bound=parameters.RequestParameters)
_MOST_AT_ONCE = 3  # codes: for so few, handing them to a thread costs more than the work
_VERDICTS = list[schemas.VerdictJson]
_NORMS = list[schemas.NormsJson] | list[schemas.KindJson]


def _json(value: object) -> Response:
    return Response(json_bytes(value), media_type="application/json")


def _tagged(value: object, version: str, status: int = 200) -> Response:
    """Answer with JSON, and with the version that a later request may name in If-Match."""
    response = _json(value)
    response.status_code = status
    response.headers["ETag"] = f'"{version}"'
    return response


def _read_query(request: Request, model: type[_Asked]) -> _Asked:
    return model.from_pairs(query_of(request))


async def _read_body(request: Request, model: type[_Asked]) -> _Asked:
    """Read a JSON body. Refuse parameters in the address, which would be ignored."""
    if misplaced := [name for name in request.query_params if name != "lang"]:
        raise http_refusal("belongs-in-body", name=echo(misplaced[0]))
    return model.from_json(await json_body(request))


async def _records(
    request: Request, codes: Sequence[str], most: int, view: Callable[[], View]
) -> Response:
    """Answer with the records of a view of at most `most` codes, made in a thread unless few."""

    def answer() -> Response:
        # One record at a time: a single call would hold the GIL until the array was written.
        records = b", ".join(map(json_bytes, view().records()))
        return Response(b"[%b]" % records, media_type="application/json")

    if len(codes) > most:
        raise http_refusal("too-many-codes", most=most)
    if len(codes) <= _MOST_AT_ONCE:
        return answer()
    return await service_of(request).batches.run(answer)


async def _parse(request: Request, codes: Sequence[str], style: Style) -> Response:
    def view() -> View:
        return CodesView([check(code) for code in codes], style)

    return await _records(request, codes, settings.MOST_PARSED, view)


@router.get("/parse", **described(_VERDICTS, query=parameters.ParseQuery))
async def parse(request: Request) -> Response:
    """Give a verdict for each code. An invalid code is an answer, not an error."""
    asked = _read_query(request, parameters.ParseQuery)
    return await _parse(request, asked.code, asked.style)


@router.post("/parse", **described(_VERDICTS, body=parameters.ParseBody))
async def parse_many(request: Request) -> Response:
    """Give a verdict for each code, in their order."""
    asked = await _read_body(request, parameters.ParseBody)
    return await _parse(request, asked.codes, asked.style)


async def _norms(
    request: Request,
    codes: Sequence[str] | None,
    asked: parameters.NormsQuery | parameters.NormsBody,
) -> Response:
    own = service_of(request).norms
    given = asked.facts()
    only = asked.standard

    def view() -> View:
        if asked.equipment is None:
            read_code_facts(given)  # a bad fact is refused even if no code is valid
            return CodeNormsView(list(map(check, codes or ())), only, given, norms=own)
        if asked.equipment.lower() == "list":
            if given:
                raise http_refusal("list-takes-no-facts")
            return KindsView(only)
        limits = resolve_equipment(asked.equipment, given=given, standard=only, norms=own)
        return EquipmentNormsView(limits, only)

    if (codes is None) == (asked.equipment is None):
        raise http_refusal("code-or-equipment")
    return await _records(request, codes or (), settings.MOST_RESOLVED, view)


@router.get("/norms", **described(_NORMS, query=parameters.NormsQuery))
async def norms(request: Request) -> Response:
    """Give the limits of each code, or of a kind of equipment."""
    asked = _read_query(request, parameters.NormsQuery)
    return await _norms(request, asked.code or None, asked)


@router.post("/norms", **described(_NORMS, body=parameters.NormsBody))
async def norms_of_many(request: Request) -> Response:
    """Give the limits of each code, in their order, or of a kind of equipment."""
    asked = await _read_body(request, parameters.NormsBody)
    return await _norms(request, asked.codes, asked)


@router.post("/generate", **described(schemas.GeneratedJson, body=parameters.GenerateBody))
async def generate(request: Request) -> Response:
    """Build the order code with these properties.

    Where two types fit, the problem document lists them as `candidates`.
    """
    asked = await _read_body(request, parameters.GenerateBody)
    properties = asked.model_dump(exclude={"style", "order"})
    designation = await service_of(request).batches.run(lambda: build(**properties))
    return _json({"designation": emit(designation, asked.style, asked.order)})


_CHECK = described(schemas.CheckedJson, query=parameters.CheckQuery, files=True)
_CHECK["responses"][200] = {
    "content": {media_type: {} for media_type in tasks.MEDIA_TYPES.values()}
}
_CHECK_FORM = _CHECK["openapi_extra"]["requestBody"]["content"]["multipart/form-data"]["schema"]
_CHECK_FORM["properties"]["answers"] = {
    "type": "string",
    "format": "binary",
    "description": "The filled queries, whose codes go into the fixed copy",
}


@router.post("/check", **_CHECK)
async def check_file(request: Request) -> Response:
    """Give a verdict for each code in a file; with `report` or `queries`, answer with that file.

    With `answers`, the summary's notes say what becomes of each, and `report=fixed` takes them.
    """
    async with temporary_upload(request) as (upload, fields):
        files = [file for file in upload.files if file.field != "answers"]
        answers = [file for file in upload.files if file.field == "answers"]
        if "answers" in dict(fields) or len(answers) > 1 or not files:
            raise http_refusal("answers-file")

        asked = parameters.CheckQuery.from_pairs(fields)
        options = asked.options(service_of(request).catalogue.path)
        asked_file = asked.report or asked.queries
        if options.explain and asked_file:
            raise http_refusal("explain-or-report")
        if answers and asked_file not in (None, "fixed"):
            raise http_refusal("answers-need-copy")
        arguments = files, options, asked.report, *answers
        return await send_output(request, tasks.check_as_file, *arguments)


@router.get("/catalogue", **described(schemas.EntriesJson, query=parameters.SearchQuery))
async def search_catalogue(request: Request) -> Response:
    """List the products that match every filter, by SKU unless `sort` says otherwise."""
    service = service_of(request)
    asked = _read_query(request, parameters.SearchQuery)
    return _json(await service.searches.run(lambda: service.search(asked).record()))


@router.get("/catalogue/entry", **described(schemas.ProductJson, query=parameters.EntryQuery))
async def show_entry(request: Request) -> Response:
    """Show one product, with its declared values against the required ones."""
    service = service_of(request)
    asked = _read_query(request, parameters.EntryQuery)
    assessment = await service.searches.run(service.product, asked)
    assert assessment.entry
    return _tagged(assessment.as_dict(), entry_version(assessment.entry))


_PUT = described(schemas.EntryJson, query=parameters.SkuQuery, body=parameters.EntryBody)
_PUT["responses"][201] = {"model": schemas.EntryJson, "description": "The product is new"}


@router.put("/catalogue/entry", **_PUT)
async def put_entry(request: Request) -> Response:
    """Add a product, or replace it whole.

    `If-Match` with the `ETag` of a GET saves only if the product is still as it was then.
    `If-None-Match: *` saves only a new product.
    """
    service = service_of(request)
    service.refuse_if_read_only()
    sku = _read_query(request, parameters.SkuQuery).sku
    body = parameters.EntryBody.from_json(await json_body(request))
    entry = await service.searches.run(body.entry, sku)
    check_stored = Preconditions.of(request).check_entry
    old = await service.saves.run(save_entry, service.catalogue, entry, check_stored)
    return _tagged(entry.as_dict(), entry_version(entry), 200 if old else 201)


@router.delete("/catalogue/entry", **described(schemas.EntryJson, query=parameters.SkuQuery))
async def delete_entry(request: Request) -> Response:
    """Remove a product, and answer with its entry. `If-Match` is as for PUT."""
    service = service_of(request)
    service.refuse_if_read_only()
    sku = _read_query(request, parameters.SkuQuery).sku
    check_stored = Preconditions.of(request).check_entry
    entry = await service.saves.run(remove_entry, service.catalogue, sku, check_stored)
    if entry is None:
        raise http_refusal("no-sku", sku=echo(sku))
    return _json(entry.as_dict())


@router.post(
    "/catalogue/import", **described(schemas.ImportJson, query=parameters.ImportQuery, files=True)
)
async def import_file(request: Request) -> Response:
    """Add and update products. Nothing is saved if a row is refused, unless `skip_invalid`.

    `If-Match` with the `ETag` of a dry run saves only if the import still does just what that said.
    """
    async with temporary_upload(request) as (upload, fields):
        options = parameters.ImportQuery.from_pairs(fields).options()
        if not options.dry_run:
            service_of(request).refuse_if_read_only()
        preconditions = Preconditions.of(request)
        report, version = await run_job(
            request, tasks.import_for_api, upload.files, options, preconditions
        )
        return _tagged(report, version)


_VERIFY = described(schemas.VerificationJson, query=parameters.VerifyQuery, files=True)
_VERIFY["responses"][200] = {"content": {tasks.MEDIA_TYPES["html"]: {}}}


@router.post("/verify", **_VERIFY)
async def verify(request: Request) -> Response:
    """Judge one antenna's measurement files against the limits of its code or kind."""
    async with temporary_upload(request) as (upload, fields):
        asked = parameters.VerifyQuery.from_pairs(fields)
        if asked.protocol:
            return await send_output(request, tasks.verify_as_protocol, upload.files, asked)
        return _json(await run_job(request, tasks.verify_for_api, upload.files, asked))
