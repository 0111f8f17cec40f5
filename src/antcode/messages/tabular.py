"""Word the errors and notes about reading and writing files."""

TEXTS = {
    "help-encoding": (
        "Encoding of a text file, such as utf-8, cp1251, cp866 or koi8-r. Default: detected.",
        "Кодировка текстового файла, например utf-8, cp1251, cp866 или koi8-r. По умолчанию "
        "определяется автоматически.",
    ),
    "help-delimiter": (
        "Column delimiter: a character, or tab, comma, semicolon, space, or none for a plain list. Default: detected.",
        "Разделитель столбцов: символ или tab, comma, semicolon, space; none для простого списка. "
        "По умолчанию определяется автоматически.",
    ),
    "help-sheet": (
        "Read only this sheet. Default: every sheet.",
        "Читать только этот лист. По умолчанию все листы.",
    ),
    "many-marks": (
        "{file} has over {limit} merged ranges, error values and formulas with no saved value. Save it as CSV.",
        "{file}: объединений, ошибок и формул без сохранённого значения больше {limit}. Сохраните файл как CSV.",
    ),
    "hidden/places": ("{places}", "{places}"),
    "hidden/sheet": ('sheet "{sheet}"', "лист «{sheet}»"),
    "hidden/in-sheet": ('{places} of sheet "{sheet}"', "{places} листа «{sheet}»"),
    "hidden/column": ("column {names}", "столбец {names}"),
    "hidden/columns": ("columns {names}", "столбцы {names}"),
    "hidden/row": ("row {names}", "строка {names}"),
    "hidden/rows": ("rows {names}", "строки {names}"),
    "hidden-shown-in-csv": (
        "The CSV report shows what the source hides: {places}. "
        "Remove that before you pass the report on.",
        "В отчёте CSV видно то, что скрыто в исходном файле: {places}. "
        "Удалите эти данные, прежде чем передавать отчёт.",
    ),
    "hidden-kept-in-report": (
        "Hidden as in the source, but still in the xlsx report: {places}.",
        "Эти данные есть в отчёте xlsx, но скрыты, как и в исходном файле: {places}.",
    ),
    "hidden-unread": (
        "The file hides some rows or columns, but its formatting is damaged, so a report or a "
        "copy shows them. To keep them hidden, save the file as xlsx in Excel.",
        "В файле есть скрытые строки или столбцы, но его оформление повреждено, поэтому в отчёте "
        "и в копии они видны. Чтобы они остались скрытыми, сохраните файл в Excel как xlsx.",
    ),
    "merges-unread": (
        "The workbook's formatting is damaged, so a merged cell counts for its first row only. Save it again in Excel.",
        "Оформление книги повреждено, поэтому объединённая ячейка учтена только в первой своей строке. "
        "Пересохраните книгу в Excel.",
    ),
    "format-csv": ("CSV", "CSV"),
    "format-list": ("plain list", "простой список"),
    "format-xlsx": ("xlsx workbook", "книга xlsx"),
    "format-xls": ("xls workbook", "книга xls"),
    "format-ods": ("ods workbook", "книга ods"),
    "format-html": ("HTML table", "таблица HTML"),
    "format-spreadsheetml": ("SpreadsheetML workbook", "книга SpreadsheetML"),
    "format-commerceml": ("CommerceML", "CommerceML"),
    "format-exchange": ("exchange of XML files", "обмен из файлов XML"),
    "format-yml": ("Yandex Market feed (YML)", "фид Яндекс Маркета (YML)"),
    "format-enterprise-data": ("1С EnterpriseData", "1С EnterpriseData"),
    "format-upd": ("electronic invoice (УПД)", "электронный УПД"),
    "format-xml": ("XML", "XML"),
    "format-mhtml": ("MHTML web archive", "веб-архив MHTML"),
    "format-dbf": ("DBF table", "таблица DBF"),
    "format-json": ("JSON", "JSON"),
    "format-jsonl": ("JSON Lines", "JSON Lines"),
    "format-rows": ("rows from Python", "строки из Python"),
    "with-bom": ("{encoding} with BOM", "{encoding} с BOM"),
    "delimiter": ('delimiter "{mark}"', "разделитель «{mark}»"),
    "tabs": ("tab-separated", "разделитель — табуляция"),
    "not-found": (
        "{file}: there is no such file. Check the path.",
        "{file}: такого файла нет. Проверьте путь.",
    ),
    "folder": ("{file} is a folder. Name a file in it.", "{file} — папка. Укажите файл в ней."),
    "cannot-open": (
        "{file} cannot be opened ({cause}). Close it in other programs and check its permissions.",
        "{file}: не удаётся открыть ({cause}). Закройте файл в других программах и проверьте права доступа.",
    ),
    "empty": ("{file} is empty. Export it again.", "{file}: файл пуст. Выгрузите его заново."),
    "binary": (
        "{file} is a binary file, not a table. Save the table as xlsx or CSV.",
        "{file}: это двоичный файл, а не таблица. Сохраните таблицу как xlsx или CSV.",
    ),
    "other-format": (
        "{file} is in a format that cannot be read. Save the table as xlsx or CSV.",
        "{file}: этот формат не поддерживается. Сохраните таблицу как xlsx или CSV.",
    ),
    "other-format/pdf": (
        "{file} is a PDF, which cannot be read. Ask for the table as xlsx or CSV, or copy it into Excel and save it.",
        "{file}: это PDF; такой формат не поддерживается. Запросите таблицу в xlsx или CSV либо "
        "скопируйте её в Excel и сохраните.",
    ),
    "other-format/word": (
        "{file} is a Word document (docx or doc), which cannot be read. Copy its table into Excel and save it as xlsx.",
        "{file}: это документ Word (docx или doc); такой формат не поддерживается. Скопируйте "
        "таблицу в Excel и сохраните как xlsx.",
    ),
    "other-format/rtf": (
        "{file} is an RTF document, which cannot be read. Copy its table into Excel and save it as xlsx.",
        "{file}: это документ RTF; такой формат не поддерживается. Скопируйте таблицу в Excel и "
        "сохраните как xlsx.",
    ),
    "other-format/mxl": (
        "{file} is a 1С spreadsheet document (MXL), which cannot be read. Open it in 1С and save it as xlsx.",
        "{file}: это табличный документ 1С (MXL); такой формат не поддерживается. Откройте его в "
        "1С и сохраните как лист Excel (xlsx).",
    ),
    "other-format/xlsb": (
        "{file} is a binary Excel workbook (xlsb), which cannot be read. Save it as xlsx.",
        "{file}: это двоичная книга Excel (xlsb); такой формат не поддерживается. Сохраните её "
        "как xlsx.",
    ),
    "other-format/flat": (
        "{file} is a flat OpenDocument file (fods or fodt), which cannot be read. Save the table as ods or xlsx.",
        "{file}: это плоский файл OpenDocument (fods или fodt); такой формат не поддерживается. "
        "Сохраните таблицу как ods или xlsx.",
    ),
    "other-format/mail": (
        "{file} is an e-mail message, which cannot be read. Save its attachment, and give that file.",
        "{file}: это письмо; такой формат не поддерживается. Сохраните вложение и укажите этот "
        "файл.",
    ),
    "archive": (
        "{file} is an archive or a document, but neither a workbook nor a zip of XML files. "
        "Unpack it, or save the table as xlsx or CSV.",
        "{file}: это архив или документ, но не книга и не zip с файлами XML. "
        "Распакуйте его или сохраните таблицу как xlsx или CSV.",
    ),
    "archive/mixed": (
        "{file} holds other tables or archives beside its XML: {names}. Unpack it, and give the files.",
        "{file}: кроме XML в архиве есть другие таблицы или архивы: {names}. Распакуйте его и укажите файлы.",
    ),
    "not-unpacked": (
        "Files in the zip that are not XML and were not read: {count} ({names}).",
        "Файлов в архиве, которые не являются XML и не прочитаны: {count} ({names}).",
    ),
    "many-files": (
        "{file} holds more than {limit} XML files. Unpack it, and give the files.",
        "{file}: файлов XML в архиве больше {limit}. Распакуйте его и укажите файлы.",
    ),
    "many-offers": (
        "{file}: more than {limit} offers have the same Ид. Export it again.",
        "{file}: больше {limit} предложений с одним Ид. Выгрузите файл заново.",
    ),
    "no-classifier": (
        "Warning: properties whose name or value is only an identifier: {count}. A code or a declared value in them "
        "may be missed. Give the classifier's file too, or the zip of the whole exchange.",
        "Внимание: у некоторых свойств ({count}) вместо названия или значения указан только "
        "идентификатор. Обозначение или заявленное значение в них могло быть пропущено. Укажите "
        "также файл классификатора или архив всего обмена.",
    ),
    "xml-records": (
        "Each <{element}> was read as a row.",
        "Строками считались элементы <{element}>.",
    ),
    "no-memo": (
        "{file} keeps its long texts in a .dbt or .fpt file of the same name. Put that file beside it, "
        "or save the table as xlsx or CSV.",
        "{file}: длинные тексты хранятся в одноимённом файле .dbt или .fpt. Положите его рядом "
        "или сохраните таблицу как xlsx или CSV.",
    ),
    "big-mhtml": (
        "{file} is an MHTML file of more than {limit} MB. Save the table as xlsx or CSV.",
        "{file}: файл MHTML больше {limit} МБ. Сохраните таблицу как xlsx или CSV.",
    ),
    "no-scratch": (
        "{file}: cannot write a temporary file ({cause}). Free some space in the temporary folder.",
        "{file}: не удаётся записать временный файл ({cause}). Освободите место во временной папке.",
    ),
    "encrypted": (
        "{file} is protected by a password. Save a copy without one.",
        "{file}: файл защищён паролем. Сохраните копию без пароля.",
    ),
    "damaged": (
        "{file} is damaged or cut short. Export or copy it again.",
        "{file}: файл повреждён или обрезан. Выгрузите или скопируйте его заново.",
    ),
    "truncated": (
        "{file} is cut short. Export or copy it again.",
        "{file}: файл обрезан. Выгрузите или скопируйте его заново.",
    ),
    "bad-xml": (
        "{file}: the XML is broken at line {line}. Export the file again.",
        "{file}: ошибка XML в строке {line}. Выгрузите файл заново.",
    ),
    "late-xml": (
        "{file} has other text above its XML. Delete those lines, or export the file again.",
        "{file}: перед XML стоит посторонний текст. Удалите эти строки или выгрузите файл заново.",
    ),
    "bad-json": (
        "{file}: the JSON is broken or cut short at line {line}. Export the file again.",
        "{file}: JSON повреждён или обрезан в строке {line}. Выгрузите файл заново.",
    ),
    "other-xml": (
        "{file} has no XML records that could be read as rows. Export it as xlsx or CSV.",
        "{file}: нет записей XML, которые можно прочитать как строки. Выгрузите xlsx или CSV.",
    ),
    "no-html-table": (
        "{file} is an HTML page with no table. Save the table as xlsx or CSV.",
        "{file}: на этой странице HTML нет таблицы. Сохраните таблицу как xlsx или CSV.",
    ),
    "unknown-encoding": (
        "{file}: there is no encoding {encoding}. Try {arg[encoding]} utf-8, cp1251, cp866 or koi8-r.",
        "{file}: кодировка {encoding} неизвестна. Попробуйте {arg[encoding]} utf-8, cp1251, cp866 или koi8-r.",
    ),
    "wrong-encoding": (
        "{file} is not all in {encoding}. Name its encoding with {arg[encoding]}, or export it again.",
        "{file}: не весь текст в кодировке {encoding}. Укажите кодировку в {arg[encoding]} или выгрузите файл заново.",
    ),
    "mixed-encoding": (
        "{file} is in UTF-8 except at line {line}: it is damaged or joined from two files. "
        "Export it again, or name its {arg[encoding]}.",
        "{file}: текст в UTF-8, но строка {line} — нет: файл повреждён или склеен из двух. "
        "Выгрузите его заново или укажите {arg[encoding]}.",
    ),
    "unsure-encoding": (
        "{file}: the encoding cannot be told safely. Name it, for example {arg[encoding]} cp1251 (or cp866, koi8-r).",
        "{file}: не удаётся надёжно определить кодировку. "
        "Укажите её, например {arg[encoding]} cp1251 (или cp866, koi8-r).",
    ),
    "unsure-delimiter": (
        '{file}: the delimiter may be "{first}" or "{second}". Name it with {arg[delimiter]}.',
        "{file}: разделителем может быть «{first}» или «{second}». Укажите его в {arg[delimiter]}.",
    ),
    "bad-delimiter": (
        "{arg[delimiter]} {delimiter}: give one punctuation mark, or tab, comma, semicolon, space or none.",
        "{arg[delimiter]} {delimiter}: укажите один знак препинания или tab, comma, semicolon, space, none.",
    ),
    "open-quote": (
        "{file}, row {row}: a quote opens a cell and is not closed there, so the rows after it cannot be told "
        "apart. Close or remove the quote; if the file is cut short, export it again.",
        "{file}, строка {row}: кавычка в начале ячейки не закрыта, и следующие строки нельзя разделить. "
        "Закройте или уберите кавычку; если файл обрезан, выгрузите его заново.",
    ),
    "row-in-cell": (
        'Row {row}: a quoted cell takes in the line "{line}". If that is a row of its own, it was not read as one: '
        "remove the quote that opens the cell.",
        "Строка {row}: в ячейку в кавычках попал текст «{line}». Если это отдельная строка "
        "таблицы, она не прочитана отдельно: уберите кавычку в начале ячейки.",
    ),
    "no-such-sheet": (
        '{file} has no sheet "{sheet}". {arg[sheet]} takes one of: {sheets}.',
        "{file}: листа «{sheet}» нет. В {arg[sheet]} можно указать: {sheets}.",
    ),
    "no-sheets": (
        "{file} has no sheets. Leave {arg[sheet]} out.",
        "{file}: в файле нет листов. Уберите {arg[sheet]}.",
    ),
    "long-cell": (
        "{file}, row {row}: a cell is longer than {limit} characters. Shorten it, or export without that column.",
        "{file}, строка {row}: ячейка длиннее {limit} знаков. Сократите её или выгрузите файл без этого столбца.",
    ),
    "long-line": (
        "{file} has a row or tag longer than {limit} characters. Check that it is a table, and export it again.",
        "{file}: есть строка или тег длиннее {limit} знаков. Проверьте, что это таблица, и выгрузите её заново.",
    ),
    "too-wide": (
        "{file} has more than {limit} columns. Export fewer columns.",
        "{file}: столбцов больше {limit}. Выгрузите меньше столбцов.",
    ),
    "many-sheets": (
        "{file} has more than {limit} sheets. Split it.",
        "{file}: листов больше {limit}. Разделите файл на части.",
    ),
    "far-cell": (
        "{file}: a sheet reaches row {rows} and column {columns}, past Excel's grid or the limit of {limit} cells. "
        "Delete the stray cells far from the table (Ctrl+End finds them), or save it as CSV.",
        "{file}: лист доходит до строки {rows} и столбца {columns}, это больше листа Excel или предела в {limit} "
        "ячеек. Удалите случайные ячейки вдали от таблицы (их находит Ctrl+End) или сохраните её как CSV.",
    ),
    "stray-cell": (
        "{file}: a sheet reaches row {rows} and column {columns} but is nearly empty. "
        "Delete the stray cells far from the table (Ctrl+End finds them), or save it as CSV.",
        "{file}: лист доходит до строки {rows} и столбца {columns}, но почти пуст. "
        "Удалите случайные ячейки вдали от таблицы (их находит Ctrl+End) или сохраните её как CSV.",
    ),
    "sparse-records": (
        "{file}: the records share too few keys to make a table. Export it as a flat table.",
        "{file}: у записей слишком мало общих ключей, чтобы составить таблицу. Выгрузите плоскую "
        "таблицу.",
    ),
    "unpacked-size": (
        "{file} unpacks to more than {limit} MB. Save the table as CSV.",
        "{file}: в распакованном виде больше {limit} МБ. Сохраните таблицу как CSV.",
    ),
    "big-json": (
        "{file} is a JSON document of more than {limit} MB. Export it as JSON Lines or CSV.",
        "{file}: документ JSON больше {limit} МБ. Выгрузите его как JSON Lines или CSV.",
    ),
    "big-classifier": (
        "{file}: the classifier's properties exceed {limit} characters. Export the goods without properties.",
        "{file}: свойства в классификаторе длиннее {limit} знаков. Выгрузите товары без свойств.",
    ),
    "nesting": (
        "{file} is nested more than {limit} levels deep. Export it as a flat table.",
        "{file}: вложенность глубже {limit} уровней. Выгрузите плоскую таблицу.",
    ),
    "entities": (
        "{file} has a DOCTYPE that defines XML entities, and is not read. Remove it, or export the file again.",
        "{file}: XML с определениями сущностей в DOCTYPE не поддерживается. Удалите DOCTYPE или "
        "выгрузите файл заново.",
    ),
    "over-input": (
        "{file} is an input file and is never overwritten. Choose another name.",
        "{file} — исходный файл, он не перезаписывается. Выберите другое имя.",
    ),
    "not-a-file": (
        "{file} is a folder or a device. Name a file to write.",
        "{file} — папка или устройство. Укажите имя файла для записи.",
    ),
    "no-folder": (
        "{file} cannot be written: there is no such folder. Create it first.",
        "{file}: не удаётся записать файл, потому что такой папки нет. Сначала создайте её.",
    ),
    "cannot-write": (
        "{file} cannot be written ({cause}). Close it in Excel, and check the permissions and the free space.",
        "{file}: не удаётся записать ({cause}). Закройте файл в Excel, проверьте права доступа и свободное место.",
    ),
    "too-big-for-xlsx": (
        "The table does not fit Excel's 1048576 rows, 16384 columns and 32767 characters a cell. Write .csv instead.",
        "Таблица не помещается в Excel: до 1048576 строк, 16384 столбцов и 32767 знаков в ячейке. Запишите .csv.",
    ),
}
