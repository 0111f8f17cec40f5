"""Arithmetic on facts. The text is parsed into a tree and walked; nothing is executed."""

import ast
import operator
from collections.abc import Callable, Mapping
from functools import lru_cache
from math import log10

from antcode.norms.condition import Facts

_LIGHT_M_MHZ = 299.792458

# Names that formulas use as the documents do, each with its own formula.
_DERIVED = {
    "wavelength_m": f"{_LIGHT_M_MHZ} / frequency_mhz",
    "shortest_wavelength_m": f"{_LIGHT_M_MHZ} / top_frequency_mhz",
    "alpha": "beamwidth_deg / 2",
    "vertical_alpha": "vertical_beamwidth_deg / 2",
}
_OPERATORS: Mapping[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_FUNCTIONS: Mapping[str, Callable[..., float]] = {"lg": log10, "max": max}


@lru_cache(maxsize=256)
def _tree(formula: str) -> ast.expr:
    return ast.parse(formula, mode="eval").body


@lru_cache(maxsize=256)
def facts_of(formula: str) -> tuple[str, ...]:
    """The facts that the formula needs."""
    names = [
        node.id
        for node in ast.walk(_tree(formula))
        if isinstance(node, ast.Name) and node.id not in _FUNCTIONS
    ]
    return tuple(
        sorted(
            {
                fact
                for name in names
                for fact in (facts_of(_DERIVED[name]) if name in _DERIVED else [name])
            }
        )
    )


def compute(formula: str, facts: Facts) -> float | None:
    """The value, or None if a fact is missing."""
    if any(name not in facts for name in facts_of(formula)):
        return None
    return float(f"{_walk(_tree(formula), facts):.12g}")


def _walk(node: ast.expr, facts: Facts) -> float:
    match node:
        case ast.Constant(value=int(number) | float(number)):
            return number
        case ast.Name(id=name):
            return _walk(_tree(_DERIVED[name]), facts) if name in _DERIVED else float(facts[name])
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return -_walk(operand, facts)
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
            return _OPERATORS[type(op)](_walk(left, facts), _walk(right, facts))
        case ast.Call(func=ast.Name(id=name), args=arguments) if name in _FUNCTIONS:
            return _FUNCTIONS[name](*(_walk(argument, facts) for argument in arguments))
    raise ValueError(f"not allowed in a formula: {ast.unparse(node)}")
