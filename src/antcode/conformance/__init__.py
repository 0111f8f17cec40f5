"""Declared and measured values against limits."""

from antcode.conformance.declared import Declared, compare_declared
from antcode.conformance.result import Check, Conformance, Outcome, Reason
from antcode.conformance.wording import comparison_notes, comparison_table, verdict_text

__all__ = [
    "Check",
    "Conformance",
    "Declared",
    "Outcome",
    "Reason",
    "compare_declared",
    "comparison_notes",
    "comparison_table",
    "verdict_text",
]
