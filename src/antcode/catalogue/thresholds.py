"""Remember pass and fail thresholds, so that most declared values need no comparison.

Once a gain of 7 dBd has failed a limit, 6 dBd fails it too; once 9 dBd has not failed, neither
does 10 dBd. Only a value between the two goes to `conformance`, which gives every verdict.
"""

from collections.abc import Hashable, Iterable, Iterator
from math import inf
from operator import attrgetter
from typing import NamedTuple

import attrs

from antcode.bands import Band
from antcode.conformance import Declared, Outcome, compare_declared
from antcode.conformance.declared import fails_in_band
from antcode.norms import Bound, Limit, Norms
from antcode.parameters import PARAMETERS, Better

# The only kind of bound under which a better value cannot fail.
_ONE_SIDED_BOUNDS = {Better.HIGHER: Bound.MIN, Better.LOWER: Bound.MAX}
# All that a limit demands: neither its band nor where it is written changes a verdict.
_demand_of = attrgetter(
    *(field.name for field in attrs.fields(Limit) if field.name not in ("band", "source", "notes"))
)


class Claim(NamedTuple):
    """One declared value, or all those of a parameter if they cannot be judged apart.

    Attributes:
        scale: The parameter, band and unit. Only claims on one scale can be ranked, and values
            that must be judged together have none.
        score: Greater for a better value on the same scale.
    """

    values: tuple[Declared, ...]
    scale: str = ""
    score: float = 0

    @property
    def parameter(self) -> str:
        return self.values[0].parameter

    @property
    def applies_to_active(self) -> bool:
        """False for a gain: the standards do not cover that of an active product."""
        return not PARAMETERS[self.parameter].has_reference


def claims(declared: Iterable[Declared]) -> Iterator[Claim]:
    """Split a product's declared values into the smallest groups that can be judged alone."""
    by_parameter: dict[str, list[Declared]] = {}
    for value in declared:
        by_parameter.setdefault(value.parameter, []).append(value)

    for name, values in by_parameter.items():
        # A value for one band may override that for the whole antenna, or another for the band.
        bands = {value.band for value in values if value.band}
        are_independent = len(values) in (1, len(bands))
        if are_independent and PARAMETERS[name].better in _ONE_SIDED_BOUNDS:
            yield from map(_ranked_claim, values)
        else:
            yield Claim(tuple(values))


def _ranked_claim(value: Declared) -> Claim:
    parameter = PARAMETERS[value.parameter]
    number = abs(value.value) if parameter.either_sign else value.value
    score = number if parameter.better is Better.HIGHER else -number
    return Claim((value,), f"{value.parameter} {value.band} {value.unit}", score)


class Thresholds:
    """The best score that has failed some limits, and the worst that has not, on each scale."""

    def __init__(self, norms: Norms) -> None:
        self.norms = norms
        self._best_failed: dict[str, float] = {}
        self._worst_allowed: dict[str, float] = {}

    def fails(self, claim: Claim) -> bool:
        """Return True if the claim misses its limit, ignoring any amplifier."""
        if claim.score >= self._worst_allowed.get(claim.scale, inf):
            return False
        if claim.score <= self._best_failed.get(claim.scale, -inf):
            return True
        return self._compare(claim)

    def _compare(self, claim: Claim) -> bool:
        """Judge a claim that lies between the thresholds."""
        raise NotImplementedError

    def _remember(self, claim: Claim, fails: bool) -> None:
        thresholds = self._best_failed if fails else self._worst_allowed
        thresholds[claim.scale] = claim.score


class _BandThresholds(Thresholds):
    """The thresholds of one parameter in one band."""

    def __init__(self, norms: Norms, band: Band) -> None:
        super().__init__(norms)
        self._band = band

    def _compare(self, claim: Claim) -> bool:
        fails = fails_in_band(self.norms, claim.values[0], self._band)
        self._remember(claim, fails)
        return fails


class CodeThresholds(Thresholds):
    """The thresholds of a code's required limits, over all its bands.

    Bands that demand the same, in this code or another, use one entry of `shared`.
    """

    def __init__(self, norms: Norms, shared: dict[Hashable, Thresholds]) -> None:
        super().__init__(norms)
        self._shared = shared
        self._by_parameter: dict[str, dict[Band, Thresholds] | None] = {}

    def _compare(self, claim: Claim) -> bool:
        parameter = claim.parameter
        if parameter not in self._by_parameter:
            self._by_parameter[parameter] = self._band_thresholds(parameter)
        by_band = self._by_parameter[parameter]

        if by_band is None or not claim.scale:  # no ranking helps, so compare in full
            norms = attrs.evolve(self.norms, required=self.norms.required_for(parameter))
            return compare_declared(norms, claim.values).verdict is Outcome.FAIL

        claimed_band = claim.values[0].band
        fails = any(
            thresholds.fails(claim)
            for band, thresholds in by_band.items()
            if claimed_band in (band, None)
        )
        self._remember(claim, fails)
        return fails

    def _band_thresholds(self, parameter: str) -> dict[Band, Thresholds] | None:
        """Return the thresholds of each limited band, or None if a better value may fail too."""
        limits = self.norms.required_for(parameter)
        bounds = {limit.bound for limit in limits if limit.value is not None}
        if not bounds <= _safe_bounds(parameter):
            return None

        assert self.norms.designation
        by_band = {}
        for band in self.norms.designation.bands:
            # A specification's unit in one band decides how bare decibels are read in all.
            demands = tuple(
                (limit.band in (band, None), _demand_of(limit))
                for limit in limits
                if limit.band in (band, None) or limit.from_specification
            )
            if demands:
                key = self.norms.standard, demands
                by_band[band] = self._shared.setdefault(key, _BandThresholds(self.norms, band))
        return by_band


def _safe_bounds(parameter: str) -> set[Bound]:
    """Return the bounds on this parameter that a better value always meets."""
    better = PARAMETERS[parameter].better
    return {bound for direction, bound in _ONE_SIDED_BOUNDS.items() if direction is better}
