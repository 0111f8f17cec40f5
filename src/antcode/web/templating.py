"""The pages' templates and static files, on top of those of `render.html`."""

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
    content: bytes
    media_type: str
    version: str


@cache
def static_files() -> dict[str, StaticFile]:
    found = {}
    for package in (html.__name__, "antcode.web"):
        for file in (files(package) / "static").iterdir():
            if media_type := _MEDIA_TYPES.get(file.name.rpartition(".")[2]):
                content = file.read_bytes()
                found[file.name] = StaticFile(
                    content, media_type, hashlib.sha256(content).hexdigest()[:8]
                )
    return found


def link(path: str, pairs: Any = (), /, **changes: object) -> str:
    """An address in the current language. `changes` replace those of `pairs`; None takes one out."""
    changes = {"lang": current_language(), **changes}
    kept = [(name, value) for name, value in pairs if name not in changes]
    return (
        f"{path}?{urlencode([*kept, *(pair for pair in changes.items() if pair[1] is not None)])}"
    )


@cache
def templates() -> jinja2.Environment:
    shared = html.environment()
    assert shared.loader
    own = shared.overlay(
        loader=jinja2.ChoiceLoader([jinja2.PackageLoader("antcode.web"), shared.loader])
    )
    own.auto_reload = False
    own.globals = {
        **shared.globals,
        "link": link,
        "asset": _asset,
        "version": __version__,
        "limits": settings,
    }
    own.globals["stacks_tables"] = True
    return own


def _asset(name: str) -> str:
    return f"/static/{name}?v={static_files()[name].version}"
