"""Declare the request that verifies measurements."""

from pydantic import Field

from antcode.options.declaration import FrontEnd
from antcode.options.jobs import VerifyOptions
from antcode.web.parameters.base import SubjectQuery, UploadQuery, with_options


@with_options(VerifyOptions)
class VerifyQuery(SubjectQuery, UploadQuery):
    """What is verified, and the options of the verification."""

    protocol: bool = Field(False, description="Answer with a test record to print and sign")

    def options(self) -> VerifyOptions:
        return VerifyOptions.from_values(FrontEnd.API, dict(self))
