"""Declare the request that checks a file."""

from typing import Literal

import attrs
from pydantic import Field

from antcode.options.declaration import FrontEnd
from antcode.options.jobs import CheckOptions
from antcode.web.parameters.base import UploadQuery, with_options
from antcode.web.refusals import http_refusal


@with_options(CheckOptions)
class CheckQuery(UploadQuery):
    """The options of a check, and which file to answer with.

    `catalogue` and `queries` stand for the options of those names, which are paths.
    """

    report: Literal["xlsx", "csv", "html", "fixed"] | None = Field(
        None, description="Answer with this file"
    )
    queries: Literal["xlsx", "html"] | None = Field(
        None, description="Answer with the queries for a supplier: a sheet to fill in, or a letter"
    )
    catalogue: bool = Field(False, description="Compare each code with the server's catalogue")

    def options(self, catalogue_path: str) -> CheckOptions:
        """Return the job's options. Raise `InputError` if two files are asked for."""
        if self.report and self.queries:
            raise http_refusal("report-or-queries")
        return attrs.evolve(
            CheckOptions.from_values(FrontEnd.API, dict(self)),
            catalogue=catalogue_path if self.catalogue else None,
            queries=f"queries.{self.queries}" if self.queries else None,
        )
