"""Make a blank test protocol, with a row for each frequency that the standard prescribes."""

import os
from collections.abc import Iterable
from typing import Any

import attrs

from antcode.bands import Band, channel_edges
from antcode.conformance.judging import is_binding
from antcode.conformance.method import prescribed
from antcode.conformance.topics import parameters_of
from antcode.designation import Designation
from antcode.measurements.cell_values import NOT_ASKED
from antcode.messages import message, text
from antcode.norms import resolve
from antcode.norms.document import gain_reference
from antcode.norms.phrases import parameter_name, unit_name
from antcode.parameters import MAIN, PARAMETERS
from antcode.problems import InputError
from antcode.reprs import short_repr
from antcode.tabular import Cell, atomic_write, write_csv, write_xlsx


@attrs.frozen
class Protocol:
    """A blank table of measurements. Once it is filled in, `read_measurements` reads it.

    `frequencies` pairs each parameter with the MHz at which to measure it.
    """

    designation: Designation
    frequencies: tuple[tuple[str, tuple[float, ...]], ...]

    def __repr__(self) -> str:
        return short_repr(self, "designation", "frequencies")

    def _unit(self, name: str) -> str | None:
        parameter = PARAMETERS[name]
        if parameter.has_reference:
            return gain_reference(self.designation.standard)
        return parameter.unit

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
        """Return the rows. None is a cell to fill in, and a dash one that is not asked for."""
        frequencies = {mhz for _, wanted in self.frequencies for mhz in wanted}
        return [self._row(mhz) for mhz in sorted(frequencies)]

    def _row(self, mhz: float) -> list[Cell | None]:
        bands = [band for band in self.designation.bands if self._is_in(band, mhz)]
        channels = [
            channel
            for channel in self.designation.working_channels
            if _is_inside(channel_edges(channel), mhz)
        ]
        return [
            int(mhz) if mhz.is_integer() else mhz,
            "/".join(bands),
            channels[0] if len(channels) == 1 else "",
            *(None if mhz in wanted else NOT_ASKED for _, wanted in self.frequencies),
        ]

    def _is_in(self, band: Band, mhz: float) -> bool:
        ranges = self.designation.working_ranges(band)
        return _is_inside((ranges[0][0], ranges[-1][1]), mhz)

    def records(self) -> list[dict[str, Any]]:
        """Return the rows as JSON data. None is to be filled in; what is not asked is left out.

        >>> plan(antcode.parse("АТКГ-1.1.6.1"), only=["vswr"]).records()[0]
        {'frequency_mhz': 174, 'band': 'III', 'channel': 6, 'vswr': None}
        """
        return [
            {
                key: None if cell == "" else cell
                for key, cell in zip(self.keys, row, strict=True)
                if cell != NOT_ASKED
            }
            for row in self.rows()
        ]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the protocol to a new .xlsx or .csv file.

        >>> plan(antcode.parse("АТКГ-1.1.6.1")).save("blank.csv")

        Raises `InputError` for any other suffix, if the file cannot be written, and if it exists:
        it may hold a day's measurements.
        """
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
    """Return a blank protocol for gain, front-to-back and VSWR, or for `only` some of them.

    An all-round transmitting antenna has its uniformity too, since there is no pass without it.

    >>> plan(antcode.parse("АТКГ-1.1.6.1"), only=["vswr"]).frequencies
    (('vswr', (174.0, 176.0, 178.0, 180.0, 182.0)),)

    Raises `InputError` for an unknown name in `only`, and if the code's own standard prescribes
    no frequency for what is asked.
    """
    asked = parameters_of(only)
    names = list(MAIN)
    if any(map(is_binding, resolve(designation).required_for("pattern_uniformity"))):
        names.append("pattern_uniformity")

    frequencies = []
    for name in names:
        wanted = {
            point.frequency
            for band in designation.bands
            for point in prescribed(designation, name, band)
        }
        if name in asked and wanted:
            frequencies.append((name, tuple(sorted(wanted))))

    if not frequencies:
        raise InputError(message("verify.nothing-to-plan"))
    return Protocol(designation, tuple(frequencies))
