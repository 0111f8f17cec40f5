"""Declare the requests that search and change the catalogue."""

from typing import Annotated, Literal

from pydantic import (
    Field,
    StrictFloat,
    model_validator,
)

from antcode.bands import Band
from antcode.catalogue import Declared, Entry, Query
from antcode.catalogue.adding import check_storable, new_record
from antcode.catalogue.importing.product_code import original_spelling
from antcode.catalogue.query import SORT_ORDERS
from antcode.catalogue.storage.records import entry_of
from antcode.catalogue.typed_query import typed_query
from antcode.grammar import check
from antcode.messages import message
from antcode.options.declaration import FrontEnd
from antcode.options.jobs import ImportOptions
from antcode.problems import InputError, echo
from antcode.terms import Kind, Polarization, Purpose, Standard
from antcode.web.parameters.base import RequestParameters, UploadQuery, WithFacts, with_options
from antcode.web.settings import MOST_ENTRIES

_MOST_SKIPPED = 10**9
_SortOrder = Annotated[str, Field(json_schema_extra={"enum": list(SORT_ORDERS)})]
# What an entry's JSON says of it besides its own fields.
_DERIVED_KEYS = ("flagged", "meaning", "given", "required", "conformance", "caveats")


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
    sort: _SortOrder = Field("sku", description="A leading - puts the greatest first")
    limit: int = Field(50, ge=1, le=MOST_ENTRIES)
    offset: int = Field(0, ge=0, le=_MOST_SKIPPED)

    def query(self) -> Query:
        """Return the filters as the catalogue takes them."""
        rest = self.model_dump(exclude={"text", "channel", "frequency", "band", "limit", "offset"})
        lists = {"channels": self.channel, "frequencies": self.frequency, "bands": self.band}
        return typed_query(text=" ".join(self.text), **lists, **rest)  # type: ignore[arg-type]


class EntryQuery(WithFacts):
    sku: str = Field(examples=["00101"])


class SkuQuery(RequestParameters):
    sku: str = Field(examples=["00101"])


class DeclaredBody(RequestParameters):
    parameter: str = Field(examples=["gain"])
    value: StrictFloat = Field(examples=[11])
    unit: str | None = Field(None, examples=["dBd"])
    band: Band | None = None


class EntryBody(RequestParameters):
    """An entry's JSON. What GET adds to it, such as its limits, may be sent back and is ignored."""

    sku: str | None = Field(None, description="If given, the same as in the address")
    designation: str = Field(examples=["АТКГ-5.1.21-60.1"])
    name: str = ""
    manufacturer: str = ""
    spelling: str = Field("", description="Ignored if it spells another designation")
    declared: list[DeclaredBody] = Field([])
    extra: dict[str, str] = Field({})

    @model_validator(mode="before")
    @classmethod
    def _without_derived_keys(cls, body: object) -> object:
        if not isinstance(body, dict):
            return body
        return {key: value for key, value in body.items() if key not in _DERIVED_KEYS}

    def entry(self, sku: str) -> Entry:
        """Build the entry to store under `sku`. Raise what `Catalogue.add` would."""
        if self.sku is not None and self.sku.strip() != sku.strip():
            raise InputError(message("card.two-skus", address=echo(sku), body=echo(self.sku)))

        declared = [Declared(**dict(value)) for value in self.declared]
        texts = sku, self.designation, self.name, self.manufacturer
        record = new_record(*texts, declared, self.extra)
        check_storable(self.spelling)
        spelling = original_spelling(self.spelling.strip(), check(record.spelling))
        return entry_of(record._replace(spelling=spelling))


class ExportQuery(RequestParameters):
    format: Literal["xlsx", "csv", "json"] = "xlsx"
