"""Word the refusals of options that are given as NAME=VALUE."""

TEXTS = {
    "form": (
        "{arg[given]} {pair}: write it as NAME=VALUE, for example feeder_length_m=60.",
        "{arg[given]} {pair}: нужна запись ИМЯ=ЗНАЧЕНИЕ, например feeder_length_m=60.",
    ),
    "twice": (
        "{arg[given]} {name} has two different values. Keep one.",
        "Для {arg[given]} {name} указаны два разных значения. Оставьте одно.",
    ),
}
