"""Set each request's language, and check its host, origin, password and token before any route."""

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
from antcode.web.admission import answer_to_token, is_admitted
from antcode.web.refusals import http_refusal
from antcode.web.request_language import RequestLanguage
from antcode.web.settings import API, ServerSettings, is_loopback

_POLICY = (
    b"default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    b"connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = [
    (b"content-security-policy", _POLICY),
    (b"x-content-type-options", b"nosniff"),
    # With no-referrer, our own forms would send `Origin: null`.
    (b"referrer-policy", b"same-origin"),
    (b"cross-origin-resource-policy", b"same-origin"),
]
_NOT_STORED = [*_HEADERS, (b"cache-control", b"no-store")]
# A Host header: "localhost:8000" or "[::1]:8000".
_HOST = re.compile(
    rb"""
    (?: \[ (?P<ipv6> [0-9a-fA-F:.]+ ) \] | (?P<name> [A-Za-z0-9.-]+ ) )
    (?: : [0-9]+ )?
    """,
    re.VERBOSE,
)
_LANG_PARAMETER = re.compile(rb"(?:^|&)lang=([^&]*)")
# Browsers send a password in UTF-8; programs on Windows may use the system's code page.
_PASSWORD_ENCODINGS = ("utf-8", "cp1251", "latin-1")


class Guard:
    """The middleware that every request passes. It also adds the security headers.

    It is plain ASGI: Starlette's middleware class would double the time of a request, and lose
    the context variables.
    """

    def __init__(
        self,
        app: ASGIApp,
        settings: ServerSettings,
        refuse: Callable[[Request, AntcodeError], Response],
    ) -> None:
        self._app = app
        self._refuse = refuse
        self._default_language = settings.language
        self._is_local = is_loopback(settings.host)
        self._token = settings.token
        self._digests = _digests_of(settings.password) if settings.password else None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        if scope["method"] == "HEAD":
            # Routes answer it as a GET. The server keeps its own scope, and so sends no body.
            scope = {**scope, "method": "GET"}
        headers = dict(scope["headers"])
        has_answered = False

        async def send_with_headers(event: Event) -> None:
            nonlocal has_answered
            if event["type"] == "http.response.start":
                has_answered = True
                is_static = event["status"] == 200 and scope["path"].startswith("/static/")
                added = _HEADERS if is_static else _NOT_STORED
                event["headers"] = [*map(_with_charset, event["headers"]), *added]
            await send(event)

        language = self._language_for(scope, headers)
        scope["language"] = language
        with language.applied():
            if self._token and (welcome := answer_to_token(Request(scope), self._token)):
                return await welcome(scope, receive, send_with_headers)

            cause = self._reason_to_refuse(scope, headers)
            if cause is None:
                try:
                    return await self._app(scope, receive, send_with_headers)
                except asyncio.CancelledError:  # Ctrl+C, which is no cause for a traceback
                    if has_answered:
                        return None
                    cause = "stopping"
                except Exception:
                    if has_answered:
                        raise
                    logger = logging.getLogger("antcode.web")
                    logger.exception("%s %r", scope["method"], scope["path"])
                    cause = "failed"

            response = self._refuse(Request(scope), http_refusal(cause))
            await response(scope, receive, send_with_headers)

    def _language_for(self, scope: Scope, headers: dict[bytes, bytes]) -> RequestLanguage:
        """Take the language from the query, else from Accept-Language, else from the server."""
        is_page = not scope["path"].startswith(API)
        language = RequestLanguage(self._default_language, is_page)
        in_query = _LANG_PARAMETER.findall(scope["query_string"])
        for tag in (headers.get(b"accept-language", b""), *in_query):
            language = language.preferring(tag.decode("latin-1"))
        return language

    def _reason_to_refuse(self, scope: Scope, headers: dict[bytes, bytes]) -> str | None:
        """Return the id of the refusal that the request gets, or None if it may go on."""
        # A page of another site can point its own name at 127.0.0.1.
        if self._is_local and not self._names_this_machine(headers.get(b"host", b"")):
            return "foreign-host"
        if scope["method"] != "GET" and _is_from_another_site(headers):
            return "foreign-origin"
        authorization = headers.get(b"authorization", b"")
        if self._digests is not None and not _has_password(authorization, self._digests):
            return "password"
        if self._token and not is_admitted(Request(scope), self._token):
            return "not-admitted"
        return None

    def _names_this_machine(self, host: bytes) -> bool:
        match = _HOST.fullmatch(host)
        if match is None:
            return False
        name = (match["ipv6"] or match["name"]).decode()
        # The desktop program has a name of its own, which browsers take for loopback.
        return is_loopback(name) or bool(self._token and name.endswith(".localhost"))


def _with_charset(header: tuple[bytes, bytes]) -> tuple[bytes, bytes]:
    """Add the charset to a JSON content type. Without it, PowerShell 5.1 reads Latin-1."""
    name, value = header
    if name == b"content-type" and value.endswith(b"json"):
        return name, value + b"; charset=utf-8"
    return header


def _is_from_another_site(headers: dict[bytes, bytes]) -> bool:
    """Return True if Origin or Sec-Fetch-Site says that another site's page sent the request.

    Programs send neither header. Either one is enough to refuse, and neither excuses the other.
    """
    origin = headers.get(b"origin")
    site = headers.get(b"sec-fetch-site")
    if origin == b"null" or site not in (None, b"same-origin", b"none"):
        return True
    if origin is None:
        return False
    try:
        return urlsplit(origin.lower()).netloc != (headers.get(b"host", b"").lower() or None)
    except ValueError:
        return True


def _digests_of(password: str) -> set[bytes]:
    """Return the digest of each form in which a client may send the password.

    Digests have one length, so comparing them tells nothing of the password's length.
    """
    digests = set()
    for form in (password, unicodedata.normalize("NFC", password)):
        for encoding in _PASSWORD_ENCODINGS:
            with suppress(UnicodeError):
                digests.add(hashlib.sha256(form.encode(encoding, "surrogateescape")).digest())
    return digests


def _has_password(authorization: bytes, digests: set[bytes]) -> bool:
    """Return True if a Basic Authorization header has the password, under any user name."""
    scheme, _, credentials = authorization.partition(b" ")
    try:
        _, _, password = base64.b64decode(credentials).partition(b":")
    except ValueError:
        return False
    offered = hashlib.sha256(password).digest()
    # Compare with all of them, so that the time does not tell which one matched.
    matches = [hmac.compare_digest(offered, digest) for digest in digests]
    return scheme.lower() == b"basic" and any(matches)
