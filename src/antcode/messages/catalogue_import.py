"""Word an import into the catalogue: its summary, and why a row or a file is refused."""

TEXTS = {
    "invalid-code": ("{code}: {cause}", "{code}: {cause}"),
    "invalid-code/near": (
        "{code}: {cause}. Did you mean: {near}",
        "{code}: {cause}. Возможно, имелось в виду: {near}",
    ),
    "warning": ("{code}: {cause}", "{code}: {cause}"),
    "two-codes": (
        "two different codes, {first} and {second}. Name the right column with {arg[columns.designation]}.",
        "два разных обозначения: {first} и {second}. Укажите нужный столбец в {arg[columns.designation]}.",
    ),
    "no-sku": (
        "a code, but no SKU. Fill it in, or name its column with {arg[columns.sku]}.",
        "есть обозначение, но нет артикула. Заполните его или укажите столбец в {arg[columns.sku]}.",
    ),
    "rounded-sku": (
        "Excel has rounded this SKU. Format its column as text and export the file again.",
        "Excel округлил артикул. Задайте столбцу текстовый формат и выгрузите файл заново.",
    ),
    "duplicate-sku": (
        "row {place} has the same SKU and differs. Keep one of them.",
        "в строке {place} тот же артикул, но другие данные. Оставьте одну из строк.",
    ),
    "offer-differs": (
        "the offer's code or declared values contradict those of its product {sku}. Import it together with "
        "the goods file; if there is none, remove the entry first.",
        "обозначение или заявленные значения в предложении не те, что у товара {sku}. Загрузите его вместе "
        "с файлом товаров, а если такого файла нет, сначала удалите запись.",
    ),
    "two-owners": (
        "several entries have this offer's {heading}: {skus}. Import it together with the goods file.",
        "такой {heading} есть у нескольких записей: {skus}. Загрузите предложения вместе с файлом товаров.",
    ),
    "outside": (
        "{code} stands in {place}, outside the products, and is not imported.",
        "{code} стоит в {place}, вне товаров, и не загружается.",
    ),
    "above-header": (
        "a code in the title or the header, where there is no SKU.",
        "обозначение стоит в шапке таблицы, где нет артикула.",
    ),
    "caption": (
        "{code} stands in the title of a group, and is not imported.",
        "{code} стоит в названии группы и не загружается.",
    ),
    "beside-table": (
        "the code stands in column {column}, apart from the table. If that is another table, "
        "give it a sheet of its own.",
        "обозначение стоит в столбце {column}, в стороне от таблицы. Если это другая таблица, "
        "перенесите её на свой лист.",
    ),
    "two-tables": (
        'the headings "{first}" and "{second}" may start a second table, but the row was read as one product. If '
        "there are two tables, codes and values may be under the wrong SKU: put an empty column between them.",
        "с заголовков «{first}» и «{second}», возможно, начинается вторая таблица, но строка прочитана как один товар. "
        "Если таблиц две, обозначения и значения могли попасть к чужому артикулу: вставьте между ними пустой столбец.",
    ),
    "transposed": (
        '"{label}" is a heading, not a SKU: the table seems to have a product to a column. '
        "Transpose it, so that each product has a row.",
        "«{label}» — заголовок, а не артикул: похоже, товары в таблице идут по столбцам. "
        "Транспонируйте её, чтобы каждый товар занимал строку.",
    ),
    "amplifier-footnote": (
        'the footnote "{words}" speaks of an amplifier, and is not applied to the products above it. Write '
        '"с усилителем" in the row of each product that has one, or its gain is judged as a passive antenna\'s.',
        "в сноске «{words}» сказано об усилителе, но к товарам выше она не применяется. Напишите «с усилителем» в "
        "строке каждого такого товара, иначе его КУ оценивается как у пассивной антенны.",
    ),
    "parameter-rows": (
        "parameters listed a row each under the product of row {row} are not imported or compared with the norms. "
        'Give each parameter a column, or head these rows with the cells "Parameter" and "Value".',
        "параметры, перечисленные по строкам под товаром из строки {row}, не загружены и с "
        "нормами не сравниваются. Отведите каждому параметру свой столбец или поставьте над этими "
        "строками заголовки «Параметр» и «Значение».",
    ),
    "parameter-columns": (
        'Parameters named in "{names}", with values in "{values}", are not compared with the norms. If they are '
        "the product's own, name the columns with {arg[columns.attribute_name]} and {arg[columns.attribute_value]}.",
        "Параметры из столбца «{names}» со значениями в столбце «{values}» с нормами не сравниваются. Если это "
        "характеристики товара, укажите столбцы в {arg[columns.attribute_name]} и {arg[columns.attribute_value]}.",
    ),
    "attribute-columns": (
        'The attributes named in "{columns}" are read as columns.',
        "Характеристики, названные в «{columns}», прочитаны как столбцы.",
    ),
    "many-attributes": (
        "more than {limit} different attributes are named like a gain, a band or another value that is read. "
        "To keep them as text, name their column with {arg[columns.extra]}.",
        "более {limit} разных характеристик названы как КУ, диапазон или другое читаемое значение. "
        "Чтобы сохранить их как текст, укажите их столбец в {arg[columns.extra]}.",
    ),
    "implausible": ("{parameter}: {cause}", "{parameter}: {cause}"),
    "narrowed": (
        "the row's own range does not reach {bands}, so no values are stored there.",
        "указанный в строке диапазон не охватывает {bands}, поэтому значения для них не сохранены.",
    ),
    "by-sku": (
        "The table has no codes, so its rows update the stored entries by SKU.",
        "В таблице нет обозначений, поэтому её строки обновляют записи каталога по артикулу.",
    ),
    "unknown-skus": (
        "These SKUs have values but no code, and are not in the catalogue: {skus}. To add them, give their codes.",
        "У этих артикулов есть значения, но нет обозначения, и в каталоге их нет: {skus}. "
        "Чтобы добавить их, укажите обозначения.",
    ),
    "not-updated": (
        "this SKU is in the catalogue, but the row has no code, unlike others in its table. To update the entry, "
        "give its code.",
        "этот артикул есть в каталоге, но в строке, в отличие от других, нет обозначения. Чтобы обновить запись, "
        "укажите его.",
    ),
    "hidden-columns": (
        "Hidden data is imported too, and an export of the catalogue will show it: {places}.",
        "Скрытые данные тоже загружаются и будут видны в выгрузке каталога: {places}.",
    ),
    "unclear-row": (
        "row {row} may go on with the product of row {first}. If so, give it that SKU and its band; "
        "if not, its own SKU.",
        "строка {row}, возможно, продолжает товар из строки {first}. Если так, укажите в ней "
        "тот же артикул и диапазон, а если нет — свой артикул.",
    ),
    "unread-header": (
        "row {row} gives the columns other headings or units, and is not a whole header. Repeat every heading in it.",
        "в строке {row} у столбцов другие заголовки или единицы, но шапка неполная. Повторите в ней все заголовки.",
    ),
    "figures-left": (
        "declared values with no code, which are not imported. If they are for the product of row {row}, "
        "repeat its code in this row.",
        "заявленные значения без обозначения не загружены. Если они относятся к товару из строки {row}, "
        "повторите здесь его обозначение.",
    ),
    "figures-above": (
        "row {row} has a band and declared values, but no product above it, so it is not clear whose rows are whose. "
        "Put each SKU in its product's first row, or merge its cells.",
        "в строке {row} есть диапазон и заявленные значения, но выше нет товара, и неясно, где чьи строки. "
        "Поставьте артикул в первую строку каждого товара или объедините его ячейки.",
    ),
    "figures-apart": (
        "row {place} has the same SKU and declared values, but no code. Put the product's rows together.",
        "в строке {place} тот же артикул и заявленные значения, но нет обозначения. Поставьте строки товара рядом.",
    ),
    "unread-band": (
        '"{value}" names no bands, channels or MHz. Write IV-V, 21-60 or 470-790 MHz; if the column does not say '
        "where the values hold, name it with {arg[columns.extra]}.",
        "«{value}» — не диапазон, не каналы и не частоты. Напишите IV-V, 21-60 или 470-790 МГц; если столбец "
        "не относится к заявленным значениям, укажите его в {arg[columns.extra]}.",
    ),
    "part-of-band": (
        "the values are declared for only some of the code's channels in band {band}. Add the others; if the values "
        "hold for all, name the column of bands with {arg[columns.extra]}.",
        "значения заявлены лишь для части каналов обозначения в диапазоне {band}. Добавьте остальные; если значения "
        "относятся ко всем каналам, укажите столбец диапазонов в {arg[columns.extra]}.",
    ),
    "outside-bands": (
        "the values are declared for frequencies outside the broadcast bands. Correct the row, or name the column "
        "of bands with {arg[columns.extra]}.",
        "значения заявлены для частот вне вещательных диапазонов. Исправьте строку или укажите столбец диапазонов "
        "в {arg[columns.extra]}.",
    ),
    "band-column": (
        'The values of a row count for the bands in "{column}".',
        "Значения строки относятся к диапазонам из столбца «{column}».",
    ),
    "joined": (
        "Rows that go on with the product above them, and were joined to it: {count}.",
        "Строк, которые продолжают товар выше и объединены с ним: {count}.",
    ),
    "hidden-sheet": (
        'The sheet "{sheet}" is hidden, and was read too. To read one sheet only, name it with {arg[sheet]}.',
        "Лист «{sheet}» скрыт, но тоже прочитан. Чтобы прочитать только один лист, укажите его в {arg[sheet]}.",
    ),
    "bad-value": ('column "{column}": {cause}', "столбец «{column}»: {cause}"),
    "uneven": (
        "each declared value needs all of parameter, band, value and unit.",
        "у каждого заявленного значения должны быть parameter, band, value и unit.",
    ),
    "too-wide": (
        "{cells} cells under {columns} headings, so values may have moved. Quote any cell that holds the delimiter.",
        "ячеек в строке больше ({cells}), чем заголовков ({columns}); значения могли сдвинуться. "
        "Возьмите в кавычки ячейки с разделителем.",
    ),
    "cut-short": (
        "the file seems to be cut short here. If the row is whole, end it with a line break.",
        "похоже, на этой строке файл оборван. Если строка целая, добавьте после неё перевод строки.",
    ),
    "no-column": (
        '{file} has no column "{column}". {option} takes a letter, a number or one of: {columns}.',
        "{file}: столбца «{column}» нет. В {option} можно указать букву, номер или заголовок: {columns}.",
    ),
    "no-sku-column": (
        "{file} has no column that looks like a SKU. Give {arg[columns.sku]} a letter, a number or one of: {columns}.",
        "{file}: не найден столбец с артикулом. Укажите в {arg[columns.sku]} букву, номер или заголовок: {columns}.",
    ),
    "no-sku-column/transposed": (
        "{file} has no column that looks like a SKU. If it has a product to a column, transpose it. "
        "If not, give {arg[columns.sku]} a letter, a number or one of: {columns}.",
        "{file}: не найден столбец с артикулом. Если товары идут по столбцам, транспонируйте таблицу. "
        "Если нет, укажите в {arg[columns.sku]} букву, номер или заголовок: {columns}.",
    ),
    "damaged-text": (
        "{file}: the text is damaged, and no column of SKUs can be told: {cause}",
        "{file}: текст повреждён, и столбец с артикулом не найден: {cause}",
    ),
    "reference-apart": (
        '{file}: row {row} says "{remark}", and the heading of the gain names no reference. '
        "Give dBi or dBd with {arg[gain_unit]}.",
        "{file}: в строке {row} сказано «{remark}», а в заголовке усиления не указано, дБи это "
        "или дБд. Укажите единицу в {arg[gain_unit]}.",
    ),
    "one-code-column": (
        "name one column for the designation.",
        "для обозначения укажите один столбец.",
    ),
    "two-references": (
        'the heading "{column}" names two units, or one that does not suit. Leave one that does, such as dBd or dBi.',
        "в заголовке «{column}» указаны две единицы или одна неподходящая. Оставьте одну, "
        "например дБд или дБи.",
    ),
    "no-scratch": (
        "cannot write a temporary file ({cause}), and nothing was changed. Free some space in the temporary folder.",
        "не удаётся записать временный файл ({cause}); ничего не изменено. Освободите место во "
        "временной папке.",
    ),
    "read": ("{file}: {detected}.", "{file}: {detected}."),
    "columns": (
        "Columns{where}: SKU: {sku}; name: {name}; maker: {maker}; declared: {declared}.",
        "Столбцы{where}: артикул: {sku}; наименование: {name}; изготовитель: {maker}; заявлено: {declared}.",
    ),
    "borrowed-skus": (
        'Rows with an empty "{first}" whose SKU was taken from "{others}": {count}.',
        "Строк с пустым столбцом «{first}», в которых артикул взят из «{others}»: {count}.",
    ),
    "not-understood": (
        'Column "{column}" is kept as text and not compared with the norms. If it is a declared value, '
        "name it with {options}.",
        "Столбец «{column}» сохранён как текст и с нормами не сравнивается. "
        "Если это заявленное значение, укажите его в {options}.",
    ),
    "not-understood/sku": (
        'Column "{column}" is kept as text. If it holds the SKUs, name it with {options}.',
        "Столбец «{column}» сохранён как текст. Если в нём артикулы, укажите его в {options}.",
    ),
    "not-understood/name": (
        'Column "{column}" is kept as text. If it holds the names, name it with {options}.',
        "Столбец «{column}» сохранён как текст. Если в нём наименования, укажите его в {options}.",
    ),
    "not-understood/manufacturer": (
        'Column "{column}" is kept as text. If it holds the makers, name it with {options}.',
        "Столбец «{column}» сохранён как текст. Если в нём изготовители, укажите его в {options}.",
    ),
    "kept": (
        "Entries that keep stored values for which the file has no column: {count}.",
        "Записей, у которых остаются прежние значения столбцов, отсутствующих в файле: {count}.",
    ),
    "deleted": (
        "Products marked as deleted, and left out: {count}. Any that are in the catalogue stay there.",
        "Пропущено товаров с пометкой удаления: {count}. Если они уже есть в каталоге, то остаются в нём.",
    ),
    "tally": (
        "Added: {added}, updated: {updated}, unchanged: {unchanged}, refused: {refused}, with no code: {without_code}.",
        "Добавлено: {added}, обновлено: {updated}, без изменений: {unchanged}, отклонено: {refused}, "
        "без обозначения: {without_code}.",
    ),
    "tally-unsaved": (
        "To add: {added}, to update: {updated}, unchanged: {unchanged}, refused: {refused}, "
        "with no code: {without_code}.",
        "К добавлению: {added}, к обновлению: {updated}, без изменений: {unchanged}, отклонено: {refused}, "
        "без обозначения: {without_code}.",
    ),
    "stopped": (
        "Nothing was saved. Correct the refused rows, or give --skip-invalid to import the rest.",
        "Ничего не сохранено. Исправьте отклонённые строки или укажите --skip-invalid, чтобы загрузить остальные.",
    ),
    "dry-run": ("A dry run: nothing was saved.", "Пробный запуск: ничего не сохранено."),
    "no-changes": (
        "Nothing changed: the file adds and updates no entry.",
        "Изменений нет: файл не добавляет и не обновляет ни одной записи.",
    ),
    "outcome": ("Outcome", "Итог"),
    "updates": ("Updated:", "Обновлено:"),
    "updates-unsaved": ("To update:", "К обновлению:"),
    "warnings": ("Warnings:", "Предупреждения:"),
    "refusals": ("Refused:", "Отклонено:"),
    "more": (
        "And {count} more; --format csv or json lists them all.",
        "И ещё {count}; полный список дают --format csv и --format json.",
    ),
}
