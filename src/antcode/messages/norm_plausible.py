"""Word the note on a figure that no passive antenna has."""

TEXTS = {
    "outside": (
        "{value} is outside {least} to {most}, the plausible range for {family}: {why}. "
        "This is antcode's own check, not a norm. {advice}",
        "Значение {value} неправдоподобно: для {family} ожидается от {least} до {most} ({why}). "
        "Это собственная проверка antcode, а не норма. {advice}",
    ),
    "amplifier": (
        "The figure may include an amplifier, or have lost its decimal comma: correct it.",
        "Возможно, в число входит усилитель или в нём потеряна запятая: исправьте его.",
    ),
    "comma": (
        "The figure may have lost its decimal comma: correct it.",
        "Возможно, в числе потеряна запятая: исправьте его.",
    ),
    "tv": ("a passive outdoor TV antenna", "пассивной наружной ТВ-антенны"),
    "radio": ("a passive outdoor FM antenna", "пассивной наружной ЧМ-антенны"),
    "indoor": ("a passive indoor antenna", "пассивной комнатной антенны"),
    "transmitting": ("a transmitting antenna", "передающей антенны"),
    "equipment": ("passive equipment", "пассивного оборудования"),
}
