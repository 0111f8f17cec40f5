from xml.etree import ElementTree

import pytest

import antcode
from antcode.conformance import plot, read_measurements
from tests.conformance.helpers import BAND_III, beam, pattern, sweep, touchstone


def words_drawn(tmp_path, norms, *files, **options):
    plot(norms, read_measurements(*files), tmp_path / "plot.svg", **options)
    return {element.text for element in ElementTree.parse(tmp_path / "plot.svg").iterfind(".//{*}text")}


@pytest.mark.parametrize(("name", "start"), [("a.png", b"\x89PNG"), ("a.PDF", b"%PDF")])
def test_formats(tmp_path, name, start):
    plot(antcode.resolve(BAND_III), read_measurements(sweep("vswr", 1.5)), tmp_path / name)
    assert [path.read_bytes()[:4] for path in tmp_path.iterdir()] == [start]


def test_failures_are_marked_and_labels_follow_the_language(tmp_path):
    files = [sweep("gain_dbd", 4), touchstone(lambda f: "1.1 0" if f == 200 else "0.2 0"), pattern(beam(-9))]
    with antcode.language("ru"):
        drawn = words_drawn(tmp_path, antcode.resolve(BAND_III), *files)
    assert {"КУ: не соответствует", "КСВН: недостаточно данных", "Частота, МГц", "рабочие каналы", "норма"} <= drawn
    assert {"средний КУ ниже нормы", "ошибка калибровки", "задний сектор", "вне нормы"} <= drawn


def test_a_pass_has_no_failure_marks_and_a_files_name_stays_text(tmp_path):
    (path := tmp_path / "_cost $x^$ & co.csv").write_bytes(sweep("vswr", 2, {170: 9}))
    drawn = words_drawn(tmp_path, antcode.resolve(BAND_III), path, only="vswr")
    assert {"АТКГ-4.1.6—12.1: pass", path.name} <= drawn
    assert "outside the limit" not in drawn


def test_a_pattern_is_drawn_against_its_envelope(tmp_path):
    norms = antcode.resolve_equipment("relay-antenna", given={"frequency_mhz": 7500, "class": 2})
    drawn = words_drawn(tmp_path, norms, pattern(lambda a: beam(-40)(a) + 30, heading="level_dbi"), only="envelope")
    assert {"Angle, °", "dBi", "limit", "outside the limit"} <= drawn


def test_nothing_measured_still_gives_a_page(tmp_path):
    assert "Nothing measured to draw." in words_drawn(tmp_path, antcode.resolve(BAND_III), sweep("vswr", ""))


def test_a_failed_drawing_leaves_the_old_file(tmp_path, monkeypatch):
    def fail_half_way(_figure, file, **_options):
        file.write(b"half")
        raise OSError("disk full")

    monkeypatch.setattr("matplotlib.figure.Figure.savefig", fail_half_way)
    (path := tmp_path / "a.png").write_bytes(b"old")
    with pytest.raises((OSError, antcode.InputError), match="disk full"):
        plot(antcode.resolve(BAND_III), read_measurements(sweep("vswr", 1.5)), path)
    assert [found.read_bytes() for found in tmp_path.iterdir()] == [b"old"]
