"""Admit only the browser that was given the server's token, for the desktop program.

The browser brings the token once, in an address. It gets a cookie for it, and is sent on to an
address without it, so that no page, link or Referer ever holds the token.
"""

import hmac

from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

_COOKIE = "antcode-token"


def answer_to_token(request: Request, token: str) -> Response | None:
    """Return the answer that sets the cookie, if the request's address has the token."""
    if not _is_same(request.query_params.get("token", ""), token):
        return None
    response = RedirectResponse("/", 303)
    # A strict cookie would be held back after the redirect, since the browser came from a file.
    response.set_cookie(_COOKIE, token, httponly=True, samesite="lax")
    return response


def is_admitted(request: Request, token: str) -> bool:
    """Return True if the request has the cookie, or only asks for a static file.

    The page that turns a browser away needs those files too.
    """
    is_static = request.scope["path"].startswith("/static/")
    return is_static or _is_same(request.cookies.get(_COOKIE, ""), token)


def _is_same(offered: str, token: str) -> bool:
    return hmac.compare_digest(offered.encode(errors="replace"), token.encode())
