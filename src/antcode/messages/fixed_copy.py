"""What the summary says of a fixed copy: what it keeps, and which codes it had to leave."""

TEXTS = {
    "written": (
        "Fixed copy: {file}; codes rewritten: {count}.",
        "Исправленная копия: {file}; заменено обозначений: {count}.",
    ),
    "written-values": (
        "Fixed copy: {file}, an xlsx with the values only; codes rewritten: {count}.",
        "Исправленная копия: {file}, книга xlsx только со значениями; "
        "заменено обозначений: {count}.",
    ),
    "lost": (
        "The copy has no formulas, fonts, colours, borders, pictures, links, comments or macros, "
        "and its column widths differ. Number formats and merged cells are kept, and what was "
        "hidden stays hidden. {advice}",
        "В копии нет формул, шрифтов, цветов, рамок, рисунков, ссылок, примечаний и макросов, "
        "а ширина столбцов другая. Форматы чисел и объединённые ячейки сохранены, скрытое "
        "осталось скрытым. {advice}",
    ),
    "lost/dbf": (
        "The copy is no longer a DBF: the types and lengths of the fields are lost, and so are "
        "pictures. Any deleted records come last, marked in a column of their own.",
        "Копия сохранена не в формате DBF: типы и длины полей потеряны, рисунки тоже. Удалённые "
        "записи, если они есть, стоят в конце и отмечены в отдельном столбце.",
    ),
    "lost/exchange": (
        "The copy is a table, and can no longer be loaded as an exchange. To keep the XML, unpack "
        "the files and fix them one at a time.",
        "Копия сохранена как таблица, поэтому её нельзя загрузить как файл обмена. Чтобы "
        "сохранить XML, распакуйте файлы и исправляйте их по одному.",
    ),
    "advice/suffix": (
        "To keep everything, give the copy a name that ends in {suffix}.",
        "Чтобы сохранить всё, укажите для копии имя с расширением {suffix}.",
    ),
    "advice/save-as": (
        "To keep everything, save the source as xlsx in Excel and check that file.",
        "Чтобы сохранить всё, сохраните исходный файл в Excel как xlsx и проверьте его.",
    ),
    "left-formula": (
        "Codes left as they are because a formula computes them: {count} ({places}). "
        "If the formula takes a code from a rewritten cell, recalculate the copy.",
        "Оставлено без замены, так как обозначение вычисляет формула: {count} ({places}). "
        "Если формула берёт его из исправленной ячейки, пересчитайте копию.",
    ),
    "left-table-header": (
        "Codes left as they are because they name a column or a total of an Excel table: "
        "{count} ({places}). Retype them in Excel, which then updates the table's formulas.",
        "Оставлено без замены в заголовках и итогах таблиц Excel: {count} ({places}). "
        "Исправьте их в Excel: он обновит и формулы таблицы.",
    ),
    "left-markup": (
        "Codes left as they are because they are split by markup or are a property's name: "
        "{count} ({places}).",
        "Оставлено без замены (разорвано разметкой или стоит в названии свойства): "
        "{count} ({places}).",
    ),
    "needs-suffix": (
        "{file}: give the copy of this workbook a name that ends in {suffix}, "
        "or in .xlsx for its values only.",
        "{file}: укажите для копии этой книги имя с расширением {suffix} "
        "или .xlsx, если нужны только значения.",
    ),
}
