"""Define `antcode serve`, which starts the web app."""

import os
import threading
import webbrowser
from importlib.util import find_spec
from typing import TYPE_CHECKING

import attrs
import click

from antcode.cli.base import command, option
from antcode.cli.catalogue import chosen_catalogue, database_option
from antcode.cli.norms_files import norms_option, own_norms
from antcode.cli.output import say
from antcode.messages import current_language, message, text
from antcode.options.declaration import OptionGroup
from antcode.problems import InputError, printable

if TYPE_CHECKING:
    from antcode.web.settings import ServerSettings

_WEB_LIBRARIES = ("fastapi", "uvicorn", "python_multipart")


@command(
    "serve",
    help="serve.help",
    example="antcode serve\nantcode serve --port 8080 --db shop.sqlite --read-only",
)
@option(
    "--host", default="127.0.0.1", metavar="ADDRESS", help="serve.host", group=OptionGroup.DETAILS
)
@option("--port", default=8000, type=click.IntRange(0, 65535), metavar="N", help="serve.port")
@database_option
@norms_option
@option("--read-only", is_flag=True, help="serve.read-only")
@option("--no-browser", is_flag=True, help="serve.no-browser", group=OptionGroup.DETAILS)
def serve(host: str, port: int, read_only: bool, no_browser: bool) -> None:
    """Serve the pages and the API until interrupted."""
    password = os.environ.get("ANTCODE_PASSWORD", "")
    settings = attrs.evolve(server_settings(), host=host, read_only=read_only, password=password)
    from antcode.web.server import address_of, listen, run_server
    from antcode.web.settings import is_loopback

    def announce() -> None:
        address = address_of(listener)
        say(text("serve.running", address=address), catalogue_notice())
        if not is_loopback(host):
            say(text("serve.no-tls"))
        if not no_browser:  # opening some browsers waits until they close
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    with listen(settings, port) as listener:
        run_server(settings, [listener], announce)


def server_settings() -> "ServerSettings":
    """Return the settings of a local server, with the user's catalogue, norms and language.

    Raise `InputError` if the web app is not installed, or if one of those files is bad.
    """
    if not all(map(find_spec, _WEB_LIBRARIES)):
        raise InputError(message("serve.needs-extra"))
    from antcode.web.server import norms_by_base_name, outside_norms_folder
    from antcode.web.settings import ServerSettings

    catalogue = chosen_catalogue()
    catalogue.search(limit=0)  # refuse a bad file at the start
    own = own_norms()
    given = outside_norms_folder(own.paths, catalogue.path) if own else []
    return ServerSettings(
        database=catalogue.path,
        norms=norms_by_base_name(given),
        language=current_language(),
    )


def catalogue_notice() -> str:
    """Return the line that says where the catalogue is, or will be."""
    catalogue = chosen_catalogue()
    key = "serve.catalogue" if catalogue.exists() else "serve.no-catalogue"
    return text(key, file=printable(catalogue.path))
