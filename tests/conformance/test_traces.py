"""A VSWR without a phase or a reference: a protocol's is at 75 Ω, an instrument's may not be."""

import pytest

from tests.conformance.helpers import BAND_III, PRESCRIBED, check_of, equipment, notes_of, sweep, table, verify


def trace(header, value, scale=1, title=""):
    return title.encode() + table(header, [(mhz * scale, value) for mhz in PRESCRIBED])


# 1.67 against 50 Ω is anything from 1.11 to 2.5 against 75 Ω, where the limit is 2.
@pytest.mark.parametrize(
    "file",
    [
        trace("Frequency, Hz;VSWR", 1.67, scale=10**6),
        trace("Freq, MHz;VSWR", 1.67),
        trace("Frequency, MHz;SWR", 1.67),
        trace("Frequency (MHz);VSWR", 1.67),
        trace("Частота, МГц;КСВН", 1.67, title="Измерено в тракте 50 Ом\n"),
        sweep("КСВН", 1.67, frequencies=[round(174 + 5.6 * step, 1) for step in range(11)]),
        trace("Frequency, MHz;VSWR(1) []", 1.67),
        trace("Частота, МГц;S11, дБ", -12),
        trace("Частота, МГц;Обратные потери, дБ", 12),
        trace("Частота, МГц;КСВН", 1.67, title="! Example analyser\n"),
        b"BEGIN\n" + trace("Frequency, MHz;VSWR", 1.67) + b"END\n",
        sweep("КСВН", 1.67, frequencies=range(174, 231, 2)),
    ],
)
def test_an_instruments_trace_is_not_assumed_to_be_at_75_ohms(file):
    result = verify(BAND_III, file, only="vswr")
    assert check_of(result, "vswr").reason == "needs_fact"
    assert "`reference_ohms` 75" in notes_of(result)
    assert verify(BAND_III, file, only="vswr", reference_ohms=75).verdict == "pass"


@pytest.mark.parametrize(
    "file",
    [
        trace("Частота, МГц;КСВН", 1.67, title="Прибор: анализатор цепей\n"),
        trace("Частота, МГц;КБВ", 0.6),
        sweep("vswr", 1.67, frequencies=[170, *range(174, 231, 4), 235]),
        table("Частота, МГц;КЗД, дБ;Обратные потери, дБ", [(mhz, 15, 12) for mhz in range(174, 231)]),
    ],
)
def test_a_protocol_is_taken_to_follow_the_standards_method(file):
    result = verify(BAND_III, file, only="vswr")
    assert result.verdict == "pass"
    assert "assumed to be measured against 75 Ω" in notes_of(result)


@pytest.mark.parametrize(("vswr", "verdict"), [(1.33, "pass"), (1.34, "incomplete"), (3, "incomplete"), (3.1, "fail")])
def test_a_trace_gets_the_verdict_that_holds_at_either_reference(vswr, verdict):
    assert verify(BAND_III, trace("Freq (MHz);SWR", vswr), only="vswr").verdict == verdict


def test_a_trace_of_a_50_ohm_antenna_stands_as_it_is():  # appendix 7, clause 7: 1.5
    file = table("Freq (MHz);SWR", [(2600, 1.45)])
    result = verify(equipment("mmds-antenna", station="base"), file, only="vswr")
    assert result.verdict == "pass"
    assert "assumed to be measured against 50 Ω" in notes_of(result)


def test_a_perfect_trace_may_be_a_perfect_antenna():  # against 50 Ω it would be 1.47, and the limit is 1.42
    given = {"impedance_ohm": 75, "feeder_length_m": 20}
    result = verify("АПГН.2(III)БМ(5)", trace("Freq (MHz);SWR", 1.02), only="vswr", given=given)
    assert result.verdict == "incomplete"
