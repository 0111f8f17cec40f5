"""Users' files in temporary folders. Every path here is ours: a file's own name is only a label."""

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
    from antcode.web.workers import Job

_PREFIX = "antcode-web-"
_LONGEST_NAME = 150


class SentFile(NamedTuple):
    path: Path
    name: str

    def open(self) -> IO[bytes]:
        """The library calls a file by its `name` in every answer."""
        raw = io.FileIO(self.path)
        raw.name = self.name
        return io.BufferedReader(raw)


@attrs.define
class Upload:
    """One request's files. `jobs` are the latest results that a page made of them."""

    token: str
    folder: Path
    files: list[SentFile] = attrs.Factory(list)
    jobs: "dict[Hashable, Job]" = attrs.Factory(dict)
    size: int = 0
    used: float = attrs.Factory(time.monotonic)

    def add(self, name: str | None) -> Path:
        """Where to write one more file."""
        base = printable((name or "").replace("\\", "/").rpartition("/")[2].strip())[
            -_LONGEST_NAME:
        ]
        self.files.append(
            SentFile(self.folder / str(len(self.files)), base if base.strip("-.") else "upload")
        )
        return self.files[-1].path

    def discard(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)


class Uploads:
    """Used from the event loop alone."""

    def __init__(self) -> None:
        self._root: Path | None = None
        self._kept: dict[str, Upload] = {}  # the least recently used first

    def new(self) -> Upload:
        if self._root is None or not self._root.is_dir():
            self._root = Path(tempfile.mkdtemp(prefix=_PREFIX))
        return Upload(secrets.token_urlsafe(24), Path(tempfile.mkdtemp(dir=self._root)))

    def keep(self, upload: Upload) -> None:
        upload.size = sum(file.path.stat().st_size for file in upload.files)
        self._kept[upload.token] = upload
        self.sweep()

    def kept(self, token: str) -> Upload:
        self.sweep()
        if (upload := self._kept.pop(token, None)) is None:
            raise http_refusal("expired", minutes=settings.KEPT_SECONDS // 60)
        self._kept[token], upload.used = upload, time.monotonic()
        return upload

    def sweep(self) -> None:
        size = sum(upload.size for upload in self._kept.values())
        for upload in list(self._kept.values()):
            is_crowded = (
                size > settings.MOST_KEPT_BYTES or len(self._kept) > settings.MOST_KEPT_UPLOADS
            )
            if is_crowded or time.monotonic() - upload.used > settings.KEPT_SECONDS:
                size -= upload.size
                self._kept.pop(upload.token).discard()
        if self._root:
            with suppress(OSError):
                os.utime(
                    self._root
                )  # tells `remove_abandoned` in another server that this one lives

    def close(self) -> None:
        self._kept.clear()
        if self._root:
            shutil.rmtree(self._root, ignore_errors=True)


def remove_abandoned() -> None:
    """What a server left when it was killed, as by closing its window."""
    for folder in Path(tempfile.gettempdir()).glob(f"{_PREFIX}*"):
        with suppress(OSError):
            if time.time() - folder.lstat().st_mtime > settings.KEPT_SECONDS:
                shutil.rmtree(folder)
