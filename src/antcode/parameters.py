"""Each parameter once. Its two names are in `messages.parameter`, and output follows the order of the table."""

from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple

from antcode.messages import Message, message


class Better(StrEnum):
    HIGHER = "higher"
    LOWER = "lower"


Cut = tuple[str, str]  # of a radiation pattern: its plane and polarization
HORIZONTAL, HORIZONTAL_CROSS = ("horizontal", "co"), ("horizontal", "cross")
VERTICAL, VERTICAL_CROSS = ("vertical", "co"), ("vertical", "cross")


class Parameter(NamedTuple):
    """`better` is None for a nominal value, a range or a choice. `unit` is the usual one; a limit has its own.

    `headings` is a pattern for the words that head its column: lower case, with spaces for punctuation.
    A `main` parameter stands in every report, and no pass is given without it where it is normed.
    A `declarable` one may be stored with a product, and is judged if it is.
    One with a `topic` is judged from measurements, and `--only` takes it by that name; the rest are listed
    as not judged. `cuts` are the patterns that it is read from; a pass needs the first.
    """

    id: str
    unit: str | None
    better: Better | None
    headings: str = ""
    main: bool = False
    declarable: bool = False
    least: float = -100  # a figure outside these two is a date or a price in the wrong column
    most: float = 100
    has_reference: bool = False  # in dBd or dBi
    either_sign: bool = False  # ГОСТ 11289-80, and makers who follow it, print it negative
    reciprocal_of: str | None = None
    topic: str | None = None
    cuts: tuple[Cut, ...] = ()
    judged_with: str | None = None  # where that one is normed too, its check takes this limit in

    @property
    def name(self) -> Message:
        return message(f"parameter.{self.id}")

    @property
    def units(self) -> tuple[str | None, ...]:
        """Those that a value may be stated in; the first is what no unit means."""
        return (self.unit, "dBd", "dBi") if self.has_reference else (self.unit,)

    def worst(self, values: Iterable[float]) -> float:
        return {Better.HIGHER: min, Better.LOWER: max}[Better(str(self.better))](values)


_HIGHER, _LOWER = Better.HIGHER, Better.LOWER
_FACTOR = r"(?:коэф\w*|к т) ?"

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
        rf"кзд|к з д|{_FACTOR}защитного действия|защитное (?:действие|отношение)|помехозащищенность"
        "|отношение вперед назад|front (?:to )?back|f b|fbr|^fb|ftb|f2b",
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
    # The weakest field of the horizontal pattern over the strongest; ripple is the strongest over the weakest.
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
    Parameter("efficiency", "%", _HIGHER),
    Parameter("response_ripple", "dB", _LOWER),
    Parameter("response_deviation", "dB", _LOWER),
    Parameter("receive_loss", "dB", _LOWER),
    Parameter("transmit_loss", "dB", _LOWER),
    Parameter("attenuation", "dB/100m", _LOWER),
    Parameter("attenuation_lower_edge", "dB/100m", _LOWER),
    Parameter("attenuation_upper_edge", "dB/100m", _LOWER),
    Parameter("attenuation_tolerance", "dB", _LOWER),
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
)
# Another way to state VSWR. It is read, and never kept.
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
RANK = {name: rank for rank, name in enumerate(PARAMETERS)}
MAIN = tuple(parameter.id for parameter in _TABLE if parameter.main)
DECLARABLE = tuple(parameter.id for parameter in _TABLE if parameter.declarable)
TOPICS = {
    topic: tuple(parameter.id for parameter in _TABLE if parameter.topic == topic)
    for topic in dict.fromkeys(parameter.topic for parameter in _TABLE)
    if topic
}
# The parameter that holds the envelope of each cut.
ENVELOPES = {cut: name for name in TOPICS["envelope"] for cut in PARAMETERS[name].cuts}
# Figures of a pattern that a table may give against frequency, in place of the pattern itself.
PATTERN_FIGURES = tuple(p.id for p in _TABLE if p.cuts and p.headings and not p.main)
# What a column or an option may state of a product.
STATED = {parameter.id: parameter for parameter in (*_TABLE, _KBV) if parameter.declarable}
