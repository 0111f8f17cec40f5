"""Listen on a port, and run the application there."""

import errno
import os
import signal
import socket
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from types import FrameType

import uvicorn

from antcode.messages import message
from antcode.norms import OwnNorms, load_norms
from antcode.problems import InputError, echo
from antcode.tabular.atomic import same_file
from antcode.web.app import create_app
from antcode.web.kept_norms import norms_folder_of
from antcode.web.settings import ServerSettings, is_loopback
from antcode.web.uploads import SentFile

_HIGHEST_PORT = 65535
_PORT_HELD = (errno.EADDRINUSE, errno.EACCES)  # Windows says the second of another user's port
_SHUTDOWN_SECONDS = 2
_LONGEST_HEAD = 256_000  # bytes in the request line and headers: some thousand codes in a query


def norms_by_base_name(paths: Sequence[str]) -> OwnNorms | None:
    """Load norms whose limits name their file without its folder, which clients must not see."""
    files = [SentFile(Path(path), Path(path).name) for path in paths]
    with ExitStack() as stack:
        return load_norms([stack.enter_context(file.open()) for file in files])


def outside_norms_folder(paths: Sequence[str], catalogue_path: str) -> list[str]:
    """Leave out the files of the catalogue's own folder, or they would outlive their removal."""
    folder = norms_folder_of(catalogue_path)
    return [path for path in paths if not same_file(folder, os.path.dirname(path))]


def listen(settings: ServerSettings, port: int) -> socket.socket:
    """Open the listening socket.

    Raise `InputError` if that fails, or if other machines could connect with no password.
    """
    host = settings.host
    if not (is_loopback(host) or settings.password):
        raise InputError(message("serve.needs-password", host=echo(host)))

    try:
        return _open_listener(host, port)
    except (OSError, TypeError) as error:  # TypeError: a name that cannot be a host's
        raise _cannot_listen(error, host, port) from None


@contextmanager
def listening_on_any_port() -> Iterator[list[socket.socket]]:
    """Listen at 127.0.0.1 and at ::1, on a port that is free at both.

    Browsers try ::1 first for a name under .localhost, so no other program may have the port there.
    """
    with ExitStack() as stack:
        while True:
            # A socket that is passed over stays open, so that its port is not offered again.
            listeners = [stack.enter_context(_open_listener("127.0.0.1", 0))]
            port = listeners[0].getsockname()[1]
            try:
                listeners.append(stack.enter_context(_open_listener("::1", port)))
            except OSError as error:
                if error.errno in _PORT_HELD:
                    continue
                # Any other error means that this machine has no IPv6.
            break
        yield listeners


def _open_listener(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    # With the protocol named, asyncio turns off Nagle's algorithm, which adds 40 ms to an answer.
    listener = socket.socket(family, proto=socket.IPPROTO_TCP)
    try:
        if sys.platform == "win32":  # there, SO_REUSEADDR would take a port that is in use
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_EXCLUSIVEADDRUSE, 1)
        else:
            listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        listener.bind((host, port))
        listener.listen()
    except BaseException:
        listener.close()
        raise
    return listener


def _cannot_listen(error: Exception, host: str, port: int) -> InputError:
    is_busy = getattr(error, "errno", None) == errno.EADDRINUSE
    key = "serve.port-busy" if is_busy else "serve.cannot-listen"
    next_port = port % _HIGHEST_PORT + 1
    cause = getattr(error, "strerror", error)
    return InputError(message(key, host=echo(host), port=port, other=next_port, cause=cause))


def address_of(listener: socket.socket) -> str:
    """Return the URL at which a browser on this machine reaches the socket."""
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


class _OrderlyServer(uvicorn.Server):
    """A server that ignores a second Ctrl+C, at which uvicorn would skip the clean-up.

    Stopping takes little more than `_SHUTDOWN_SECONDS` anyway.
    """

    def handle_exit(self, sig: int, frame: FrameType | None) -> None:
        if not self.should_exit:
            super().handle_exit(sig, frame)


def server_of(settings: ServerSettings) -> uvicorn.Server:
    """Return a server for the application, not yet running."""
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
    return _OrderlyServer(config)


def run_server(
    settings: ServerSettings, listeners: list[socket.socket], on_ready: Callable[[], None]
) -> None:
    """Serve until interrupted. `on_ready` is called once requests can be made."""
    server = server_of(settings)
    with _stopping_on_signals(server):
        on_ready()
        server.run(listeners)


@contextmanager
def _stopping_on_signals(server: uvicorn.Server) -> Iterator[None]:
    """Make Ctrl+C and a closed terminal stop the server in good order, which deletes the uploads.

    While uvicorn runs it has its own handler, and calls ours when it has stopped.
    """

    def interrupt(_signal: int, _frame: FrameType | None) -> None:
        server.should_exit = True
        # The process is ending, and one more Ctrl+C would only add a traceback.
        signal.signal(signal.SIGINT, signal.SIG_IGN)

    if sys.platform != "win32" and signal.getsignal(signal.SIGHUP) == signal.SIG_DFL:
        signal.signal(signal.SIGHUP, lambda *_: signal.raise_signal(signal.SIGTERM))
    previous = signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    finally:
        if not server.should_exit:
            signal.signal(signal.SIGINT, previous)
