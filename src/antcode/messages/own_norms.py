"""Word the notes on a user's own norms, and the reasons why a row of them is refused."""

TEXTS = {
    "row": ("{file}, row {row}", "{file}, строка {row}"),
    "sheet-row": ("{file}, sheet '{sheet}', row {row}", "{file}, лист «{sheet}», строка {row}"),
    "specification": ("your specification", "ваши ТУ"),
    "dash": ("dash", "прочерк"),
    # Users' files are read by these headings: never change one.
    "column-document": ("Document", "Документ"),
    "column-clause": ("Clause", "Пункт"),
    "column-designation": ("Designation", "Обозначение"),
    "column-band": ("Band", "Диапазон"),
    "column-parameter": ("Parameter", "Параметр"),
    "column-limit": ("Limit", "Норма"),
    "column-unit": ("Unit", "Ед. изм."),
    "value": ("The value", "Значение"),
    "angle-of": ("The angle of point {point}", "Угол точки {point}"),
    "level-of": ("The level of point {point}", "Уровень точки {point}"),
    "figure-lost": (
        "{what} is from {row}; our copy lost it.",
        "{what} — из вашего файла ({row}); в нашей копии это место не читается.",
    ),
    "figure-same": (
        "{what} is from {row}, which confirms our reading.",
        "{what} — из вашего файла ({row}); наше прочтение такое же.",
    ),
    "figure-differs": (
        "{what} is from {row}; our reading was {ours}.",
        "{what} — из вашего файла ({row}); наше прочтение: {ours}.",
    ),
    "slip": (
        "By {row}, the official text has the same slip, so our reading stands.",
        "Судя по вашему файлу ({row}), в официальном тексте та же опечатка, поэтому оставлено "
        "наше прочтение.",
    ),
    "twin": (
        "By {row}, the same cell of {standard} has {value}: check this one too.",
        "Согласно вашему файлу ({row}), в такой же ячейке документа «{standard}» стоит {value}. "
        "Сверьте и это значение.",
    ),
    "specified": ("From your specification: {row}.", "Из ваших ТУ: {row}."),
    "off-graph": (
        "Read off the official graph by you: {row}.",
        "Значение снято вами с графика в официальном издании: {row}.",
    ),
    "in-place-of": ("It holds in place of: {other}.", "Действует вместо: {other}."),
    "same": ("The specification says the same: {own}.", "В ТУ задано то же: {own}."),
    "laxer": (
        "Warning. {parameter}: the specification allows what the standard does not, so the standard stands. "
        "Specification: {own}. Standard: {other}.",
        "Внимание. {parameter}: ТУ допускают то, чего не допускает стандарт, поэтому действует стандарт. ТУ: {own}. "
        "Стандарт: {other}.",
    ),
    "differs": (
        "Warning. {parameter}: the specification and the standard differ, and both must be met. Specification: "
        "{own}. Standard: {other}.",
        "Внимание. {parameter}: ТУ расходятся со стандартом, и выполнить нужно обе нормы. ТУ: {own}. Стандарт: "
        "{other}.",
    ),
    "unknown": (
        "The two limits cannot be compared, so both must be met, and meeting the specification alone is no pass. "
        "Specification: {own}. Standard: {other}.",
        "Две нормы нельзя сравнить, поэтому выполнить нужно обе: одного соответствия ТУ недостаточно. ТУ: {own}. "
        "Стандарт: {other}.",
    ),
    "beside-graph": (
        "The standard's limit is a graph, so meeting the specification alone is no pass. If the "
        "figure is read off the official graph, write '(from the graph)' after it. "
        "Specification: {own}. Standard: {other}.",
        "В стандарте норма задана графиком, поэтому одного соответствия ТУ недостаточно. Если "
        "значение снято с графика в официальном издании, допишите после него «(по графику)». "
        "ТУ: {own}. Стандарт: {other}.",
    ),
    "suspect": (
        "Warning. {parameter}: check {row}, which is used as typed. {why}",
        "Внимание. {parameter}: проверьте значение ({row}), оно учтено как введено. {why}",
    ),
    "far": (
        "{value} is far from its neighbours, which lie from {low} to {high}. A decimal comma or a "
        "sign may be lost.",
        "Число {value} далеко от соседних: они лежат от {low} до {high}. Возможно, потеряна "
        "запятая или знак.",
    ),
    "far-from-one": (
        "{value} is far from the {low} next to it. A decimal comma or a sign may be lost.",
        "Число {value} далеко от соседнего {low}. Возможно, потеряна запятая или знак.",
    ),
    "unknown-rows": (
        "Warning. Not judged, as antcode knows no such parameter: {rows}.",
        "Внимание. Эти строки не проверяются, так как их параметры программе неизвестны: {rows}.",
    ),
    "unknown-row": ("'{written}': {value} ({row})", "«{written}»: {value} ({row})"),
    "unknown-row-near": (
        "'{written}': {value} ({row}; did you mean {near}?)",
        "«{written}»: {value} ({row}; возможно, имелось в виду: {near})",
    ),
    "unknown-rows-cure": (
        "For a verdict, name each of these rows as 'antcode norms' does, or check it yourself and "
        "take it out of the file.",
        "Чтобы получить вывод, назовите параметры в этих строках так же, как в «antcode norms», "
        "либо проверьте их сами и уберите из файла.",
    ),
    "unknown-rows-cure/page": (
        "For a verdict, name the parameters in those rows as the tables of limits do, or check "
        "them yourself and take them out of the file.",
        "Чтобы получить вывод, назовите параметры в этих строках так же, как в таблицах норм, "
        "либо проверьте их сами и уберите из файла.",
    ),
    "not-understood": ("not understood", "не распознано"),
    "nothing": (
        "{file} gives no limits: it has no rows, or the last column of the form is blank.",
        "Из файла {file} не взято ни одной нормы: в нём нет строк или не заполнен последний столбец формы.",
    ),
    "cut-short": (
        "The last row of {file} ends abruptly: the file may be cut short.",
        "Последняя строка файла {file} оборвана: возможно, он сохранён не полностью.",
    ),
    "above-header": (
        "Not read, as it stands above the headings: {row}.",
        "Строка выше заголовков не прочитана: {row}.",
    ),
    "band-blank": (
        "{row} has no band, so it holds in all. If the band above is meant, type {bands} in it; else type 'all'.",
        "{row}: диапазон не указан, поэтому норма действует во всех. Если имелась в виду строка выше, впишите "
        "{bands}, иначе — «все».",
    ),
    "sheet-unread": (
        "Sheet '{sheet}' of {file} is neither a gaps form nor a specification, and was not read.",
        "Лист «{sheet}» файла {file} — не форма пропусков и не ТУ; он не прочитан.",
    ),
    "column-unread": (
        "Column '{heading}' of {file} was not read: its limits hold whatever it says.",
        "Столбец «{heading}» файла {file} не прочитан: нормы действуют независимо от того, что в нём написано.",
    ),
    "shape": (
        "{file} is neither a gaps form (with the columns Id and Official value) nor a specification (Document, "
        "Clause, Designation, Band, Parameter, Limit). Check its headings. A table with no Designation column needs "
        "one code in its title, or a code over each column of limits.",
        "{file} — не форма пропусков (со столбцами «Идентификатор» и «Официальное значение») и не ТУ (Документ, "
        "Пункт, Обозначение, Диапазон, Параметр, Норма). Проверьте заголовки. Если нет столбца «Обозначение», укажите "
        "одно обозначение в названии таблицы или по обозначению над каждым столбцом норм.",
    ),
    "other-title": (
        "a title above it names {code}, which is not the table's code. Give each code its own table, with a title "
        "and a header, or add the column Designation.",
        "выше назван {code}, а таблица относится к другому обозначению. Дайте каждому обозначению свою таблицу с "
        "названием и заголовками или добавьте столбец «Обозначение».",
    ),
    "refused": ("{row}: {reason}", "{row}: {reason}"),
    "more-refused": ("Other rows refused: {count}.", "Отклонено ещё строк: {count}."),
    "because": ("{cause}", "{cause}"),
    "two-columns": (
        "there are two columns for '{heading}'. Leave one.",
        "столбец «{heading}» встречается дважды. Оставьте один.",
    ),
    "stray-cell": (
        "column {column} has '{written}' but no heading. If a decimal comma split a figure, quote it; else head the "
        "column.",
        "в столбце {column} стоит «{written}», а заголовка у него нет. Если число разорвано десятичной запятой, "
        "возьмите его в кавычки; иначе озаглавьте столбец.",
    ),
    "contradicts": (
        "it contradicts {other}. Leave one value for each cell, or for each designation, band and parameter.",
        "противоречит другой строке: {other}. Оставьте одно значение для каждой ячейки или для каждого обозначения, "
        "диапазона и параметра.",
    ),
    "no-id": (
        "the row has a value but no id. Copy the row from a new form.",
        "в строке есть значение, но нет идентификатора. Скопируйте строку из новой формы.",
    ),
    "unknown-id": (
        "there is no value with the id '{id}'. Copy the id from a new form, or update antcode.",
        "значения с идентификатором «{id}» нет. Скопируйте идентификатор из новой формы или обновите antcode.",
    ),
    "graph": (
        "this limit is a graph, and no one figure stands for it. Clear the cell, and put the figure for your "
        "antenna in a specification, with '(from the graph)' after it.",
        "эта норма задана графиком, и одно число её не заменяет. Очистите ячейку, а значение для своей антенны "
        "задайте в файле ТУ с пометкой «(по графику)».",
    ),
    "date": (
        "'{written}' is a date or a time: Excel has changed what was typed. Format the cell as text and type it again.",
        "«{written}» — дата или время: Excel изменил введённое. Задайте ячейке текстовый формат и введите значение "
        "заново.",
    ),
    "unreadable": (
        "'{written}' cannot be read as a limit. Type one figure, with its unit if you wish, and no other words.",
        "«{written}» не удалось прочитать как норму. Впишите одно число, при желании с единицей, "
        "без других слов.",
    ),
    "ditto": (
        "'{written}' refers to another row, and rows may have been sorted. Type the value itself.",
        "«{written}» отсылает к другой строке, а строки могли быть пересортированы. Впишите само значение.",
    ),
    "not-as-printed": (
        "this table gives {parameter}. Type its figure as printed, without converting it.",
        "в этой таблице задан {parameter}. Впишите число, как напечатано, без пересчёта.",
    ),
    "backwards": (
        "the range '{written}' runs backwards. Put the lower end first.",
        "в интервале «{written}» перепутаны концы. Начните с меньшего.",
    ),
    "not-one": (
        "'{written}' is not one figure. Give only the worst value allowed.",
        "вместо «{written}» нужно одно число: худшее допустимое значение.",
    ),
    "not-range": (
        "'{written}' is not a range. Type it as 10 ± 10, or as 0..20.",
        "«{written}» — не интервал. Впишите его как 10 ± 10 или 0..20.",
    ),
    "not-choice": (
        "'{written}' is not a list of values. Type it as 50 or 75.",
        "«{written}» — не перечень значений. Впишите его как «50 или 75».",
    ),
    "not-points": (
        "'{written}' is not an envelope. Type two or more points as angle: level, such as 0: 0; 30: -10; 180: -25.",
        "«{written}» — не огибающая. Впишите не меньше двух точек в виде «угол: уровень», например 0: 0; 30: -10; "
        "180: -25.",
    ),
    "not-formula": (
        "'{written}' cannot be read as a formula in {symbols}. Use numbers, + - · / ², π and lg(...), with brackets "
        "wherever the order could be doubted.",
        "«{written}» не удалось прочитать как формулу от {symbols}. Допустимы числа, + - · / ², π "
        "и lg(...); где порядок действий неочевиден, поставьте скобки.",
    ),
    "out-of-order": (
        "the angles of the envelope would not run in order from its start to 180°. Check the angle and its row.",
        "углы огибающей идут не по возрастанию от её начала до 180°. Проверьте угол и строку.",
    ),
    "impossible": (
        "{parameter} cannot be {value}: it lies from {least} to {most}. Check the figure, its sign, and that Excel "
        "has not made a date of it.",
        "{parameter}: значение {value} невозможно, допустимо от {least} до {most}. Проверьте число, его знак и не "
        "превратил ли его Excel в дату.",
    ),
    "impossible-angle": (
        "an angle cannot be {value}°: it is at most 180°.",
        "угол {value}° невозможен: он не больше 180°.",
    ),
    "impossible-level": (
        "a level from the peak cannot be {value} dB: it lies from -100 to 0. Check its sign.",
        "уровень относительно максимума не может быть {value} дБ: допустимо от -100 до 0. Проверьте знак.",
    ),
    "impossible-gain-level": (
        "a level cannot be {value} dBi: it lies from -100 to 80.",
        "уровень не может быть {value} дБи: допустимо от -100 до 80.",
    ),
    "share": (
        "{value} may be a share or a percentage. Format the cell as text and type the percentage with its sign, as "
        "in 92 %.",
        "{value} может быть и долей, и процентами. Задайте ячейке текстовый формат и впишите проценты со знаком, "
        "например 92 %.",
    ),
    "wrong-way-min": (
        "the limit points the wrong way: {parameter} is limited from below. Write 'at least', or the figure alone.",
        "неравенство направлено не в ту сторону: {parameter} ограничивают снизу. Напишите «не менее» или только число.",
    ),
    "wrong-way-max": (
        "the limit points the wrong way: {parameter} is limited from above. Write 'at most', or the figure alone.",
        "неравенство направлено не в ту сторону: {parameter} ограничивают сверху. Напишите «не более» или только "
        "число.",
    ),
    "wrong-way-negative": (
        "the limit points the wrong way. Write 'at least 20 dB', or 'at most -20 dB'.",
        "неравенство направлено не в ту сторону. Напишите «не менее 20 дБ» или «не более -20 дБ».",
    ),
    "nominal": (
        "{parameter} takes no such bound. Give its nominal value, a range or a list.",
        "{parameter}: такая граница здесь не задаётся. Укажите номинал, интервал или перечень.",
    ),
    "no-unit": ("no unit", "без единицы"),
    "wrong-unit": (
        "the unit does not fit. {parameter} takes: {unit}.",
        "единица не подходит. Для параметра «{parameter}» нужно: {unit}.",
    ),
    "two-units": (
        "the row names two different units. Leave one.",
        "в строке названы две разные единицы. Оставьте одну.",
    ),
    "no-reference": (
        "the gain has no reference. Write dBi or dBd: they are 2.15 dB apart.",
        "не указано, относительно чего задан КУ. Напишите дБи или дБд: разница между ними 2,15 дБ.",
    ),
    "no-figure": (
        "the row sets no limit. Give a figure, or delete the row.",
        "в строке нет нормы. Впишите число или удалите строку.",
    ),
    "empty": (
        "the column {column} is empty. Fill it in every row.",
        "не заполнен столбец «{column}». Он нужен в каждой строке.",
    ),
    "designation": (
        "'{written}' is neither a designation nor a kind of equipment: {cause}.",
        "«{written}» — не обозначение и не вид оборудования: {cause}.",
    ),
    "band": (
        "the band '{written}' cannot be read, or is not the one named with the parameter. Write I to V or FM1 to "
        "FM3, or leave it empty for all.",
        "диапазон «{written}» не распознан или не совпадает с указанным в названии параметра. "
        "Напишите I-V или FM1-FM3; пустая ячейка означает все.",
    ),
    "bands-or-channels": (
        "'{written}' may be bands or channels. Write bands in Roman numerals, as I-II, or add the word 'channels'.",
        "неясно, что означает «{written}»: диапазоны или каналы. Диапазоны пишите римскими "
        "цифрами, например I-II, а к каналам добавьте слово «каналы».",
    ),
    "against-code": (
        "{parameter} contradicts the designation {code}, which states it too. Correct one of the two.",
        "параметр «{parameter}» противоречит обозначению {code}, в котором он тоже задан. Исправьте одно из двух.",
    ),
    "band-of-kind": (
        "a kind of equipment has no bands. Leave the band empty.",
        "у вида оборудования нет диапазонов. Оставьте диапазон пустым.",
    ),
    "foreign-band": (
        "{code} does not work in {bands}. Its bands are {own}.",
        "антенна {code} не работает в диапазоне {bands}. Её диапазоны: {own}.",
    ),
    "parameter": (
        "there is no parameter '{written}'. Name it as 'antcode norms' does.",
        "параметра «{written}» нет. Назовите его так же, как в выводе «antcode norms».",
    ),
    "parameter/page": (
        "there is no parameter '{written}'. Name it as the tables of limits do.",
        "параметра «{written}» нет. Назовите его так же, как в таблицах норм.",
    ),
    "parameter-near": (
        "there is no parameter '{written}'. Did you mean {near}?",
        "параметра «{written}» нет. Возможно, имелось в виду: {near}.",
    ),
    "polarization": (
        "'{written}' is no polarization. Accepted: horizontal, vertical, linear, circular, elliptical.",
        "«{written}» — не поляризация. Допустимы: горизонтальная, вертикальная, линейная, "
        "круговая, эллиптическая.",
    ),
    "applied": ("Your own norms are applied: {files}.", "Учтены ваши нормы: {files}."),
    "about": ("{code}: {warning}", "{code}: {warning}"),
    "not-applied": (
        "Nothing in your own norms ({files}) bears on these limits.",
        "В ваших нормах ({files}) нет строк, которые меняли бы эти требования.",
    ),
    "encoding": (
        "{file}: its encoding is mixed, or cannot be told safely. Save it as xlsx, or as CSV in UTF-8.",
        "{file}: кодировка смешанная или не определяется надёжно. Сохраните файл как xlsx или как CSV в UTF-8.",
    ),
    "delimiter": (
        "{file}: its delimiter cannot be told safely. Save it as xlsx, or as CSV with semicolons.",
        "{file}: разделитель не определяется надёжно. Сохраните файл как xlsx или как CSV с точкой с запятой.",
    ),
    "bare-gain": (
        "The gain names no reference, and the verdict differs in dBd and in dBi. Declare it with one of them.",
        "Не указано, относительно чего заявлен КУ, а для дБд и для дБи вывод получается разным. "
        "Укажите одну из этих единиц.",
    ),
    "not-judged": (
        "Not judged, though your specification requires it: {limits}.",
        "Не проверено, хотя этого требуют ваши ТУ: {limits}.",
    ),
}
