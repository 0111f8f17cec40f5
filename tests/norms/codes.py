"""Designations that between them reach every cell of the receiving tables."""

from antcode.bands import FM_BANDS
from antcode.designation import IndoorAntenna, RadioAntenna, TvAntenna

NEW, OLD, ORDER = "gost-r-51269-99", "gost-11289-80", "order-153"

# One channel in each band that the type may work in: ГОСТ Р 51269-99, 4.2.
_CHANNELS = {
    1: [[1], [3], [6]],
    2: [[1, 3, 6, 21, 35]],
    3: [[1, 3]],
    4: [[6, 7]],
    5: [[21, 35]],
    6: [[1, 3, 6]],
    7: [[1, 3, 6, 21, 35]],
}
_FM = {8: [[band] for band in FM_BANDS], 9: [FM_BANDS[:2], FM_BANDS[1:]], 10: [FM_BANDS]}


def antennas(kind, purpose, type_, category, standard=NEW):
    if kind == "indoor":
        return [IndoorAntenna(tunable=True, type=type_, modification=1, standard=standard)]
    common = {"purpose": purpose, "polarization": "horizontal", "type": type_, "category": category, "modification": 1}
    if kind == "radio":
        return [RadioAntenna(**common, bands=bands) for bands in _FM[type_]]
    return [TvAntenna(**common, channels=channels, standard=standard) for channels in _CHANNELS[type_]]


def outdoor_antennas():
    """Every purpose, type and category under ГОСТ Р 51269-99."""
    return [
        antenna
        for purpose in ("collective", "individual", "cable")
        for type_ in range(1, 11)
        for category in range(1, 5)
        for antenna in antennas("tv" if type_ < 8 else "radio", purpose, type_, category)
    ]


def receiving_antennas():
    older = [
        antenna
        for purpose in ("collective", "individual")
        for type_ in range(1, 8)
        for category in (1, 2, 3)
        for antenna in antennas("tv", purpose, type_, category, OLD)
    ]
    indoor = [(type_, NEW) for type_ in range(1, 8)] + [(type_, OLD) for type_ in (5, 6, 7)]
    return outdoor_antennas() + older + [antennas("indoor", None, type_, None, gost)[0] for type_, gost in indoor]
