"""List the files of norms in a folder."""

import os
from pathlib import Path

from antcode.messages import message
from antcode.problems import InputError, printable

# Hidden files, and the locks that Excel keeps beside open workbooks.
_SKIPPED_PREFIXES = (".", "~$")
_WINDOWS_FILES = ("thumbs.db", "desktop.ini")


def files_in_folder(folder: str | os.PathLike[str]) -> list[Path]:
    """Return a folder's files by name, without its subfolders and the system's own files.

    No file is passed over for its extension: one that holds no norms must be refused aloud.
    """
    try:
        paths = sorted(Path(folder).iterdir())
    except OSError as error:
        name = printable(Path(folder).name)
        raise InputError(
            message("norms_folder.unlisted", folder=name, cause=error.strerror)
        ) from None
    return [
        path
        for path in paths
        if not path.name.startswith(_SKIPPED_PREFIXES)
        and path.name.lower() not in _WINDOWS_FILES
        and not path.is_dir()
    ]


def sources_of(source: object) -> list[object]:
    """Return the files of a folder, or else the source itself. Refuse a folder that has none."""
    if not (isinstance(source, str | os.PathLike) and os.path.isdir(source)):
        return [source]
    if files := files_in_folder(source):
        return list(files)
    raise InputError(message("norms_folder.empty", folder=printable(os.fspath(source))))
