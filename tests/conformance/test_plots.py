"""What the plots show, and how they are written."""

import warnings
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from xml.etree import ElementTree

import matplotlib
import pytest

import antcode
from antcode.conformance import plot, read_measurements
from antcode.conformance.measured import verification_of
from antcode.render.plots import draw_envelopes, draw_verification, plot_envelopes
from antcode.render.plots.figure import envelopes_page, verification_page
from antcode.render.plots.styling import FULL_PAGE, NARROW_PAGE, heading
from tests.conformance.helpers import (
    BAND_III,
    beam,
    both_polarizations,
    elevation,
    equipment,
    lobe,
    pattern,
    sweep,
    touchstone,
)


def words_drawn(tmp_path, norms, *files, **options):
    plot(norms, read_measurements(*files), tmp_path / "plot.svg", **options)
    return words_in(tmp_path / "plot.svg")


def words_in(path):
    return {element.text for element in ElementTree.parse(path).iterfind(".//{*}text")}


def page(norms, *files):
    figure = verification_page(verification_of(norms, read_measurements(*files), (), None))
    figure.draw_without_rendering()
    return figure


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


def test_the_limit_and_the_worst_point_carry_their_numbers(tmp_path):
    files = sweep("vswr", 1.5, {210: 2.31}), sweep("gain_dbd", 6.4), pattern(lobe(50, -17))
    drawn = words_drawn(tmp_path, antcode.resolve(BAND_III), *files)
    assert {"≤ 2", "2.31; 210 MHz", "≥ 5 dBd", "6.4 dBd", "≥ 12 dB", "17 dB"} <= drawn


def test_a_dense_sweep_is_not_hidden_under_crosses():
    (axes,) = page(antcode.resolve(BAND_III), sweep("КСВН при 75 Ом", 2.5, frequencies=range(174, 231))).axes
    lines = {line.get_label(): line for line in axes.lines}
    assert lines["outside the limit"].get_marker() == "None"
    assert lines["outside the limit"].get_zorder() < lines["<data>"].get_zorder()


def test_polar_panels_keep_clear_of_their_texts_and_show_their_limits():
    norms = equipment("repeater-receiving-antenna", frequency_mhz=600)
    with antcode.language("ru"):
        figure = page(norms, both_polarizations(lobe(35), lobe(35, -40)))
    assert len(figure.axes) == 2
    for axes in figure.axes:
        labels = [label.get_window_extent() for label in axes.get_xticklabels()]
        texts = [text.get_window_extent() for text in (*axes.figure.texts, *figure.texts)]
        assert not any(text.overlaps(other) for text in texts for other in (*labels, axes.bbox))
        floor, top = axes.get_ylim()
        (limit,) = [line for line in axes.lines if line.get_label() == "норма"]
        assert 0.4 < (limit.get_ydata()[0] - floor) / (top - floor) < 0.7


def test_the_horizon_of_a_vertical_cut_is_level_and_elevation_rises():
    (axes,) = page(antcode.resolve(BAND_III), elevation(lobe(20))).axes
    (x, y), horizon, raised = axes.transData.transform([(0, axes.get_ylim()[0]), (0, 0), (0.5, 0)])
    assert (horizon[0] > x, horizon[1], raised[1] > y + 1) == (True, pytest.approx(y), True)


def test_a_verdict_is_never_split_between_lines():
    with antcode.language("ru"):
        assert all("не соответствует" in heading("ДН в вертикальной плоскости", "fail", n) for n in range(20, 60))


def test_concurrent_plots_change_neither_each_other_nor_the_process(monkeypatch):
    norms, measurements = antcode.resolve(BAND_III), read_measurements(sweep("vswr", 2.5))

    def picture(job):
        with antcode.language(job[0]):
            draw_verification(norms, measurements, file := BytesIO(), job[1])
        return file.getvalue()

    def settings():
        return dict(dict.items(matplotlib.rcParams))  # reading its backend would choose one

    jobs = [("en", "svg"), ("ru", "svg"), ("ru", "png"), ("en", "pdf")]
    alone = list(map(picture, jobs))
    before, filters, seen = settings(), list(warnings.filters), []
    draw = matplotlib.figure.Figure.draw

    def watched(figure, renderer):
        seen.append(settings() == before)
        return draw(figure, renderer)

    monkeypatch.setattr("matplotlib.figure.Figure.draw", watched)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(picture, jobs)) == alone
    assert (set(seen), settings(), warnings.filters) == ({True}, before, filters)


def test_a_name_in_a_script_that_the_font_lacks_gives_no_warning(tmp_path):
    (path := tmp_path / "天线.csv").write_bytes(sweep("vswr", 1.5))
    with warnings.catch_warnings(action="error"):
        assert "□□.csv" in words_drawn(tmp_path, antcode.resolve(BAND_III), path)


