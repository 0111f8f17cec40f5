"""Run the job behind `antcode verify`, its route and its page: read measurements and judge them."""

from collections.abc import Sequence
from typing import NamedTuple

from antcode.conformance import Conformance, Measurements, compare_measured, read_measurements
from antcode.messages import message
from antcode.norms import Norms
from antcode.notation.numbers import read_range
from antcode.options.jobs import MeasurementOptions, VerifyOptions
from antcode.problems import InputError
from antcode.tabular import Source


class VerifyResult(NamedTuple):
    """The verdict, with what a plot of it needs."""

    conformance: Conformance
    measurements: Measurements
    working_mhz: tuple[float, float] | None


def run_verify(norms: Norms, sources: Sequence[Source], options: VerifyOptions) -> VerifyResult:
    """Judge one antenna's files. Raise `InputError` if a file or an option cannot be used."""
    working_mhz = _read_working_band(options.working_mhz)
    measurements = read_measurements(*sources, **options.keywords_of(MeasurementOptions))
    conformance = compare_measured(
        norms, measurements, only=options.only, working_mhz=working_mhz, protocol=options.protocol
    )
    return VerifyResult(conformance, measurements, working_mhz)


def _read_working_band(written: str | None) -> tuple[float, float] | None:
    if written is None:
        return None
    edges = read_range(written)
    if edges is None:
        raise InputError(message("verify.bad-range"))
    return edges
