"""Judge declared and measured values against an antenna's limits.

In come `Norms`, with either a maker's `Declared` values or the `Measurements` read from files.
Out comes a `Conformance`: a verdict, and a `Check` for each parameter and band.

Start with `outcome` (the result) and `judging` (one value against its limits). `declared` and
`measured` are the two entry points. For measurements, `curves` prepares the data, `method` says
which frequencies count, and each `*_checks` module judges one family of parameters.
`contradictions` tells the files of another antenna, and `next_steps` explains an incomplete result.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from antcode.conformance.declared import Declared, compare_declared
from antcode.conformance.outcome import Check, Conformance, Outcome, Reason

if TYPE_CHECKING:
    from antcode.conformance.measured import compare_measured
    from antcode.conformance.protocol import Protocol, plan
    from antcode.measurements.opening import read_measurements
    from antcode.measurements.recordings import Measurements
    from antcode.render.plots import plot
    from antcode.views.comparison import comparison_notes, comparison_table, verdict_text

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

# Loaded on first use: the catalogue needs only declared values, and some of these names live in
# higher layers.
_LAZY = {
    "Measurements": "measurements.recordings",
    "Protocol": "conformance.protocol",
    "compare_measured": "conformance.measured",
    "plan": "conformance.protocol",
    "plot": "render.plots",
    "read_measurements": "measurements.opening",
    "comparison_notes": "views.comparison",
    "comparison_table": "views.comparison",
    "verdict_text": "views.comparison",
}

if not TYPE_CHECKING:  # a type checker would take any misspelt name for one of these

    def __getattr__(name: str) -> object:
        if name not in _LAZY:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"antcode.{_LAZY[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, *(name for name in globals() if name.startswith("__"))]
