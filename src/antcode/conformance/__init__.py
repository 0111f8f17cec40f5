"""Declared and measured values against limits."""

from importlib import import_module
from typing import TYPE_CHECKING

from antcode.conformance.declared import Declared, compare_declared
from antcode.conformance.result import Check, Conformance, Outcome, Reason
from antcode.conformance.wording import comparison_notes, comparison_table, verdict_text

if TYPE_CHECKING:
    from antcode.conformance.measured import compare_measured
    from antcode.conformance.measurements import Measurements
    from antcode.conformance.plots import plot
    from antcode.conformance.protocol import Protocol, plan
    from antcode.conformance.reading import read_measurements

__all__ = [
    "Check",
    "Conformance",
    "Declared",
    "Measurements",
    "Outcome",
    "Protocol",
    "Reason",
    "compare_declared",
    "compare_measured",
    "comparison_notes",
    "comparison_table",
    "plan",
    "plot",
    "read_measurements",
    "verdict_text",
]

# Loaded on first use: the catalogue needs only declared values.
_LAZY = {
    "Measurements": "measurements",
    "Protocol": "protocol",
    "compare_measured": "measured",
    "plan": "protocol",
    "plot": "plots",
    "read_measurements": "reading",
}

if not TYPE_CHECKING:  # a type checker would take any misspelt name for one of these

    def __getattr__(name: str) -> object:
        if name not in _LAZY:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_LAZY[name]}"), name)
