"""Errors as RFC 9457 problem documents."""

import os
from http import HTTPStatus
from typing import Any

from antcode.catalogue.importing.file_import import RefusedFileError
from antcode.generation import AmbiguousTypeError
from antcode.messages import http_instead, message, text
from antcode.problems import AntcodeError, DesignationError, InputError

PROBLEM_TYPE = "application/problem+json"
# Why the server itself turns a request down. Any other error in a request is 422.
STATUSES = {
    "http.foreign-host": 400,
    "http.bad-body": 400,
    "http.password": 401,
    "http.foreign-origin": 403,
    "http.read-only": 403,
    "http.no-route": 404,
    "http.no-sku": 404,
    "http.no-catalogue": 404,
    "http.expired": 404,
    "http.no-method": 405,
    "http.stalled": 408,
    "http.too-large": 413,
    "http.too-many-codes": 413,
    "http.too-many-files": 413,
    "http.too-slow": 413,
    "http.failed": 500,
    "http.busy": 503,
    "http.stopping": 503,
}


def http_refusal(cause: str, /, **values: object) -> InputError:
    return InputError(message(f"http.{cause}", **values))


def error_id(error: AntcodeError) -> str:
    return error.id if isinstance(error, InputError) else "invalid-designation"


def status_of(error: AntcodeError) -> int:
    id_ = error_id(error)
    return STATUSES.get(id_) or (503 if id_.startswith("catalogue_file.") else 422)


def headers_for(status: int) -> dict[str, str]:
    challenge = {"WWW-Authenticate": 'Basic realm="antcode", charset="UTF-8"'}
    return {401: challenge, 503: {"Retry-After": "5"}}.get(status, {})


def detail_of(error: AntcodeError, catalogue_path: str) -> str:
    """The message as a sentence. The catalogue is the one file that the library knows by its whole path."""
    id_ = error_id(error)
    words = (
        text(f"http_instead.{id_}", **dict(error.args[0].values))
        if id_ in http_instead.TEXTS
        else str(error)
    )
    words = words.replace(catalogue_path, os.path.basename(catalogue_path))
    first = words.partition(" ")[0]
    is_a_word = isinstance(error, InputError) and first.rstrip(",:").isalpha()
    return words[:1].upper() + words[1:] if is_a_word else words


def problem_document(error: AntcodeError, catalogue_path: str) -> dict[str, Any]:
    status = status_of(error)
    document: dict[str, Any] = {
        "type": f"urn:antcode:{error_id(error)}",
        "title": HTTPStatus(status).phrase,
        "status": status,
        "id": error_id(error),
        "detail": detail_of(error, catalogue_path),
    }
    if isinstance(error, DesignationError):
        document["problems"] = [found.as_dict() for found in error.problems]
        document["suggestions"] = list(error.suggestions)
    elif isinstance(error, AmbiguousTypeError):
        document["candidates"] = [
            {"type": code.type, "designation": str(code)} for code in error.candidates
        ]
    elif isinstance(error, RefusedFileError) and error.plan:
        document["plan"] = [column.as_dict() for column in error.plan]
    return document
