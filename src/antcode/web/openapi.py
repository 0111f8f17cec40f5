"""Build the OpenAPI schema.

Routes read their own parameters, which takes a fraction of the time of FastAPI's dependencies, so
FastAPI has to be told of them.
"""

from typing import Any

from fastapi import FastAPI
from pydantic import TypeAdapter

from antcode.messages import LANGUAGES
from antcode.web.parameters import RequestParameters
from antcode.web.refusals import PROBLEM_TYPE
from antcode.web.schemas import RefusalJson

_REFERENCE = "#/components/schemas/{model}"
_BINARY = {"type": "string", "format": "binary"}
_LANGUAGE = {"name": "lang", "in": "query", "schema": {"type": "string", "enum": list(LANGUAGES)}}
_definitions: dict[str, Any] = {}


def _schema(type_: Any) -> dict[str, Any]:
    schema = TypeAdapter(type_).json_schema(ref_template=_REFERENCE)
    _definitions.update(schema.pop("$defs", {}))
    return schema


def _named(model: type[Any]) -> dict[str, Any]:
    _definitions[model.__name__] = _schema(model)
    return {"$ref": _REFERENCE.format(model=model.__name__)}


def _parameters(options: type[RequestParameters]) -> list[dict[str, Any]]:
    schema, parameters = _schema(options), []
    for name, field in schema["properties"].items():
        if "anyOf" in field:  # a parameter is left out; it is never null
            field = {
                **field.pop("anyOf")[0],
                **{key: value for key, value in field.items() if value is not None},
            }
        parameters.append(
            {
                "name": name,
                "in": "query",
                "required": name in schema.get("required", ()),
                "schema": field,
            }
        )
    return parameters


def described(
    answer: Any,
    *,
    query: type[RequestParameters] = RequestParameters,
    body: type[RequestParameters] | None = None,
    files: bool = False,
) -> dict[str, Any]:
    """The settings of a route that takes these and gives `answer`."""
    extra: dict[str, Any] = {"parameters": [*_parameters(query), _LANGUAGE]}
    if body:
        extra["requestBody"] = {
            "required": True,
            "content": {"application/json": {"schema": _named(body)}},
        }
    if files:
        form = {
            "type": "object",
            "required": ["file"],
            "properties": {"file": {"type": "array", "items": _BINARY}},
        }
        content = {
            "multipart/form-data": {"schema": form},
            "application/octet-stream": {"schema": _BINARY},
        }
        extra["requestBody"] = {"required": True, "content": content}
    refusal = {
        "description": "A problem document",
        "content": {PROBLEM_TYPE: {"schema": _named(RefusalJson)}},
    }
    return {
        "response_model": answer,
        "openapi_extra": extra,
        "responses": {"4XX": refusal, "5XX": refusal},
    }


def complete_schema(app: FastAPI, has_password: bool) -> dict[str, Any]:
    schema = app.openapi()
    components = schema["components"]
    components["schemas"] = {**_definitions, **components["schemas"]}
    if has_password:
        components["securitySchemes"] = {"password": {"type": "http", "scheme": "basic"}}
        schema["security"] = [{"password": []}]
    return schema
