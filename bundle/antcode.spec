# Tell PyInstaller what goes into the program. build.py runs this.
import sys

sys.path.insert(0, SPECPATH)
from dependencies import ROOT, unneeded_modules

source = ROOT / "src"
files = [
    path.relative_to(source)
    for path in (source / "antcode").rglob("*")
    if path.is_file() and "__pycache__" not in path.parts
]
# antcode imports its commands, formats and messages by name, which PyInstaller cannot follow.
modules = [
    ".".join(file.with_suffix("").parts).removesuffix(".__init__")
    for file in files
    if file.suffix == ".py" and file.stem != "__main__"
]
data = [(str(source / file), str(file.parent)) for file in files if file.suffix != ".py"]

analysis = Analysis(
    [str(source / "antcode/desktop/__main__.py")],
    pathex=[str(source)],
    hiddenimports=modules,
    datas=data,
    excludes=["tkinter", *unneeded_modules()],
    hooksconfig={"matplotlib": {"backends": ["Agg", "PDF", "SVG"]}},
)
if sys.platform == "linux":  # we have no licences for them, and every system has them
    analysis.exclude_system_libraries(list_of_exceptions=["libpython*"])
# With this hook, each process would make matplotlib list the system's fonts anew.
scripts = [script for script in analysis.scripts if script[0] != "pyi_rth_mplconfig"]

program = EXE(PYZ(analysis.pure), scripts, name="antcode", exclude_binaries=True, upx=False)
COLLECT(program, analysis.binaries, analysis.datas, name="antcode", upx=False)
