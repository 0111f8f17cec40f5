"""One antenna, written as each instrument and simulator writes it. Nothing here uses the code under test.

A load is {MHz: complex ohms}. A beam is a function of (azimuth, elevation upwards) in degrees that gives dBi.
Every writer returns a `Written`, and `written.read()` gives the `Measurements`.
"""

from cmath import phase
from functools import partial
from math import degrees, log10
from typing import NamedTuple

from antcode.conformance import read_measurements

HERTZ = {"Hz": 1, "kHz": 1e3, "MHz": 1e6, "GHz": 1e9}
OTHER_LOAD = 20 - 35j  # on the port that the antenna is not on, and in stored traces


class Written(NamedTuple):
    """`options` are those that `read_measurements` needs for this file."""

    data: bytes
    options: dict

    def read(self, **more):
        return read_measurements(self.data, **(self.options | more))


def written(lines, encoding="utf-8", **options):
    return Written("\r\n".join([*lines, ""]).encode(encoding), options)


def row(*cells, mark=","):
    return mark.join(map(str, cells))


def gamma(impedance, ohms):
    return (complex(impedance) - ohms) / (impedance + ohms)


def decibels(value):
    return 20 * log10(max(abs(value), 1e-15))


def vswr(impedance, ohms):
    size = abs(gamma(impedance, ohms))
    return (1 + size) / (1 - size)


def pair(value, form):
    value = complex(value)
    if form == "RI":
        return value.real, value.imag
    return decibels(value) if form == "DB" else abs(value), degrees(phase(value))


def touchstone(load, ohms, *, kind="S", form="RI", unit="MHz", version=1, port=None, matrix="Full", wrapped=False):
    """With a `port`, a two-port file whose ports are not coupled."""
    ports = 2 if port else 1
    lines = ["! Example", f"# {unit} {kind} {form} R {ohms}"]
    if version == 2:
        references = [ohms if index == (port or 1) else 33 for index in range(1, ports + 1)]
        lines = ["[Version] 2.0", f"# {unit} {kind} {form} R 10", f"[Number of Ports] {ports}"]
        lines += ["[Two-Port Data Order] 12_21", f"[Matrix Format] {matrix}"] if port else []
        lines += [f"[Number of Frequencies] {len(load)}", "[Reference]", *map(str, references), "[Network Data]"]
    scale = ohms if version == 1 else 1
    element = {"S": lambda z: gamma(z, ohms), "Z": lambda z: z / scale, "Y": lambda z: scale / z}[kind]
    for mhz, impedance in load.items():
        values = [element(impedance)]
        if port:
            values = [*values, *[0] * (2 if matrix == "Full" else 1), element(OTHER_LOAD)][:: 1 if port == 1 else -1]
        pairs = [row(*pair(value, form), mark=" ") for value in values]
        lines.append(f"{mhz * 1e6 / HERTZ[unit]} " + ("\r\n  " if wrapped else " ").join(pairs))
    return written(lines + ["[End]"] * (version == 2), port=port or 1)


def hfss_touchstone(load, ohms):
    """Not renormalised: each point has its own complex port impedance."""
    lines = ["! Exported from HFSS", "!Data is not renormalized", "# GHZ S MA"]
    for mhz, impedance in load.items():
        port = complex(ohms, -mhz / 100)
        lines += [row(mhz / 1e3, *pair(gamma(impedance, port), "MA"), mark=" "), "! Gamma ! 0.01 3.6"]
        lines.append(f"! Port Impedance{port.real} {port.imag}")
    return written(lines)


def pna(load, ohms, *, form="DB", port=1):
    units = {"DB": ("DB", "DEG"), "MA": ("MAG", "DEG"), "RI": ("REAL", "IMAG")}[form]
    lines = ["!CSV A.01.01", "!Keysight Technologies,Example,0,A.00", "!Source: Standard", "", "BEGIN CH1_DATA"]
    lines.append(row("Freq(Hz)", *(f"{name}({unit})" for name in ("S21", "S11", "S22") for unit in units)))
    for mhz, impedance in load.items():
        values = [0.01, *(gamma(z, ohms) for z in (impedance, OTHER_LOAD)[:: 1 if port == 1 else -1])]
        lines.append(row(mhz * 1e6, *(half for value in values for half in pair(value, form))))
    return written([*lines, "END", ""], reference_ohms=ohms, port=port)


def pna_displayed(load, ohms):
    rows = [row(mhz * 1e6, *pair(gamma(z, ohms), "DB")) for mhz, z in load.items()]
    header = '"Freq(Hz)","S11 Log Mag(dB)","S11 Phase(°)"'
    return written(["!CSV A.01.01", "BEGIN CH1_DATA", header, *rows, "END"], "cp1252", reference_ohms=ohms)


