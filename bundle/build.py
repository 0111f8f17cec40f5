"""Build the program for this system: the folder dist/antcode, and its zip. See docs/windows.md."""

import shutil
import sysconfig
from pathlib import Path

import PyInstaller.__main__
from dependencies import ROOT, collect_licences

from antcode import __version__

HERE = Path(__file__).resolve().parent
DIST = ROOT / "dist"
FOLDER = DIST / "antcode"


def main() -> None:
    places = ["--distpath", str(DIST), "--workpath", str(ROOT / "build")]
    PyInstaller.__main__.run(
        [str(HERE / "antcode.spec"), "--noconfirm", "--log-level=WARN", *places]
    )

    # The name is in Latin letters, and the text has a byte order mark, for older Windows.
    read_me = (HERE / "README.ru.txt").read_text(encoding="utf-8")
    (FOLDER / "README.txt").write_text(read_me, encoding="utf-8-sig", newline="\r\n")
    shutil.copytree(ROOT / "examples", FOLDER / "examples")
    collect_licences(FOLDER / "licences")

    system = sysconfig.get_platform()
    for older in DIST.glob(f"antcode-*-{system}.zip"):
        older.unlink()
    archive = shutil.make_archive(
        str(DIST / f"antcode-{__version__}-{system}"), "zip", DIST, "antcode"
    )
    print(f"Built {FOLDER} and {archive}")


if __name__ == "__main__":
    main()
