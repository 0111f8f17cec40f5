"""Read a request's body within its size limit.

The bytes are counted as they arrive, since a chunked body declares no length.
"""

import re
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from urllib.parse import parse_qsl

import anyio
from starlette.requests import ClientDisconnect, Request
from starlette.types import Message as Event

from antcode.web import settings
from antcode.web.multipart import client_text, read_form
from antcode.web.refusals import http_refusal
from antcode.web.service import service_of
from antcode.web.uploads import Upload

FormFields = list[tuple[str, str]]
# A whole part of a query that has no "=": "dry_run" in "sheet=1&dry_run".
_BARE_NAME = re.compile(rb"(?<![^&])[^&=]+(?![^&])")
# A body that is a URL-encoded form: "file=%D0%90&column=1".
_ENCODED_FORM = re.compile(rb"\w+=[!-~]*")
_SNIFFED_BYTES = 4096


def query_of(request: Request) -> FormFields:
    """Return the query's pairs. A name that stands alone, as in ``?dry_run``, is a set flag."""
    query = _BARE_NAME.sub(rb"\g<0>=true", request.scope["query_string"])
    # Latin-1 keeps each byte as it is, until `client_text` has chosen the encoding.
    pairs = parse_qsl(query.decode("latin-1"), keep_blank_values=True, encoding="latin-1")
    return [
        (client_text(name.encode("latin-1")), client_text(value.encode("latin-1")))
        for name, value in pairs
    ]


def _limited(request: Request, most_bytes: int) -> Request:
    """Return the request with a body that raises `InputError` if it is too long or stalls."""
    too_large = http_refusal("too-large", megabytes=most_bytes // 1_000_000)
    declared_length = request.headers.get("content-length", "")
    if declared_length.isdecimal() and int(declared_length) > most_bytes:
        raise too_large
    received_bytes = 0

    async def receive() -> Event:
        nonlocal received_bytes
        with anyio.move_on_after(settings.LONGEST_STALL_SECONDS):
            event = await request.receive()
            received_bytes += len(event.get("body", b""))
            if received_bytes > most_bytes:
                raise too_large
            return event
        raise http_refusal("stalled")

    return Request(request.scope, receive)


async def json_body(request: Request) -> bytes:
    """Return the bytes of a JSON body."""
    try:
        return await _limited(request, settings.MOST_JSON_BYTES).body()
    except ClientDisconnect:
        raise http_refusal("stalled") from None


async def receive_upload(request: Request) -> tuple[Upload, FormFields]:
    """Store the files of a multipart form, or else the raw body as one file.

    Return them with the query's parameters and the form's fields.
    """
    service = service_of(request)
    service.workers.refuse_if_busy()  # before the client sends it all
    if service.arriving >= settings.MOST_JOBS:
        raise http_refusal("busy")

    request = _limited(request, settings.MOST_UPLOAD_BYTES)
    fields = query_of(request)
    content_type = request.headers.get("content-type", "")
    upload = service.uploads.new()
    service.arriving += 1
    try:
        if content_type.lower().startswith("multipart/form-data"):
            fields += await read_form(content_type, request.stream(), upload)
        else:
            with upload.add(dict(fields).get("filename")).open("wb") as file:
                async for chunk in request.stream():
                    file.write(chunk)  # quicker than handing so small a piece to a thread
    except BaseException as error:
        upload.discard()
        if isinstance(error, ClientDisconnect):
            raise http_refusal("bad-body") from None
        raise
    finally:
        service.arriving -= 1
    return upload, fields


@asynccontextmanager
async def temporary_upload(request: Request) -> AsyncIterator[tuple[Upload, FormFields]]:
    """Receive an upload that is deleted when the block ends. Its form may set the language."""
    upload, fields = await receive_upload(request)
    try:
        language = request.scope["language"].preferring(dict(fields).get("lang", ""))
        request.scope["language"] = language
        if ("file" in dict(fields) and not upload.files) or _is_encoded_form(request, upload):
            raise http_refusal("not-a-file")
        if not upload.files:
            raise http_refusal("no-file")
        with language.applied():
            yield upload, fields
    finally:
        upload.discard()


def _is_encoded_form(request: Request, upload: Upload) -> bool:
    """Return True if the raw body is a URL-encoded form, which would pass for a file of no codes.

    Its content type alone does not tell: curl gives that type to any raw body.
    """
    content_type = request.headers.get("content-type", "").lower()
    if "x-www-form-urlencoded" not in content_type or not upload.files:
        return False
    with upload.files[0].open() as file:
        return _ENCODED_FORM.fullmatch(file.read(_SNIFFED_BYTES)) is not None
