"""Read lists of channels and bands: ``1, 6-12``, ``6;8``, ``IV-V``, ``ДМВ``, ``каналы 6-12``."""

import re

from antcode.bands import BAND_CHANNELS, FM_BANDS, TV_BANDS, Band, in_order
from antcode.notation.spelling import RANGE_SIGN, plain

# Words that only introduce the list: "в диапазонах", "кан.", "channels".
_LABEL = r"(?:\bв |\bin )?(?:диапазон\w*|диап\b\.?|канал\w*|кан\b\.?|bands?|channels?|ch\.?)"
_SPLIT_FM_BAND = r"\b(fm|чм)[ -]([123])\b"  # "fm 2", "чм-1"
_ITEM = r"[^\s,;/+()]+"
_CHANNEL_RUN = "(?P<first>[0-9]{1,9})(?:-(?P<last>[0-9]{1,9}))?"  # "6", "6-12"

_VHF_BANDS = TV_BANDS[:3]
_UHF_BANDS = TV_BANDS[3:]
# Runs of channels that make up whole bands, such as "6-12" and "1-12".
_BANDS_BY_CHANNELS = {
    f"{BAND_CHANNELS[first][0]}-{BAND_CHANNELS[last][-1]}": TV_BANDS[start : end + 1]
    for start, first in enumerate(TV_BANDS)
    for end, last in enumerate(TV_BANDS)
    if start <= end
}
_BAND_NAMES: dict[str, tuple[Band, ...]] = {
    **{band.lower(): (band,) for band in Band},
    **{band.lower().replace("fm", "чм"): (band,) for band in FM_BANDS},
    **dict.fromkeys(("мв", "vhf"), _VHF_BANDS),
    **dict.fromkeys(("дмв", "uhf", "21-69"), _UHF_BANDS),
    **dict.fromkeys(("fm", "чм"), FM_BANDS),
    **_BANDS_BY_CHANNELS,
}


def list_items(written: str) -> list[str]:
    """Split a list into normalized items. A range is one item, with a hyphen in it."""
    text = re.sub(_LABEL, " ", plain(written))
    text = re.sub(_SPLIT_FM_BAND, r"\1\2", text)
    text = re.sub(RANGE_SIGN, "-", text)
    return [item for item in re.findall(_ITEM, text) if item not in ("и", "and")]


def read_bands(written: str) -> tuple[Band, ...] | None:
    """Return the bands that a list names, or None if any item is not a band.

    A text with no items gives an empty tuple.
    """
    bands: list[Band] = []
    for item in list_items(written):
        named = _BAND_NAMES.get(item) or _band_range(item)
        if not named:
            return None
        bands += named
    return in_order(bands)


def _band_range(item: str) -> tuple[Band, ...]:
    """Expand ``i-iii`` into its bands. Anything else, a backward range included, gives none."""
    first, _, last = item.partition("-")
    if first not in _BAND_NAMES or last not in _BAND_NAMES:
        return ()

    all_bands = tuple(Band)
    start = all_bands.index(_BAND_NAMES[first][0])
    end = all_bands.index(_BAND_NAMES[last][-1])
    return all_bands[start : end + 1]


def read_channel_runs(written: str) -> list[tuple[int, int]] | None:
    """Return the first and last channel of each item, or None if this is no list of channels.

    The numbers are as written: the caller checks that such channels exist.
    """
    # In a code, a slash separates the horizontal channels from the vertical ones.
    if "/" in written:
        return None

    runs = []
    for item in list_items(written):
        run = re.fullmatch(_CHANNEL_RUN, item)
        if not run:
            return None
        runs.append((int(run["first"]), int(run["last"] or run["first"])))
    return runs or None
