"""Declare the request that checks a file."""

from typing import Literal

from pydantic import (
    Field,
)

from antcode.options.declaration import FrontEnd
from antcode.options.jobs import CheckOptions
from antcode.web.parameters.base import UploadQuery, with_options


@with_options(CheckOptions)
class CheckQuery(UploadQuery):
    """The options of a check, and which file to answer with."""

    report: Literal["xlsx", "csv", "html", "fixed"] | None = Field(
        None, description="Answer with this file"
    )

    def options(self) -> CheckOptions:
        return CheckOptions.from_values(FrontEnd.API, dict(self))
