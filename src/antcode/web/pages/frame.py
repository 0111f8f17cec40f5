"""What all pages share: their frame, their queries, and errors shown beside the form."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from anyio import to_thread
from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse

from antcode.messages import text
from antcode.problems import AntcodeError, DesignationError
from antcode.views.faults import MarkedCode
from antcode.web.bodies import FormFields, receive_upload
from antcode.web.refusals import detail_of, headers_for, http_refusal, status_of
from antcode.web.request_language import fields_asked_for
from antcode.web.service import service_of
from antcode.web.templating import link, templates

# What Excel puts on the clipboard. A guess could take the commas inside one column of codes for delimiters.
_PASTED = [("encoding", "utf-8"), ("delimiter", "tab")]


def page_router() -> APIRouter:
    return APIRouter(include_in_schema=False)


def filled(pairs: Iterable[tuple[str, str]]) -> FormFields:
    """A form sends its blank fields too. A fact in the API's spelling gets its field's, or the form would lose it."""
    fields = []
    for name, value in pairs:
        if name == "given" and "=" in value:
            name, value = map(str.strip, f"given.{value.strip()}".split("=", 1))
        if value.strip() and name != "lang":
            fields.append((name, value))
    return fields


class Page:
    """The values for a template, gathered as the work goes; an error keeps those that there are so far."""

    def __init__(self, request: Request, template: str, **defaults: Any) -> None:
        self._service, self._template, self.status = service_of(request), template, 200
        self.query = filled(request.query_params.multi_items())
        self.values: dict[str, Any] = {"error": None, "bad_code": None, "asked": [], **defaults}
        self.values |= {
            "path": request.scope["path"],
            "read_only": self._service.settings.read_only,
        }
        self.values["own_norms"] = self._service.norms.files if self._service.norms else ()

    def get(self, name: str) -> str:
        return next((value for key, value in self.query if key == name), "")

    def add(self, **values: Any) -> None:
        self.values |= values

    def fail(self, error: AntcodeError) -> None:
        self.status = status_of(error)
        self.add(
            error=detail_of(error, self._service.catalogue.path), asked=fields_asked_for(error)
        )
        if isinstance(error, DesignationError):
            self.add(bad_code=MarkedCode(error.text or "", error.problems, error.suggestions))

    @contextmanager
    def showing_errors(self) -> Iterator[None]:
        try:
            yield
        except AntcodeError as error:
            self.fail(error)

    def response(self) -> Response:
        page = templates().get_template(self._template).render(query=self.query, **self.values)
        return HTMLResponse(page.encode(errors="replace"), self.status, headers_for(self.status))


def refusal_page(request: Request, error: AntcodeError) -> Response:
    page = Page(request, "refusal.html")
    page.add(
        path="", own_norms=()
    )  # the path is anything that was asked for, and the client may be a stranger
    page.fail(error)
    return page.response()


async def keep_upload(request: Request, form: Page) -> Response:
    """Keep the posted files, or else the pasted cells, and lead to their result; on an error, show `form` again."""
    with form.showing_errors():
        upload, fields = await receive_upload(request)
        options = [pair for pair in filled(fields) if pair[0] != "cells"]
        if not upload.files and (cells := dict(filled(fields)).get("cells")):
            await to_thread.run_sync(
                upload.add(text("web.pasted-name")).write_bytes, cells.encode(errors="replace")
            )
            options += _PASTED
        if not upload.files:
            upload.discard()
            raise http_refusal("no-file")
        service_of(request).uploads.keep(upload)
        return RedirectResponse(link(f"{request.scope['path']}/{upload.token}", options), 303)
    return form.response()
