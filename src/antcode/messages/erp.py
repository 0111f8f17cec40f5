"""Word `antcode check`: its help, its refusals and its summary."""

TEXTS = {
    "help": (
        "Check the codes in ERP exports and price lists.\n\n"
        "Reads CSV, plain lists, xlsx, xls, ods, DBF, XML and JSON, told by content; - is standard input. "
        "Codes are found in any column, also inside names.",
        "Проверить обозначения в выгрузках из учётных систем и прайс-листах.\n\nЧитает CSV, "
        "простые списки, xlsx, xls, ods, DBF, XML и JSON; формат определяется по содержимому, а "
        "«-» означает стандартный ввод. Обозначения ищутся во всех столбцах, в том числе внутри "
        "наименований.",
    ),
    "help-column": (
        "Search only this column: its heading, letter or number. Default: every column.",
        "Искать только в этом столбце: заголовок, буква или номер. По умолчанию во всех.",
    ),
    "help-require": (
        "With {arg[column]}: every non-empty cell there must hold a code.",
        "Вместе с {arg[column]}: в каждой непустой ячейке столбца должно быть обозначение.",
    ),
    "help-fail-on": (
        "Exit with 1 on an invalid code, also on a warning, also on a repaired code, or never. "
        "Default: invalid.",
        "Когда возвращать код 1: при неверных обозначениях (invalid, по умолчанию), ещё и при "
        "предупреждениях (warning), ещё и при исправленных (repaired), никогда (never).",
    ),
    "help-catalogue": (
        "Compare each code with this catalogue, and warn of one that it lacks.",
        "Сверить каждое обозначение с этим каталогом и предупредить, если его там нет.",
    ),
    "help-output": (
        "Write a report: .xlsx, .csv, .html, .json or .jsonl. Repeatable.",
        "Записать отчёт: .xlsx, .csv, .html, .json или .jsonl. Можно повторять.",
    ),
    "help-fix": (
        "Write a copy in which only the repaired codes differ. An xlsx, xlsm or ods keeps its formulas and "
        "formats; any other workbook becomes an xlsx of its values.",
        "Записать копию, в которой изменены только исправленные обозначения. В xlsx, xlsm и ods формулы и "
        "оформление сохраняются; из других книг получается xlsx со значениями.",
    ),
    "no-file": (
        "name a file to check, for example: antcode check price-list.xlsx",
        "укажите файл для проверки, например: antcode check price-list.xlsx",
    ),
    "require-needs-column": (
        "{arg[require]} needs {arg[column]}, to say which cells must hold a code.",
        "Для {arg[require]} нужен {arg[column]}: он указывает, в каких ячейках должно быть обозначение.",
    ),
    "no-column": (
        '{file} has no column "{column}". {arg[column]} takes a letter, a number or one of: {columns}.',
        "{file}: столбца «{column}» нет. В {arg[column]} можно указать букву, номер или заголовок: {columns}.",
    ),
    "bad-extension": (
        "{file}: the name must end in one of {extensions}.",
        "{file}: имя должно оканчиваться на одно из расширений {extensions}.",
    ),
    "same-output": (
        "{file} is named for two outputs. Give each its own name.",
        "{file} указан для двух результатов. Дайте каждому своё имя.",
    ),
    "fix-one-file": (
        "{arg[fix]} copies one file. Check the files one at a time.",
        "{arg[fix]} создаёт копию одного файла. Проверяйте файлы по одному.",
    ),
    "fix-needs-name": (
        "{arg[fix]} needs the name of a file to write.",
        "В {arg[fix]} нужно указать имя файла для записи.",
    ),
    "fix-is-xlsx": (
        "{file}: the copy of this format is an xlsx. Give it a name that ends in .xlsx.",
        "{file}: копия файла этого формата записывается как xlsx. Укажите имя с расширением .xlsx.",
    ),
    "fix-is-text": (
        "{file}: a text file's copy keeps its format. Give it the same extension, or use {arg[outputs]} for an xlsx.",
        "{file}: копия текстового файла сохраняет его формат. Укажите то же расширение, а для xlsx — {arg[outputs]}.",
    ),
    "cut-by-delimiter/page": (
        "the delimiter '{delimiter}' cuts the code in two; put the cell in quotes, "
        "or under {arg[delimiter]} choose “none: a plain list”",
        "разделитель «{delimiter}» разрезает обозначение; возьмите ячейку в кавычки, "
        "а если это простой список, выберите в поле {arg[delimiter]} «нет: простой список»",
    ),
    "cut-by-delimiter": (
        "the delimiter '{delimiter}' cuts the code in two; put the cell in quotes, "
        "or give {arg[delimiter]} none if the file is a plain list",
        "разделитель «{delimiter}» разрезает обозначение; возьмите ячейку в кавычки, "
        "а если это простой список, укажите {arg[delimiter]} none",
    ),
    "no_code": ("no code", "нет обозначения"),
    "heading": ("title or header", "шапка"),
    "no-header": ("no header", "заголовков нет"),
    "header-row": ("header in row {first}", "заголовки в строке {first}"),
    "header-rows": ("header in rows {first}-{last}", "заголовки в строках {first}-{last}"),
    "later-headers": ("more headers in rows: {rows}", "ещё заголовки в строках: {rows}"),
    "codes-in": ("codes in: {columns}", "обозначения в столбцах: {columns}"),
    "row-count": ("rows: {count}", "строк: {count}"),
    "empty": ("empty", "пустой"),
    "sheet": ('sheet "{name}": {details}', "лист «{name}»: {details}"),
    "hidden-sheet": ('hidden sheet "{name}": {details}', "скрытый лист «{name}»: {details}"),
    "more-sheets": ("more sheets: {count}", "ещё листов: {count}"),
    "tally": (
        "Rows: {total} = {valid} valid + {repaired} repaired + {invalid} invalid + {no_code} with no code{headings}.",
        "Строк: {total}, из них верно: {valid}, исправлено: {repaired}, неверно: {invalid}, без "
        "обозначения: {no_code}{headings}.",
    ),
    "tally-headings": (" + {heading} title or header", ", шапка: {heading}"),
    "nothing-found": ("No antenna code was found.", "Ни одного обозначения антенны не найдено."),
    "nothing-found/unread": (
        "No antenna code was found in the cells that could be read.",
        "В ячейках, которые удалось прочитать, обозначений антенн не найдено.",
    ),
    "no-saved-value": (
        "the formula has no saved value; open the file in Excel or LibreOffice, recalculate it and save it",
        "у формулы нет сохранённого значения; откройте файл в Excel или LibreOffice, пересчитайте и сохраните",
    ),
    "error-value": (
        "the cell holds an error in the place of a value; correct its formula, or type the value in",
        "в ячейке ошибка вместо значения; исправьте формулу или введите значение",
    ),
    "no-saved-values": (
        "Formulas with no saved value, which were not read: {count} ({places}). "
        "Open the file, recalculate it (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice) and save it.",
        "Не прочитано формул без сохранённого значения: {count} ({places}). "
        "Откройте файл, пересчитайте (Ctrl+Alt+F9 в Excel, Ctrl+Shift+F9 в LibreOffice) и сохраните.",
    ),
    "error-values": (
        "Cells with an error in the place of a value, which were not read: {count} ({places}). "
        "Correct their formulas, or type the values in.",
        "Не прочитано ячеек с ошибкой вместо значения: {count} ({places}). Исправьте формулы или введите значения.",
    ),
    "not-searched/top": (
        'The rows above row {row} have no column "{column}" and were not searched.',
        "Выше строки {row} нет столбца «{column}», поэтому эти строки не проверялись.",
    ),
    "all-searched": (
        'The header in row {row} has no column "{column}", so every column under it was searched.',
        "В заголовках в строке {row} нет столбца «{column}», поэтому под ними проверены все столбцы.",
    ),
    "not-searched": (
        'Sheet "{sheet}" has no column "{column}" and was not searched.',
        "На листе «{sheet}» нет столбца «{column}», поэтому лист не проверялся.",
    ),
    "ends-abruptly": (
        "The last row lacks some cells and its line end: the file may be cut short.",
        "В последней строке не хватает ячеек и нет перевода строки: возможно, файл обрезан.",
    ),
    "deleted": (
        "Products marked as deleted were checked too; with a code: {count}.",
        "Товары с пометкой удаления тоже проверены; из них с обозначением: {count}.",
    ),
    "outside": (
        'Codes outside the products, as in the name of a group, are listed under "{sheet}".',
        "Обозначения вне товаров, например в названии группы, перечислены под именем «{sheet}».",
    ),
    "spellings": ("Codes spelled in more than one way:", "Обозначения, записанные по-разному:"),
    "spelled": ('"{spelling}" (row {place})', "«{spelling}» (строка {place})"),
    "more-spellings": ("and {count} more", "и ещё {count}"),
    "spellings-capped": (
        "Only the first {count} distinct spellings were compared with one another.",
        "Между собой сравнивались только первые {count} разных написаний.",
    ),
    "written": ("Report: {file}", "Отчёт: {file}"),
    "left-unfixed": (
        "Codes left as they are in links, file names and records' keys: {count}.",
        "Оставлено без замены в ссылках, именах файлов и ключах записей: {count}.",
    ),
    "in-addresses": (
        "Codes inside links, pages' addresses and file names, which were not judged: {count}.",
        "Обозначения внутри ссылок, адресов страниц и имён файлов не проверялись: {count}.",
    ),
    "antennas-without-code": (
        "Rows that name an antenna, but have no code: {count} ({rows}).",
        "Строк, где антенна упомянута без обозначения: {count} (номера: {rows}).",
    ),
    "names-antenna": (
        "the row names an antenna, but has no code",
        "в строке упомянута антенна, но обозначения нет",
    ),
    "different-codes": (
        'the same product has another code in the column "{column}": {code}',
        "у того же товара в столбце «{column}» другое обозначение: {code}",
    ),
    "no-catalogue": (
        "{file} is not a catalogue with products. Give {arg[catalogue]} the file that "
        "'antcode catalogue import' has filled.",
        "{file}: это не каталог с товарами. Укажите в {arg[catalogue]} файл, заполненный "
        "командой «antcode catalogue import».",
    ),
    "in-catalogue": (
        "in the catalogue under the SKUs: {skus}",
        "в каталоге под артикулами: {skus}",
    ),
    "not-in-catalogue": (
        "the catalogue has no such code, and none like it",
        "в каталоге нет ни такого обозначения, ни похожего",
    ),
    "not-in-catalogue/near": (
        "the catalogue has no such code; the nearest: {codes}",
        "в каталоге нет такого обозначения; ближайшие: {codes}",
    ),
    "sku-has-other-code": (
        "in the catalogue, this row's SKU has the code {code}",
        "в каталоге у артикула из этой строки другое обозначение: {code}",
    ),
}
