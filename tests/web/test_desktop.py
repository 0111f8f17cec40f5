"""The desktop program, run from the source: whom its server admits, and what a double click does."""

import errno
import io
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
from contextlib import contextmanager
from itertools import takewhile

import httpx
import pytest

from antcode import InputError, desktop
from antcode.desktop import instance
from antcode.web import server
from tests.web.support import EXAMPLES, PAGE, client_of, example_catalogue, refusal, sent, until

TOKEN = "the-token"
# The program, with its state in the folder STATE and a browser that only notes what it is given.
PROGRAM = """
import os, pathlib, webbrowser
from antcode.desktop import instance, main
state = pathlib.Path(os.environ["STATE"])
instance.user_state_path = lambda *_, **__: state
def note(address):
    with (state / "opened").open("a", encoding="utf-8") as file:
        return print(address, file=file) is None
webbrowser.open = note
main()
"""


class User:
    def __init__(self, folder, **variables):
        folder.mkdir(exist_ok=True)
        self.folder = folder
        self.environment = {**os.environ, "STATE": str(folder), "PYTHONUTF8": "1", **variables}

    @contextmanager
    def start(self, *arguments):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        command = [sys.executable, "-c", PROGRAM, *arguments]
        with subprocess.Popen(command, env=self.environment, encoding="utf-8", **pipes) as process:
            try:
                yield process
            finally:
                process.kill()

    def opened(self):
        log = self.folder / "opened"
        return log.read_text(encoding="utf-8").splitlines() if log.exists() else []

    def links(self, clicks):
        """The start page's link by name, and that by number, once so many clicks have opened it."""
        until(lambda: len(self.opened()) == clicks)
        (page,) = self.folder.glob("running/*.html")
        assert self.opened()[-1].endswith(page.name)
        return re.findall(r'href="([^"]+)"', page.read_text(encoding="utf-8"))


def status_after(link, path="/api/v1/catalogue"):
    with httpx.Client(trust_env=False, timeout=120) as browser:
        return browser.get(browser.get(link).url.join(path)).status_code


def test_everything_but_static_files_needs_the_token(database):
    with client_of(database=database, token=TOKEN) as client:
        for route in client.app.routes:
            for method in route.methods - {"HEAD"}:
                response = client.request(method, re.sub(r"\{\w+\}", "app.js", route.path))
                if route.path.startswith("/static/"):
                    assert response.status_code == 200
                else:
                    assert refusal(response) == (403, "http.not-admitted")
        for wrong in ("", TOKEN[:-1], TOKEN.upper(), "%FF"):
            assert client.get(f"/?token={wrong}").status_code == 403
            assert client.get("/", headers={"Cookie": f"antcode-token={wrong}"}).status_code == 403
        assert "double click" in client.get("/", headers=PAGE).text


def test_the_token_becomes_a_cookie_and_leaves_the_address(database):
    with client_of(database=database, token=TOKEN) as client:
        welcome = client.get(f"/?token={TOKEN}", follow_redirects=False)
        assert (welcome.status_code, welcome.headers["location"]) == (303, "/")
        assert "HttpOnly" in welcome.headers["set-cookie"]
        assert welcome.headers["cache-control"] == "no-store"
        page = client.get("/")
        assert page.status_code == 200
        assert TOKEN not in page.text
        # The other guards still hold.
        assert refusal(client.post("/check", headers={"Origin": "http://127.0.0.1:8001"}))[1] == "http.foreign-origin"
        assert refusal(client.get("/", headers={"Host": "localhost.shop.example"}))[1] == "http.foreign-host"


def test_antcode_serve_has_no_name_of_its_own(client):
    assert refusal(client.get("/", headers={"Host": "antcode-1.localhost"})) == (400, "http.foreign-host")


def test_a_port_that_is_held_at_either_address_is_passed_over(monkeypatch):
    open_listener = server._open_listener
    held = []

    def first_is_held(host, port):
        if host == "::1" and not held:
            held.append(port)
            raise OSError(errno.EADDRINUSE, "in use")
        return open_listener(host, port)

    monkeypatch.setattr(server, "_open_listener", first_is_held)
    with server.listening_on_any_port() as listeners:
        (port,) = {listener.getsockname()[1] for listener in listeners}
        assert port != held[0]
        for listener in listeners:
            with socket.socket(listener.family) as rival, pytest.raises(OSError, match=r"(?i)use|WinError"):
                rival.bind(listener.getsockname())


