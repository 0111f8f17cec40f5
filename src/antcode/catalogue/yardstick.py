"""Holding many declared values to one set of limits. `conformance` decides, and is asked as seldom as can be."""

from collections.abc import Callable, Hashable, Iterable
from functools import lru_cache, partial
from math import inf
from operator import attrgetter
from typing import NamedTuple

import attrs

from antcode.bands import Band
from antcode.conformance import Declared, Outcome, compare_declared
from antcode.conformance.declared import fails_in_band
from antcode.norms import Bound, Limit, Norms
from antcode.parameters import DECLARABLE, PARAMETERS, Better

_DIRECTIONS = {Better.HIGHER: (1, Bound.MIN), Better.LOWER: (-1, Bound.MAX)}

# All that a limit demands: neither its band nor where it is written changes a verdict.
_demand = attrgetter(*(field.name for field in attrs.fields(Limit) if field.name not in ("band", "source", "notes")))


class _Figure(NamedTuple):
    value: Declared
    place: str  # its band and unit
    merit: float  # greater for a better value in the same place


class Claim(NamedTuple):
    """All that a product declares of one parameter."""

    parameter: str
    values: tuple[Declared, ...]
    figures: tuple[_Figure, ...]  # empty if one value may override another, or if neither side is the better

    @property
    def binds_active(self) -> bool:
        """The standards do not cover an active product's gain."""
        return not PARAMETERS[self.parameter].has_reference


def claims(declared: Iterable[Declared]) -> list[Claim]:
    groups: dict[str, list[Declared]] = {}
    for value in declared:
        groups.setdefault(value.parameter, []).append(value)
    return [Claim(name, tuple(values), _figures(name, values)) for name, values in groups.items()]


def _figures(name: str, values: list[Declared]) -> tuple[_Figure, ...]:
    parameter = PARAMETERS[name]
    are_apart = len(values) in (1, len({value.band for value in values if value.band}))
    if not are_apart or parameter.better not in _DIRECTIONS:
        return ()
    sign, _ = _DIRECTIONS[parameter.better]
    return tuple(
        _Figure(one, f"{one.band} {one.unit}", sign * (abs(one.value) if parameter.either_sign else one.value))
        for one in values
    )


class Gauge:
    """What is worse than a value that failed `test` fails too, and what is better than one that did not, does not."""

    def __init__(self, test: Callable[[_Figure], bool]) -> None:
        self._test = test
        self._best_failed: dict[str, float] = {}
        self._worst_allowed: dict[str, float] = {}

    def fails(self, figure: _Figure) -> bool:
        _, place, merit = figure
        if merit >= self._worst_allowed.get(place, inf):
            return False
        if merit <= self._best_failed.get(place, -inf):
            return True
        fails = self._test(figure)
        (self._best_failed if fails else self._worst_allowed)[place] = merit
        return fails


class Yardstick:
    """The required limits of a code. All the bands that demand the same share one gauge, through `gauges`."""

    def __init__(self, norms: Norms, gauges: dict[Hashable, Gauge]) -> None:
        self.norms, self._shared = norms, gauges
        self._gauges = {
            name: Gauge(partial(_fails_in_any, self._band_gauges(limits)))
            for name in DECLARABLE
            if _are_one_sided(name, limits := norms.required_for(name))
        }

    def _band_gauges(self, limits: tuple[Limit, ...]) -> dict[Band, Gauge]:
        assert self.norms.designation
        gauges = {}
        for band in self.norms.designation.bands:
            # A specification's unit in one band bears on how bare decibels are read in all.
            if bearing := [limit for limit in limits if limit.band in (band, None) or limit.from_specification]:
                key = self.norms.standard, *[(limit.band in (band, None), _demand(limit)) for limit in bearing]
                gauges[band] = self._shared.setdefault(key, Gauge(partial(_fails_in_band, self.norms, band)))
        return gauges

    def misses(self, claim: Claim) -> bool:
        """As if the product were passive."""
        parameter, values, figures = claim
        if not (figures and (gauge := self._gauges.get(parameter))):
            return _fail_together(self, values)
        return gauge.fails(figures[0]) if len(figures) == 1 else any(map(gauge.fails, figures))


def _are_one_sided(name: str, limits: Iterable[Limit]) -> bool:
    sides = [bound for better, (_, bound) in _DIRECTIONS.items() if better is PARAMETERS[name].better]
    return all(limit.bound in sides or limit.value is None for limit in limits)


def _fails_in_any(gauges: dict[Band, Gauge], figure: _Figure) -> bool:
    return any(gauge.fails(figure) for band, gauge in gauges.items() if figure.value.band in (band, None))


def _fails_in_band(norms: Norms, band: Band, figure: _Figure) -> bool:
    return fails_in_band(norms, figure.value, band)


@lru_cache(maxsize=32_768)
def _fail_together(yardstick: Yardstick, values: tuple[Declared, ...]) -> bool:
    norms = attrs.evolve(yardstick.norms, required=yardstick.norms.required_for(values[0].parameter))
    return compare_declared(norms, values).verdict is Outcome.FAIL
