"""The command as a process of its own. Elsewhere than on Windows, the ways of Windows are put in by `AS_WINDOWS`."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

AS_WINDOWS = """
import errno, io, os, types
import click.core

class Pipe(io.FileIO):
    def write(self, data):
        try:
            return super().write(data)
        except BrokenPipeError:
            raise OSError(errno.EINVAL, "Invalid argument") from None

if os.name != "nt":
    click.core.os = types.SimpleNamespace(**vars(os) | {"name": "nt"})
    io.FileIO = Pipe

from antcode.cli import main, process
process._console_code_page = lambda: 866
"""
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("PYTHONIOENCODING", "PYTHONUTF8"):
        monkeypatch.delenv(name, raising=False)


def call(*args, setup=""):
    return [sys.executable, "-c", f"{AS_WINDOWS}\n{setup}\nmain()", *args]


def antcode(*args, input=b"", setup="", **environment):
    return subprocess.run(call(*args, setup=setup), capture_output=True, input=input, env=os.environ | environment)


def test_brackets_name_no_other_file():
    for name, text in {"прайс [1].csv": "АТКГ-5.1.21-41", "прайс 1.csv": "АТП-6.1", "report 1.csv": "keep"}.items():
        Path(name).write_text(text, "utf-8")
    assert antcode("check", "прайс [1].csv", "--output", "report [1].csv").returncode == 1
    assert Path("report 1.csv").read_bytes() == b"keep"
    assert Path("report [1].csv").exists()


def test_values_stay_as_typed(run):
    Path("a").touch()
    antcode("catalogue", "add", "~", "АТП-6.1", "--name", "5%% %PATH% $PATH", "--manufacturer", "*")
    (entry,) = json.loads(run("catalogue", "list", "--format", "json").stdout)
    assert (entry["sku"], entry["name"], entry["manufacturer"]) == ("~", "5%% %PATH% $PATH", "*")


@pytest.mark.parametrize(
    ("environment", "encoding", "code"),
    [
        ({}, "cp866", "АТКГ-5.1.21-60.1"),
        ({"PYTHONIOENCODING": ":strict"}, "cp866", "АТКГ-5.1.21-60.1"),
        ({"PYTHONIOENCODING": "cp1251"}, "cp1251", "АТКГ-5.1.21—60.1"),
        ({"PYTHONIOENCODING": "cp1252"}, "cp1252", "ATKG-5.1.21—60.1"),
        ({"PYTHONUTF8": "1"}, "utf-8", "АТКГ-5.1.21—60.1"),
    ],
)
def test_text_is_in_the_consoles_code_page_unless_another_is_chosen(environment, encoding, code):
    result = antcode("check", "-", "--lang", "ru", input=b"ATKG-5.1.21-60.1", **environment)
    assert code in result.stdout.decode(encoding)
    assert ("Strok" if encoding == "cp1252" else "Строк") in result.stderr.decode(encoding)


@pytest.mark.parametrize("format_", ["json", "csv"])
def test_records_stay_utf8(format_):
    assert "АТКГ-5.1.21—60.1" in antcode("parse", "ATKG-5.1.21-60.1", "--format", format_).stdout.decode("utf-8")


def test_lost_letters_in_a_real_pipe():
    assert antcode("check", "-", input=b"????-5.1.21?41\r\n").returncode == 2


@pytest.mark.parametrize(
    "args",
    [
        ["check", "long.txt", "--fail-on", "never", "--format", "jsonl"],
        ["check", "long.txt", "--fail-on", "never"],
        ["parse", "ATP-6.1", "--format", "csv"],
        ["--help"],
    ],
    ids=" ".join,
)
def test_a_closed_pipe_is_quiet_and_no_success(args):
    Path("long.txt").write_text("АТП-6.1\n" * 2000, "utf-8")
    with subprocess.Popen(call(*args, setup="input()"), stdin=subprocess.PIPE, **PIPES) as running:
        running.stdout.close()
        running.stdin.write(b"\n")
        running.stdin.close()
        assert (running.stderr.read(), running.wait()) == (b"", 1)


def test_an_error_keeps_its_status_when_nobody_reads_it():
    with subprocess.Popen(call("check", "absent", setup="input()"), stdin=subprocess.PIPE, **PIPES) as running:
        running.stderr.close()
        running.stdin.write(b"\n")
        running.stdin.close()
        assert running.wait() == 2


def test_einval_from_a_file_is_reported():
    Path("a.txt").write_bytes(b"ATP-6.1")
    setup = "def fail(*_, **__): raise OSError(errno.EINVAL, 'Invalid argument')\n"
    result = antcode("check", "a.txt", setup=setup + "import antcode.erp; antcode.erp.files.run_check = fail")
    assert result.returncode == 2
    assert b"Invalid argument" in result.stderr


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="needs /dev/full")
def test_a_full_disk_is_reported_once():
    with open("/dev/full", "wb") as full:
        result = subprocess.run(call("parse", "ATP-6.1"), stdout=full, stderr=subprocess.PIPE)
    assert (result.returncode, result.stderr.count(b"\n")) == (2, 1)
