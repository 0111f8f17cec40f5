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
    "search": ("Code, SKU, name or any text", "Обозначение, артикул, наименование"),
    "shown": ("Shown:", "Показано:"),
    "products": ("Rows and products", "Строки и товары"),
    "place": ("row {row}", "строка {row}"),
    "places": ("rows {rows}", "строки {rows}"),
    "sku": ("SKU {sku}", "арт. {sku}"),
    "row-count": ("Rows: {count}", "Строк: {count}"),
    "more-rows": ("{count} more", "ещё {count}"),
    "unlisted-rows": ("Not listed: {count}", "Не показано: {count}"),
    "category-warning": ("with a warning", "с предупреждением"),
    "category-uncoded": ("antenna with no code", "антенна без обозначения"),
    "warned-codes": ("codes with warnings", "обозначений с предупреждениями"),
    "hidden": ("hidden in the file", "скрыто в файле"),
    "hidden-listed": (
        "Some of the listed codes are hidden in the file: {places}. They are marked, and no other "
        "text of a hidden cell is shown.",
        "Часть перечисленных обозначений в файле скрыта: {places}. Они отмечены; остальной текст "
        "скрытых ячеек не показан.",
    ),
    "by-conditions": ("by conditions", "по условиям"),
    "order-short": ("Order 153", "Приказ\xa0№\xa0153"),
    "capped": (
        'Of {count} under "{status}", {listed} are listed. An xlsx or CSV report has all.',
        "В группе «{status}» показано {listed} из {count}. Полный список есть в отчёте xlsx или "
        "CSV.",
    ),
    "disclaimer": (
        "The limits were model-read from scanned copies and are not an official edition. "
        "Check them against the standard before they go into a contract.",
        "Нормы прочитаны языковой моделью по сканированным копиям документов и не заменяют "
        "официальных изданий. Прежде чем включать их в договор, сверьте их со стандартом.",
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
