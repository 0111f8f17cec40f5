"""`list --nonconforming` shares work between entries, and must still say what `show` says of each."""

import sqlite3
import tempfile
from contextlib import closing
from decimal import Decimal
from pathlib import Path

import attrs
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import antcode
from antcode import Band, TransmittingAntenna, rules
from antcode.catalogue import Catalogue, Declared, Query
from antcode.catalogue.assessment import assess
from antcode.catalogue.catalogue import page_of
from antcode.catalogue.entry import Entry, ordered, stored_code
from antcode.catalogue.nonconforming import ThresholdCache, missed_parameters
from antcode.catalogue.thresholds import CodeThresholds, claims
from antcode.conformance import compare_declared
from antcode.norms import Bound, load_norms, resolve
from antcode.norms.resolver import required_of
from antcode.norms.subject import subject_of
from antcode.parameters import DECLARABLE
from antcode.problems import Severity, problem
from tests.norms.codes import receiving_antennas
from tests.strategies import designations

FILLED_FORM = Path(__file__).parents[2] / "examples" / "gaps-invented-figures.csv"
NONCONFORMING = Query(nonconforming=True)
UHF = "АТКГ-5.1.21—60.{}"  # ГОСТ Р 51269-99: at least 8 dBd and 14 dB, and a VSWR of at most 1.7


def values_for(designation):
    """Figures on the grid that limits stand on, so that many fall on a limit or next to one."""
    bands = st.none() | st.sampled_from([*designation.bands, Band.III])
    halves = st.integers(-8, 30).map(lambda half: half / 2)
    gains = halves | halves.map(lambda gain: gain + 2.15)
    ratios = st.integers(-26, 26)
    vswrs = st.integers(20, 84).map(lambda twentieth: twentieth / 20)
    return st.lists(
        st.builds(
            Declared, parameter=st.just("gain"), value=gains, unit=st.sampled_from(["dB", "dBd", "dBi"]), band=bands
        )
        | st.builds(Declared, parameter=st.just("front_to_back"), value=ratios, band=bands)
        | st.builds(Declared, parameter=st.just("vswr"), value=vswrs, band=bands),
        max_size=4,
    )


def sibling(designation, number):
    if isinstance(designation, TransmittingAntenna):
        power = Decimal(number) / 10
        return attrs.evolve(designation, power_kw=power, power_class=rules.power_class_of(power))
    return attrs.evolve(designation, modification=number)


@st.composite
def series(draw):
    designation = draw(designations)
    numbers, names = st.integers(1, 2000), st.sampled_from(["Антенна", "Антенна", "Антенна активная"])
    products = draw(st.lists(st.tuples(numbers, names, values_for(designation)), min_size=6, max_size=12))
    return [(sibling(designation, number), name, declared) for number, name, declared in products]


def failed_in(assessment):
    return list(dict.fromkeys(check.parameter for check in assessment.conformance.checks if check.verdict == "fail"))


@settings(max_examples=12)
@given(series())
def test_the_list_agrees_with_show(products):
    with tempfile.TemporaryDirectory() as folder:
        catalogue = Catalogue(Path(folder, "catalogue.sqlite"))
        for sku, (designation, name, declared) in enumerate(products):
            catalogue.add(str(sku), designation, name=name, declared=declared)
        failing = [entry for entry in catalogue.search() if catalogue.show(entry.sku)[0].fails]
        assert catalogue.search(NONCONFORMING) == failing
        assert catalogue.count(NONCONFORMING) == len(failing)


@settings(max_examples=120)
@given(series())
def test_the_parameters_missed_are_those_that_show_fails(products):
    for designation, name, declared in products:
        code = stored_code(designation)
        entry = Entry(sku="1", name=name, manufacturer="", code=code, spelling="", declared=ordered(declared), extra={})
        assert missed_parameters(entry) == failed_in(assess(entry))


@st.composite
def specified_series(draw):
    """Some modifications have a specification, each its own; now and then a form fills lost figures too."""
    products = draw(series())
    limits = {"gain": ["0 dBd", "7 dBi", "12 dBd"], "front_to_back": ["5", "18"], "vswr": ["1.15", "1.6", "3.5"]}
    rows = [
        {
            "Designation": stored_code(code),
            "Band": draw(st.sampled_from(["", *code.bands])),
            "Parameter": name,
            "Limit": draw(st.sampled_from(limits[name])),
        }
        for code in dict.fromkeys(
            code for code, _, _ in draw(st.lists(st.sampled_from(products), min_size=1, max_size=4))
        )
        for name in draw(st.lists(st.sampled_from(list(limits)), min_size=1, unique=True))
    ]
    return products, load_norms([rows, FILLED_FORM] if draw(st.booleans()) else rows)


@settings(max_examples=80)
@given(specified_series())
def test_under_own_norms_and_without_them_in_turn_the_misses_are_those_of_show(case):
    products, own = case
    for designation, name, declared in products:
        code = stored_code(designation)
        entry = Entry(sku="1", name=name, manufacturer="", code=code, spelling="", declared=ordered(declared), extra={})
        for norms in (own, None):
            assert missed_parameters(entry, norms) == failed_in(assess(entry, own=norms))


