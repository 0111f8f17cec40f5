"""Which limits a product misses, for many products at once: the verdicts of `assess`, with the work shared.

Codes with the same facts are resolved once.
"""

from collections.abc import Hashable
from functools import lru_cache

from antcode.catalogue.entry import Entry, reread
from antcode.catalogue.thresholds import Gauge, Yardstick, claims
from antcode.designation import Designation
from antcode.norms import OwnNorms
from antcode.norms.resolver import limits_key, required_of
from antcode.parameters import DECLARABLE, RANK

_MOST_REMEMBERED = 8192


class Yardsticks:
    """Those of all codes under one set of the user's own norms. `of` takes a stored code."""

    def __init__(self, own: OwnNorms | None) -> None:
        self._own = own
        self._by_limits: dict[Hashable, Yardstick] = {}
        self._gauges: dict[Hashable, Gauge] = {}

    def of(self, code: str) -> Yardstick | None:
        """None if today's rules reject the stored code."""
        designation = reread(code).designation
        return self._shared(designation) if designation else None

    def _shared(self, designation: Designation) -> Yardstick:
        key = limits_key(designation, self._own)
        if yardstick := self._by_limits.get(key):
            return yardstick
        if len(self._by_limits) >= _MOST_REMEMBERED:
            self._by_limits.clear()
            self._gauges.clear()
        norms = required_of(designation, DECLARABLE, self._own)
        return self._by_limits.setdefault(key, Yardstick(norms, self._gauges))


yardsticks_under = lru_cache(maxsize=4)(Yardsticks)


def missed_parameters(entry: Entry, own: OwnNorms | None = None) -> list[str]:
    """The parameters that fail in `assess`; none for a flagged entry, which has no limits."""
    yardstick = yardsticks_under(own).of(entry.code)
    failed = filter(yardstick.fails, claims(entry.declared)) if yardstick else ()
    return sorted(
        {claim.parameter for claim in failed if claim.binds_active or not entry.active},
        key=RANK.__getitem__,
    )
