"""The brief form of `norms` and `catalogue show`: one screen, with no doubt or failure left out."""

from pathlib import Path

import pytest

import antcode
from antcode.messages import arguments_named
from antcode.norms import phrases

EXAMPLES = Path(__file__).parents[2] / "examples"
USUAL = [
    "АТКГ-5.1.21-60.1",
    "АТИГ-7.1.1-60.1",
    "АТ_СКАТГ-2.3.31-37.1",
    "АРИГ-8.1.87,5-100.1",
    "АТП-7.1",
    "АПГК.2(III)БМ(5)",
    "АПВК.3(II;65,9-73,94)БМ(30)",
]
FULL_ONLY = "Other requirements"


@pytest.fixture
def terminal(monkeypatch):
    monkeypatch.setattr("antcode.cli.output.is_stdout_a_terminal", lambda: True)


def unwrapped(printed):
    return " ".join(printed.split())


def fits_a_screen(printed):
    lines = printed.splitlines()
    return len(lines) < 24 and max(map(len, lines)) < 80  # the prompt takes the last line


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("code", USUAL)
def test_a_usual_code_fits_a_screen(run, code, language):
    printed = run("norms", code, "--brief", "--lang", language).stdout
    assert fits_a_screen(printed), printed
    assert printed.splitlines()[-1].startswith("--full ")


@pytest.mark.parametrize("language", ["en", "ru"])
def test_each_example_product_fits_a_screen(run, language):
    run("catalogue", "import", EXAMPLES / "catalogue.csv")
    for number in range(101, 112):
        printed = run("catalogue", "show", f"00{number}", "--brief", "--lang", language).stdout
        assert fits_a_screen(printed), printed


@pytest.mark.parametrize("code", [*USUAL, "АТИГ-5.1.21-69.1", "АТКГ-2.3.1,6.1", "АТКГ-2.1.1,6,30.1"])
def test_every_note_and_source_of_the_three_limits_stays(run, code):
    printed = unwrapped(run("norms", code, "--brief").stdout)
    norms = antcode.resolve(code)
    assert antcode.describe(code) in printed
    for limit in norms.gain + norms.front_to_back + norms.vswr:
        assert phrases.place_text(limit.source) in printed
        with arguments_named("--{}".format):
            assert [note for note in limit.notes if str(note) not in printed] == []


@pytest.mark.parametrize(
    ("code", "doubt"),
    [
        ("АТИГ-7.1.21-60.1", "! "),  # a narrower type fits
        ("АТКГ-4.3.6-12.1", "Whether ГОСТ 11289-80 is still in force is not known"),
        ("АПГК.2(III)БМ(5)", "feeder_length_m"),
        ("АПГК.2(III)БМ(5)", "[1] Order 153, appendix 6, clause 4 (public networks)"),
    ],
)
def test_other_doubts_stay(run, code, doubt):
    assert doubt in run("norms", code, "--brief").stdout


def test_a_warning_about_own_norms_stays(run, tmp_path):
    laxer = tmp_path / "laxer.csv"
    laxer.write_text("Designation;Parameter;Limit\nАТКГ-4.1.6-12.1;gain;at least 3 dBd\n", encoding="utf-8")
    [warning] = antcode.resolve("АТКГ-4.1.6-12.1", norms=laxer).warnings
    assert unwrapped(warning) in unwrapped(run("norms", "АТКГ-4.1.6-12.1", "--norms", laxer, "--brief").stdout)


def test_an_invalid_code_is_explained_in_brief_too(run):
    result = run("norms", "АТП-6", "АТП-6.1", "--brief")
    assert result.exit_code == 1
    assert "missing-modification" in result.stdout


@pytest.mark.parametrize("command", [["norms"], ["catalogue", "show"]])
def test_a_pipe_is_full_and_a_terminal_brief(run, request, command):
    call = [*command, USUAL[0]]
    piped, as_json = run(*call).stdout, run(*call, "--format", "json").stdout
    assert FULL_ONLY in piped

    request.getfixturevalue("terminal")
    assert FULL_ONLY not in run(*call).stdout
    assert run(*call, "--full").stdout == piped
    assert run(*call, "--format", "json", "--brief").stdout == as_json


@pytest.mark.parametrize(
    "args", [[USUAL[0], "--standard", "order-153"], [USUAL[0], "--angle", "30"], ["--equipment", "relay-antenna"]]
)
def test_a_terminal_gets_in_full_what_the_brief_form_lacks(run, request, args):
    piped = run("norms", *args).stdout
    request.getfixturevalue("terminal")
    assert run("norms", *args).stdout == piped


def test_brief_is_refused_where_it_would_drop_the_question(run):
    result = run("norms", USUAL[0], "--standard", "order-153", "--brief")
    assert (result.exit_code, result.stdout) == (2, "")


def test_failed_and_unjudged_figures_stay(run):
    # ГОСТ Р 51269-99, tables 1, 7 and 13: 5 dBd, 12 dB and 2.
    run("catalogue", "add", "1", "АТКГ-4.1.6-12.1", "--gain", "4 dBd", "--front-to-back", "13")
    run("catalogue", "add", "2", "АПГК.2(III)БМ(5)", "--gain", "6 dBd", "--vswr", "1.3")
    failed = run("catalogue", "show", "1", "--brief")
    assert failed.exit_code == 1
    assert "- fail: Gain III = 4 dBd (limit ≥ 5 dBd)\n- pass: Front-to-back III = 13 dB\n" in failed.stdout
    assert "not declared: VSWR III" in failed.stdout

    unjudged = run("catalogue", "show", "2", "--brief").stdout
    assert "2: incomplete" in unjudged
    assert "per maker's specification: Gain III = 6 dBd" in unjudged
    assert "VSWR III = 1.3" in unjudged


def test_what_was_assumed_about_a_product_stays(run):
    run("catalogue", "add", "1", "АТКГ-4.1.6-12.1", "--gain", "9 dBi", "--name", "Антенна с усилителем")
    run("catalogue", "add", "2", "АТКГ-4.1.6-12.1", "--gain", "9 dBi")
    assert "\n! " in run("catalogue", "show", "1", "--brief").stdout
    assert "Converted from dBi" in run("catalogue", "show", "2", "--brief").stdout


def test_every_product_with_an_unjudged_figure_is_listed(run):
    for sku in "abcde":
        run("catalogue", "add", sku, "АПГК.2(III)БМ(5)", "--vswr", "1.3")
    assert run("catalogue", "show", "АПГК.2(III)БМ(5)", "--brief").stdout.count("VSWR III = 1.3") == 5


def test_of_many_products_only_those_with_nothing_wrong_are_left_out(run, tmp_path):
    gains = [6] * 12 + [4] * 4
    rows = [f"sku{number};АТКГ-4.1.6-12.1;{gain}" for number, gain in enumerate(gains, 10)]
    products = tmp_path / "products.csv"
    products.write_text("\n".join(["sku;designation;gain, dBd", *rows]), encoding="utf-8")
    run("catalogue", "import", products)

    printed = run("catalogue", "show", "АТКГ-4.1.6-12.1", "--brief").stdout
    assert [line for line in printed.splitlines() if line.startswith("sku")] == [
        f"sku{number}: fail" for number in range(22, 26)
    ]
    assert "no failed or unjudged figure: 12." in printed