@settings(max_examples=10)
@given(specified_series())
def test_under_own_norms_the_list_agrees_with_show(case):
    products, own = case
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "catalogue.sqlite")
        for sku, (designation, name, declared) in enumerate(products):
            Catalogue(path).add(str(sku), designation, name=name, declared=declared)
        for catalogue in (Catalogue(path, norms=own), Catalogue(path)):
            failing = [entry for entry in catalogue.search() if catalogue.show(entry.sku)[0].fails]
            assert catalogue.search(NONCONFORMING) == list(catalogue.stream(NONCONFORMING)) == failing
            assert catalogue.count(NONCONFORMING) == len(failing)


def test_a_specification_holds_for_its_modification_and_its_catalogue_alone(catalogue, path):
    for number in (1, 2, 3):
        catalogue.add(str(number), UHF.format(number), declared=[Declared(parameter="gain", value=9)])
    for number in (1, 2, 3):
        specified = Catalogue(path, norms=[{"Designation": UHF.format(number), "Parameter": "gain", "Limit": "10 dBd"}])
        assert [entry.sku for entry in specified.search(NONCONFORMING)] == [str(number)]
        assert catalogue.search(NONCONFORMING) == []


@given(designations, st.integers(1, 10**6))
def test_no_limit_depends_on_the_last_number_of_a_code(designation, number):
    assert subject_of(sibling(designation, number)) == subject_of(designation)


def test_values_on_both_sides_of_a_limit_in_any_order(catalogue):
    for number, gain in enumerate([7, 9, 7.99, 8, 7.5, 8.01, 3], 1):
        catalogue.add(f"{number}: {gain}", UHF.format(number), declared=[Declared(parameter="gain", value=gain)])
    assert [entry.sku for entry in catalogue.search(NONCONFORMING)] == ["1: 7", "3: 7.99", "5: 7.5", "7: 3"]


def test_a_verdict_is_not_lent_to_another_unit_or_band(catalogue):
    gains = {"1 dBd": (8, "dBd", "IV"), "2 dBi": (9, "dBi", "IV"), "3 not its band": (3, "dBi", "III")}
    for sku, (value, unit, band) in gains.items():
        catalogue.add(sku, UHF.format(1), declared=[Declared(parameter="gain", value=value, unit=unit, band=band)])
    assert [entry.sku for entry in catalogue.search(NONCONFORMING)] == ["2 dBi"]


def test_an_active_product_is_excused_its_gain_and_nothing_else(catalogue):
    declared = [Declared(parameter="gain", value=3), Declared(parameter="vswr", value=3)]
    catalogue.add("gain", UHF.format(1), name="Антенна активная", declared=declared[:1])
    catalogue.add("both", UHF.format(1), name="Антенна активная", declared=declared)
    assert [(entry.sku, missed_parameters(entry)) for entry in catalogue.search(NONCONFORMING)] == [("both", ["vswr"])]


def test_a_value_for_a_band_overrides_the_one_for_the_whole_antenna(catalogue):
    gains = [Declared(parameter="gain", value=value, band=band) for band, value in ((None, 3), ("IV", 9), ("V", 9))]
    catalogue.add("all bands", UHF.format(1), declared=gains)
    catalogue.add("one band", UHF.format(1), declared=gains[:2])
    assert [entry.sku for entry in catalogue.search(NONCONFORMING)] == ["one band"]


def test_a_limit_with_two_sides_is_missed_on_both():
    norms = resolve(UHF.format(1))
    ranges = tuple(attrs.evolve(limit, bound=Bound.RANGE, value=(8, 12)) for limit in norms.required_for("gain"))
    thresholds = CodeThresholds(attrs.evolve(norms, required=ranges), {})
    gains = [claims([Declared(parameter="gain", value=gain)]) for gain in (9, 13, 10, 7)]
    missed = [thresholds.fails(gain) for (gain,) in gains]
    assert missed == [False, True, False, True]


def test_a_newer_rule_that_rejects_one_modification_flags_only_that_one(catalogue, path, monkeypatch):
    for number in (1, 2, 3):
        catalogue.add(str(number), UHF.format(number))
    with closing(sqlite3.connect(path)) as connection, connection:  # a code that this process has never judged
        connection.execute("UPDATE codes SET code = replace(code, '60.2 ', '60.424242 ')")
    rejection = [("modification", problem("bad-modification", Severity.ERROR, most=5))]
    monkeypatch.setattr(rules, "check_receiving", lambda modification, _: rejection * (modification == 424242))
    assert [(entry.sku, entry.flagged) for entry in catalogue.search(NONCONFORMING)] == [("2", True)]


def test_a_newer_rule_that_rejects_one_power_flags_only_that_one(catalogue, path, monkeypatch):
    for power in (5, 6):
        catalogue.add(str(power), f"АПГК.2(III)БМ({power})")
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute("UPDATE codes SET code = replace(code, '(6)', '(424242)')")
    rejection = [("power_kw", problem("bad-power", Severity.ERROR, most=5))]
    monkeypatch.setattr(rules, "check_power", lambda power, _: rejection * (power == 424242))
    assert [(entry.sku, entry.flagged) for entry in catalogue.search(NONCONFORMING)] == [("6", True)]


