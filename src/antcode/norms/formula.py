"""Compute a formula on facts. The text is parsed into a tree and walked; nothing is executed."""

import ast
import operator
from collections.abc import Callable, Mapping
from math import log10

from antcode.norms.condition import Facts

_SPEED_OF_LIGHT = 299.792458  # in metres times megahertz

# Names that formulas use as the documents do, each with its own formula.
_DERIVED = {
    "wavelength_m": f"{_SPEED_OF_LIGHT} / frequency_mhz",
    "shortest_wavelength_m": f"{_SPEED_OF_LIGHT} / top_frequency_mhz",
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


def facts_of(formula: str) -> tuple[str, ...]:
    """Return the names of the facts that a formula needs, sorted."""
    facts: set[str] = set()
    for node in ast.walk(_parse(formula)):
        if isinstance(node, ast.Name) and node.id not in _FUNCTIONS:
            facts.update(facts_of(_DERIVED[node.id]) if node.id in _DERIVED else [node.id])
    return tuple(sorted(facts))


def compute(formula: str, facts: Facts) -> float | None:
    """Return a formula's value, or None if a fact that it needs is missing."""
    if any(name not in facts for name in facts_of(formula)):
        return None
    value = _evaluate(_parse(formula), facts)
    return float(f"{value:.12g}")  # without floating-point noise


def _parse(formula: str) -> ast.expr:
    return ast.parse(formula, mode="eval").body


def _evaluate(node: ast.expr, facts: Facts) -> float:
    match node:
        case ast.Constant(value=int(number) | float(number)):
            return number
        case ast.Name(id=name) if name in _DERIVED:
            return _evaluate(_parse(_DERIVED[name]), facts)
        case ast.Name(id=name):
            return float(facts[name])
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return -_evaluate(operand, facts)
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
            return _OPERATORS[type(op)](_evaluate(left, facts), _evaluate(right, facts))
        case ast.Call(func=ast.Name(id=name), args=arguments) if name in _FUNCTIONS:
            return _FUNCTIONS[name](*(_evaluate(argument, facts) for argument in arguments))
    raise ValueError(f"not allowed in a formula: {ast.unparse(node)}")
