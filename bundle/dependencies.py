"""Tell which installed libraries the program needs, and collect their licences."""

import re
import shutil
import sys
import sysconfig
import tomllib
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).resolve().parent.parent
# Such as LICENSE, LICENCE.rst, LICENSE_DEJAVU, COPYING.txt and NOTICE.
LICENCE_NAME = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)


def needed_libraries() -> dict[str, metadata.Distribution]:
    """Return, by name, all that `pip install ".[web]"` installs on this system."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    lines = project["dependencies"] + extras["rf"] + extras["web"]
    waiting = [Requirement(line) for line in lines if not line.startswith("antcode")]

    libraries = {}
    while waiting:
        requirement = waiting.pop()
        name = canonicalize_name(requirement.name)
        if name in libraries and not requirement.extras:
            continue
        libraries[name] = metadata.distribution(name)
        for further in map(Requirement, libraries[name].requires or ()):
            if _applies(further, requirement.extras):
                waiting.append(further)
    return libraries


def _applies(requirement: Requirement, extras: set[str]) -> bool:
    marker = requirement.marker
    return marker is None or any(marker.evaluate({"extra": extra}) for extra in ("", *extras))


def unneeded_modules() -> list[str]:
    """Return the modules of every other installed library.

    PyInstaller follows optional imports too, and would take pandas or pytest if it found them.
    """
    needed = {"antcode", "pyinstaller", *needed_libraries()}
    return [
        module
        for module, libraries in metadata.packages_distributions().items()
        if module.isidentifier()
        and module not in sys.stdlib_module_names
        and needed.isdisjoint(map(canonicalize_name, libraries))
    ]


def collect_licences(folder: Path) -> None:
    """Copy the licences of Python and of each library into `folder`, with a list of them."""
    # PyInstaller's loader is a part of the executable.
    libraries = {**needed_libraries(), "pyinstaller": metadata.distribution("pyinstaller")}
    index = [f"python {sys.version.split()[0]}"]
    _copy(_python_licence(), folder / "python" / "LICENSE.txt")
    for name, library in sorted(libraries.items()):
        index.append(f"{name} {library.version}")
        _copy_licences(library, folder / name)
    (folder / "INDEX.txt").write_text("\n".join(index) + "\n", encoding="utf-8", newline="\r\n")


def _python_licence() -> Path:
    """Return Python's licence. On Windows it also covers the libraries that come with Python."""
    beside_program = Path(sys.base_prefix, "LICENSE.txt")
    if beside_program.exists():
        return beside_program
    return Path(sysconfig.get_path("stdlib"), "LICENSE.txt")


def _copy_licences(library: metadata.Distribution, folder: Path) -> None:
    """Copy a library's licence files, or else its metadata, which names the licence."""
    files = [file for file in library.files or () if _is_licence(file)]
    for file in files:
        # One flat name without the library's own folder, since paths on Windows are limited.
        inner_parts = [part for part in file.parts[1:] if part != "licenses"]
        _copy(Path(file.locate()), folder / "-".join(inner_parts or [file.name]))
    if not files:
        print(f"{library.name} has no licence file: its metadata is copied instead.")
        folder.mkdir(parents=True)
        (folder / "METADATA.txt").write_text(library.read_text("METADATA"), encoding="utf-8")


def _is_licence(file: metadata.PackagePath) -> bool:
    is_named_so = LICENCE_NAME.match(file.name) or "licenses" in file.parts
    return bool(is_named_so) and file.suffix not in (".py", ".pyc", ".pyi")


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)