def test_a_click_serves_a_second_opens_it_and_a_restart_has_a_new_token(tmp_path):
    user = User(tmp_path / "Иван Петров", ANTCODE_LANG="ru", ANTCODE_CATALOGUE=example_catalogue(tmp_path))
    with user.start() as first:
        named, link = user.links(clicks=1)
        token = link.partition("token=")[2]
        with httpx.Client(trust_env=False, timeout=120) as browser:
            home = browser.get(link, follow_redirects=True).url
            assert browser.get(home.join("/api/v1/catalogue")).json()["total"] == 11
            checked = browser.post(home.join("/api/v1/check"), files=sent("price-list.csv"))
            assert checked.json()["summary"]["rows"]["invalid"] == 3
        with user.start() as second:
            assert "уже работает" in second.stdout.read()
            assert second.wait() == 0
        assert user.links(clicks=2) == [named, link]
        first.kill()
        window = first.stdout.read()
    assert "закройте это окно или нажмите Ctrl+C" in window
    assert token not in window + "".join(user.opened())

    with user.start():
        new_named, new_link = user.links(clicks=3)
        assert httpx.URL(new_named).host != httpx.URL(named).host
        assert status_after(new_link) == 200
        assert status_after(f"{new_link.partition('token=')[0]}token={token}") == 403


def test_each_user_gets_a_server_that_the_other_cannot_enter(tmp_path):
    anna, boris = User(tmp_path / "anna"), User(tmp_path / "boris")
    with anna.start(), anna.start(), boris.start():  # Anna clicks twice
        annas = httpx.URL(anna.links(clicks=2)[1])
        boriss = httpx.URL(boris.links(clicks=1)[1])
        assert (status_after(annas), status_after(boriss)) == (200, 200)
        assert status_after(annas.copy_with(port=boriss.port)) == 403


def test_the_browser_gets_in_and_keeps_the_cookie_from_other_ports(tmp_path, browser):
    user = User(tmp_path / "user")
    # Chromium itself takes names under .localhost for loopback. No other name resolves.
    offline = ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE *.localhost", "--no-proxy-server"]
    with user.start(), browser.browser_type.launch(executable_path=shutil.which("chromium"), args=offline) as chromium:
        context = chromium.new_context()
        named, _ = user.links(clicks=1)
        page = context.new_page()
        page.goto(user.opened()[0], wait_until="commit")
        page.wait_for_url(named.partition("?")[0])
        assert page.evaluate("fetch('/api/v1/parse', {method: 'POST', body: '{\"codes\": []}'}).then(r => r.ok)")
        assert page.evaluate("document.referrer + document.cookie") == ""
        assert [cookie["domain"] for cookie in context.cookies()] == [httpx.URL(named).host]


@pytest.mark.skipif(sys.platform == "win32", reason="there, a folder has no mode and Ctrl+C goes to a whole console")
def test_the_start_page_is_private_and_goes_at_ctrl_c(tmp_path):
    user = User(tmp_path / "user")
    with user.start() as process:
        assert status_after(user.links(clicks=1)[1]) == 200
        (page,) = user.folder.glob("running/*.html")
        assert (page.stat().st_mode & 0o777, page.parent.stat().st_mode & 0o777) == (0o600, 0o700)
        process.send_signal(signal.SIGINT)
        assert process.wait(120) == 0
        assert "Traceback" not in process.stdout.read()
    assert not page.exists()


def test_the_window_stays_open_on_an_error(tmp_path):
    user = User(tmp_path / "user", ANTCODE_CATALOGUE=str(EXAMPLES / "catalogue.csv"))
    with user.start() as process:
        window = "".join(takewhile(lambda line: "Press Enter" not in line, process.stdout))
        assert "not an antcode catalogue" in window
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(0.5)
        process.communicate("\n")
        assert process.returncode == 2


def test_the_window_stays_open_on_a_bug(tmp_path, monkeypatch, capsys):
    from antcode.desktop import window

    waits = []
    monkeypatch.setattr(window._open_antcode, "main", lambda **_: 1 / 0)
    monkeypatch.setattr("builtins.input", lambda: waits.append(capsys.readouterr().err))
    with pytest.raises(SystemExit, match="2"):
        window.run_window()
    assert "ZeroDivisionError" in waits[0]


def test_a_server_that_never_gets_ready_is_reported(tmp_path, monkeypatch):
    monkeypatch.setattr(instance, "user_state_path", lambda *_, **__: tmp_path)
    monkeypatch.setattr(instance, "_LONGEST_START_SECONDS", 0)
    with instance.Instance("a") as first, instance.Instance("a") as second, instance.Instance("b") as another:
        assert first.claim()
        assert another.claim()
        with pytest.raises(InputError, match="Close that window"):
            second.claim()


def test_with_arguments_it_is_the_command_line(tmp_path):
    user = User(tmp_path / "user")
    with user.start("parse", "АТИГ-4.1.1—12.1") as process:
        assert "type-bands" in process.stdout.read()
        assert process.wait() == 1
    assert user.opened() == []


@pytest.mark.parametrize(("variable", "value"), [("PYTHONUTF8", "1"), ("PYTHONIOENCODING", "utf-8:strict")])
def test_the_built_program_follows_the_chosen_encoding(monkeypatch, variable, value):
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    monkeypatch.setenv(variable, value)
    for name in ("stdout", "stderr"):
        monkeypatch.setattr(sys, name, io.TextIOWrapper(io.BytesIO(), "cp1251"))
    desktop._apply_chosen_encoding()
    assert sys.stdout.encoding == "utf-8"
