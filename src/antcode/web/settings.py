"""Hold a server's settings, and the limits on what it takes."""

from ipaddress import ip_address

import attrs

from antcode.norms import OwnNorms

API = "/api/v1"

MOST_UPLOAD_BYTES = 100_000_000  # in one request
MOST_FILES = 20  # in one request
MOST_JSON_BYTES = 2_000_000
MOST_PARSED = 10_000  # codes in one request
MOST_RESOLVED = 1_000  # the same for norms, whose records are a hundred times as long
MOST_ENTRIES = 1_000  # of the catalogue in one answer
MOST_JOBS = 4  # files being worked on; as many again may be arriving
MOST_WAITING = 32  # batches, searches or drawings in one queue
LONGEST_JOB_SECONDS = 600
LONGEST_UNWATCHED_SECONDS = 90  # of a page's job; a hidden tab may ask only once a minute
LONGEST_STALL_SECONDS = 60  # between two pieces of a request's body
KEPT_SECONDS = 3600  # a page's upload, after its last use
MOST_KEPT_BYTES = 1_000_000_000
MOST_KEPT_UPLOADS = 200


@attrs.frozen(kw_only=True)
class ServerSettings:
    """What a server is started with.

    `database` is the catalogue's path, or None for the default one. `language` is for requests
    that name none. With a `token`, only the browser that brings it is admitted.
    """

    host: str = "127.0.0.1"
    database: str | None = None
    norms: OwnNorms | None = None
    read_only: bool = False
    password: str = attrs.field(default="", repr=False)
    token: str = attrs.field(default="", repr=False)
    language: str = "en"


def is_loopback(host: str) -> bool:
    """Return True if only this machine can reach the host."""
    try:
        return host.lower() == "localhost" or ip_address(host).is_loopback
    except ValueError:
        return False
