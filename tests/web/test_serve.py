"""The command."""

import os
import re
import signal
import socket
import subprocess
import sys
import threading

import httpx
import pytest

from antcode.cli import serve
from tests.web.support import EXAMPLES, files_in, half_sent, sent, until


def one_line(result):
    assert result.exit_code == 2
    (line,) = result.stderr.splitlines()
    return line


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "", "shop.example"])
def test_another_host_needs_a_password(run, monkeypatch, host):
    monkeypatch.setenv("ANTCODE_PASSWORD", "")
    monkeypatch.setattr(socket.socket, "bind", lambda *_: pytest.fail("it began to listen"))
    assert "ANTCODE_PASSWORD" in one_line(run("serve", "--host", host))


def test_a_busy_port_gets_one_line(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"port {port} is in use" in one_line(run("serve", "--port", port))


def test_a_missing_extra_gets_one_line(run, monkeypatch):
    monkeypatch.setattr(serve, "find_spec", lambda name: name != "uvicorn")
    assert 'pip install ".[web]"' in one_line(run("serve"))


def test_bad_files_are_refused_at_the_start(run, tmp_path):
    assert "absent.csv" in one_line(run("serve", "--norms", tmp_path / "absent.csv"))
    assert "not an antcode catalogue" in one_line(run("serve", "--db", EXAMPLES / "catalogue.csv"))


def test_it_opens_the_browser_and_takes_its_settings(run, monkeypatch):
    opened, started = [], []
    done = threading.Event()
    monkeypatch.setattr("webbrowser.open", lambda address: (opened.append(address), done.set()))
    monkeypatch.setattr("uvicorn.Server.run", lambda self, sockets: started.append(self.config.app.state.service))
    monkeypatch.setenv("ANTCODE_NORMS", f'"{EXAMPLES / "specif*.csv"}"{os.pathsep}')
    monkeypatch.setenv("ANTCODE_PASSWORD", "secret")
    assert run("serve", "--port", 0, "--no-browser").exit_code == 0
    result = run("serve", "--port", 0, "--read-only", "--lang", "ru")
    assert done.wait(10)
    (address,) = opened
    assert address.startswith("http://127.0.0.1:")
    assert address in result.stderr
    settings = started[-1].settings
    assert (settings.read_only, settings.password, settings.language) == (True, "secret", "ru")
    assert settings.norms.files == ("specification.csv",)


def test_a_real_process_serves_and_stops_cleanly():
    command = [sys.executable, "-m", "antcode", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as process:
        try:
            address = re.search(r"http://\S+", process.stderr.readline())[0]
            answer = httpx.post(f"{address}api/v1/check", files=sent("price-list.csv"), trust_env=False, timeout=60)
            assert answer.json()["summary"]["rows"]["invalid"] == 3
        finally:
            process.send_signal(signal.SIGTERM if sys.platform == "win32" else signal.SIGINT)
        assert "Traceback" not in process.stderr.read()  # it ends only when the worker has ended too


@pytest.mark.skipif(sys.platform == "win32", reason="there, these signals go to a whole console")
@pytest.mark.parametrize(("name", "is_repeated"), [("SIGINT", False), ("SIGINT", True), ("SIGHUP", False)])
def test_stopped_during_an_upload_it_says_so_and_leaves_nothing(tmp_path, name, is_repeated):
    start = "import signal; signal.signal(signal.SIGHUP, signal.SIG_DFL); import antcode.cli; antcode.cli.main()"
    command = [sys.executable, "-c", start, "serve", "--port", "0", "--no-browser"]
    (scratch := tmp_path / "temporary").mkdir()
    environment = {**os.environ, "TMPDIR": str(scratch)}
    with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8", env=environment) as process:
        try:
            with half_sent(re.search(r"http://\S+", process.stderr.readline())[0]) as connection:
                until(lambda: any(map(files_in, scratch.glob("antcode-web-*"))))
                process.send_signal(getattr(signal, name))
                if is_repeated:
                    until(lambda: process.send_signal(signal.SIGINT) or process.poll() is not None)
                    assert process.returncode == 0
                assert b"http.stopping" in connection.getresponse().read()
            assert "Traceback" not in process.stderr.read()
        finally:
            process.kill()
    assert list(scratch.iterdir()) == []
