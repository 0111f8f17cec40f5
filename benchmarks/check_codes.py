"""`antcode.check` on codes never seen before, beside three identifier libraries. Needs the `bench` extra.

Every round has new inputs for every library, and antcode's caches start empty, so the first round pays for each shape.
"""

import random
import statistics
import time

import attrs
import phonenumbers
import schwifty
from price_lists import random_designation
from stdnum import iban
from timing import print_table

import antcode

ROUNDS, PER_ROUND = 7, 10_000
chance = random.Random(1)


def new_codes(seen):
    codes = []
    while len(codes) < PER_ROUND:
        code = antcode.emit(
            random_designation(chance), chance.choice(("gost", "gost", "compact", "plain"))
        )
        if code not in seen:
            seen.add(code)
            codes.append(code)
    return codes


def new_ibans():
    accounts = (f"37040044{chance.randrange(10**10):010}" for _ in range(PER_ROUND))
    return [f"DE{iban.calc_check_digits('DE00' + account)}{account}" for account in accounts]


def new_phones():
    return [
        f"+7 495 {chance.randint(200, 999)}-{chance.randint(10, 99)}-{chance.randint(10, 99)}"
        for _ in range(PER_ROUND)
    ]


def microseconds(function, inputs):
    start = time.process_time()
    for text in inputs:
        function(text)
    return (time.process_time() - start) / len(inputs) * 1e6


def makers_list():
    """25,000 different codes, as a maker has them: 1,000 designs in 25 modifications."""
    designs = {}
    while len(designs) < 1000:
        if hasattr(design := random_designation(chance), "modification"):
            designs[attrs.evolve(design, modification=1)] = None
    codes = [
        str(attrs.evolve(design, modification=number))
        for design in designs
        for number in range(1, 26)
    ]
    return chance.sample(codes, len(codes))


def in_cells(seen):
    """What `check` and `find` take for each new code, where all its numbers vary and where designs repeat."""
    calls = {
        "check": (antcode.check, "{}"),
        "find, the code alone": (antcode.find, "{}"),
        "find, in a name": (antcode.find, "Антенна «Пример» {}, 2 шт"),
    }
    rows = [
        (
            name,
            *(
                microseconds(call, list(map(cell.format, codes)))
                for codes in (new_codes(seen), makers_list())
            ),
        )
        for name, (call, cell) in calls.items()
    ]
    print_table(("call", "random codes, µs", "a maker's list, µs"), rows)


def main():
    seen = set()
    work = {
        "antcode.check": (antcode.check, lambda: new_codes(seen)),
        "stdnum.iban.validate": (iban.validate, new_ibans),
        "schwifty.IBAN": (schwifty.IBAN, new_ibans),
        "phonenumbers": (
            lambda text: phonenumbers.is_valid_number(phonenumbers.parse(text)),
            new_phones,
        ),
    }
    rounds = [
        {name: microseconds(function, inputs()) for name, (function, inputs) in work.items()}
        for _ in range(ROUNDS)
    ]
    assert all(antcode.check(code).designation for code in seen)
    medians = {name: statistics.median(times[name] for times in rounds) for name in work}
    rows = [
        (name, rounds[0][name], median, medians["antcode.check"] / median)
        for name, median in medians.items()
    ]
    print_table(("call", "first round, µs", "median, µs", "antcode / this"), rows)
    in_cells(seen)


if __name__ == "__main__":
    main()
