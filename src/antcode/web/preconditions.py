"""Let a program save only over what it has seen, by ETag, If-Match and If-None-Match."""

import hashlib
import json
from typing import NamedTuple, Self

from starlette.requests import Request

from antcode.catalogue import Entry
from antcode.catalogue.storage.records import record_of
from antcode.messages import message
from antcode.problems import InputError

_ANY = "*"
_VERSION_LENGTH = 32


def version_of(content: object) -> str:
    """Return a short digest of anything that JSON can hold."""
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()[:_VERSION_LENGTH]


def entry_version(entry: Entry) -> str:
    """Return a digest that changes with any stored field of the entry."""
    return version_of(record_of(entry))


class PreconditionError(InputError):
    """What a request would overwrite is not what it has named."""


class Preconditions(NamedTuple):
    """The versions that a request `requires` and `excludes`; None where it has no such header."""

    requires: frozenset[str] | None = None
    excludes: frozenset[str] | None = None

    @classmethod
    def of(cls, request: Request) -> Self:
        """Read a request's If-Match and If-None-Match."""
        return cls(_versions(request, "if-match"), _versions(request, "if-none-match"))

    def check(self, version: str | None) -> None:
        """Raise `InputError` unless this version may be overwritten. None is for nothing stored."""
        names = set() if version is None else {version, _ANY}
        is_not_required = self.requires is not None and names.isdisjoint(self.requires)
        if is_not_required or names.intersection(self.excludes or ()):
            raise PreconditionError(message("card.precondition"))

    def check_entry(self, stored: Entry | None) -> None:
        """Raise `InputError` unless the stored entry may be overwritten."""
        self.check(entry_version(stored) if stored else None)


def _versions(request: Request, header: str) -> frozenset[str] | None:
    """Read a list of tags. A proxy that compresses marks a tag W/, and scripts drop its quotes."""
    lines = request.headers.getlist(header)
    if not lines:
        return None
    tags = ",".join(lines).split(",")
    return frozenset(tag.strip().removeprefix("W/").strip('"') for tag in tags)
