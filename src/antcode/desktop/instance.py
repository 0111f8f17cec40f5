"""Keep to one server for a user's catalogue, and let that user's browser into it.

Both are done with files in the user's own folder, which other users cannot read. The server holds
a lock, which the system releases however the process ends. Its token is in a start page that
leads the browser on, since an address given to the browser would show in the list of processes.
"""

import hashlib
import html
import os
import secrets
import sys
import time
from contextlib import suppress
from typing import IO, Self

from platformdirs import user_state_path

from antcode.messages import current_language, message, text
from antcode.problems import InputError

_LONGEST_START_SECONDS = 120
_POLL_SECONDS = 0.1

# Internet Explorer, the only browser with `documentMode`, cannot resolve names under .localhost.
_START_PAGE = """\
<!doctype html>
<html lang="{language}">
<meta charset="utf-8">
<title>antcode</title>
<p><a id="named" href="http://{name}:{port}/?token={token}">{open}</a></p>
<p><a id="numeric" href="http://127.0.0.1:{port}/?token={token}">{open_by_number}</a></p>
<script>
location.replace(document.getElementById(document.documentMode ? "numeric" : "named").href);
</script>
</html>
"""


class Instance:
    """This user's server of one catalogue, whether it runs in this process or in another."""

    def __init__(self, catalogue_path: str) -> None:
        folder = user_state_path("antcode", appauthor=False) / "running"
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        name = hashlib.sha256(os.fsencode(os.path.normcase(catalogue_path))).hexdigest()[:8]

        self.start_page = folder / f"{name}.html"
        self._lock_file = (folder / f"{name}.lock").open("ab")
        self._is_ours = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        if self._is_ours:
            with suppress(OSError):
                self.start_page.unlink()
        self._lock_file.close()

    def claim(self) -> bool:
        """Return True if this process is to serve, or False once another one is serving.

        Raise `InputError` if another one began to start, and has not got ready.
        """
        deadline = time.monotonic() + _LONGEST_START_SECONDS
        while not _try_lock(self._lock_file):
            if self.start_page.exists():
                return False
            if time.monotonic() > deadline:
                raise InputError(message("desktop.stuck"))
            time.sleep(_POLL_SECONDS)

        self._is_ours = True
        self.start_page.unlink(missing_ok=True)  # a killed server leaves its own
        return True

    def write_start_page(self, port: int, token: str) -> None:
        """Write the page that takes a browser to the server, with the token."""
        page = _START_PAGE.format(
            language=current_language(),
            # A browser sends a cookie to every port of its host, and so would send ours to other
            # users' servers on 127.0.0.1. None of them knows this name.
            name=f"antcode-{secrets.token_hex(8)}.localhost",
            port=port,
            token=token,
            open=html.escape(text("desktop.open")),
            open_by_number=html.escape(text("desktop.open-by-number")),
        )
        draft = self.start_page.with_suffix(".draft")
        draft.touch(mode=0o600)
        draft.write_text(page, encoding="utf-8")
        draft.replace(self.start_page)


def _try_lock(file: IO[bytes]) -> bool:
    """Lock the file until it is closed. Return False if another process has locked it."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:  # each system has its own error for a lock that is held
        return False
    return True
