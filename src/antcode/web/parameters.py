"""Declare what each request may say, and read it. The API's schema comes from these classes."""

import codecs
from collections.abc import Callable, Iterable, Mapping
from typing import Annotated, Any, Literal, Self, TypeVar, get_origin

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    StrictBool,
    StrictFloat,
    StrictInt,
    ValidationError,
    create_model,
)
from pydantic.fields import FieldInfo

from antcode.catalogue import Query
from antcode.catalogue.typed_query import typed_query
from antcode.messages import Arguments, language, text
from antcode.notation.assignments import read_assignments
from antcode.options.declaration import FrontEnd, JobOption, JobOptions
from antcode.options.jobs import CheckOptions, ImportOptions, VerifyOptions
from antcode.problems import InputError, echo
from antcode.terms import Kind, Pattern, Polarization, Purpose, Standard, Style
from antcode.web.refusals import http_refusal
from antcode.web.settings import MOST_ENTRIES

_Facts = Annotated[list[str], Field(description="A fact as NAME=VALUE, such as feeder_length_m=60")]
_JsonFacts = dict[str, str | StrictBool | StrictInt | StrictFloat] | list[str]
_MOST_SKIPPED = 10**9
_OTHER_SPELLINGS = {"designation_column": "column"}


class RequestParameters(BaseModel):
    """The base of all requests. An unknown name is refused, or a typo would pass for no filter."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    @classmethod
    def from_pairs(cls, pairs: Iterable[tuple[str, str]]) -> Self:
        """Read a query or a form. Raise `InputError` for a parameter that cannot be used."""
        values: dict[str, Any] = {}
        for pair in pairs:
            name, value = cls._usual_spelling(*pair)
            field = cls.model_fields.get(name)
            if field and get_origin(field.annotation) is list:
                values.setdefault(name, []).append(value)
            elif name != "lang" and values.setdefault(name, value) != value:
                raise http_refusal("twice", name=Arguments(echo(name)))
        try:
            return cls.model_validate(values)
        except ValidationError as error:
            raise cls._refusal(error) from None

    @classmethod
    def _usual_spelling(cls, name: str, value: str) -> tuple[str, str]:
        """Turn ``given.NAME=VALUE`` into ``given=NAME=VALUE``, and a flag into its parameter."""
        if name.startswith("given."):
            return "given", f"{name.removeprefix('given.')}={value}"
        underscored = name.replace("-", "_")
        if underscored in cls.model_fields:
            return underscored, value
        return _OTHER_SPELLINGS.get(underscored, name), value

    @classmethod
    def from_json(cls, body: bytes) -> Self:
        """Read a JSON body. It may start with a byte order mark, which 1С writes by default."""
        try:
            return cls.model_validate_json(body.removeprefix(codecs.BOM_UTF8))
        except ValidationError as error:
            raise cls._refusal(error) from None

    @classmethod
    def _refusal(cls, error: ValidationError) -> InputError:
        """Put pydantic's first complaint into our own words."""
        first = error.errors(include_url=False)[0]
        if not first["loc"]:
            return http_refusal("bad-body")

        name = Arguments(echo(first["loc"][0]))
        details = first.get("ctx", {})
        if first["type"] == "extra_forbidden":
            accepted = ", ".join(cls.model_fields)
            return http_refusal("unknown-parameter", name=name, accepted=accepted)
        if first["type"] == "missing":
            return http_refusal("missing-parameter", name=name)
        if "ge" in details:
            return http_refusal("too-low", name=name, bound=details["ge"])
        if "le" in details:
            return http_refusal("too-high", name=name, bound=details["le"])
        if expected := details.get("expected"):
            accepted = expected.replace("'", "").replace(" or ", ", ")
            return http_refusal("bad-choice", name=name, accepted=accepted)
        return http_refusal("bad-value", name=name, value=echo(first["input"]))


_Model = TypeVar("_Model", bound=type[RequestParameters])


