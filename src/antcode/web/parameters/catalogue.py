"""Declare the requests that search and change the catalogue."""

from typing import Literal

from pydantic import (
    Field,
)

from antcode.catalogue import Query
from antcode.catalogue.typed_query import typed_query
from antcode.options.declaration import FrontEnd
from antcode.options.jobs import ImportOptions
from antcode.terms import Kind, Polarization, Purpose, Standard
from antcode.web.parameters.base import RequestParameters, UploadQuery, WithFacts, with_options
from antcode.web.settings import MOST_ENTRIES

_MOST_SKIPPED = 10**9


@with_options(ImportOptions)
class ImportQuery(UploadQuery):
    """The options of an import."""

    def options(self) -> ImportOptions:
        return ImportOptions.from_values(FrontEnd.API, dict(self))


class SearchQuery(RequestParameters):
    text: list[str] = Field([])
    channel: list[str] = Field([])
    frequency: list[str] = Field([])
    band: list[str] = Field([])
    kind: Kind | None = None
    purpose: Purpose | None = None
    polarization: Polarization | None = None
    category: int | None = Field(None, ge=1, le=4)
    standard: Standard | None = None
    min_gain: str | None = Field(None, examples=["11dBi"])
    max_vswr: str | None = None
    nonconforming: bool = False
    limit: int = Field(50, ge=1, le=MOST_ENTRIES)
    offset: int = Field(0, ge=0, le=_MOST_SKIPPED)

    def query(self) -> Query:
        """Return the filters as the catalogue takes them."""
        rest = self.model_dump(exclude={"text", "channel", "frequency", "band", "limit", "offset"})
        lists = {"channels": self.channel, "frequencies": self.frequency, "bands": self.band}
        return typed_query(text=" ".join(self.text), **lists, **rest)  # type: ignore[arg-type]


class EntryQuery(WithFacts):
    sku: str = Field(examples=["00101"])


class ExportQuery(RequestParameters):
    format: Literal["xlsx", "csv", "json"] = "xlsx"