def test_envelopes_are_drawn_alone_with_their_corners(tmp_path):
    plot_envelopes(equipment("relay-antenna", frequency_mhz=7500, class_=2), path := tmp_path / "a.svg")
    assert {"20°: 12", "105°: −20", "appendix 1, table 9", "The gaps are illegible in the copy."} <= words_in(path)
    plot_envelopes(equipment("mmds-antenna", station="base"), path)
    assert "The gaps depend on what was not given: vertical_beamwidth_deg." in words_in(path)
    draw_envelopes(equipment("wireless-access-antenna"), file := BytesIO(), "png")
    assert file.getvalue().startswith(b"\x89PNG")


def test_without_an_envelope_or_a_known_format_nothing_is_written(tmp_path):
    with pytest.raises(antcode.InputError, match="no envelope"):
        plot_envelopes(antcode.resolve(BAND_III), tmp_path / "a.png")
    with pytest.raises(antcode.InputError, match=r"\.svg"):
        draw_envelopes(equipment("relay-antenna"), BytesIO(), "gif")
    assert list(tmp_path.iterdir()) == []


def test_long_names_that_differ_at_the_end_both_stand_in_the_legend(tmp_path):
    paths = [tmp_path / f"Протокол измерений антенны после доработки, образец {n}.csv" for n in (1, 2)]
    for path in paths:
        path.write_bytes(sweep("vswr", 1.5))
    drawn = words_drawn(tmp_path, antcode.resolve(BAND_III), *paths)
    assert {words[-5:] for words in drawn if words.startswith("Протокол")} == {"1.csv", "2.csv"}


def test_the_legend_names_a_specification_whose_limit_is_drawn(tmp_path):
    rows = f"Document;Clause;Designation;Band;Parameter;Limit\nТУ 1 (пример);3;{BAND_III};III;КСВН;не более 1,4\n"
    (own := tmp_path / "own.csv").write_text(rows, encoding="utf-8")
    drawn = words_drawn(tmp_path, antcode.resolve(BAND_III, norms=[own]), sweep("vswr", 1.5))
    assert {"limit: ТУ 1 (пример)", "≤ 1.4"} <= drawn


def test_two_equal_halves_of_a_vertical_cut_are_drawn_once():
    norms = equipment("wireless-access-antenna", station="base", pattern="circular", frequency_mhz=3500)
    all_round = elevation(lambda angle: max(lobe(10)(angle), lobe(10, axis=180)(angle)), range(-180, 180))
    assert sorted(axes.name for axes in page(norms, all_round).axes) == ["polar", "rectilinear"]


def test_the_labels_of_close_possible_limits_do_not_overlap():
    (axes,) = page(antcode.resolve("АПГК.2(III)БМ(5)"), sweep("vswr", 1.9)).axes  # 1.11, 1.2 or 1.42
    boxes = [label.get_window_extent() for label in axes.texts if label.get_text().startswith("≤")]
    assert [box.count_overlaps(boxes) for box in boxes] == [1, 1, 1]


@pytest.mark.parametrize("width", [FULL_PAGE, NARROW_PAGE])
def test_each_of_ten_possible_envelopes_has_its_own_style_and_a_label_on_the_page(width):
    with antcode.language("ru"):
        figure = envelopes_page(equipment("relay-antenna", class_=3), width)
    figure.draw_without_rendering()
    _, below, next_panel, _ = figure.axes
    legend = below.get_legend()
    assert len({(line.get_color(), line.get_linestyle()) for line in legend.get_lines()}) == 10
    assert len({label.get_text() for label in legend.get_texts()}) == 10
    assert legend.get_texts()[0].get_text().startswith("приложение 1, таблица 6; частота 300-3000")
    assert not legend.get_window_extent().overlaps(next_panel.get_tightbbox())
    for box in (axes.get_legend().get_window_extent() for axes in figure.axes[1::2]):
        assert figure.bbox.contains(*box.min)
        assert figure.bbox.contains(*box.max)


def test_a_narrow_page_sets_its_patterns_one_under_another():
    norms = equipment("repeater-receiving-antenna", frequency_mhz=600)
    measurements = read_measurements(both_polarizations(lobe(35), lobe(35, -40)))
    figure = verification_page(verification_of(norms, measurements, (), None), NARROW_PAGE)
    figure.draw_without_rendering()
    upper, lower = (axes.bbox for axes in figure.axes)
    assert lower.y1 < upper.y0
    assert upper.width > figure.bbox.width / 2


def test_the_frequencies_of_five_bands_stay_apart_on_a_narrow_page():
    measurements = read_measurements(sweep("vswr", 2.5, frequencies=range(45, 800, 2)))
    verification = verification_of(antcode.resolve("АТИГ-7.1.1-60.1"), measurements, (), None)
    figure = verification_page(verification, NARROW_PAGE)
    figure.draw_without_rendering()
    boxes = [label.get_window_extent().padded(1) for label in figure.axes[1].get_xticklabels()]
    assert {box.count_overlaps(boxes) for box in boxes} == {1}
