"""Declare each parameter of an antenna once: its unit, its direction and how it is judged.

Output lists parameters in the order of the table below. Their English and Russian names are in
`antcode.messages.parameter`.
"""

from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple

from antcode.messages import Message, message


class Better(StrEnum):
    """The direction in which a parameter's value improves."""

    HIGHER = "higher"
    LOWER = "lower"


CutId = tuple[str, str]  # a cut of a radiation pattern: its plane and its polarization
HORIZONTAL = ("horizontal", "co")
HORIZONTAL_CROSS = ("horizontal", "cross")
VERTICAL = ("vertical", "co")
VERTICAL_CROSS = ("vertical", "cross")


class Parameter(NamedTuple):
    """A quantity that a document sets limits on.

    Attributes:
        id: Its name in JSON and in the data files.
        unit: The usual unit. Each limit carries its own.
        better: None for a nominal value, a range or a choice.
        headings: A regular expression for the heading of its column, in lower case and with
            spaces in place of punctuation.
        main: It is in every report, and where it is normed there is no pass without it.
        declarable: It may be stored with a product, and is then judged.
        least: The smallest plausible figure.
        most: The largest. A figure beyond these is a date or a price in the wrong column.
        has_reference: It is stated in dBd or dBi.
        either_sign: ГОСТ 11289-80, and makers who follow it, print it negative.
        reciprocal_of: The parameter that it is another way to state.
        topic: The name under which `--only` takes it. A parameter without a topic is not judged
            from measurements, and is listed as such.
        cuts: The cuts of the pattern that it is read from. A pass needs the first.
        judged_with: A parameter whose check covers this one too, where both are normed.
    """

    id: str
    unit: str | None
    better: Better | None
    headings: str = ""
    main: bool = False
    declarable: bool = False
    least: float = -100
    most: float = 100
    has_reference: bool = False
    either_sign: bool = False
    reciprocal_of: str | None = None
    topic: str | None = None
    cuts: tuple[CutId, ...] = ()
    judged_with: str | None = None

    @property
    def name(self) -> Message:
        return message(f"parameter.{self.id}")

    @property
    def units(self) -> tuple[str | None, ...]:
        """The units that a value may be stated in. A bare number is in the first."""
        return (self.unit, "dBd", "dBi") if self.has_reference else (self.unit,)

    def worst(self, values: Iterable[float]) -> float:
        """Return the worst of the values. Raise `ValueError` if neither direction is better."""
        if self.better is None:
            raise ValueError(f"no value of {self.id} is worse than another")
        return min(values) if self.better is Better.HIGHER else max(values)


_HIGHER = Better.HIGHER
_LOWER = Better.LOWER
_FACTOR = r"(?:коэф\w*|к т) ?"  # "коэффициент", "коэф." or "к-т"

