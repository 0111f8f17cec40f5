"""Check, write and explain the designation codes of Russian broadcast antennas.

A code enters as text. It leaves as a `Verdict` (from `check` and `find`) or as a `Designation`
(from `parse` and `generate`), which `emit` writes back, `describe` puts into words and `resolve`
turns into the limits of the standards.

>>> antcode.check("аткг-5.1.21-60.1").designation.type
5

Start reading at `designation.py`, and then `grammar/`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from antcode.bands import Band
from antcode.designation import (
    Designation,
    IndoorAntenna,
    RadioAntenna,
    TransmittingAntenna,
    TvAntenna,
)
from antcode.grammar import Status, Verdict, check, emit, find, is_valid, parse
from antcode.meaning import describe
from antcode.messages import language
from antcode.problems import AntcodeError, DesignationError, InputError, Problem, Severity
from antcode.terms import Kind, Pattern, Polarization, PowerClass, Purpose, Standard

if TYPE_CHECKING:
    from antcode.generation import AmbiguousTypeError, generate
    from antcode.norms import Limit, Norms, resolve, resolve_equipment

__version__ = "0.1.0"

__all__ = [
    "AmbiguousTypeError",
    "AntcodeError",
    "Band",
    "Designation",
    "DesignationError",
    "IndoorAntenna",
    "InputError",
    "Kind",
    "Limit",
    "Norms",
    "Pattern",
    "Polarization",
    "PowerClass",
    "Problem",
    "Purpose",
    "RadioAntenna",
    "Severity",
    "Standard",
    "Status",
    "TransmittingAntenna",
    "TvAntenna",
    "Verdict",
    "check",
    "describe",
    "emit",
    "find",
    "generate",
    "is_valid",
    "language",
    "parse",
    "resolve",
    "resolve_equipment",
]

# The module of each name that is imported on first use, so that the commands start sooner.
_LAZY = {
    "AmbiguousTypeError": "generation",
    "generate": "generation",
    "Limit": "norms",
    "Norms": "norms",
    "resolve": "norms",
    "resolve_equipment": "norms",
}

if not TYPE_CHECKING:  # a type checker would take any misspelt name for one of these

    def __getattr__(name: str) -> object:
        if name not in _LAZY:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_LAZY[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, *(name for name in globals() if name.startswith("__"))]
