"""Put the ASGI application together: its routes, static files and answers to errors."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from fastapi import FastAPI, Request, Response
from starlette.exceptions import HTTPException

from antcode import __version__
from antcode.problems import AntcodeError, echo
from antcode.render.streams import json_bytes
from antcode.web import api
from antcode.web.guard import Guard
from antcode.web.openapi import complete_schema
from antcode.web.pages import ROUTERS
from antcode.web.pages.frame import refusal_page
from antcode.web.refusals import (
    PROBLEM_TYPE,
    headers_for,
    http_refusal,
    problem_document,
    status_of,
)
from antcode.web.service import Service, service_of
from antcode.web.settings import ServerSettings
from antcode.web.templating import static_files
from antcode.web.uploads import remove_abandoned

_SWEEP_SECONDS = 60
_ROUTES = [route for router in (api.router, *ROUTERS) for route in router.routes]


def create_app(settings: ServerSettings) -> FastAPI:
    """Return the application of one server."""
    # FastAPI's own /docs loads its scripts from the network.
    app = FastAPI(
        title="antcode",
        version=__version__,
        openapi_url=None,
        routes=list(_ROUTES),
        redirect_slashes=False,
        lifespan=_lifespan,
    )
    app.state.service = Service(settings)
    app.add_route("/openapi.json", _schema)
    app.add_route("/static/{name}", _static)
    app.add_exception_handler(AntcodeError, _on_error)
    app.add_exception_handler(HTTPException, _on_error)
    app.add_middleware(Guard, settings=settings, refuse=_refuse)
    return app


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    """Delete old uploads while the server runs, and stop the workers when it ends."""

    async def sweep() -> None:
        while True:
            await asyncio.sleep(_SWEEP_SECONDS)
            app.state.service.uploads.sweep()

    remove_abandoned()
    sweeper = asyncio.create_task(sweep())
    try:
        yield
    finally:
        sweeper.cancel()
        app.state.service.close()


async def _schema(request: Request) -> Response:
    schema = complete_schema(request.app, bool(service_of(request).settings.password))
    return Response(json_bytes(schema), media_type="application/json")


async def _static(request: Request) -> Response:
    file = static_files().get(request.path_params["name"])
    if file is None:
        raise HTTPException(404)
    headers = {"Cache-Control": "private, max-age=86400"}
    return Response(file.content, media_type=file.media_type, headers=headers)


async def _on_error(request: Request, error: Exception) -> Response:
    """Answer an error of ours, or the router's own for an unknown path or method."""
    if isinstance(error, AntcodeError):
        return _refuse(request, error)
    path = request.scope["path"]
    if not (isinstance(error, HTTPException) and error.status_code == 405):
        return _refuse(request, http_refusal("no-route", path=echo(path)))
    # Starlette names only the methods of the first route that has this path.
    routes = [route for route in request.app.routes if route.path_regex.match(path)]
    methods = {method for route in routes for method in route.methods}
    if "GET" in methods:
        methods.add("HEAD")
    allowed = ", ".join(sorted(methods))
    response = _refuse(request, http_refusal("no-method", path=echo(path), methods=allowed))
    response.headers["Allow"] = allowed
    return response


def _refuse(request: Request, error: AntcodeError) -> Response:
    """Answer an error with a page for a browser, and with a problem document for anything else."""
    status = status_of(error)
    if request.scope["language"].is_page and "text/html" in request.headers.get("accept", ""):
        response = refusal_page(request, error)
    else:
        with request.scope["language"].applied():  # a form may have named the language
            document = problem_document(error, service_of(request).catalogue.path)
        response = Response(json_bytes(document), status, media_type=PROBLEM_TYPE)
    response.headers.update(headers_for(status))
    return response
