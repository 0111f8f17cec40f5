"""Serve pages and an HTTP API over the library, for `antcode serve` and the desktop program.

A request enters through `guard`, and is read into one of the classes in `parameters`. Its route,
in `api` or `pages`, calls the library; work on files goes to `workers`, which run `tasks` in other
processes. A view leaves as JSON or as a page, and an error as one of the `refusals`.

Start reading at `app.create_app`, and then at `api.parse`.
"""
