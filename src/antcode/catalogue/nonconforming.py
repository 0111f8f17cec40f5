"""Find which limits products miss, with the verdicts of `assess` but for many products at once."""

from collections.abc import Hashable
from functools import lru_cache

from antcode.catalogue.entry import Entry, check_stored
from antcode.catalogue.thresholds import CodeThresholds, Thresholds, claims
from antcode.conformance.declared import why_implausible
from antcode.norms import OwnNorms
from antcode.norms.resolver import limits_key, required_of
from antcode.parameters import DECLARABLE, RANK

_MOST_REMEMBERED = 8192


class ThresholdCache:
    """The thresholds of all codes under one set of own norms. Codes with equal limits share."""

    def __init__(self, own: OwnNorms | None) -> None:
        self._own = own
        self._by_limits: dict[Hashable, CodeThresholds] = {}
        self._of_bands: dict[Hashable, Thresholds] = {}

    def of(self, code: str) -> CodeThresholds | None:
        """Return the thresholds of a stored code, or None if today's rules reject it."""
        designation = check_stored(code).designation
        if designation is None:
            return None

        key = limits_key(designation, self._own)
        if thresholds := self._by_limits.get(key):
            return thresholds

        if len(self._by_limits) >= _MOST_REMEMBERED:
            self._by_limits.clear()
            self._of_bands.clear()
        norms = required_of(designation, DECLARABLE, self._own)
        return self._by_limits.setdefault(key, CodeThresholds(norms, self._of_bands))


@lru_cache(maxsize=4)  # a search and the table of its results use the same thresholds
def threshold_cache(own: OwnNorms | None) -> ThresholdCache:
    """Return the one cache for these own norms."""
    return ThresholdCache(own)


def implausible_parameters(entry: Entry) -> list[str]:
    """Return the parameters for which the entry declares what no passive antenna has."""
    designation = entry.designation
    if designation is None:
        return []
    doubted = [value for value in entry.declared if why_implausible(value, designation)]
    if doubted and entry.active:
        doubted = [value for value in doubted if why_implausible(value, designation, active=True)]
    return list(dict.fromkeys(value.parameter for value in doubted))


def missed_parameters(entry: Entry, own: OwnNorms | None = None) -> list[str]:
    """Return the parameters that fail in `assess`. A flagged entry has no limits to miss."""
    thresholds = threshold_cache(own).of(entry.code)
    if thresholds is None:
        return []

    missed = {
        claim.parameter
        for claim in claims(entry.declared)
        if thresholds.fails(claim) and (claim.applies_to_active or not entry.active)
    }
    return sorted(missed, key=RANK.__getitem__)
