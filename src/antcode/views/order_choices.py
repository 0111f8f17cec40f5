"""Show what the choice of a category or of a type does to the main limits of an order."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from antcode.designation import Designation
from antcode.generation import AmbiguousTypeError, choices, generate
from antcode.messages import text
from antcode.norms import OwnNorms
from antcode.norms.phrases import parameter_name, standard_name
from antcode.parameters import MAIN
from antcode.problems import AntcodeError
from antcode.terms import Kind
from antcode.views.limits import side_by_side
from antcode.views.view import Footnote, ViewCell


class OrderChoice(NamedTuple):
    """One value of an option, with the code and the main limits that it leads to.

    `changes` are the options to set for this code. `standard` is named only where the choices
    fall under different ones.
    """

    words: str
    code: Designation
    standard: str
    limits: Sequence[ViewCell | str]
    changes: Mapping[str, int]


class ComparedChoices(NamedTuple):
    """A table of the values that are open for `option`. `parameters` head the limits."""

    option: str
    parameters: Sequence[str]
    rows: Sequence[OrderChoice]
    notes: Sequence[Footnote]


def type_words(kind: Kind, number: int) -> str:
    """Word a type as ``5: broadband, IV-V``."""
    prefix = "transmitting-type" if kind is Kind.TRANSMITTING else "type"
    return f"{number}: {text(f'term.{prefix}-{number}')}"


def compared_choices(
    kind: Kind, given: Mapping[str, Any], norms: OwnNorms | None = None
) -> list[ComparedChoices]:
    """Compare the categories, and then the types, that the rest of the order allows.

    An option has no table while another required one is missing, or if it has only one value.
    """
    tables = []
    for option in ("category", "type"):
        codes = list(_codes_by(option, kind, given))
        if len({getattr(code, option) for code, _ in codes}) > 1:
            tables.append(_table(option, codes, norms))
    return tables


def _codes_by(
    option: str, kind: Kind, given: Mapping[str, Any]
) -> Iterator[tuple[Designation, dict[str, int]]]:
    """Yield the code for each value of `option`, with the options that have to be set for it."""
    for value in choices(kind).get(option, ()):
        changes = {option: value}
        try:
            yield generate(kind, **{**given, **changes}), changes
        except AmbiguousTypeError as error:
            yield from ((code, {**changes, "type": code.type}) for code in error.candidates)
        except AntcodeError:
            continue


def _table(
    option: str, codes: list[tuple[Designation, dict[str, int]]], norms: OwnNorms | None
) -> ComparedChoices:
    compared = side_by_side([code for code, _ in codes], norms)
    _names, *limits_by_code = zip(*compared.rows, strict=True)
    standards_differ = len({code.standard for code, _ in codes}) > 1

    rows = [
        OrderChoice(
            words=_choice_words(code.kind, changes),
            code=code,
            standard=standard_name(code.standard) if standards_differ else "",
            limits=limits,
            changes=changes,
        )
        for (code, changes), limits in zip(codes, limits_by_code, strict=True)
    ]
    return ComparedChoices(option, list(map(parameter_name, MAIN)), rows, compared.notes)


def _choice_words(kind: Kind, changes: Mapping[str, int]) -> str:
    if "category" not in changes:
        return text("web.choice-type", type=type_words(kind, changes["type"]))
    return text("web.choice-both" if "type" in changes else "web.choice-category", **changes)
