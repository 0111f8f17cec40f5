"""Listening on a port."""

import errno
import signal
import socket
import sys
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path

import uvicorn

from antcode.messages import message
from antcode.norms import OwnNorms, load_norms
from antcode.problems import InputError, echo
from antcode.web.app import create_app
from antcode.web.settings import ServerSettings, is_loopback
from antcode.web.uploads import SentFile

_SHUTDOWN_SECONDS = 2
_LONGEST_HEAD = 256_000  # bytes in the request line and headers: some thousand codes in a query


def norms_by_base_name(paths: Sequence[str]) -> OwnNorms | None:
    """A limit names the file that it came from, and the server's folders are not for its clients to know."""
    with ExitStack() as stack:
        return load_norms(
            [stack.enter_context(SentFile(Path(path), Path(path).name).open()) for path in paths]
        )


def listen(settings: ServerSettings, port: int) -> socket.socket:
    host = settings.host
    if not (is_loopback(host) or settings.password):
        raise InputError(message("serve.needs-password", host=echo(host)))
    # With its protocol named, asyncio turns off Nagle's algorithm, which would add 40 ms to each answer.
    listener = socket.socket(
        socket.AF_INET6 if ":" in host else socket.AF_INET, proto=socket.IPPROTO_TCP
    )
    try:
        if sys.platform == "win32":  # there, SO_REUSEADDR would take a port that is in use
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
        else:
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((host, port))
        listener.listen()
    except (OSError, TypeError) as error:  # TypeError: a name that cannot be a host's
        listener.close()
        cause = getattr(error, "strerror", error)
        key = (
            "serve.port-busy"
            if getattr(error, "errno", None) == errno.EADDRINUSE
            else "serve.cannot-listen"
        )
        raise InputError(
            message(key, host=echo(host), port=port, other=port % 65535 + 1, cause=cause)
        ) from None
    return listener


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


def server_of(settings: ServerSettings) -> uvicorn.Server:
    config = uvicorn.Config(
        create_app(settings),
        log_level="warning",
        access_log=False,  # an upload's address is its key
        server_header=False,
        proxy_headers=False,
        ws="none",
        timeout_graceful_shutdown=_SHUTDOWN_SECONDS,
        h11_max_incomplete_event_size=_LONGEST_HEAD,
    )
    return uvicorn.Server(config)


def run_server(settings: ServerSettings, port: int, on_listening: Callable[[str], None]) -> None:
    """Serve until interrupted. `on_listening` gets the address; a request made from then on is answered."""
    with listen(settings, port) as listener, suppress(KeyboardInterrupt):
        server = server_of(settings)
        if sys.platform != "win32" and signal.getsignal(signal.SIGHUP) == signal.SIG_DFL:
            # Its window is closed: stop in good order, which deletes the uploads.
            signal.signal(signal.SIGHUP, lambda *_: signal.raise_signal(signal.SIGTERM))
        on_listening(address_of(listener))
        server.run([listener])