def znb(load, ohms, *, form="RI", colon=":"):
    """With a memory trace first. A ZVL leaves out the colons and the frequency's unit."""
    halves = {"RI": ("re", "im"), "MA": ("mag", "ang"), "DB": ("db", "ang")}[form]
    names = [f"{half}{colon}{trace}_S11" for trace in ("Mem2[Trc1]", "Trc1") for half in halves]
    lines = ["# Version 1.00", "#", row("freq[Hz]" if colon else "freq", *names, "", mark=";")]
    for mhz, z in load.items():
        values = (*pair(gamma(OTHER_LOAD, ohms), form), *pair(gamma(z, ohms), form))
        lines.append(row(*(f"{value:.15E}" for value in (mhz * 1e6, *values)), "", mark=";"))
    return written(lines, reference_ohms=ohms)


def zvh(load, ohms, *, measurement="Reflection Port 1 (S11)"):
    """In a Russian Windows' separators, with a memory trace on the right."""
    lines = ["Name;Sweep;;;Name;Memory;", "Instrument;ZVH4 - 000000/000;;;Instrument;ZVH4 - 000000/000;"]
    lines += [f"Measurement;{measurement};;;Measurement;{measurement};", "Span;8000000;Hz;;Span;8000000;Hz", ""]
    lines.append(";;".join(["Freq. [Hz];Magnitude [dB];Phase [°]"] * 2))
    for mhz, impedance in load.items():
        traces = [row(mhz * 1e6, *pair(gamma(z, ohms), "DB"), mark=";") for z in (impedance, OTHER_LOAD)]
        lines.append(";;".join(traces).replace(".", ","))
    return written(lines, "cp1252", reference_ohms=ohms)


def antscope(load, _ohms):
    return written(["#Frequency(MHz);R;X", *(row(mhz, *pair(z, "RI")) for mhz, z in load.items())])


def hfss(load, ohms, *, headings=("dB(S(1,1)) []", "ang_rad(S(1,1)) [rad]")):
    rows = [row(mhz / 1e3, decibels(gamma(z, ohms)), phase(gamma(z, ohms))) for mhz, z in load.items()]
    return written([row(*(f'"{name}"' for name in ("Freq [GHz]", *headings))), *rows], reference_ohms=ohms)


def hfss_impedance(load, _ohms):
    rows = [row(mhz, *pair(z, "RI")) for mhz, z in load.items()]
    return written(['"Freq [MHz]","re(Z(1,1)) []","im(Z(1,1)) []"', *rows])


def protocol(load, ohms):
    """Typed by hand: the analyser's own VSWR beside R and X."""
    rows = [row(mhz, vswr(z, ohms), *pair(z, "RI"), mark=";").replace(".", ",") for mhz, z in load.items()]
    return written(["Протокол № 1;;;", "Частота, МГц;КСВН;R, Ом;X, Ом", *rows], "cp1251")


def polar_impedance(load, ohms):
    rows = [row(mhz, vswr(z, ohms), *pair(z, "MA")) for mhz, z in load.items()]
    return written(["Freq(MHz),SWR,|Z|,Phase(deg)", *rows])


def fieldfox(load, ohms, *, trace="Return Loss", unit="dB"):
    lines = ["! FILETYPE CSV", "! NAME Keysight Technologies", "! MODEL Example", f"! DATA Freq,{trace}"]
    lines += ["! FREQ UNIT Hz", f"! DATA UNIT {unit}", "BEGIN"]
    sign = -1 if trace == "Return Loss" else 1
    lines += [
        row(mhz * 1e6, sign * decibels(gamma(z, ohms)) if unit == "dB" else vswr(z, ohms)) for mhz, z in load.items()
    ]
    return written([*lines, "END"], reference_ohms=ohms)


def magnitude_table(load, ohms, *, heading, value, frequency="frequency_mhz"):
    rows = [row(mhz, value(z, ohms)) for mhz, z in load.items()]
    return written([f'"{frequency}","{heading}"', *rows], reference_ohms=ohms)


