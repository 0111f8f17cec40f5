"""Read a posted form that has no files."""

from fastapi import Request
from starlette.datastructures import QueryParams

from antcode.web.bodies import json_body


async def posted_fields(request: Request) -> dict[str, str]:
    """Return the fields of a URL-encoded form, blank ones too. Its size is limited as JSON's is."""
    return dict(QueryParams(await json_body(request)))