def test_each_band_of_a_specification_has_thresholds_of_its_own(catalogue, path):
    catalogue.add("1", UHF.format(1), declared=[Declared(parameter="gain", value=11)])
    rows = [
        {"Designation": UHF.format(1), "Band": band, "Parameter": "gain", "Limit": limit}
        for band, limit in (("IV", "10 dBd"), ("V", "12 dBd"))
    ]
    assert Catalogue(path, norms=rows).count(NONCONFORMING) == 1


@pytest.mark.parametrize(
    ("code", "old", "new"),
    [("АТН-6.2", "6.2 ", "6.0 "), ("АТН-6.2", "6.2 ", "6.2,5 "), ("АПГК.2(III)БМ(5)", "(5)", "(0,1)")],
)
def test_a_bad_last_number_is_flagged_after_a_good_one(catalogue, path, code, old, new):
    good = catalogue.add("1", code)
    catalogue.add("2", "АТП-7.1")
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute("UPDATE codes SET code = ? WHERE id = 2", [good.code.replace(old, new)])
    assert [(entry.sku, entry.flagged) for entry in catalogue.search(NONCONFORMING)] == [("2", True)]


def test_thresholds_shared_by_two_codes_judge_each_in_its_own_bands(catalogue):
    """Both have band IV; only the wider one has the band that the low figure is declared for."""
    gains = [Declared(parameter="gain", value=value, band=band) for band, value in (("IV", 30), ("V", 1))]
    catalogue.add("IV and V", UHF.format(1), declared=gains)
    catalogue.add("IV", "АТКГ-5.1.21—30.1", declared=gains)
    catalogue.add("IV, low", "АТКГ-5.1.21—30.2", declared=[Declared(parameter="gain", value=1)])
    assert [entry.sku for entry in catalogue.search(NONCONFORMING)] == ["IV and V", "IV, low"]


def test_a_narrowed_look_up_requires_the_same_with_the_same_notes():
    for code in [*receiving_antennas(), antcode.parse("АПГК.3(II;65,9—73,94)БМ(30)")]:
        whole, narrowed = antcode.resolve(code), required_of(code, DECLARABLE, None)
        assert list(narrowed.required) == [limit for limit in whole.required if limit.parameter in DECLARABLE]
        assert narrowed.notes == whole.notes


def test_thresholds_shared_by_all_the_receiving_antennas_agree_with_show():
    figures = {"gain": (-1, 4, 7.9, 8, 12), "front_to_back": (7, 12, 16), "vswr": (1.6, 2, 2.6, 3.4)}
    cache = ThresholdCache(None)
    for code in receiving_antennas():
        thresholds, norms = cache.of(stored_code(code)), resolve(code)
        for name, values in figures.items():
            declared = Declared(parameter=name, value=values[(code.type + len(code.bands)) % len(values)])
            (claim,) = claims([declared])
            assert thresholds.fails(claim) == (compare_declared(norms, [declared]).verdict == "fail"), (code, name)


def with_declared(catalogue, path, stored):
    catalogue.add("1", UHF.format(1))
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute("UPDATE entries SET declared = ?", [stored])


@pytest.mark.parametrize(
    ("stored", "count"),
    [
        ('[["gain",null,9,"dBd"],["vswr",null,3,null]]', 1),
        ('[["gain",null,7,"dBd"],["vswr",null,1.5,null]]', 1),
        ('[["gain",null,9,"dBd"],["front_to_back",null,13,"dB"],["vswr",null,1.5,null]]', 1),
        ('[ ["vswr", null, 3, null] ]', 1),
        ('[["gain","IV",9,"dBd"],["vswr",null,1.5,null],["gain",null,3,"dBd"],["gain","V",9,"dBd"]]', 0),
    ],
)
def test_every_stored_value_counts_however_it_is_laid_out(catalogue, path, stored, count):
    with_declared(catalogue, path, stored)
    assert catalogue.count(NONCONFORMING) == count


@pytest.mark.parametrize(
    "stored",
    ['[["gain",null,9,"dBd"]["vswr",null,1.5,null]]', '[["gain",null,9,"dBd"],]', '[["mass",null,9,null]]', "", b"[]"],
)
def test_damaged_values_are_not_taken_for_conforming_ones(catalogue, path, stored):
    with_declared(catalogue, path, stored)
    with pytest.raises(antcode.InputError, match="damaged"):
        catalogue.count(NONCONFORMING)


@pytest.mark.parametrize(
    ("limit", "offset", "skus"), [(2, 0, "13"), (2, 2, "5"), (2, 9, ""), (None, 1, "35"), (0, 0, "")]
)
def test_a_page_comes_with_the_count_of_all_matches(catalogue, limit, offset, skus):
    for number in range(1, 7):
        catalogue.add(str(number), UHF.format(number), declared=[Declared(parameter="gain", value=8 - number % 2)])
    entries, total = page_of(catalogue, NONCONFORMING, limit, offset)
    assert ([entry.sku for entry in entries], total) == (list(skus), 3)
