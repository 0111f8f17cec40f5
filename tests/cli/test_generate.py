import pytest

TV = ("generate", "--kind", "tv", "--purpose", "collective", "--polarization", "vertical", "--category", "1")


@pytest.fixture
def terminal(monkeypatch):
    monkeypatch.setattr("antcode.cli.generate.is_stdin_a_terminal", lambda: True)


def test_prints_the_bare_code(run):
    result = run(*TV, "--channels", "6-12", "--order")
    assert (result.exit_code, result.stdout, result.stderr) == (0, "АТКВ-4.1.6—12.1 ГОСТ Р 51269—99\n", "")


def test_warnings_go_to_stderr(run):
    result = run(*TV, "--channels", "21-69", "--style", "plain")
    assert result.stdout == "АТКВ-5.1.21-69.1\n"
    assert "channel-beyond-band" in result.stderr


def test_an_uncertain_type_shows_the_limits_of_each(run):
    result = run(*TV, "--channels", "21-40")
    assert (result.exit_code, result.stdout) == (2, "")
    front_to_back = next(line for line in result.stderr.splitlines() if line.startswith("Front"))
    assert front_to_back.split()[1:] == ["≥", "16", "dB", "≥", "14", "dB"]  # 51269, table 7: types 2 and 5
    assert "Choose one with --type" in result.stderr


def test_an_impossible_order_is_refused_with_what_would_work(run):
    result = run(*TV, "--channels", "1-12", "--type", "4")
    assert (result.exit_code, result.stdout) == (1, "")
    assert "АТКВ-6.1.1—12.1" in result.stderr


@pytest.mark.parametrize(("args", "named"), [(("generate",), "--kind"), (TV, "--channels")])
def test_away_from_a_terminal_nothing_is_asked(run, args, named):
    result = run(*args)
    assert result.exit_code == 2
    assert named in result.stderr


@pytest.mark.usefixtures("terminal")
@pytest.mark.parametrize(
    ("answers", "code"),
    [
        ("tv individual horizontal 2 15 21-40 5", "АТИГ-5.2.21—40.1"),
        ("indoor n 7", "АТН-7.1"),
        ("transmitting elliptical directional 24 0,5", "АПЭН.1 (24). СМ (0,5)"),
    ],
)
def test_a_terminal_is_asked_for_what_is_missing(run, answers, code):
    result = run("generate", input="\n".join(answers.split()) + "\n")
    assert (result.exit_code, result.stdout.splitlines()[-1].strip()) == (0, code)


def test_frequencies_may_be_repeated(run):
    result = run(*TV, "--frequency", "191,25", "--frequency", "498 МГц", "--type", "2")
    assert (result.exit_code, result.stdout) == (0, "АТКВ-2.1.8, 24.1\n")


def test_away_from_a_terminal_an_edge_is_refused_with_both_meanings(run):
    result = run(*TV, "--frequency", "478")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "channel 21 (470-478 MHz) or channel 22 (478-486 MHz)" in result.stderr


@pytest.mark.usefixtures("terminal")
def test_a_terminal_is_asked_about_each_edge_and_then_the_type(run):
    result = run(*TV, "--frequency", "478", "--frequency", "582", input="b\na\n2\n")
    assert (result.exit_code, result.stdout.splitlines()[-1].strip()) == (0, "АТКВ-2.1.22, 34.1")


@pytest.mark.usefixtures("terminal")
def test_a_frequency_typed_at_the_prompt_for_channels_is_confirmed(run):
    assert run(*TV, input="474\ny\n").stdout.endswith("АТКВ-5.1.21.1\n")
    assert run(*TV, input="474\nn\n8\n").stdout.endswith("АТКВ-1.1.8.1\n")


@pytest.mark.parametrize("channels", ["474", "101,7", "101.7"])
def test_a_frequency_typed_as_a_channel_gets_the_hint(run, channels):
    result = run(*TV, "--channels", channels)
    assert result.exit_code != 0
    assert "give it as --frequency" in result.stderr
