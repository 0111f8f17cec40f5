"""Serve the routes for people, with a module for each page.

A page's address, which holds its whole query, enters; a filled template leaves. Start reading at
`frame.Page`, and then at `code`. `forms` builds the fields.
"""

from antcode.web.pages import (
    catalogue,
    check,
    code,
    equipment,
    importing,
    order,
    own_norms,
    product_card,
    verify,
)

ROUTERS = [
    page.router
    for page in (
        code,
        check,
        order,
        catalogue,
        product_card,
        importing,
        equipment,
        verify,
        own_norms,
    )
]
