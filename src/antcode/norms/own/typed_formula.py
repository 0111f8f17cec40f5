"""A formula as the documents print it, ``20 lg(D/λ) + 7,5`` or ``2альфа + 5``, in the syntax of the data files."""

import ast
import re
from collections.abc import Collection

from antcode.norms.formula import compute
from antcode.norms.own.loaded import BadRow
from antcode.problems import echo

# An ordinary antenna, on which a typed formula is tried and two formulas are compared.
SAMPLE = {
    "diameter_m": 1.2,
    "frequency_mhz": 7500.0,
    "beamwidth_deg": 20.0,
    "vertical_beamwidth_deg": 10.0,
    "inputs": 2.0,
}
SYMBOLS = {
    "diameter_m": ("D", "d"),
    "wavelength_m": ("λ", "λ|ламбда|лямбда|lambda"),
    "beamwidth_deg": ("Δφ", "[δ∆] ?[φϕ]|дельта ?фи|delta ?phi"),
    "inputs": ("N", "n"),
    "alpha": ("α", "α|альфа|alpha|a|а"),
    "vertical_alpha": ("α", "α|альфа|alpha|a|а"),
}
_ALWAYS = {
    "lg": "lg|log10|log",
    "3.14159265359": "π|пи|pi",
    "*": "[*·×xх]",
    "+": r"\+",
    "-": "-",
    "/": "/",
}
_LONGEST = 60


def read_formula(words: str, names: Collection[str]) -> str:
    """`names` are the symbols that it may use, and it must use one."""
    spellings = {
        **{name: SYMBOLS[name][1] for name in names},
        **_ALWAYS,
        "(": r"[(\[]",
        ")": r"[)\]]",
        "**2": r"\^ ?2|²",
    }
    refusal = BadRow(
        "not-formula", written=echo(words), symbols=", ".join(SYMBOLS[name][0] for name in names)
    )
    patterns = "|".join(f"({pattern})" for pattern in spellings.values())
    tokens: list[str] = []
    for found in re.finditer(rf"{patterns}|([0-9]+(?:[.,][0-9]+)?)|\S", words):
        if found.lastindex is None or len(words) > _LONGEST:
            raise refusal
        token = [*spellings, found[0].replace(",", ".")][found.lastindex - 1]
        if (
            tokens
            and tokens[-1] != "lg"
            and re.search(r"[\w)]$", tokens[-1])
            and re.match(r"[\w(]", token)
        ):
            # «2 5» is no product, and «1/2α» may be read in two ways.
            if found.lastindex > len(spellings) or tokens[-2:-1] == ["/"]:
                raise refusal
            tokens.append("*")
        tokens.append(token)
    try:
        tree = _Squares().visit(ast.parse(" ".join(tokens), mode="eval").body)
    except SyntaxError:
        raise refusal from None
    formula = ast.unparse(tree).replace(" ", "")
    if set(names).isdisjoint(tokens) or not _is_defined(tree) or len(formula) > 10 * _LONGEST:
        raise refusal
    return formula


def on_sample(formula: str) -> float | None:
    return compute(formula, SAMPLE)


class _Squares(ast.NodeTransformer):
    """A square as a product. That of a logarithm stays, and is refused: ``lg(x)²`` may be read in two ways."""

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        is_square = (
            isinstance(node.op, ast.Pow)
            and isinstance(node.right, ast.Constant)
            and node.right.value == 2
        )
        return (
            ast.BinOp(node.left, ast.Mult(), node.left)
            if is_square and _is_positive(node.left)
            else node
        )


def _is_defined(node: ast.expr) -> bool:
    """Whether it has a value for any facts, all of which are positive."""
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
    match node:
        case ast.Constant(value=int(number) | float(number)):
            return 0 < number < 1e6
        case ast.Name(id=name):
            return name != "lg"
        case ast.BinOp(left=left, op=ast.Add() | ast.Mult() | ast.Div(), right=right):
            return _is_positive(left) and _is_positive(right)
    return False
