"""Word the brief form of `antcode norms` and `antcode catalogue show`."""

TEXTS = {
    "help": (
        "Show only the main limits and what makes them uncertain, or everything. "
        "Default: brief on a terminal. Piped text is full; JSON and CSV always are.",
        "Показать только основные нормы с оговорками к ним (--brief) или все (--full). По "
        "умолчанию кратко в терминале и полностью при перенаправлении; JSON и CSV всегда полные.",
    ),
    "not-with": (
        "--brief shows only the main required limits, so it does not go with --standard or --angle. Leave one out.",
        "--brief показывает только основные обязательные нормы и не сочетается с --standard и --angle. "
        "Уберите одно из них.",
    ),
    "full-adds": (
        "--full adds other parameters ({count}), other documents and the standard's scope.",
        "--full добавит прочие параметры ({count}), другие документы и область применения.",
    ),
    "maybe-withdrawn": (
        "Whether {standard} is still in force is not known.",
        "Действует ли {standard}, неизвестно.",
    ),
    "against": ("{figure} (limit {limit})", "{figure} (норма {limit})"),
    "more-products": (
        "More products with this code, with no failed or unjudged figure: {count}.",
        "Других товаров с этим обозначением, у которых нет несоответствий и неоценённых значений: "
        "{count}.",
    ),
}
