"""Translate a typed formula, such as ``20 lg(D/λ) + 7,5``, into the syntax of the data files."""

import ast
import re
from collections.abc import Collection
from typing import NamedTuple

from antcode.norms.formula import compute
from antcode.norms.own.loaded import BadRow
from antcode.problems import echo


class Symbol(NamedTuple):
    """A symbol as the documents print it, and a pattern for the ways in which it is typed."""

    printed: str
    pattern: str


# An ordinary antenna, on which a typed formula is tried and two formulas are compared.
SAMPLE = {
    "diameter_m": 1.2,
    "frequency_mhz": 7500.0,
    "beamwidth_deg": 20.0,
    "vertical_beamwidth_deg": 10.0,
    "inputs": 2.0,
}
_ALPHA = Symbol("α", "α|альфа|alpha|a|а")
# By their names in the data files.
SYMBOLS = {
    "diameter_m": Symbol("D", "d"),
    "wavelength_m": Symbol("λ", "λ|ламбда|лямбда|lambda"),
    "beamwidth_deg": Symbol("Δφ", "[δ∆] ?[φϕ]|дельта ?фи|delta ?phi"),
    "inputs": Symbol("N", "n"),
    "alpha": _ALPHA,
    "vertical_alpha": _ALPHA,
}
# The tokens that any formula may have, each with the pattern for its spellings.
_COMMON_TOKENS = {
    "lg": "lg|log10|log",
    "3.14159265359": "π|пи|pi",
    "*": "[*·×xх]",
    "+": r"\+",
    "-": "-",
    "/": "/",
    "(": r"[(\[]",
    ")": r"[)\]]",
    "**2": r"\^ ?2|²",
}
_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_MAX_TYPED_LENGTH = 60
_MAX_EXPANDED_LENGTH = 600  # each square doubles its operand
_MAX_CONSTANT = 1e6


def read_formula(words: str, names: Collection[str]) -> str:
    """Translate a formula that uses at least one of the symbols `names`, and no others.

    Raise `BadRow` if it cannot be read, is ambiguous, or might have no value.
    """
    refusal = BadRow("not-formula", written=echo(words), symbols=symbols_text(names))

    tokens = _tokenize(words, names) if len(words) <= _MAX_TYPED_LENGTH else None
    if tokens is None or set(names).isdisjoint(tokens):
        raise refusal

    try:
        tree = ast.parse(" ".join(tokens), mode="eval").body
    except SyntaxError:
        raise refusal from None
    tree = _ExpandSquares().visit(tree)

    formula = ast.unparse(tree).replace(" ", "")
    if not _is_defined(tree) or len(formula) > _MAX_EXPANDED_LENGTH:
        raise refusal
    return formula


def symbols_text(names: Collection[str]) -> str:
    """List symbols as the documents print them: ``D, λ``."""
    return ", ".join(SYMBOLS[name].printed for name in names)


def on_sample(formula: str) -> float | None:
    """Compute a formula for an ordinary antenna."""
    return compute(formula, SAMPLE)


def _tokenize(words: str, names: Collection[str]) -> list[str] | None:
    """Split a formula into Python tokens, with a "*" wherever one is implied, as in ``2α``.

    Return None if it has an unknown character or an ambiguous product.
    """
    spellings = {name: SYMBOLS[name].pattern for name in names} | _COMMON_TOKENS
    known_tokens = list(spellings)
    groups = "|".join(f"({pattern})" for pattern in spellings.values())

    tokens: list[str] = []
    for match in re.finditer(rf"{groups}|(?P<number>{_NUMBER})|\S", words):
        if match.lastindex is None:
            return None
        number = match["number"]
        token = number.replace(",", ".") if number else known_tokens[match.lastindex - 1]

        if tokens and _implies_product(tokens[-1], token):
            # «2 5» is no product, and «1/2α» may be read in two ways.
            follows_divisor = len(tokens) > 1 and tokens[-2] == "/"
            if number or follows_divisor:
                return None
            tokens.append("*")
        tokens.append(token)
    return tokens


def _implies_product(previous: str, token: str) -> bool:
    ends_operand = previous != "lg" and re.search(r"[\w)]$", previous)
    starts_operand = re.match(r"[\w(]", token)
    return bool(ends_operand and starts_operand)


class _ExpandSquares(ast.NodeTransformer):
    """Rewrite a square as a product.

    The square of a logarithm is left, and so refused later: ``lg(x)²`` may be read in two ways.
    """

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        is_square = (
            isinstance(node.op, ast.Pow)
            and isinstance(node.right, ast.Constant)
            and node.right.value == 2
        )
        if is_square and _is_positive(node.left):
            return ast.BinOp(node.left, ast.Mult(), node.left)
        return node


def _is_defined(node: ast.expr) -> bool:
    """Return True if the expression has a value whatever the facts, which are all positive."""
    match node:
        case ast.BinOp(left=left, op=ast.Add() | ast.Sub() | ast.Mult(), right=right):
            return _is_defined(left) and _is_defined(right)
        case ast.BinOp(left=left, op=ast.Div(), right=right):
            return _is_defined(left) and _is_positive(right)
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return _is_defined(operand)
        case ast.Call(func=ast.Name(id="lg"), args=[argument]):
            return _is_positive(argument)
    return _is_positive(node)


def _is_positive(node: ast.expr) -> bool:
    """Return True if the expression is sure to be positive."""
    match node:
        case ast.Constant(value=int(number) | float(number)):
            return 0 < number < _MAX_CONSTANT
        case ast.Name(id=name):
            return name != "lg"
        case ast.BinOp(left=left, op=ast.Add() | ast.Mult() | ast.Div(), right=right):
            return _is_positive(left) and _is_positive(right)
    return False
