"""Designations of Russian broadcast antennas, and the norms behind them."""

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
from antcode.grammar import Status, Verdict, check, emit, find, parse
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
    "language",
    "parse",
    "resolve",
    "resolve_equipment",
]

# Loaded on first use: most runs need neither.
_LAZY = {
    **dict.fromkeys(("Limit", "Norms", "resolve", "resolve_equipment"), "norms"),
    **dict.fromkeys(("AmbiguousTypeError", "generate"), "generation"),
}

if not TYPE_CHECKING:  # a type checker would take any misspelt name for one of these

    def __getattr__(name: str) -> object:
        if name not in _LAZY:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_LAZY[name]}"), name)
