"""Serve the page of the user's own norms."""

from fastapi import Request, Response

from antcode.web.pages.frame import Page, page_router

router = page_router()


@router.get("/own-norms")
def own_norms_page(request: Request) -> Response:
    return Page(request, "own_norms.html").response()
