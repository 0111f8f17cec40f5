"""Compare codes with the products of a catalogue: a typo may well give another valid code."""

import os
import re
from collections.abc import Iterable, Sequence

import attrs

from antcode.erp.different_codes import agrees
from antcode.erp.rows import Finding, with_problem
from antcode.grammar import Verdict, check, emit
from antcode.memo import Memo
from antcode.messages import message
from antcode.problems import InputError, Problem, Severity, printable, with_rest_counted

_MOST_NEAREST = 3
_MOST_SUGGESTIONS = 5
_MOST_SKUS_NAMED = 5
_MOST_EDITS = 4  # further off, a stored code is another product and no help
_MOST_EDITS_FROM_INVALID = 2  # nearer, since these go before the grammar's own suggestions
# These errors advise the option of the catalogue's own commands, which a check does not have.
_NO_CATALOGUE_IDS = ("catalogue_file.not-a-file", "catalogue_file.foreign")
_STANDARD = re.compile(r"\s*(?:ГОСТ|GOST).*", re.DOTALL)
_NOT_COMPARED = re.compile(r"\s")
_DASH = re.compile("[—–−]")


def load_stored_products(path: str | os.PathLike[str]) -> "StoredProducts":
    """Read the catalogue at `path`. Raise `InputError` if there is none, or it is empty."""
    from antcode.catalogue.catalogue import Catalogue

    try:
        catalogue = Catalogue(path)
        entries = catalogue.stream() if catalogue.exists() else ()
        codes = {entry.sku: entry.code for entry in entries}
    except InputError as error:
        if error.id not in _NO_CATALOGUE_IDS:
            raise
        codes = {}
    if not codes:
        raise InputError(message("erp.no-catalogue", file=printable(os.fspath(path))))
    return StoredProducts(codes)


class StoredProducts:
    """The products that the user carries: each SKU with its canonical code and standard."""

    def __init__(self, codes: dict[str, str]) -> None:
        self._codes = codes
        self._skus: dict[str, list[str]] = {}  # by the stored code
        self._variants: dict[str, list[str]] = {}  # the stored codes, by their `_key`
        for sku, code in codes.items():
            if code not in self._skus:
                self._variants.setdefault(_key(code), []).append(code)
            self._skus.setdefault(code, []).append(sku)
        self._keys = list(self._variants)
        self._nearest: Memo[list[str]] = Memo(10_000)  # each search goes through every code

    def compare(self, finding: Finding, sku: str) -> Finding:
        """Add to a finding what the catalogue says of its code, and of the row's SKU."""
        verdict = finding.verdict
        own_code = self._codes.get(sku)
        if verdict.designation is None:
            return _suggesting(finding, self._stored_first(verdict, own_code))

        key = _key(emit(verdict.designation))
        matches = [code for code in self._variants.get(key, ()) if _is_code(verdict, code)]
        suggestions = []
        if own_code and own_code not in matches:
            suggestions.append(_shown(own_code))
            wording = message("erp.sku-has-other-code", code=suggestions[0])
            finding = with_problem(
                finding, Problem("sku-has-other-code", Severity.WARNING, wording)
            )

        if matches:
            problem = self._naming_skus(matches, sku)
        else:
            nearest = self._nearest_codes(key, _MOST_EDITS)
            suggestions += nearest
            variant = "/near" if nearest else ""
            wording = message(f"erp.not-in-catalogue{variant}", codes=" | ".join(nearest))
            problem = Problem("not-in-catalogue", Severity.WARNING, wording)
        return _suggesting(with_problem(finding, problem), suggestions)

    def _naming_skus(self, codes: Sequence[str], own_sku: str) -> Problem:
        skus = [sku for code in codes for sku in self._skus[code]]
        is_own_stored = self._codes.get(own_sku) in codes
        first = dict.fromkeys([*([own_sku] if is_own_stored else []), *skus[:_MOST_SKUS_NAMED]])
        named = list(first)[:_MOST_SKUS_NAMED]
        wording = message("erp.in-catalogue", skus=with_rest_counted(named, len(skus) - len(named)))
        return Problem("in-catalogue", Severity.NOTE, wording)

    def _stored_first(self, verdict: Verdict, own_code: str | None) -> list[str]:
        """Order the suggestions for an invalid code: its SKU's code, stored ones, the rest."""
        stored = [code for code in verdict.suggestions if _key(code) in self._variants]
        near = self._nearest_codes(_key(verdict.text), _MOST_EDITS_FROM_INVALID)
        own = [_shown(own_code)] if own_code else []
        return [*own, *stored, *near, *verdict.suggestions]

    def _nearest_codes(self, key: str, most_edits: int) -> list[str]:
        from rapidfuzz import distance, process

        if (known := self._nearest.get((key, most_edits))) is not None:
            return known
        found = process.extract(
            key,
            self._keys,
            scorer=distance.OSA.distance,
            limit=_MOST_NEAREST,
            score_cutoff=min(most_edits, len(key) // 3),
        )
        codes = [_shown(code) for near, _, _ in found for code in self._variants[near]]
        return self._nearest.keep((key, most_edits), codes, key)


def _key(code: str) -> str:
    """Reduce a code to what is compared: no standard, no spaces, and one kind of dash."""
    return _DASH.sub("-", _NOT_COMPARED.sub("", _STANDARD.sub("", code.upper())))


def _is_code(verdict: Verdict, stored_code: str) -> bool:
    stored = check(stored_code).designation
    return stored is not None and agrees(verdict, stored)


def _shown(stored_code: str) -> str:
    return str(check(stored_code).designation or stored_code)


def _suggesting(finding: Finding, codes: Iterable[str]) -> Finding:
    suggestions = tuple(dict.fromkeys(codes))[:_MOST_SUGGESTIONS]
    return finding._replace(verdict=attrs.evolve(finding.verdict, suggestions=suggestions))
