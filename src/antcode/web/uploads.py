"""Keep users' files in temporary folders. Every path is ours: a file's own name is a label."""

import io
import os
import secrets
import shutil
import tempfile
import time
from collections.abc import Hashable
from contextlib import suppress
from pathlib import Path
from typing import IO, TYPE_CHECKING, NamedTuple

import attrs

from antcode.problems import printable
from antcode.web import settings
from antcode.web.refusals import http_refusal

if TYPE_CHECKING:
    from antcode.web.given_answers import GivenAnswers
    from antcode.web.workers import Job

_PREFIX = "antcode-web-"
_LONGEST_NAME = 150


class SentFile(NamedTuple):
    """A stored file, the name that its user knows it by, and the form's field that it came in."""

    path: Path
    name: str
    field: str = "file"

    def open(self) -> IO[bytes]:
        """Open it under its user's name, by which the library then calls it in every answer."""
        raw = io.FileIO(self.path)
        raw.name = self.name
        return io.BufferedReader(raw)


@attrs.define
class Upload:
    """One request's files.

    `jobs` are the latest results that a page made of them, and `answers` the latest that were
    given to the faults of a checked file.
    """

    token: str
    folder: Path
    files: list[SentFile] = attrs.Factory(list)
    jobs: "dict[Hashable, Job]" = attrs.Factory(dict)
    answers: "GivenAnswers | None" = None
    size: int = 0
    last_used: float = attrs.Factory(time.monotonic)

    def add(self, name: str | None, field: str = "file") -> Path:
        """Note one more file, and return the path to write it to."""
        base_name = (name or "").replace("\\", "/").rpartition("/")[2].strip()
        label = printable(base_name)[-_LONGEST_NAME:]
        if not label.strip("-."):
            label = "upload"
        path = self.folder / str(len(self.files))
        self.files.append(SentFile(path, label, field))
        return path

    def discard(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)


class Uploads:
    """All the uploads of a server. Only the event loop's thread may use it."""

    def __init__(self) -> None:
        self._root: Path | None = None
        self._kept: dict[str, Upload] = {}  # the least recently used first

    def new(self) -> Upload:
        """Return an empty upload, which its caller must `keep` or discard."""
        if self._root is None or not self._root.is_dir():
            self._root = Path(tempfile.mkdtemp(prefix=_PREFIX))
        return Upload(secrets.token_urlsafe(24), Path(tempfile.mkdtemp(dir=self._root)))

    def keep(self, upload: Upload) -> None:
        """Keep an upload for later requests, until it expires or room is needed."""
        upload.size = sum(file.path.stat().st_size for file in upload.files)
        self._kept[upload.token] = upload
        self.sweep()

    def kept(self, token: str) -> Upload:
        """Return a kept upload, and note its use. Raise `InputError` if it has gone."""
        self.sweep()
        upload = self._kept.pop(token, None)
        if upload is None:
            raise http_refusal("expired", minutes=settings.KEPT_SECONDS // 60)
        upload.last_used = time.monotonic()
        self._kept[token] = upload
        return upload

    def sweep(self) -> None:
        """Delete the expired uploads, and the least recently used while there are too many."""
        size = sum(upload.size for upload in self._kept.values())
        for upload in list(self._kept.values()):
            is_crowded = (
                size > settings.MOST_KEPT_BYTES or len(self._kept) > settings.MOST_KEPT_UPLOADS
            )
            if is_crowded or time.monotonic() - upload.last_used > settings.KEPT_SECONDS:
                size -= upload.size
                self._kept.pop(upload.token).discard()
        if self._root:
            # A fresh time tells `remove_abandoned` in another server that this one is running.
            with suppress(OSError):
                os.utime(self._root)

    def close(self) -> None:
        self._kept.clear()
        if self._root:
            shutil.rmtree(self._root, ignore_errors=True)


def remove_abandoned() -> None:
    """Delete the folders left by servers that were killed, as by closing their window."""
    for folder in Path(tempfile.gettempdir()).glob(f"{_PREFIX}*"):
        with suppress(OSError):
            if time.time() - folder.lstat().st_mtime > settings.KEPT_SECONDS:
                shutil.rmtree(folder)
