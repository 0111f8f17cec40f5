"""Show a product's figures a parameter at a time, for its card and for a comparison of products."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from antcode.catalogue import Assessment
from antcode.norms.phrases import parameter_name
from antcode.views.comparison import comparison_notes, declared_section
from antcode.views.limits import limit_cell
from antcode.views.view import ViewCell


class JudgedFigure(NamedTuple):
    """A declared value in some bands, in the unit of its limit, with the verdict on it."""

    bands: str
    value: str
    verdict: ViewCell


class FigureVerdicts(NamedTuple):
    """One parameter of a product. `limits` has a line for each group of bands, or none at all."""

    limits: Sequence[str] = ()
    figures: Sequence[JudgedFigure] = ()


def figure_verdicts(assessment: Assessment, parameter: str) -> FigureVerdicts:
    """Return a parameter's limits, and the verdicts on what is declared for it."""
    if assessment.norms is None:
        return FigureVerdicts()
    limits = limit_cell(assessment.norms.required, parameter)
    return FigureVerdicts(limits.lines if limits else (), list(_judged(assessment, parameter)))


def _judged(assessment: Assessment, parameter: str) -> Iterator[JudgedFigure]:
    assert assessment.conformance
    for name, bands, value, *_, verdict in declared_section(assessment.conformance).rows:
        if name == parameter_name(parameter) and str(value):
            assert isinstance(verdict, ViewCell)
            yield JudgedFigure(str(bands), str(value), verdict)


def verdict_notes(assessment: Assessment) -> list[str]:
    """Return what was assumed or is in doubt in a product's limits and verdicts."""
    if assessment.norms is None or assessment.conformance is None:
        return []
    notes = comparison_notes(assessment.conformance)
    return list(dict.fromkeys([*notes, *assessment.norms.caveats]))