# "ky" and "kcbh" are the Russian abbreviations in Latin look-alikes.
_TABLE = (
    Parameter(
        "gain",
        "dB",
        _HIGHER,
        rf"ку|ky|кус|{_FACTOR}усиления|усиление|gain|^g",
        main=True,
        declarable=True,
        has_reference=True,
        topic="gain",
    ),
    Parameter(
        "front_to_back",
        "dB",
        _HIGHER,
        rf"кзд|к з д|{_FACTOR}защитного действия|защитное (?:действие|отношение)"
        "|помехозащищенность|отношение вперед назад|front (?:to )?back|f b|fbr|^fb|ftb|f2b",
        main=True,
        declarable=True,
        either_sign=True,
        topic="front_to_back",
        cuts=(HORIZONTAL,),
    ),
    Parameter(
        "vswr",
        None,
        _LOWER,
        rf"ксвн?|кст ?[uу]|kcbh?|{_FACTOR}стоячей волны(?: по напряжению| напряжения)?|v?swr",
        main=True,
        declarable=True,
        least=1,
        topic="vswr",
    ),
    Parameter("reflection", "%", _LOWER, topic="vswr"),
    Parameter("directivity", None, _HIGHER),
    Parameter("gain_ripple", "dB", _LOWER, topic="gain"),
    Parameter("gain_tolerance", "dB", _LOWER),
    Parameter("impedance", "ohm", None),
    Parameter("polarization", None, None),
    Parameter("power_rating", "kW", _HIGHER),
    Parameter(
        "beamwidth",
        "deg",
        _LOWER,
        "ширина (?:главного лепестка|луча|дн)(?: дн)?|beam ?width|hpbw",
        topic="beamwidth",
        cuts=(HORIZONTAL, VERTICAL),
    ),
    # Uniformity is the weakest field of the horizontal pattern over the strongest.
    # Ripple is the strongest over the weakest.
    Parameter(
        "pattern_uniformity",
        None,
        _HIGHER,
        rf"{_FACTOR}неравномерности дн|pattern uniformity",
        topic="uniformity",
        cuts=(HORIZONTAL,),
    ),
    Parameter(
        "pattern_ripple",
        "dB",
        _LOWER,
        "неравномерность дн|(?:pattern|azimuth) ripple",
        topic="uniformity",
        cuts=(HORIZONTAL,),
    ),
    Parameter("pattern_deviation", "dB", _LOWER, topic="uniformity", cuts=(HORIZONTAL,)),
    Parameter("lower_beam_deviation", "dB", _LOWER),
    Parameter("main_lobe_ripple", "dB", _LOWER, topic="uniformity", cuts=(HORIZONTAL, VERTICAL)),
    Parameter(
        "front_to_back_sector", "deg", None, topic="front_to_back", judged_with="front_to_back"
    ),
    Parameter(
        "first_side_lobe",
        "dB",
        _LOWER,
        "первый боковой лепесток|уровень первого бокового лепестка|first side ?lobe(?: level)?",
        topic="side_lobes",
        cuts=(HORIZONTAL, VERTICAL),
    ),
    Parameter(
        "side_lobe_suppression",
        "dB",
        _HIGHER,
        "подавление боковых(?: и задних)? лепестков|side ?lobe suppression",
        topic="side_lobes",
        cuts=(HORIZONTAL, VERTICAL),
    ),
    Parameter("side_lobe_share", "%", _HIGHER, topic="envelope"),
    Parameter(
        "xpd",
        "dB",
        _HIGHER,
        "xpd|(?:кросс ?)?поляризационная развязка|cross polar discrimination",
        topic="cross_polar",
        cuts=(HORIZONTAL_CROSS, VERTICAL_CROSS),
    ),
    Parameter(
        "cross_polar_level",
        "dB",
        _LOWER,
        "кросс ?поляризационное излучение|уровень кросс ?поляризационного излучения",
        topic="cross_polar",
        cuts=(HORIZONTAL_CROSS,),
    ),
    Parameter("isolation", "dB", _HIGHER),
    Parameter("intermodulation", "dBc", _LOWER),
    Parameter("noise_temperature", "K", _LOWER),
    Parameter("pointing_error", "deg", _LOWER),
    Parameter("azimuth_tolerance", "deg", _LOWER),
    Parameter("beam_tilt", "deg", _HIGHER),
    Parameter("tilt_tolerance", "%", _LOWER, topic="tilt", cuts=(VERTICAL,)),
    Parameter(
        "envelope",
        "dB",
        _LOWER,
        topic="envelope",
        cuts=(HORIZONTAL,),
        judged_with="side_lobe_share",
    ),
    Parameter("cross_polar_envelope", "dB", _LOWER, topic="envelope", cuts=(HORIZONTAL_CROSS,)),
    Parameter("vertical_envelope", "dB", _LOWER, topic="envelope", cuts=(VERTICAL,)),
    Parameter(
        "vertical_cross_polar_envelope", "dB", _LOWER, topic="envelope", cuts=(VERTICAL_CROSS,)
    ),
    Parameter(
        "efficiency",
        "%",
        _HIGHER,
        rf"кпд|{_FACTOR}полезного действия|efficiency",
        topic="efficiency",
    ),
    Parameter(
        "response_ripple",
        "dB",
        _LOWER,
        "неравномерность ачх|(?:frequency )?response ripple",
        topic="response",
    ),
    Parameter("response_deviation", "dB", _LOWER, topic="response"),
    Parameter(
        "receive_loss",
        "dB",
        _LOWER,
        "(?:проходное )?ослабление в тракте приема|receive loss",
        topic="efficiency",
    ),
    Parameter(
        "transmit_loss",
        "dB",
        _LOWER,
        "(?:проходное )?ослабление в тракте передачи|transmit loss",
        topic="efficiency",
    ),
    Parameter("attenuation", "dB/100m", _LOWER),
    Parameter("attenuation_lower_edge", "dB/100m", _LOWER),
    Parameter("attenuation_upper_edge", "dB/100m", _LOWER),
    Parameter("attenuation_tolerance", "dB", _LOWER, topic="response"),
    Parameter("coupling_loss", "dB", None),
    Parameter("feeder_loss", "dB", _LOWER),
    Parameter("cable_attenuation", "dB/m", _LOWER),
    Parameter("cable_length", "m", _HIGHER),
    Parameter("downlead_length", "m", None),
    Parameter("mast_diameter", "mm", None),
    Parameter("azimuth_adjustment", "deg", None),
    Parameter("earthing_bolt", "mm", None),
    Parameter("arm_elevation_low", "deg", None),
    Parameter("arm_elevation_high", "deg", None),
    Parameter("arm_azimuth", "deg", None),
    Parameter("arm_stable_elevation", "deg", _HIGHER),
    Parameter("ice_survived", "mm", _HIGHER),
    Parameter("wind_survived", "m/s", _HIGHER),
    Parameter("wind_operating", "m/s", _HIGHER),
    Parameter("temperature_low", "degC", _LOWER),
    Parameter("temperature_high", "degC", _HIGHER),
    Parameter("humidity", "%", None),
    Parameter("service_life", "years", _HIGHER),
    Parameter("mtbf", "h", _HIGHER),
    Parameter("warranty", "years", _HIGHER),
    Parameter("transport_conditions", None, None),
    Parameter("storage_conditions", None, None),
    Parameter("power_test", "h", None),
    Parameter("field_strength", "dBuV/m", _HIGHER),
    Parameter("field_strength_tolerance", "dB", _LOWER),
    # It stands for the rows of a user's specification that name none of the above.
    Parameter("other", None, None),
)
# КБВ is another way to state VSWR. It is converted when it is read, and never stored.
_KBV = Parameter(
    "kbv",
    None,
    _HIGHER,
    rf"кбв|kbv|twr|{_FACTOR}бегущей волны|travell?ing wave",
    declarable=True,
    least=0.01,
    most=1,
    reciprocal_of="vswr",
)

