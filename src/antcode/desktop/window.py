"""Do what a double click asks for, and tell of it in the console window."""

import secrets
import sys
import threading
import traceback
import webbrowser
from contextlib import suppress
from pathlib import Path

import attrs
import click

from antcode import __version__
from antcode.cli.catalogue import chosen_catalogue
from antcode.cli.output import say
from antcode.cli.root import RootGroup
from antcode.cli.serve import catalogue_notice, server_settings
from antcode.desktop.instance import Instance
from antcode.messages import message, text
from antcode.problems import InputError, printable


def run_window() -> None:
    """Serve, or open the running server. After an error, keep the window open until Enter."""
    _set_title(text("desktop.title"))
    status: int | str | None = 2
    try:
        _open_antcode.main(prog_name="antcode")
    except SystemExit as exit_:
        status = exit_.code
    except Exception:
        traceback.print_exc()
        say(text("desktop.crashed"))

    if status:
        say("", text("desktop.press-enter"))
        with suppress(EOFError, OSError, RuntimeError, KeyboardInterrupt):  # there is no keyboard
            input()
    sys.exit(status)


# As a root command, it has its errors worded as the command line's are.
@click.group(cls=RootGroup, locations={}, invoke_without_command=True, help="cli.main", example="")
def _open_antcode() -> None:
    say(text("desktop.heading", version=__version__), "")
    with Instance(chosen_catalogue().path) as instance:
        if instance.claim():
            _serve(instance)
            return

        say(text("desktop.already-running"))
        if not _open_in_browser(instance.start_page):
            raise InputError(
                message("desktop.no-browser", file=printable(str(instance.start_page)))
            )


def _serve(instance: Instance) -> None:
    """Run a server on a free port until it is interrupted, and open its start page."""
    settings = attrs.evolve(server_settings(), token=secrets.token_urlsafe(32))
    from antcode.web.server import listening_on_any_port, run_server

    def announce() -> None:
        page = instance.start_page
        instance.write_start_page(listeners[0].getsockname()[1], settings.token)
        say(text("desktop.running", file=printable(str(page))), "", catalogue_notice())
        # Opening some browsers waits until they close.
        threading.Thread(target=_open_in_browser, args=[page], daemon=True).start()

    with listening_on_any_port() as listeners:
        run_server(settings, listeners, announce)


def _open_in_browser(page: Path) -> bool:
    """Open a file, and return True if a browser was found for it."""
    # Windows misreads the percent signs that stand for a Russian user name in a file's URL.
    return webbrowser.open(str(page) if sys.platform == "win32" else page.as_uri())


def _set_title(title: str) -> None:
    if sys.platform == "win32":
        from ctypes import windll

        windll.kernel32.SetConsoleTitleW(title)
