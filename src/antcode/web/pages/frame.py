"""Give all pages what they share: their query, their uploads, and errors beside the form."""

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

# What Excel puts on the clipboard. A guess could take the commas in codes for delimiters.
_PASTED = [("encoding", "utf-8"), ("delimiter", "tab")]


def page_router() -> APIRouter:
    """Return a router whose routes stay out of the API's schema."""
    return APIRouter(include_in_schema=False)


def filled(pairs: Iterable[tuple[str, str]]) -> FormFields:
    """Return a form's fields without the blank ones and `lang`.

    The API's ``given=NAME=VALUE`` becomes the field ``given.NAME``, or the form would lose it.
    """
    fields = []
    for name, value in pairs:
        if name == "given" and "=" in value:
            name, value = map(str.strip, f"given.{value.strip()}".split("=", 1))
        if value.strip() and name != "lang":
            fields.append((name, value))
    return fields


class Page:
    """A template with its values, which are added as the work goes and survive an error."""

    def __init__(self, request: Request, template: str, **defaults: Any) -> None:
        self._service = service_of(request)
        self._template = template
        self.status = 200
        self.query = filled(request.query_params.multi_items())
        self.values: dict[str, Any] = {
            "error": None,
            "bad_code": None,
            "asked": [],  # the fields that the error asks the user to fill in
            "path": request.scope["path"],
            "read_only": self._service.settings.read_only,
            "own_norms": self._service.norms_files(),
            **defaults,
        }

    def get(self, name: str) -> str:
        """Return a field's first value in the query, or ""."""
        return next((value for key, value in self.query if key == name), "")

    def add(self, **values: Any) -> None:
        self.values |= values

    def fail(self, error: AntcodeError) -> None:
        """Show an error on the page, and take its status."""
        self.status = status_of(error)
        self.add(
            error=detail_of(error, self._service.catalogue.path), asked=fields_asked_for(error)
        )
        if isinstance(error, DesignationError):
            self.add(bad_code=MarkedCode(error.text or "", error.problems, error.suggestions))

    @contextmanager
    def showing_errors(self) -> Iterator[None]:
        """End the block at an error of ours, and show that on the page."""
        try:
            yield
        except AntcodeError as error:
            self.fail(error)

    def response(self) -> Response:
        page = templates().get_template(self._template).render(query=self.query, **self.values)
        return HTMLResponse(page.encode(errors="replace"), self.status, headers_for(self.status))


def refusal_page(request: Request, error: AntcodeError) -> Response:
    """Return a page that has only the error."""
    # The path is whatever was asked for, and a stranger must not see the names of our files.
    page = Page(request, "refusal.html", path="", own_norms=())
    page.fail(error)
    return page.response()


async def keep_upload(request: Request, form: Page) -> Response:
    """Keep the posted files, or else the pasted cells, and redirect to their result.

    On an error, show `form` again.
    """
    with form.showing_errors():
        upload, fields = await receive_upload(request)
        fields = filled(fields)
        options = [(name, value) for name, value in fields if name != "cells"]
        cells = dict(fields).get("cells")
        if cells and not upload.files:
            path = upload.add(text("web.pasted-name"))
            await to_thread.run_sync(path.write_bytes, cells.encode(errors="replace"))
            options += _PASTED
        if not upload.files:
            upload.discard()
            raise http_refusal("no-file")

        service_of(request).uploads.keep(upload)
        return RedirectResponse(link(f"{request.scope['path']}/{upload.token}", options), 303)
    return form.response()
