"""Define `antcode serve`, which starts the web app."""

import os
import threading
import webbrowser
from importlib.util import find_spec

import click

from antcode.cli.base import command, option
from antcode.cli.catalogue import chosen_catalogue, database_option
from antcode.cli.norms_files import norms_option, own_norms
from antcode.cli.output import say
from antcode.messages import current_language, message, text
from antcode.options.declaration import OptionGroup
from antcode.problems import InputError, printable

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
    if not all(map(find_spec, _WEB_LIBRARIES)):
        raise InputError(message("serve.needs-extra"))
    from antcode.web.server import (
        address_of,
        listen,
        norms_by_base_name,
        outside_norms_folder,
        run_server,
    )
    from antcode.web.settings import ServerSettings, is_loopback

    catalogue = chosen_catalogue()
    catalogue.search(limit=0)  # refuse a bad file at the start
    own = own_norms()
    given = outside_norms_folder(own.paths, catalogue.path) if own else []
    settings = ServerSettings(
        host=host,
        database=catalogue.path,
        norms=norms_by_base_name(given),
        read_only=read_only,
        password=os.environ.get("ANTCODE_PASSWORD", ""),
        language=current_language(),
    )

    def announce() -> None:
        address = address_of(listener)
        say(text("serve.running", address=address))
        key = "serve.catalogue" if catalogue.exists() else "serve.no-catalogue"
        say(text(key, file=printable(catalogue.path)))
        if not is_loopback(host):
            say(text("serve.no-tls"))
        if not no_browser:  # opening some browsers waits until they close
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    with listen(settings, port) as listener:
        run_server(settings, [listener], announce)
