"""Load the pages' templates and static files, on top of those of `render.html`."""

import hashlib
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple
from urllib.parse import urlencode

import jinja2

from antcode import __version__
from antcode.messages import current_language
from antcode.render import html
from antcode.web import settings

# Not `mimetypes`: on Windows it asks the registry, which often calls a script plain text.
_MEDIA_TYPES = {"css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}


class StaticFile(NamedTuple):
    """A script, style sheet or icon. `version` changes with its content, for browsers' caches."""

    content: bytes
    media_type: str
    version: str


@cache  # reads the files once
def static_files() -> dict[str, StaticFile]:
    """Return every static file by its name."""
    by_name = {}
    for package in (html.__name__, "antcode.web"):
        for file in (files(package) / "static").iterdir():
            if media_type := _MEDIA_TYPES.get(file.name.rpartition(".")[2]):
                content = file.read_bytes()
                version = hashlib.sha256(content).hexdigest()[:8]
                by_name[file.name] = StaticFile(content, media_type, version)
    return by_name


def link(path: str, pairs: Any = (), /, **changes: object) -> str:
    """Return an address in the current language, with `pairs` as its query.

    `changes` replace the pairs of the same name, and None takes one out.
    """
    changes = {"lang": current_language(), **changes}
    kept = [(name, value) for name, value in pairs if name not in changes]
    added = [(name, value) for name, value in changes.items() if value is not None]
    return f"{path}?{urlencode(kept + added)}"


@cache  # so that each template is read and compiled once
def templates() -> jinja2.Environment:
    """Return the environment of the pages, which can also load the reports' templates."""
    shared = html.environment()
    assert shared.loader
    loader = jinja2.ChoiceLoader([jinja2.PackageLoader("antcode.web"), shared.loader])
    environment = shared.overlay(loader=loader)
    environment.auto_reload = False
    environment.globals = {
        **shared.globals,
        "link": link,
        "asset": _asset,
        "version": __version__,
        "limits": settings,
        "stacks_tables": True,
    }
    return environment


def _asset(name: str) -> str:
    return f"/static/{name}?v={static_files()[name].version}"
