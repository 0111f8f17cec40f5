"""What every request passes first: its language, then the checks on its host, password and origin."""

import asyncio
import base64
import hashlib
import hmac
import logging
import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from urllib.parse import urlsplit

from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.types import Message as Event

from antcode.problems import AntcodeError
from antcode.web.refusals import http_refusal
from antcode.web.request_language import RequestLanguage
from antcode.web.settings import API, ServerSettings, is_loopback

_POLICY = (
    b"default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    b"form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = [
    (b"content-security-policy", _POLICY),
    (b"x-content-type-options", b"nosniff"),
    (
        b"referrer-policy",
        b"same-origin",
    ),  # with no-referrer, our own forms would send `Origin: null`
    (b"cross-origin-resource-policy", b"same-origin"),
]
_NOT_STORED = [*_HEADERS, (b"cache-control", b"no-store")]
_HOST = re.compile(rb"(?:\[([0-9a-fA-F:.]+)\]|([A-Za-z0-9.-]+))(?::[0-9]+)?")
_LANGUAGE = re.compile(rb"(?:^|&)lang=([^&]*)")
# Browsers send a password in UTF-8; programs on Windows may use the system's code page.
_PASSWORD_ENCODINGS = ("utf-8", "cp1251", "latin-1")


class Guard:
    """Plain ASGI: Starlette's middleware class would double the time of a request, and lose the context variables."""

    def __init__(
        self,
        app: ASGIApp,
        settings: ServerSettings,
        refuse: Callable[[Request, AntcodeError], Response],
    ) -> None:
        self._app, self._refuse, self._language = app, refuse, settings.language
        self._is_local = is_loopback(settings.host)
        self._digests = _digests_of(settings.password) if settings.password else None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        headers, has_answered = dict(scope["headers"]), False

        async def send_with_headers(event: Event) -> None:
            nonlocal has_answered
            if event["type"] == "http.response.start":
                has_answered = True
                is_static = event["status"] == 200 and scope["path"].startswith("/static/")
                event["headers"] = [*event["headers"], *(_HEADERS if is_static else _NOT_STORED)]
            await send(event)

        scope["language"] = language = self._language_for(scope, headers)
        with language.applied():
            if (cause := self._objection(scope["method"], headers)) is None:
                try:
                    return await self._app(scope, receive, send_with_headers)
                except asyncio.CancelledError:  # Ctrl+C, which is no cause for a traceback
                    if has_answered:
                        return None
                    cause = "stopping"
                except Exception:
                    if has_answered:
                        raise
                    logging.getLogger("antcode.web").exception(
                        "%s %r", scope["method"], scope["path"]
                    )
            await self._refuse(Request(scope), http_refusal(cause or "failed"))(
                scope, receive, send_with_headers
            )

    def _language_for(self, scope: Scope, headers: dict[bytes, bytes]) -> RequestLanguage:
        language = RequestLanguage(self._language, not scope["path"].startswith(API))
        for tag in (
            headers.get(b"accept-language", b""),
            *_LANGUAGE.findall(scope["query_string"]),
        ):
            language = language.preferring(tag.decode("latin-1"))
        return language

    def _objection(self, method: str, headers: dict[bytes, bytes]) -> str | None:
        # A page of another site can point its own name at 127.0.0.1.
        if self._is_local and not _names_this_machine(headers.get(b"host", b"")):
            return "foreign-host"
        if method not in ("GET", "HEAD") and _is_from_another_site(headers):
            return "foreign-origin"
        if self._digests is not None and not _has_password(
            headers.get(b"authorization", b""), self._digests
        ):
            return "password"
        return None


def _names_this_machine(host: bytes) -> bool:
    found = _HOST.fullmatch(host)
    return found is not None and is_loopback((found[1] or found[2]).decode())


def _is_from_another_site(headers: dict[bytes, bytes]) -> bool:
    """Programs send neither header. Either one is enough to refuse, and neither excuses the other."""
    origin, site = headers.get(b"origin"), headers.get(b"sec-fetch-site")
    if origin == b"null" or site not in (None, b"same-origin", b"none"):
        return True
    if origin is None:
        return False
    try:
        return urlsplit(origin.lower()).netloc != (headers.get(b"host", b"").lower() or None)
    except ValueError:
        return True


def _digests_of(password: str) -> set[bytes]:
    """Digests have one length, so that comparing them tells nothing of the password's."""
    digests = set()
    for form in (password, unicodedata.normalize("NFC", password)):
        for encoding in _PASSWORD_ENCODINGS:
            with suppress(UnicodeError):
                digests.add(hashlib.sha256(form.encode(encoding, "surrogateescape")).digest())
    return digests


def _has_password(authorization: bytes, digests: set[bytes]) -> bool:
    scheme, _, credentials = authorization.partition(b" ")
    try:
        offered = hashlib.sha256(base64.b64decode(credentials).partition(b":")[2]).digest()
    except ValueError:
        return False
    return (
        scheme.lower() == b"basic"
        and sum(hmac.compare_digest(offered, digest) for digest in digests) > 0
    )
