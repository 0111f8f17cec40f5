"""Reading a request's body, within its limit: counted as it arrives, since a chunked one declares no length."""

import re
import shutil
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import IO

import anyio
from starlette.datastructures import FormData, QueryParams
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.types import Message as Event

from antcode.web import settings
from antcode.web.refusals import http_refusal
from antcode.web.service import service_of
from antcode.web.uploads import Upload

FormFields = list[tuple[str, str]]
_MOST_FIELDS = 200
_BARE_NAME = re.compile(rb"(?<![^&])[^&=]+(?![^&])")
_ENCODED_FORM = re.compile(rb"\w+=[!-~]*")
_SNIFFED_BYTES = 4096


def query_of(request: Request) -> FormFields:
    """A name that stands alone, as in ``?dry_run``, is a flag that is set."""
    return QueryParams(_BARE_NAME.sub(rb"\g<0>=true", request.scope["query_string"])).multi_items()


def _limited(request: Request, most: int) -> Request:
    too_large = http_refusal("too-large", megabytes=most // 1_000_000)
    declared, seen = request.headers.get("content-length", ""), 0
    if declared.isdecimal() and int(declared) > most:
        raise too_large

    async def receive() -> Event:
        nonlocal seen
        with anyio.move_on_after(settings.LONGEST_STALL_SECONDS):
            event = await request.receive()
            if (seen := seen + len(event.get("body", b""))) > most:
                raise too_large
            return event
        raise http_refusal("stalled")

    return Request(request.scope, receive)


async def json_body(request: Request) -> bytes:
    try:
        return await _limited(request, settings.MOST_JSON_BYTES).body()
    except ClientDisconnect:
        raise http_refusal("stalled") from None


async def receive_upload(request: Request) -> tuple[Upload, FormFields]:
    """The files of a multipart form, else the raw body as one; and the query's parameters with the form's fields."""
    service = service_of(request)
    service.workers.refuse_if_busy()  # before the client sends it all
    if service.arriving >= settings.MOST_JOBS:
        raise http_refusal("busy")
    request, fields = _limited(request, settings.MOST_UPLOAD_BYTES), query_of(request)
    upload = service.uploads.new()
    service.arriving += 1
    try:
        if request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
            async with request.form(
                max_fields=_MOST_FIELDS, max_part_size=settings.MOST_UPLOAD_BYTES
            ) as form:
                fields += await _take_form(form, upload)
        else:
            with upload.add(request.query_params.get("filename")).open("wb") as file:
                async for chunk in request.stream():
                    file.write(chunk)  # quicker than handing so small a piece to a thread
    except BaseException as error:
        upload.discard()
        if isinstance(error, HTTPException | ClientDisconnect):
            raise http_refusal("bad-body") from None
        raise
    finally:
        service.arriving -= 1
    return upload, fields


@asynccontextmanager
async def temporary_upload(request: Request) -> AsyncIterator[tuple[Upload, FormFields]]:
    """An upload that is deleted when the block ends."""
    upload, fields = await receive_upload(request)
    try:
        language = request.scope["language"]
        request.scope["language"] = language = language.preferring(dict(fields).get("lang", ""))
        if ("file" in dict(fields) and not upload.files) or _is_encoded_form(request, upload):
            raise http_refusal("not-a-file")
        if not upload.files:
            raise http_refusal("no-file")
        with language.applied():
            yield upload, fields
    finally:
        upload.discard()


def _is_encoded_form(request: Request, upload: Upload) -> bool:
    """Read as a file, it would hold no code. Its type alone does not tell: curl gives that one to any raw body."""
    if (
        "x-www-form-urlencoded" not in request.headers.get("content-type", "").lower()
        or not upload.files
    ):
        return False
    with upload.files[0].open() as file:
        return _ENCODED_FORM.fullmatch(file.read(_SNIFFED_BYTES)) is not None


async def _take_form(form: FormData, upload: Upload) -> FormFields:
    fields = []
    for name, value in form.multi_items():
        if isinstance(value, str):
            fields.append((name, value))
        elif (
            value.filename or value.size
        ):  # a browser sends an empty part for a file that was not chosen
            if len(upload.files) == settings.MOST_FILES:
                raise http_refusal("too-many-files", most=settings.MOST_FILES)
            await anyio.to_thread.run_sync(_copy, value.file, upload.add(value.filename))
    return fields


def _copy(source: IO[bytes], path: Path) -> None:
    with path.open("wb") as file:
        shutil.copyfileobj(source, file)
