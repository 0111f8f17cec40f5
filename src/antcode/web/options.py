"""What each request may say. The API's schema and the pages' forms both come from these."""

from collections.abc import Iterable, Mapping
from functools import cache
from typing import Annotated, Any, Literal, Self, get_origin

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    StrictBool,
    StrictFloat,
    StrictInt,
    ValidationError,
)

from antcode.catalogue import Query
from antcode.catalogue.typed_query import typed_query
from antcode.messages import Arguments
from antcode.notation.assignments import read_assignments
from antcode.parameters import STATED
from antcode.problems import InputError, echo
from antcode.terms import Kind, Pattern, Polarization, Purpose, Standard, Style
from antcode.web.refusals import http_refusal
from antcode.web.settings import MOST_ENTRIES

_Facts = Annotated[list[str], Field(description="A fact as NAME=VALUE, such as feeder_length_m=60")]
_MOST_SKIPPED = 10**9
_OTHER_SPELLINGS = {"designation_column": "column"}


class Options(BaseModel):
    """A name that is not known is refused: a misspelt filter must not pass for no filter."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    @classmethod
    def from_pairs(cls, pairs: Iterable[tuple[str, str]]) -> Self:
        """From a query or a form. ``given.NAME`` stands for ``given=NAME=VALUE``, and a flag may keep its hyphens."""
        values: dict[str, Any] = {}
        for name, value in pairs:
            if name.startswith("given."):
                name, value = "given", f"{name.removeprefix('given.')}={value}"
            elif (plain := name.replace("-", "_")) in cls.model_fields or plain in _OTHER_SPELLINGS:
                name = _OTHER_SPELLINGS.get(plain, plain)
            if name in _repeatable(cls):
                values.setdefault(name, []).append(value)
            elif name != "lang" and values.setdefault(name, value) != value:
                raise http_refusal("twice", name=Arguments(echo(name)))
        try:
            return cls.model_validate(values)
        except ValidationError as error:
            raise cls._refusal(error) from None

    @classmethod
    def from_json(cls, body: bytes) -> Self:
        try:
            return cls.model_validate_json(
                body.removeprefix(b"\xef\xbb\xbf")
            )  # 1С writes this mark by default
        except ValidationError as error:
            raise cls._refusal(error) from None

    @classmethod
    def _refusal(cls, error: ValidationError) -> InputError:
        first = error.errors(include_url=False)[0]
        if not first["loc"]:
            return http_refusal("bad-body")
        name = Arguments(echo(first["loc"][0]))
        if first["type"] == "extra_forbidden":
            return http_refusal(
                "unknown-parameter", name=name, accepted=", ".join(cls.model_fields)
            )
        if first["type"] == "missing":
            return http_refusal("missing-parameter", name=name)
        if bound := first.get("ctx", {}).keys() & {"ge", "le"}:
            return http_refusal(
                "too-low" if "ge" in bound else "too-high",
                name=name,
                bound=first["ctx"][bound.pop()],
            )
        if expected := first.get("ctx", {}).get("expected"):
            return http_refusal(
                "bad-choice", name=name, accepted=expected.replace("'", "").replace(" or ", ", ")
            )
        return http_refusal("bad-value", name=name, value=echo(first["input"]))


@cache
def _repeatable(options: type[Options]) -> frozenset[str]:
    return frozenset(
        name for name, field in options.model_fields.items() if get_origin(field.annotation) is list
    )


class ParseQuery(Options):
    code: list[str] = Field(min_length=1, examples=[["АТКГ-5.1.21-60.1"]])
    style: Style = Style.GOST


class ParseBody(Options):
    codes: list[str] = Field(examples=[["АТКГ-5.1.21-60.1", "ATP-6.1"]])
    style: Style = Style.GOST


class _WithFacts(Options):
    given: _Facts = []

    def facts(self) -> Mapping[str, object]:
        return self.given if isinstance(self.given, dict) else read_assignments(self.given)


class _NormsOptions(_WithFacts):
    equipment: str | None = Field(
        None, description='A kind, in place of codes; "list" gives the kinds and their facts'
    )
    standard: Standard | None = None


class NormsQuery(_NormsOptions):
    code: list[str] = Field([], examples=[["АТКГ-5.1.21-60.1"]])


class NormsBody(_NormsOptions):
    codes: list[str] | None = Field(None, examples=[["АТКГ-5.1.21-60.1"]])
    given: dict[str, str | StrictBool | StrictInt | StrictFloat] | list[str] = {}  # type: ignore[assignment]


class GenerateBody(Options):
    """The arguments of `antcode.generate`, and of `antcode.emit`."""

    kind: Kind
    purpose: Purpose | None = None
    polarization: Polarization | None = None
    type: StrictInt | None = None
    category: StrictInt | None = None
    channels: str | list[StrictInt] | None = Field(None, examples=["6-12"])
    vertical_channels: str | list[StrictInt] | None = None
    bands: str | list[str] | None = None
    modification: StrictInt | None = None
    tunable: StrictBool | None = None
    pattern: Pattern | None = None
    power_kw: str | StrictInt | StrictFloat | None = None
    standard: Standard | None = None
    style: Style = Style.GOST
    order: StrictBool = False


class OrderForm(_WithFacts):
    """`GenerateBody` as a form sends it, in texts."""

    kind: Kind = Kind.TV
    purpose: Purpose | None = None
    polarization: Polarization | None = None
    type: int | None = None
    category: int | None = None
    channels: str | None = None
    vertical_channels: str | None = None
    bands: list[str] = []
    modification: int | None = None
    tunable: bool | None = None
    pattern: Pattern | None = None
    power_kw: str | None = None
    standard: Standard | None = None


class ReadingOptions(Options):
    filename: str | None = Field(
        None, description="What to call a file that is sent as the raw body"
    )
    encoding: str | None = None
    delimiter: str | None = None
    sheet: str | None = None

    def reading(self) -> dict[str, Any]:
        return {"encoding": self.encoding, "delimiter": self.delimiter, "sheet": self.sheet}


class CheckOptions(ReadingOptions):
    column: str | None = None
    require: bool = False
    report: Literal["xlsx", "csv", "html", "fixed"] | None = Field(
        None, description="Answer with this file"
    )

    def arguments(self) -> dict[str, Any]:
        return {"column": self.column, "require": self.require, **self.reading()}


class _ImportOptions(ReadingOptions):
    dry_run: bool = False
    skip_invalid: bool = False
    require: bool = False
    gain_unit: Literal["dBd", "dBi"] | None = None
    column: str | None = Field(None, description="The designation's column")
    sku_column: list[str] = []
    name_column: str | None = None
    manufacturer_column: str | None = None
    keep_column: list[str] = []

    def arguments(self) -> dict[str, Any]:
        roles = {role: f"{role}_column" for role in ("sku", "name", "manufacturer", *STATED)}
        roles |= {"designation": "column", "extra": "keep_column"}
        columns = {role: names for role, field in roles.items() if (names := getattr(self, field))}
        plain = self.model_dump(include={"dry_run", "skip_invalid", "require", "gain_unit"})
        return {"columns": columns, **plain, **self.reading()}


class ImportOptions(_ImportOptions):
    """With a column for each parameter that a product may state."""

    __annotations__ = {
        f"{name}_column": Annotated[list[str], Field(default_factory=list)] for name in STATED
    }


class SubjectOptions(_WithFacts):
    code: str | None = Field(None, examples=["АТКГ-4.1.6-12.1"])
    equipment: str | None = Field(None, description="A kind, in place of a code")


class VerifyOptions(SubjectOptions, ReadingOptions):
    only: list[str] = []
    working_mhz: str | None = Field(None, examples=["2400-2483.5"])
    frequency_unit: str | None = None
    gain_unit: str | None = None
    level_unit: str | None = None
    pattern_mhz: str | None = None
    peak_dbi: str | None = None
    reference_ohms: str | None = None
    port: str | None = None

    def arguments(self) -> dict[str, Any]:
        """Those of `read_measurements`."""
        return self.model_dump(
            exclude={*SubjectOptions.model_fields, "filename", "only", "working_mhz"}
        )


class SearchQuery(Options):
    text: list[str] = []
    channel: list[str] = []
    frequency: list[str] = []
    band: list[str] = []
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
        rest = self.model_dump(exclude={"text", "channel", "frequency", "band", "limit", "offset"})
        lists = {"channels": self.channel, "frequencies": self.frequency, "bands": self.band}
        return typed_query(text=" ".join(self.text), **lists, **rest)  # type: ignore[arg-type]


class EntryQuery(_WithFacts):
    sku: str = Field(examples=["00101"])


class ExportQuery(Options):
    format: Literal["xlsx", "csv", "json"] = "xlsx"
