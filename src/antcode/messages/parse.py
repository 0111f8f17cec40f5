"""Word `antcode parse`: its help and its output."""

TEXTS = {
    "help": (
        "Check codes and say what they mean.\n\nQuote a code that has spaces or brackets. "
        "With - the codes are read from standard input, one a line.",
        "Проверить обозначения и расшифровать их.\n\nОбозначение с пробелами или скобками берите в кавычки. "
        "Если указать -, обозначения читаются со стандартного ввода, по одному в строке.",
    ),
    "no-codes": (
        "standard input holds no codes. Give one a line.",
        "на стандартном вводе нет обозначений.",
    ),
}
