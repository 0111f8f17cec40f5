"""Keep the user's own norms as plain files in a folder beside the catalogue.

The folder is the whole state. It is listed for each request and read again when it has changed,
so a file applies at once, whether a page, another server or the user put it there.
"""

import os
import re
import threading
from collections.abc import Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from antcode.messages import message
from antcode.norms import OwnNorms, load_norms
from antcode.norms.own.folder import files_in_folder
from antcode.problems import InputError, echo, printable
from antcode.tabular.atomic import atomic_write
from antcode.web.uploads import SentFile

MOST_NORMS_BYTES = 2_000_000  # of a file: it is read in the server's own process
_EXTENSIONS = (".xlsx", ".xls", ".ods", ".csv", ".tsv", ".json", ".jsonl", ".xml", ".dbf", ".html")
_WORD = re.compile(r"\w[\w-]*")
_LONGEST_STEM = 50


class KeptFile(NamedTuple):
    """A file of the folder, with the norms that it holds, or else the reason why it is unusable."""

    path: Path
    name: str
    norms: OwnNorms | None
    error: InputError | None = None


class FolderState(NamedTuple):
    """The folder's files, and all the norms in force: unless `error` says why there are none."""

    files: Sequence[KeptFile] = ()
    norms: OwnNorms | None = None
    error: InputError | None = None


def norms_folder_of(catalogue_path: str) -> Path:
    """Return the folder of a catalogue's norms: ``shop-norms`` for ``shop.sqlite``."""
    catalogue = Path(catalogue_path)
    return catalogue.with_name(f"{catalogue.stem}-norms")


class KeptNorms:
    """The norms of one server: those `given` at its start, and those in its folder."""

    def __init__(self, folder: Path, given: OwnNorms | None) -> None:
        self.folder = folder
        self.given = given
        # The folder's listing, and what was read then. Reading takes far longer than a request.
        self._last_read: tuple[object, FolderState] = (None, FolderState())
        self._changing = threading.Lock()

    def in_force(self) -> OwnNorms | None:
        """Return all the norms. Raise `InputError` rather than judge without one of the files."""
        state = self.state()
        if state.error:
            raise InputError(message("norms_folder.unusable", cause=state.error.args[0]))
        return state.norms

    def state(self) -> FolderState:
        """Return what the folder holds now."""
        try:
            paths = files_in_folder(self.folder) if os.path.isdir(self.folder) else []
        except InputError as error:
            return FolderState(error=error)

        listing = [(path, _stamp(path)) for path in paths]
        last_listing, state = self._last_read
        # An error may pass with no change to the listing, as when a program lets go of the file.
        if listing != last_listing or state.error:
            state = self._read(paths)
            self._last_read = listing, state
        return state

    def file(self, name: str) -> KeptFile:
        """Find a file by its name in the listing, so that a request never spells a path."""
        for kept in self.state().files:
            if kept.name == name:
                return kept
        raise InputError(message("norms_folder.no-file", file=echo(name)))

    def add(self, uploads: Sequence[SentFile]) -> None:
        """Keep all the uploads or none. Raise `InputError` if one is bad or contradicts another."""
        with self._changing:
            in_force = self.in_force()
            paths = [kept.path for kept in self.state().files]
            contents: dict[Path, bytes] = {}
            for upload in uploads:
                target = self.folder / _stored_name(upload.name, [*paths, *contents])
                norms = _checked(upload, target.name)
                in_force = _joined(in_force, norms)
                contents[target] = upload.path.read_bytes()
                _refuse_if_kept(contents[target], paths)
            self._write(contents)

    def remove(self, name: str) -> None:
        """Delete one file."""
        with self._changing:
            try:
                self.file(name).path.unlink()
            except OSError as error:
                raise _cannot_change(name, error) from None

    def _read(self, paths: Sequence[Path]) -> FolderState:
        files = [_kept_file(path) for path in paths]
        try:
            for kept in files:
                if kept.error:
                    raise kept.error
            return FolderState(files, _together(self.given, *(kept.norms for kept in files)))
        except InputError as error:
            return FolderState(files, error=error)

    def _write(self, contents: dict[Path, bytes]) -> None:
        """Write each file whole. If one fails, take the others away again."""
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            for path, content in contents.items():
                with atomic_write(path) as file:
                    file.write(content)
        except (OSError, ValueError) as error:  # an InputError would show the folder's path
            for path in contents:
                with suppress(OSError, ValueError):
                    path.unlink()
            raise _cannot_change(self.folder.name, error) from None


def _stamp(path: Path) -> tuple[int, int] | None:
    """Return what changes whenever a file is written."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def _load(file: SentFile) -> OwnNorms:
    """Load a file under its bare name, since clients must not see the server's folders."""
    try:
        with file.open() as source:
            norms = load_norms(source)
    except OSError as error:
        raise InputError(
            message("norms_folder.unread", file=file.name, cause=error.strerror)
        ) from None
    assert norms
    return norms


def _kept_file(path: Path) -> KeptFile:
    name = printable(path.name)
    try:
        return KeptFile(path, name, _load(SentFile(path, name)))
    except InputError as error:
        return KeptFile(path, name, None, error)


def _together(*parts: OwnNorms | None) -> OwnNorms | None:
    loaded = [part for part in parts if part]
    return loaded[0] if len(loaded) == 1 else load_norms(loaded)


def _checked(upload: SentFile, name: str) -> OwnNorms:
    """Load an upload under the name that it would be kept by. Refuse one that gives nothing."""
    if upload.path.stat().st_size > MOST_NORMS_BYTES:
        megabytes = MOST_NORMS_BYTES // 1_000_000
        raise InputError(message("norms_folder.too-large", file=upload.name, megabytes=megabytes))
    norms = _load(upload._replace(name=name))
    if not (norms.figures or norms.demands):
        raise InputError(message("norms_folder.nothing", file=upload.name))
    return norms


def _joined(in_force: OwnNorms | None, new: OwnNorms) -> OwnNorms | None:
    try:
        return _together(in_force, new)
    except InputError as error:
        raise InputError(message("norms_folder.conflict", cause=error.args[0])) from None


def _refuse_if_kept(content: bytes, paths: Sequence[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            if path.read_bytes() == content:
                raise InputError(message("norms_folder.kept-already", file=printable(path.name)))


def _stored_name(label: str, taken: Sequence[Path]) -> str:
    """Make a free file name that the user will recognise: ``ТУ 12 (1).xlsx`` for ``ТУ 12.xlsx``.

    Only the label's words are taken. The number and the extension are ours, so the name is never
    that of a folder, a device, a program, a hidden file or a file that is there.
    """
    sent = PurePosixPath(label)
    stem = " ".join(_WORD.findall(sent.stem))[:_LONGEST_STEM].strip() or "norms"
    extension = next((known for known in _EXTENSIONS if known == sent.suffix.lower()), ".txt")
    taken_names = {path.name.casefold() for path in taken}
    names = (f"{stem} ({number}){extension}" for number in count(1))
    return next(name for name in names if name.casefold() not in taken_names)


def _cannot_change(name: str, error: Exception) -> InputError:
    """Word a failure to write or delete, with the system's cause where there is one."""
    cause = getattr(error, "strerror", None) or getattr(error.__context__, "strerror", None)
    return InputError(message("norms_folder.cannot-change", file=name, cause=cause or "?"))
