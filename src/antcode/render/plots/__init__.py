"""Draw measured curves against their limits.

In come `Norms` and `Measurements`; out comes a PNG, SVG or PDF picture. matplotlib is loaded only
when something is drawn.

Start with `figure`, which lays out the page. `sweeps`, `patterns` and `envelopes` each draw one
kind of panel, `styling` has what they share, and `saving` writes the file.
"""

import os
from collections.abc import Iterable
from importlib.util import find_spec
from typing import IO

from antcode.conformance.measured import verification_of
from antcode.conformance.method import Range
from antcode.measurements.recordings import Measurements
from antcode.messages import message
from antcode.norms import Norms
from antcode.problems import InputError, printable
from antcode.tabular import atomic_write

_FORMATS = ("png", "svg", "pdf")


def plot_format(path: str | os.PathLike[str]) -> str:
    """Return the format that the file's suffix names, or raise `InputError`."""
    format_ = os.path.splitext(path)[1].lower().lstrip(".")
    _check_format(format_, os.fspath(path))
    return format_


def _check_format(format_: str, name: str) -> None:
    if format_ not in _FORMATS:
        raise InputError(message("plot.suffix", file=printable(name)))


def _check_can_draw(format_: str) -> None:
    _check_format(format_, name=format_)
    if not find_spec("matplotlib"):
        raise InputError(message("plot.needs-rf"))


def plot(
    norms: Norms,
    measurements: Measurements,
    path: str | os.PathLike[str],
    *,
    only: Iterable[str] = (),
    working_mhz: Range | None = None,
    inputs: Iterable[object] = (),
) -> None:
    """Draw what `compare_measured` judges into a .png, .svg or .pdf file.

    >>> from antcode.conformance import read_measurements
    >>> measurements = read_measurements("examples/measurements/tuned.s1p")
    >>> plot(antcode.resolve("АТКГ-4.1.6-12.1"), measurements, "vswr.svg")

    The labels are in the current language. The file is written whole or not at all, and never
    over one of `inputs`. No display is needed.

    Raises `InputError` for any other suffix, if the extra `rf` is not installed, if the file
    cannot be written, and wherever `compare_measured` does.
    """
    format_ = plot_format(path)
    with atomic_write(path, [*inputs, *norms.own_paths]) as file:
        draw_verification(norms, measurements, file, format_, only=only, working_mhz=working_mhz)


def draw_verification(
    norms: Norms,
    measurements: Measurements,
    file: IO[bytes],
    format_: str,
    *,
    only: Iterable[str] = (),
    working_mhz: Range | None = None,
    narrow: bool = False,
) -> None:
    """Draw what `plot` does into an open binary file, as "png", "svg" or "pdf".

    A `narrow` page is laid out for a phone.
    """
    _check_can_draw(format_)
    from antcode.render.plots.figure import verification_page
    from antcode.render.plots.saving import save
    from antcode.render.plots.styling import FULL_PAGE, NARROW_PAGE

    verification = verification_of(norms, measurements, only, working_mhz)
    page = NARROW_PAGE if narrow else FULL_PAGE
    save(lambda: verification_page(verification, page), file, format_)


def has_envelopes(norms: Norms) -> bool:
    return any(limit.envelope for limit in norms.required)


def plot_envelopes(norms: Norms, path: str | os.PathLike[str]) -> None:
    """Draw the required envelopes alone, a panel for each cut, into a .png, .svg or .pdf file."""
    format_ = plot_format(path)
    with atomic_write(path, norms.own_paths) as file:
        draw_envelopes(norms, file, format_)


def draw_envelopes(norms: Norms, file: IO[bytes], format_: str, *, narrow: bool = False) -> None:
    """Draw what `plot_envelopes` does into an open binary file. A `narrow` page is for a phone.

    Raises `InputError` if the norms have no envelope.
    """
    _check_can_draw(format_)
    if not has_envelopes(norms):
        raise InputError(message("plot.no-envelope"))
    from antcode.render.plots.figure import envelopes_page
    from antcode.render.plots.saving import save
    from antcode.render.plots.styling import FULL_PAGE, NARROW_PAGE

    page = NARROW_PAGE if narrow else FULL_PAGE
    save(lambda: envelopes_page(norms, page), file, format_)
