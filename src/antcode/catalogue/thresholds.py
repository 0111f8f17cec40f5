"""Holding many declared values to one set of limits. `conformance` decides, and is asked as seldom as can be."""

from collections.abc import Hashable, Iterable, Iterator
from functools import lru_cache
from math import inf
from operator import attrgetter
from typing import NamedTuple

import attrs

from antcode.bands import Band
from antcode.conformance import Declared, Outcome, compare_declared
from antcode.conformance.declared import fails_in_band
from antcode.norms import Bound, Limit, Norms
from antcode.parameters import PARAMETERS, Better

_DIRECTIONS = {Better.HIGHER: (1, Bound.MIN), Better.LOWER: (-1, Bound.MAX)}
# All that a limit demands: neither its band nor where it is written changes a verdict.
_demand = attrgetter(
    *(field.name for field in attrs.fields(Limit) if field.name not in ("band", "source", "notes"))
)


class Claim(NamedTuple):
    """One declared value; or all those of a parameter, with no `scale`, if they cannot be judged apart."""

    values: tuple[Declared, ...]
    scale: str = ""  # the parameter, band and unit
    merit: float = 0  # greater for a better value on the same scale

    @property
    def parameter(self) -> str:
        return self.values[0].parameter

    @property
    def binds_active(self) -> bool:
        """The standards do not cover an active product's gain."""
        return not PARAMETERS[self.parameter].has_reference


def claims(declared: Iterable[Declared]) -> Iterator[Claim]:
    groups: dict[str, list[Declared]] = {}
    for value in declared:
        groups.setdefault(value.parameter, []).append(value)
    for name, values in groups.items():
        parameter = PARAMETERS[name]
        may_override = len(values) not in (1, len({value.band for value in values if value.band}))
        if may_override or parameter.better not in _DIRECTIONS:
            yield Claim(tuple(values))
            continue
        sign, _ = _DIRECTIONS[parameter.better]
        for one in values:
            merit = sign * (abs(one.value) if parameter.either_sign else one.value)
            yield Claim((one,), f"{name} {one.band} {one.unit}", merit)


class Gauge:
    """What is worse than a value that failed fails too, and what is better than one that did not, does not."""

    def __init__(self, norms: Norms) -> None:
        self.norms = norms
        self._best_failed: dict[str, float] = {}
        self._worst_allowed: dict[str, float] = {}

    def fails(self, claim: Claim) -> bool:
        """As if the product were passive."""
        _, scale, merit = claim
        if merit >= self._worst_allowed.get(scale, inf):
            return False
        return merit <= self._best_failed.get(scale, -inf) or self._judge(claim)

    def _judge(self, claim: Claim) -> bool:
        raise NotImplementedError

    def _learn(self, claim: Claim, fails: bool) -> bool:
        (self._best_failed if fails else self._worst_allowed)[claim.scale] = claim.merit
        return fails


class _BandGauge(Gauge):
    def __init__(self, norms: Norms, band: Band) -> None:
        super().__init__(norms)
        self._band = band

    def _judge(self, claim: Claim) -> bool:
        return self._learn(claim, fails_in_band(self.norms, claim.values[0], self._band))


class Yardstick(Gauge):
    """The required limits of a code. All the bands that demand the same share one gauge, through `gauges`."""

    def __init__(self, norms: Norms, gauges: dict[Hashable, Gauge]) -> None:
        super().__init__(norms)
        self._shared = gauges
        self._of_bands: dict[str, dict[Band, Gauge] | None] = {}

    def _judge(self, claim: Claim) -> bool:
        if (name := claim.parameter) not in self._of_bands:
            self._of_bands[name] = self._band_gauges(name)
        if not claim.scale or (gauges := self._of_bands[name]) is None:
            return _fail_together(self, claim.values)
        stated_for = claim.values[0].band
        fails = any(
            gauge.fails(claim) for band, gauge in gauges.items() if stated_for in (band, None)
        )
        return self._learn(claim, fails)

    def _band_gauges(self, name: str) -> dict[Band, Gauge] | None:
        """None if a better value may fail too."""
        assert self.norms.designation
        limits = self.norms.required_for(name)
        sides = [
            bound for better, (_, bound) in _DIRECTIONS.items() if better is PARAMETERS[name].better
        ]
        if not all(limit.bound in sides or limit.value is None for limit in limits):
            return None
        gauges = {}
        for band in self.norms.designation.bands:
            # A specification's unit in one band bears on how bare decibels are read in all.
            if bearing := [
                limit for limit in limits if limit.band in (band, None) or limit.from_specification
            ]:
                key = (
                    self.norms.standard,
                    *[(limit.band in (band, None), _demand(limit)) for limit in bearing],
                )
                gauges[band] = self._shared.setdefault(key, _BandGauge(self.norms, band))
        return gauges


@lru_cache(maxsize=32_768)
def _fail_together(yardstick: Yardstick, values: tuple[Declared, ...]) -> bool:
    norms = attrs.evolve(
        yardstick.norms, required=yardstick.norms.required_for(values[0].parameter)
    )
    return compare_declared(norms, values).verdict is Outcome.FAIL
