"""The blank protocol: a row for each frequency that the standard prescribes."""

import os
from collections.abc import Iterable
from typing import Any

import attrs

from antcode.bands import Band, channel_edges
from antcode.conformance.method import prescribed
from antcode.conformance.topics import parameters_of
from antcode.designation import Designation
from antcode.measurements.columns import NOT_ASKED
from antcode.messages import message, text
from antcode.norms.document import gain_reference
from antcode.norms.phrases import parameter_name, unit_name
from antcode.parameters import MAIN, PARAMETERS
from antcode.problems import InputError
from antcode.tabular import Cell, atomic_write, write_csv, write_xlsx


@attrs.frozen
class Protocol:
    """`frequencies` has, for each parameter, the MHz at which to measure it. Once filled in, the rows read back."""

    designation: Designation
    frequencies: tuple[tuple[str, tuple[float, ...]], ...]

    def _unit(self, parameter: str) -> str | None:
        found = PARAMETERS[parameter]
        return gain_reference(self.designation.standard) if found.has_reference else found.unit

    @property
    def keys(self) -> list[str]:
        """The header that is the same in every language: ``frequency_mhz``, ``gain_dbd``..."""
        measured = [
            "_".join(filter(None, (name, self._unit(name)))).lower() for name, _ in self.frequencies
        ]
        return ["frequency_mhz", "band", "channel", *measured]

    @property
    def headings(self) -> list[str]:
        """The header in the current language."""
        measured = [
            (parameter_name(name), unit_name(self._unit(name))) for name, _ in self.frequencies
        ]
        labels = [
            text("verify.frequency-mhz"),
            text("conformance.column-band"),
            text("verify.channel"),
        ]
        return labels + [", ".join(filter(None, words)) for words in measured]

    def rows(self) -> list[list[Cell | None]]:
        """None is a cell to fill in, and a dash one that the standard does not ask for."""
        rows: list[list[Cell | None]] = []
        for mhz in sorted({mhz for _, wanted in self.frequencies for mhz in wanted}):
            bands = [band for band in self.designation.bands if self._is_in(band, mhz)]
            channels = [
                n for n in self.designation.working_channels if _is_inside(channel_edges(n), mhz)
            ]
            channel: Cell = channels[0] if len(channels) == 1 else ""
            cells = [None if mhz in wanted else NOT_ASKED for _, wanted in self.frequencies]
            rows.append([int(mhz) if mhz.is_integer() else mhz, "/".join(bands), channel, *cells])
        return rows

    def _is_in(self, band: Band, mhz: float) -> bool:
        ranges = self.designation.working_ranges(band)
        return _is_inside((ranges[0][0], ranges[-1][1]), mhz)

    def records(self) -> list[dict[str, Any]]:
        """The rows as JSON objects: null is to be filled in, and what is not asked for is left out."""
        return [
            {
                key: None if cell == "" else cell
                for key, cell in zip(self.keys, row, strict=True)
                if cell != NOT_ASKED
            }
            for row in self.rows()
        ]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a new .xlsx or .csv file. One that exists may hold a day's measurements, and is never replaced."""
        suffix = os.path.splitext(path)[1].lower()
        if suffix not in (".xlsx", ".csv"):
            raise InputError(message("verify.protocol-suffix", file=os.fspath(path)))
        if os.path.lexists(path):
            raise InputError(message("verify.protocol-exists", file=os.fspath(path)))
        rows: list[list[Cell | None]] = [[*self.headings], *self.rows()]
        with atomic_write(path) as file:
            if suffix == ".csv":
                write_csv(file, rows)
            else:
                write_xlsx(file, {text("verify.protocol"): rows})


def _is_inside(edges: tuple[float, float], mhz: float) -> bool:
    return edges[0] <= mhz <= edges[1]


def plan(designation: Designation, *, only: Iterable[str] = ()) -> Protocol:
    """The frequencies at which the code's own standard wants gain, front-to-back and VSWR, or `only` some of them."""
    asked = parameters_of(only)
    frequencies = [
        (
            name,
            sorted(
                {
                    probe.frequency
                    for band in designation.bands
                    for probe in prescribed(designation, name, band)
                }
            ),
        )
        for name in MAIN
        if name in asked
    ]
    if not any(wanted for _, wanted in frequencies):
        raise InputError(message("verify.nothing-to-plan"))
    return Protocol(
        designation, tuple((name, tuple(wanted)) for name, wanted in frequencies if wanted)
    )
