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
# The named schemas that the routes refer to, gathered as the routes are defined.
_definitions: dict[str, Any] = {}


def _schema(type_: Any) -> dict[str, Any]:
    schema = TypeAdapter(type_).json_schema(ref_template=_REFERENCE)
    _definitions.update(schema.pop("$defs", {}))
    return schema


def _reference_to(model: type[Any]) -> dict[str, Any]:
    _definitions[model.__name__] = _schema(model)
    return {"$ref": _REFERENCE.format(model=model.__name__)}


def _parameters(model: type[RequestParameters]) -> list[dict[str, Any]]:
    """Describe each field of a request as a query parameter."""
    schema = _schema(model)
    required = schema.get("required", ())
    return [
        {"name": name, "in": "query", "required": name in required, "schema": _without_null(field)}
        for name, field in schema["properties"].items()
    ]


def _without_null(field: dict[str, Any]) -> dict[str, Any]:
    """Take null out of an optional field's schema: a query leaves such a parameter out."""
    if "anyOf" not in field:
        return field
    main_type = field.pop("anyOf")[0]
    return {**main_type, **{key: value for key, value in field.items() if value is not None}}


def described(
    answer: Any,
    *,
    query: type[RequestParameters] = RequestParameters,
    body: type[RequestParameters] | None = None,
    files: bool = False,
) -> dict[str, Any]:
    """Return FastAPI's settings for a route that gives `answer`.

    The route takes a `query`, and either a JSON `body` or `files`.
    """
    extra: dict[str, Any] = {"parameters": [*_parameters(query), _LANGUAGE]}
    if body:
        extra["requestBody"] = {
            "required": True,
            "content": {"application/json": {"schema": _reference_to(body)}},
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
        "content": {PROBLEM_TYPE: {"schema": _reference_to(RefusalJson)}},
    }
    return {
        "response_model": answer,
        "generate_unique_id_function": lambda route: route.name,
        "openapi_extra": extra,
        "responses": {"4XX": refusal, "5XX": refusal},
    }


def complete_schema(app: FastAPI, has_password: bool) -> dict[str, Any]:
    """Return the app's schema, with the definitions that FastAPI does not know of."""
    schema = app.openapi()
    _type_downloads(schema)
    components = schema["components"]
    components["schemas"] = {**_definitions, **components["schemas"]}
    if has_password:
        components["securitySchemes"] = {"password": {"type": "http", "scheme": "basic"}}
        schema["security"] = [{"password": []}]
    return schema


def _type_downloads(schema: dict[str, Any]) -> None:
    """Type each answer that is not JSON as binary, so that a generated client keeps its bytes."""
    for operations in schema["paths"].values():
        for operation in operations.values():
            content = operation["responses"].get("200", {}).get("content", {})
            for media_type in content.keys() - {"application/json"}:
                content[media_type] = {"schema": _BINARY}