def _with_options(job: type[JobOptions]) -> Callable[[_Model], _Model]:
    """Add to a request a parameter for each of the job's options that the API offers."""

    def decorate(request: _Model) -> _Model:
        fields: dict[str, Any] = {
            option.name: _field_for(option) for option in job.offered_by(FrontEnd.API)
        }
        model: Any = create_model(
            request.__name__, __base__=request, __module__=request.__module__, **fields
        )
        return model  # type: ignore[no-any-return]

    return decorate


def _field_for(option: JobOption) -> tuple[Any, FieldInfo]:
    """Return the type and the settings of an option's parameter."""
    with language("en"):
        description = text(option.help, **option.help_values)
    examples = [option.example] if option.example else None
    settings: dict[str, Any] = {"description": description, "examples": examples}

    value_type: Any = Literal[option.choices] if option.choices else str
    if option.is_flag:
        return bool, Field(False, **settings)
    if option.is_repeatable:
        return list[value_type], Field([], **settings)
    return value_type | None, Field(option.default, **settings)


class ParseQuery(RequestParameters):
    code: list[str] = Field(min_length=1, examples=[["АТКГ-5.1.21-60.1"]])
    style: Style = Style.GOST


class ParseBody(RequestParameters):
    codes: list[str] = Field(examples=[["АТКГ-5.1.21-60.1", "ATP-6.1"]])
    style: Style = Style.GOST


class _WithFacts(RequestParameters):
    given: _Facts = []

    def facts(self) -> Mapping[str, object]:
        """Return the given facts by name."""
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
    given: _JsonFacts = {}  # type: ignore[assignment]


class GenerateBody(RequestParameters):
    """The arguments of `antcode.generate`, and of `antcode.emit`."""

    kind: Kind
    purpose: Purpose | None = None
    polarization: Polarization | None = None
    type: StrictInt | None = None
    category: StrictInt | None = None
    channels: str | list[StrictInt] | None = Field(None, examples=["6-12"])
    vertical_channels: str | list[StrictInt] | None = None
    bands: str | list[str] | None = None
    frequency: str | StrictInt | StrictFloat | list[str | StrictInt | StrictFloat] | None = Field(
        None, description="In MHz, in place of channels or bands"
    )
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


class _UploadQuery(RequestParameters):
    filename: str | None = Field(
        None, description="What to call a file that is sent as the raw body"
    )


@_with_options(CheckOptions)
class CheckQuery(_UploadQuery):
    """The options of a check, and which file to answer with."""

    report: Literal["xlsx", "csv", "html", "fixed"] | None = Field(
        None, description="Answer with this file"
    )

    def options(self) -> CheckOptions:
        return CheckOptions.from_values(FrontEnd.API, dict(self))


@_with_options(ImportOptions)
class ImportQuery(_UploadQuery):
    """The options of an import."""

    def options(self) -> ImportOptions:
        return ImportOptions.from_values(FrontEnd.API, dict(self))


class SubjectQuery(_WithFacts):
    """A code or a kind of equipment, with the facts that its limits depend on."""

    code: str | None = Field(None, examples=["АТКГ-4.1.6-12.1"])
    equipment: str | None = Field(None, description="A kind, in place of a code")


@_with_options(VerifyOptions)
class VerifyQuery(SubjectQuery, _UploadQuery):
    """What is verified, and the options of the verification."""

    def options(self) -> VerifyOptions:
        return VerifyOptions.from_values(FrontEnd.API, dict(self))


class SearchQuery(RequestParameters):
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
        """Return the filters as the catalogue takes them."""
        rest = self.model_dump(exclude={"text", "channel", "frequency", "band", "limit", "offset"})
        lists = {"channels": self.channel, "frequencies": self.frequency, "bands": self.band}
        return typed_query(text=" ".join(self.text), **lists, **rest)  # type: ignore[arg-type]


class EntryQuery(_WithFacts):
    sku: str = Field(examples=["00101"])


class ExportQuery(RequestParameters):
    format: Literal["xlsx", "csv", "json"] = "xlsx"