# Each is called as writer(load, ohms). These keep the whole impedance.
COMPLEX = {
    **{
        f"touchstone-{version}-{kind}-{form}-{port}": partial(
            touchstone, version=version, kind=kind, form=form, port=port
        )
        for version in (1, 2)
        for kind, form in (("S", "RI"), ("S", "MA"), ("S", "DB"), ("Z", "MA"), ("Y", "RI"))
        for port in (None, 1, 2)
    },
    "touchstone-wrapped": partial(touchstone, port=2, wrapped=True, unit="Hz"),
    "touchstone-lower": partial(touchstone, version=2, port=2, matrix="Lower", unit="GHz"),
    "touchstone-upper": partial(touchstone, version=2, port=2, matrix="Upper", kind="Z", unit="kHz"),
    **{f"pna-{form}": partial(pna, form=form) for form in ("DB", "MA", "RI")},
    **{f"znb-{form}": partial(znb, form=form) for form in ("DB", "MA", "RI")},
    "pna-port-2": partial(pna, port=2),
    "zvl": partial(znb, form="MA", colon=""),
    **{
        writer.__name__: writer
        for writer in (hfss_touchstone, pna_displayed, zvh, antscope, hfss, hfss_impedance, protocol, polar_impedance)
    },
}
# These keep only the VSWR against `ohms`.
MAGNITUDE = {
    "fieldfox": fieldfox,
    "fieldfox-s11": partial(fieldfox, trace="S11"),
    "fieldfox-vswr": partial(fieldfox, trace="VSWR", unit="VSWR"),
    "fieldfox-no-unit": partial(fieldfox, trace="VSWR", unit=""),
    "vswr": partial(magnitude_table, heading="КСВН", value=vswr),
    "kbv": partial(magnitude_table, heading="КБВ", value=lambda z, ohms: 1 / vswr(z, ohms)),
    "linear": partial(magnitude_table, heading="S11 Lin Mag(U)", value=lambda z, ohms: abs(gamma(z, ohms))),
    "znb": partial(magnitude_table, heading="Trc1_S11[dB]", value=lambda z, ohms: decibels(gamma(z, ohms))),
    "hfss": partial(magnitude_table, heading="VSWR(1) []", value=vswr, frequency="Freq [MHz]"),
}


def tilted_beam(tilt=0, *, width=60, height=20, peak=12, floor=-25):
    """Model a main lobe `tilt` degrees above the horizon, falling twice as fast upwards as downwards."""

    def dbi(azimuth, elevation):
        around, up = (azimuth + 180) % 360 - 180, elevation - tilt
        return peak + max(floor, -12 * (around / width) ** 2 - 12 * (up / height) ** 2 * (2 if up > 0 else 1))

    return dbi


def over_the_top(beam, angle):
    """Read the vertical plane at `angle` upwards from the front horizon: 180° is the back."""
    angle = (angle + 180) % 360 - 180
    return beam(0, angle) if abs(angle) <= 90 else beam(180, (180 if angle > 0 else -180) - angle)


def _peak(beam, step):
    """Return the main lobe's gain and elevation."""
    return max((beam(0, up), up) for up in range(-90, 91, step))


def msi(beam, mhz, step=2):
    (gain, tilt), angles = _peak(beam, step), range(0, 360, step)
    lines = ["NAME Example", f"FREQUENCY {mhz}", f"GAIN {gain - 2.15} dBd", f"HORIZONTAL {len(angles)}"]
    lines += [f"{angle} {gain - beam(angle, tilt)}" for angle in angles]
    return written([*lines, f"VERTICAL {len(angles)}", *(f"{a} {gain - over_the_top(beam, -a)}" for a in angles)])


def mmana(beam, mhz, step=2):
    lines = ["ZENITH(DEG),AZIMUTH(DEG),VERT(dBi),HORI(dBi),TOTAL(dBi)"]
    for azimuth in range(0, 361, step):
        lines += [row(z, azimuth, -999.0, *[beam(azimuth, 90 - z)] * 2) for z in range(0, 181, step)]
    return written(lines, pattern_mhz=mhz)


def hfss_sphere(beam, mhz, step=2):
    lines = ['"Freq [GHz]","Phi [deg]","Theta [deg]","dB(GainTotal) []"']
    for phi in range(-180, 181, step):
        lines += [row(mhz / 1e3, phi, theta, beam(phi, 90 - theta)) for theta in range(0, 181, step)]
    return written(lines)


def hfss_columns(beam, mhz, step=2):
    """Write a column for each phi of half a turn; theta goes all the way round."""
    phis = range(0, 180, step)
    lines = [row('"Theta [deg]"', *(f"\"dB(GainTotal) [] - Freq='{mhz}MHz' Phi='{phi}deg'\"" for phi in phis))]
    for theta in range(-180, 181, step):
        lines.append(row(theta, *(beam(phi + 180 * (theta < 0), 90 - abs(theta)) for phi in phis)))
    return written(lines)


def two_cuts(beam, mhz, step=2):
    _, tilt = _peak(beam, step)
    directions = [(a, tilt) for a in range(0, 360, step)] + [(a, e) for a in (0, 180) for e in range(-90, 91, step)]
    rows = [row(mhz, *direction, beam(*direction), mark=";") for direction in directions]
    return written(["Частота, МГц;Азимут, °;Угол места, °;Уровень, дБи", *rows])


# Each is called as writer(beam, mhz, step), and holds both cuts through the main lobe.
PATTERNS = {writer.__name__: writer for writer in (msi, mmana, hfss_sphere, hfss_columns, two_cuts)}
