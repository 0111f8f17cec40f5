import pytest

from antcode.bands import CHANNEL_BAND, channel_edges


@pytest.mark.parametrize(
    ("channel", "band", "edges"),
    [
        (1, "I", (48.5, 56.5)),
        (2, "I", (58, 66)),
        (3, "II", (76, 84)),
        (5, "II", (92, 100)),
        (6, "III", (174, 182)),
        (12, "III", (222, 230)),
        (21, "IV", (470, 478)),
        (34, "IV", (574, 582)),
        (35, "V", (582, 590)),
        (60, "V", (782, 790)),
        (69, "V", (854, 862)),
    ],
)
def test_channel_plan(channel, band, edges):
    assert (CHANNEL_BAND[channel], channel_edges(channel)) == (band, edges)


def test_no_other_channel_exists():
    assert sorted(CHANNEL_BAND) == [*range(1, 13), *range(21, 70)]
