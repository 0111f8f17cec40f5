"""Time `antcode.find`, suggestions included, on hostile text.

Four times the text should take four times as long, and mangled codes at most twice as long as near
misses. The texts take turns, since a machine's speed drifts.
"""

import random
import time

from timing import print_table

import antcode

LENGTHS = 250_000, 1_000_000  # characters
chance = random.Random(1)


def mangled():
    """Return a mangled code of a shape that is seldom seen twice, so that no cache helps."""
    tail = "".join(
        chance.choice(".,;-/") + str(chance.randint(1, 99)) for _ in range(chance.randint(2, 9))
    )
    return f"{chance.choice(('АТКГ', 'АТИК', 'APИB', 'АР_СКАТГ'))}-{chance.randint(1, 9)}.1{tail} "


TEXTS = {
    "near misses": lambda: f"АТИГ-4.1.{chance.randint(1, 5)}-12.{chance.randint(1, 10**6)} ",
    "mangled codes": mangled,
    "garbled codes": lambda: f"АТИГ-4.1.6—12.{chance.randint(1, 10**6)} ".encode().decode("cp866"),
    "lost letters": lambda: f"??????? ????-4.1.6?12.{chance.randint(1, 10**6)} ",
    "entities": lambda: f"АТИГ-4.1.6&mdash;12.{chance.randint(1, 10**6)}&nbsp;",
    "version numbers": lambda: f"Программа for Ряд ?? 1.2.{chance.randint(1, 99)} ",
    "heads alone": lambda: "АТКГ-АП-АТ_",
    "one endless list": lambda: "1, ",
    "long lists": lambda: "АТКГ-2.1." + f"{chance.randint(1, 99)}.1, " * chance.randint(50, 150),
    "open brackets": lambda: "АПГК.2(" + "(" * chance.randint(0, 50),
    "spaces": lambda: "А Т" + " " * 1000,
}


def seconds(piece, length):
    """Time `find` on a text of this length, made by calling `piece` again and again."""
    pieces = []
    total = 0
    while total < length:
        pieces.append(piece())
        total += len(pieces[-1])
    text = "АТКГ-2.1." + "".join(pieces)
    start = time.process_time()
    for verdict in antcode.find(text):
        _ = verdict.suggestions  # they are worked out on first use
    return time.process_time() - start


def main():
    by_length = [
        {name: seconds(piece, length) for name, piece in TEXTS.items()} for length in LENGTHS
    ]
    rows = [
        (name, *(times[name] for times in by_length), by_length[-1][name] / by_length[-2][name])
        for name in TEXTS
    ]
    print_table(("text", *(f"{length:,} characters, s" for length in LENGTHS), "growth"), rows)
    low, median, high = sorted(
        seconds(mangled, LENGTHS[-1]) / seconds(TEXTS["near misses"], LENGTHS[-1]) for _ in range(3)
    )
    print(f"mangled codes / near misses: {median:.2f} ({low:.2f}-{high:.2f}; target: at most 2)")


if __name__ == "__main__":
    main()
