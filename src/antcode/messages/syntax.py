"""Word the phrases that go inside messages about a code, and the grammar's other errors."""

TEXTS = {
    "quoted": ("'{text}'", "«{text}»"),
    "and-so-on": ("{first}, {rest}", "{first}, {rest}"),
    "a-number": ("a number", "число"),
    "the-end": ("the end of the code", "конец обозначения"),
    "part-purpose": ("purpose", "назначение"),
    "part-polarization": ("polarization", "поляризация"),
    "part-pattern": ("pattern", "вид диаграммы"),
    "part-type": ("type", "тип"),
    "part-category": ("category", "категория"),
    "part-channels": ("channels", "каналы"),
    "part-vertical_channels": ("vertical channels", "каналы вертикальной поляризации"),
    "part-bands": ("bands", "диапазоны"),
    "part-modification": ("modification", "модификация"),
    "part-power_class": ("power class", "класс мощности"),
    "part-power_kw": ("power in kW", "мощность в кВт"),
    "read-as": ("{written} read as {read}", "{written} прочитана как {read}"),
    "unknown-style": (
        "there is no style '{style}'; use {styles}",
        "стиля «{style}» нет; есть {styles}",
    ),
    "other-family": ("{code} is not a {family}", "{code} не относится к {family}"),
}
