"""Word the reports of `antcode check`: on the terminal, in a spreadsheet and on a page."""

TEXTS = {
    "title": ("Antenna code check", "Проверка обозначений антенн"),
    "summary": ("Summary", "Итоги"),
    "rows": ("Rows", "Строки"),
    "all-rows": ("All rows", "Всего строк"),
    "row": ("Row", "Строка"),
    "status": ("Status", "Статус"),
    "written": ("As written", "Как записано"),
    "designation": ("Canonical code", "Обозначение по ГОСТ"),
    "problem": ("Problem", "Замечание"),
    "repairs": ("Repairs", "Что исправлено"),
    "suggestion": ("Suggestion", "Возможный вариант"),
    "required": ("{parameter} limit", "Норма {parameter}"),
    "basis": ("Sources and notes", "Источники и примечания"),
    "not-set": ("none in {standard}", "нет в {standard}"),
    "section-invalid": ("Invalid codes: {count}", "Неверные обозначения: {count}"),
    "section-warned": ("Codes with warnings: {count}", "Обозначения с предупреждениями: {count}"),
    "section-repaired": ("Repaired codes: {count}", "Исправленные обозначения: {count}"),
    "section-limits": ("Required limits", "Нормы"),
    "more": (
        "  ... and {count} more{kinds}. --output report.xlsx lists them all.",
        "  ... и ещё {count}{kinds}. Полный список даст --output отчёт.xlsx.",
    ),
    "see-norms": (
        "For sources, notes and the other limits: antcode norms CODE",
        "Источники, примечания и остальные нормы: antcode norms ОБОЗНАЧЕНИЕ",
    ),
    "search": ("Filter by any text", "Поиск по любому тексту"),
    "shown": ("Codes shown:", "Показано обозначений:"),
    "capped": (
        'Of {count} codes with the status "{status}", the first {listed} are listed. An xlsx or CSV report has all.',
        "Из {count} обозначений со статусом «{status}» показаны первые {listed}. Все есть в отчёте xlsx или CSV.",
    ),
    "disclaimer": (
        "The limits were model-read from scanned copies and are not an official edition. "
        "Check them against the standard before they go into a contract.",
        "Нормы считаны моделью со сканированных копий и не являются официальным изданием. "
        "Перед включением в договор сверьте их со стандартом.",
    ),
    "abbreviations": (
        "VSWR is the voltage standing wave ratio.",
        "КУ — коэффициент усиления, КЗД — коэффициент защитного действия, "
        "КСВН — коэффициент стоячей волны по напряжению.",
    ),
    "uncertain": (
        "Check this limit against an official edition of the document.",
        "Эту норму нужно сверить с официальным изданием документа.",
    ),
    "give-facts/page": (
        "Some limits have conditions, which the code's page takes: {facts}.",
        "У некоторых норм есть условия; их можно задать на странице обозначения: {facts}.",
    ),
    "give-facts": (
        "Some limits have conditions. 'antcode norms CODE' and the code's page take them: {facts}.",
        "У некоторых норм есть условия. В «antcode norms ОБОЗНАЧЕНИЕ» и на странице обозначения "
        "их можно задать: {facts}.",
    ),
}
