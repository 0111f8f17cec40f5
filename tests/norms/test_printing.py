"""How an answer and its parts print. The limits are from the standards' tables."""

import pytest

from antcode import InputError, language
from antcode.norms import equipment_kinds, load_norms, resolve, resolve_equipment
from antcode.norms.short_table import short_table
from antcode.parameters import PARAMETERS

UHF = "АТКГ-5.1.21-60.1"
TX = "АПГК.2(III)БМ(5)"


def test_a_limit_prints_in_one_line():
    gain = resolve(UHF).gain[0]
    assert str(gain) == "Gain ≥ 8 dBd in IV (ГОСТ Р 51269-99, table 1)"
    with language("ru"):
        assert str(gain) == "КУ ≥ 8 дБд в диапазоне IV (ГОСТ Р 51269-99, таблица 1)"


def test_a_limits_line_keeps_its_doubt_its_condition_and_its_scope():
    lost, _, doubtful = resolve("АТКГ-6.1.1-12.1").vswr
    assert str(lost) == "VSWR: illegible in I (ГОСТ Р 51269-99, table 13)"
    assert str(doubtful) == "VSWR ≤ 1.7 (doubtful) in III (ГОСТ Р 51269-99, table 13)"
    assert str(resolve(TX).vswr[0]) == (
        "VSWR ≤ 1.42 in III for feeder length up to 50 m (Order 153, appendix 6, clause 4; public networks)"
    )


def test_the_short_table_has_the_three_limits_with_their_sources():
    table = short_table(resolve(UHF))
    assert table.rows == (
        ("Gain", "IV, V", "≥ 8 dBd", "table 1"),
        ("Front-to-back", "IV, V", "≥ 14 dB", "table 7"),
        ("VSWR", "IV, V", "≤ 1.7", "table 13"),
    )
    assert "service_life" in table.left_out
    assert len(str(resolve(UHF)).splitlines()) < 12


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("АТКГ-6.1.1-12.1", ["illegible", "(doubtful)", "VSWR, III: This 1.7 may be a misplaced cell"]),
        ("АТИГ-7.2.1-69.1", ["not tabulated", "not normed", "(inferred)", "up to channel 60"]),
        (TX, ["per maker's specification", "none in ГОСТ Р 51138-98", "public networks", "feeder_length_m"]),
    ],
)
def test_an_answer_says_what_is_missing_or_uncertain(code, words):
    printed = " ".join(str(resolve(code)).split())
    assert [word for word in words if word not in printed] == []


def test_equipment_counts_the_cases_that_it_cannot_list():
    table = short_table(resolve_equipment("waveguide"))
    assert table.header == ("Parameter", "Limit", "Source")
    assert table.rows[0][1].startswith("depends on facts not given")
    assert "frequency_mhz" in table.notes[-1]


def test_a_notebook_gets_a_table_in_which_a_users_text_stays_text():
    header = ("Designation", "Parameter", "Limit", "Document")
    own = load_norms([header, (UHF, "КУ", "9 дБд", "<i>ТУ</i>"), (UHF, "<script>", "1", "")])
    page = resolve(UHF, norms=own)._repr_html_()
    assert "<table>" in page
    assert ["<i>" in page, "<script>" in page] == [False, False]
    assert ["&lt;i&gt;" in page, "&lt;script&gt;" in page] == [True, True]


def test_every_public_object_has_a_short_repr():
    answers = [resolve(UHF), resolve(TX), *(resolve_equipment(kind.name) for kind in equipment_kinds())]
    limits = [limit for answer in answers for limit in answer.limits]
    objects = [*answers, *limits, *filter(None, (limit.envelope for limit in limits)), *equipment_kinds()]
    objects += [statement for answer in answers for statement in answer.statements]
    objects += [fact for kind in equipment_kinds() for fact in kind.facts]
    assert [shown for shown in map(repr, objects) if len(shown) > 200 or "\n" in shown] == []
    assert all(str(answer).count("\n") > 3 for answer in answers)


def test_the_three_limits_have_names():
    norms = resolve(UHF)
    assert [[limit.value for limit in limits] for limits in (norms.gain, norms.front_to_back, norms.vswr)] == [
        [8, 8],
        [14, 14],
        [1.7, 1.7],
    ]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["gian"], "Did you mean 'gain'"),
        (["КСВН"], "Did you mean 'vswr'"),
        (["front-to-back"], "Did you mean 'front_to_back'"),
        (["zzz"], "This answer has: gain, front_to_back"),
        (["gain", "4"], "no band '4'"),
    ],
)
def test_a_mistyped_name_is_not_read_as_no_limit(arguments, words):
    with pytest.raises(InputError, match=words):
        resolve(UHF).required_for(*arguments)


def test_a_real_parameter_or_band_without_a_limit_still_gives_none():
    norms = resolve(UHF)
    assert norms.required_for("xpd") == norms.required_for("gain", "I") == ()
    assert sum(len(norms.required_for(name)) for name in PARAMETERS) == len(norms.required)
