"""Time `antcode.check` on codes never seen before, beside three identifier libraries.

Every round has new inputs for every library. The caches of antcode start empty, so the first round
pays for each shape. Needs the `bench` extra.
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
    """Return 25,000 different codes as a maker has them: 1,000 models in 25 modifications."""
    models = {}
    while len(models) < 1000:
        if hasattr(model := random_designation(chance), "modification"):
            models[attrs.evolve(model, modification=1)] = None
    codes = [
        str(attrs.evolve(model, modification=number)) for model in models for number in range(1, 26)
    ]
    return chance.sample(codes, len(codes))


def in_cells(seen):
    """Print what `check` and `find` take for each code, random or from a maker's list."""
    calls = {
        "check": (antcode.check, "{}"),
        "find, the code alone": (antcode.find, "{}"),
        "find, in a name": (antcode.find, "Антенна «Пример» {}, 2 шт"),
    }
    rows = []
    for name, (call, template) in calls.items():
        row = [name]
        for codes in (new_codes(seen), makers_list()):
            row.append(microseconds(call, [template.format(code) for code in codes]))
        rows.append(row)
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
