"""Unpack a built program's zip, and use it as a clerk would: python bundle/try_program.py ZIP.

It runs from a folder with Cyrillic and spaces in its name, with a scratch catalogue.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from http.cookiejar import CookieJar
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import urljoin
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

SECONDS = 180
CODE = "ATKG-4.1.6-12.1"
# It takes the browser's place, and notes what it was asked to open.
BROWSER = """\
import pathlib, sys
with pathlib.Path(__file__).with_name("opened").open("a", encoding="utf-8") as file:
    print(sys.argv[1], file=file)
"""


class Program:
    """The unpacked program, and the surroundings that it runs in."""

    def __init__(self, archive: str, scratch: Path) -> None:
        self.scratch = scratch
        shutil.unpack_archive(archive, scratch / "Мои программы")
        self.folder = scratch / "Мои программы" / "antcode"
        self.executable = self.folder / ("antcode.exe" if os.name == "nt" else "antcode")
        self.executable.chmod(0o755)

        (scratch / "browser.py").write_text(BROWSER, encoding="utf-8")
        (scratch / "opened").touch()
        inherited = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith(("PYTHON", "ANTCODE"))
        }
        self.environment = inherited | {
            "ANTCODE_CATALOGUE": str(scratch / "Мой каталог.sqlite"),
            "ANTCODE_LANG": "ru",
            "PYTHONUTF8": "1",
            "BROWSER": f'"{Path(sys.executable).as_posix()}" "{scratch.as_posix()}/browser.py" %s',
            "XDG_STATE_HOME": str(scratch / "state"),
        }

    @contextmanager
    def started(self, *arguments: str) -> Iterator[subprocess.Popen[str]]:
        with subprocess.Popen(
            [self.executable, *arguments],
            cwd=self.folder,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        ) as process:
            try:
                yield process
            finally:
                process.terminate()

    def run(self, *arguments: str, status: int = 0) -> str:
        """Run it to its end, and return what it printed."""
        with self.started(*arguments) as process:
            printed, _ = process.communicate(timeout=SECONDS)
        assert process.returncode == status, printed
        return printed

    def opened(self) -> list[str]:
        return (self.scratch / "opened").read_text(encoding="utf-8").splitlines()


def try_folder(program: Program) -> None:
    assert "antcode.exe" in (program.folder / "README.txt").read_text(encoding="utf-8-sig")
    for line in (program.folder / "licences/INDEX.txt").read_text(encoding="utf-8").splitlines():
        assert any((program.folder / "licences" / line.split()[0]).iterdir()), line


def try_command_line(program: Program) -> None:
    assert "таблица 7" in program.run("norms", "АТКВ-4.1.6—12.1")
    assert "type-bands" in program.run(
        "check", "examples/price-list.csv", "--output", "отчёт.xlsx", status=1
    )
    assert zipfile.is_zipfile(program.folder / "отчёт.xlsx")
    program.run("catalogue", "import", "examples/catalogue.csv")
    program.run("catalogue", "export", "каталог.xlsx")
    program.run("check", "каталог.xlsx")

    for suffix, mark in (("png", b"PNG"), ("svg", b"<svg"), ("pdf", b"%PDF")):
        plot = f"график.{suffix}"
        program.run("verify", CODE, "examples/measurements/detuned.s1p", "--plot", plot, status=1)
        assert mark in (program.folder / plot).read_bytes()[:500]


def try_double_click(program: Program) -> None:
    with program.started() as server:
        deadline = time.monotonic() + SECONDS
        while not program.opened():
            assert server.poll() is None, server.stdout.read()
            assert time.monotonic() < deadline, "no browser was opened"
            time.sleep(0.2)

        assert "уже работает" in program.run()
        first, second = program.opened()
        assert first == second

        direct = build_opener(ProxyHandler({}))
        with direct.open(first if first.startswith("file:") else Path(first).as_uri()) as page:
            link = re.search(r'http://127[^"]+', page.read().decode())[0]
        try:
            direct.open(urljoin(link, "/catalogue"))
        except HTTPError as error:
            status = error.code
        else:
            status = 200
        assert status == 403, "a browser without the token was let in"
        try_pages(link, program.folder / "examples")

        server.terminate()
        window, _ = server.communicate(timeout=SECONDS)  # it ends when the workers have ended too
    assert "закройте это окно" in window, window
    assert "Traceback" not in window, window


def try_pages(link: str, examples: Path) -> None:
    browser = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))

    def ask(address: str, body: bytes | None = None) -> str:
        with browser.open(urljoin(link, address), body, SECONDS) as answer:
            return answer.read().decode()

    # Every page of the menu, with its scripts and styles.
    for address in set(re.findall(r'(?:href|src)="(/[^"?]*)', ask(link))):
        ask(address)
    assert json.loads(ask("/api/v1/catalogue"))["total"] == 11

    checked = json.loads(ask("/api/v1/check", (examples / "price-list.csv").read_bytes()))
    assert checked["summary"]["rows"]["invalid"] == 3
    sweep = (examples / "measurements/detuned.s1p").read_bytes()
    assert "data:image/" in ask(f"/verify?code={CODE}&filename=detuned.s1p", sweep)


def main() -> None:
    (archive,) = sys.argv[1:]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        program = Program(archive, Path(scratch))
        for step in (try_folder, try_command_line, try_double_click):
            step(program)
            print("works:", step.__name__.removeprefix("try_").replace("_", " "), flush=True)


if __name__ == "__main__":
    main()