PARAMETERS = {parameter.id: parameter for parameter in _TABLE}
# Each parameter's position in output.
RANK = {name: rank for rank, name in enumerate(PARAMETERS)}
MAIN = tuple(parameter.id for parameter in _TABLE if parameter.main)
DECLARABLE = tuple(parameter.id for parameter in _TABLE if parameter.declarable)
# The parameters under each topic of `--only`.
TOPICS = {
    topic: tuple(parameter.id for parameter in _TABLE if parameter.topic == topic)
    for topic in dict.fromkeys(parameter.topic for parameter in _TABLE)
    if topic
}
# The parameter that holds the envelope of each cut.
ENVELOPES = {cut: name for name in TOPICS["envelope"] for cut in PARAMETERS[name].cuts}
# Figures of a pattern that a table may give against frequency, in place of the pattern itself.
PATTERN_FIGURES = tuple(
    parameter.id
    for parameter in _TABLE
    if parameter.cuts and parameter.headings and not parameter.main
)
# Figures of a feeder device that a table may give against frequency, in place of a two-port file.
DEVICE_FIGURES = ("efficiency", "response_ripple", "receive_loss", "transmit_loss")
# What a column or an option may state of a product.
STATED = {parameter.id: parameter for parameter in (*_TABLE, _KBV) if parameter.declarable}
