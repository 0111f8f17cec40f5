"""Read a request into a model, and word what is wrong with it."""

import codecs
from collections.abc import Callable, Iterable, Mapping
from typing import Annotated, Any, Literal, Self, TypeVar, get_origin

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    ValidationError,
    create_model,
)
from pydantic.fields import FieldInfo

from antcode.messages import Arguments, language, text
from antcode.notation.assignments import read_assignments
from antcode.options.declaration import FrontEnd, JobOption, JobOptions
from antcode.problems import InputError, echo
from antcode.web.refusals import http_refusal

_Facts = Annotated[list[str], Field(description="A fact as NAME=VALUE, such as feeder_length_m=60")]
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
        if first["type"] in ("extra_forbidden", "missing") and len(first["loc"]) > 1:
            place = Arguments(echo(".".join(map(str, first["loc"]))))  # "declared.0.vaule"
            cause = "missing-parameter" if first["type"] == "missing" else "bad-value"
            return http_refusal(cause, name=place, value=echo(first["input"]))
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


def with_options(job: type[JobOptions]) -> Callable[[_Model], _Model]:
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


class WithFacts(RequestParameters):
    given: _Facts = []

    def facts(self) -> Mapping[str, object]:
        """Return the given facts by name."""
        return self.given if isinstance(self.given, dict) else read_assignments(self.given)


class UploadQuery(RequestParameters):
    filename: str | None = Field(
        None, description="What to call a file that is sent as the raw body"
    )


class SubjectQuery(WithFacts):
    """A code or a kind of equipment, with the facts that its limits depend on."""

    code: str | None = Field(None, examples=["АТКГ-4.1.6-12.1"])
    equipment: str | None = Field(None, description="A kind, in place of a code")
