"""Turn errors into HTTP statuses and RFC 9457 problem documents."""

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
    "http.not-admitted": 403,
    "http.read-only": 403,
    "http.no-route": 404,
    "http.no-sku": 404,
    "http.no-catalogue": 404,
    "http.expired": 404,
    "http.no-method": 405,
    "http.stalled": 408,
    "card.sku-taken": 409,
    "card.changed": 409,
    "card.changed-before-removal": 409,
    "card.removed-meanwhile": 409,
    "import_page.changed": 409,
    "card.precondition": 412,
    "norms_folder.no-file": 404,
    "norms_folder.conflict": 409,
    "norms_folder.kept-already": 409,
    "norms_folder.too-large": 413,
    "norms_folder.unusable": 503,
    "norms_folder.cannot-change": 503,
    "http.too-large": 413,
    "http.too-many-codes": 413,
    "http.too-many-files": 413,
    "http.too-slow": 413,
    "http.failed": 500,
    "http.abandoned": 503,
    "http.busy": 503,
    "http.stopping": 503,
}


def http_refusal(cause: str, /, **values: object) -> InputError:
    """Return the error by which the server turns a request down; see ``messages/http.py``."""
    return InputError(message(f"http.{cause}", **values))


def error_id(error: AntcodeError) -> str:
    """Return the stable name of an error's kind."""
    return error.id if isinstance(error, InputError) else "invalid-designation"


def status_of(error: AntcodeError) -> int:
    """Return an error's HTTP status. A catalogue that cannot be used is the server's fault."""
    id_ = error_id(error)
    if id_.startswith("catalogue_file."):
        return 503
    return STATUSES.get(id_, 422)


def headers_for(status: int) -> dict[str, str]:
    """Return the headers that go with an error's status."""
    if status == HTTPStatus.UNAUTHORIZED:
        return {"WWW-Authenticate": 'Basic realm="antcode", charset="UTF-8"'}
    if status == HTTPStatus.SERVICE_UNAVAILABLE:
        return {"Retry-After": "5"}
    return {}


def detail_of(error: AntcodeError, catalogue_path: str) -> str:
    """Word an error as a sentence that shows no folder of the server's.

    The catalogue is the only file that the library knows by its whole path.
    """
    words = _words_for(error).replace(catalogue_path, os.path.basename(catalogue_path))
    first_word = words.partition(" ")[0].rstrip(",:")
    if isinstance(error, InputError) and first_word.isalpha():  # not a file's name or a code
        return words[:1].upper() + words[1:]
    return words


def _words_for(error: AntcodeError) -> str:
    id_ = error_id(error)
    if id_ in http_instead.TEXTS:  # the usual text would advise a command
        return text(f"http_instead.{id_}", **dict(error.args[0].values))
    return str(error)


def problem_document(error: AntcodeError, catalogue_path: str) -> dict[str, Any]:
    """Return the JSON that answers an error."""
    status = status_of(error)
    document: dict[str, Any] = {
        "type": f"urn:antcode:{error_id(error)}",
        "title": HTTPStatus(status).phrase,
        "status": status,
        "id": error_id(error),
        "detail": detail_of(error, catalogue_path),
    }
    if isinstance(error, DesignationError):
        document["problems"] = [problem.as_dict() for problem in error.problems]
        document["suggestions"] = list(error.suggestions)
    elif isinstance(error, AmbiguousTypeError):
        document["candidates"] = [
            {"type": code.type, "designation": str(code)} for code in error.candidates
        ]
    elif isinstance(error, RefusedFileError) and error.plan:
        document["plan"] = [column.as_dict() for column in error.plan]
    return document
