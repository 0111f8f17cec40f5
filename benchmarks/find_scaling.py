"""`antcode.find`, suggestions included, on hostile text: four times the text should take four times as long."""

import random
import time

from tabulate import tabulate

import antcode

SMALL, LARGE = 250_000, 1_000_000  # characters
chance = random.Random(1)


def mangled():
    """A near-code of a shape that is seldom seen twice, so that no cache helps."""
    tail = "".join(chance.choice(".,;-/") + str(chance.randint(1, 99)) for _ in range(chance.randint(2, 9)))
    return f"{chance.choice(('АТКГ', 'АТИК', 'APИB', 'АР_СКАТГ'))}-{chance.randint(1, 9)}.1{tail} "


TEXTS = {
    "near misses": lambda: f"АТИГ-4.1.{chance.randint(1, 5)}-12.{chance.randint(1, 10**6)} ",
    "mangled codes": mangled,
    "heads alone": lambda: "АТКГ-АП-АТ_",
    "one endless list": lambda: "1, ",
    "long lists": lambda: "АТКГ-2.1." + f"{chance.randint(1, 99)}.1, " * chance.randint(50, 150),
    "open brackets": lambda: "АПГК.2(" + "(" * chance.randint(0, 50),
    "spaces": lambda: "А Т" + " " * 1000,
}


def seconds(piece, length):
    pieces, total = [], 0
    while total < length:
        pieces.append(piece())
        total += len(pieces[-1])
    text = "АТКГ-2.1." + "".join(pieces)
    start = time.process_time()
    antcode.find(text)
    return time.process_time() - start


def main():
    times = {name: (seconds(piece, SMALL), seconds(piece, LARGE)) for name, piece in TEXTS.items()}
    rows = [(name, small, large, large / small) for name, (small, large) in times.items()]
    print(tabulate(rows, ("", f"{SMALL:,} characters, s", f"{LARGE:,}, s", "ratio"), floatfmt=".2f"))


if __name__ == "__main__":
    main()
