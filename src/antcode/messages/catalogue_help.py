"""Word the help of `antcode catalogue`."""

TEXTS = {
    "main": (
        "Keep products, find them by need, and see the norms behind each.",
        "Каталог товаров: хранение, подбор под задачу и нормы для каждого.",
    ),
    "db": (
        "The catalogue file. Default: ANTCODE_CATALOGUE, else a file in the user's data folder.",
        "Файл каталога. По умолчанию ANTCODE_CATALOGUE, иначе файл в папке данных пользователя.",
    ),
    "import": (
        "Add and update products from a file, by SKU.\n\n"
        "Reads all that check reads. A column that the file lacks keeps its stored values; an empty cell clears one. "
        "A column is named by its heading, letter or number.",
        "Добавить и обновить товары из файла по артикулу.\n\n"
        "Читает те же файлы, что и check. Если столбца в файле нет, прежние значения сохраняются; пустая ячейка "
        "стирает значение. Столбец задаётся заголовком, буквой или номером.",
    ),
    "dry-run": (
        "Report what would change, and save nothing.",
        "Показать, что изменится, ничего не сохраняя.",
    ),
    "skip-invalid": (
        "Save the other rows when some are refused. Default: save nothing.",
        "Сохранить остальные строки, если часть отклонена. По умолчанию не сохраняется ничего.",
    ),
    "column": (
        "The column with the designation. Default: search every column.",
        "Столбец с обозначением. По умолчанию поиск во всех столбцах.",
    ),
    "sku-column": (
        "The column with the SKU. Repeat it for columns to try when the first is empty.",
        "Столбец с артикулом. Повторите, чтобы задать запасные столбцы на случай пустой ячейки.",
    ),
    "name-column": ("The column with the name.", "Столбец с наименованием."),
    "manufacturer-column": ("The column with the maker.", "Столбец с изготовителем."),
    "gain-column": ("A column with the gain. Repeatable.", "Столбец с КУ. Можно повторять."),
    "front-to-back-column": (
        "A column with the front-to-back. Repeatable.",
        "Столбец с КЗД. Можно повторять.",
    ),
    "vswr-column": ("A column with the VSWR. Repeatable.", "Столбец с КСВН. Можно повторять."),
    "kbv-column": (
        "A column with the КБВ (1 / VSWR). Repeatable.",
        "Столбец с КБВ. Можно повторять.",
    ),
    "parameter-column": (
        "A column with: {parameter}. Repeatable.",
        "Столбец с параметром «{parameter}». Можно повторять.",
    ),
    "band-column": (
        "A column with the bands, channels or MHz that a row's values hold for. Repeatable.",
        "Столбец с диапазонами, каналами или частотами, к которым относятся значения строки. Можно повторять.",
    ),
    "gain-unit-column": ("The column that says dBd or dBi.", "Столбец, где указано дБд или дБи."),
    "group-column": (
        "A column with the product's group; an empty cell repeats the one above. Repeatable.",
        "Столбец с группой товара; пустая ячейка повторяет верхнюю. Можно повторять.",
    ),
    "attribute-name-column": (
        "A column with the names of attributes, such as КУ. Repeatable.",
        "Столбец с названиями характеристик, например «КУ». Можно повторять.",
    ),
    "attribute-value-column": (
        "A column with the values of those attributes. Repeatable.",
        "Столбец со значениями этих характеристик. Можно повторять.",
    ),
    "attributes-column": (
        'A column whose cells list attributes, as in "КУ: 9; КСВН: 1,5". Repeatable.',
        "Столбец со списком характеристик в ячейке, например «КУ: 9; КСВН: 1,5». Можно повторять.",
    ),
    "variant-column": (
        "The column that tells apart variants with one SKU.",
        "Столбец, по которому различаются варианты с одним артикулом.",
    ),
    "parent-column": (
        "The column with the SKU of a variant's product, from which it takes what it lacks.",
        "Столбец с артикулом основного товара, от которого вариант берёт недостающее.",
    ),
    "deleted-column": (
        "The column that marks products as deleted.",
        "Столбец с пометкой удаления.",
    ),
    "keep-column": (
        "Keep this column as text, whatever its heading. Repeatable.",
        "Сохранить столбец как текст, не разбирая его. Можно повторять.",
    ),
    "gain-unit": (
        "The reference of gains that name none. Default: that of the code's standard.",
        "Относительно чего задан КУ, если в файле это не указано. По умолчанию как в стандарте "
        "обозначения.",
    ),
    "add": ("Add one product.", "Добавить один товар."),
    "name": ("The product's name.", "Наименование товара."),
    "manufacturer": ("The maker.", "Изготовитель."),
    "gain": (
        "Declared gain in dBd, dBi or dB: one value, or one for each band, as in the example.",
        "Заявленный КУ в дБд, дБи или дБ: одно значение или по диапазонам, как в примере.",
    ),
    "front-to-back": ("Declared front-to-back, dB.", "Заявленный КЗД, дБ."),
    "vswr": ("Declared VSWR.", "Заявленный КСВН."),
    "kbv": (
        "Declared КБВ, stored as VSWR = 1 / КБВ.",
        "Заявленный КБВ; хранится как КСВН = 1 / КБВ.",
    ),
    "parameter": (
        "Declared value of: {parameter}.",
        "Заявленное значение параметра «{parameter}».",
    ),
    "extra": ("Any other field. Repeatable.", "Любое другое поле. Можно повторять."),
    "replace": (
        "Overwrite the whole entry that has this SKU.",
        "Целиком заменить запись с таким артикулом.",
    ),
    "remove": ("Remove one product.", "Удалить один товар."),
    "list": (
        "Find products. All the filters must hold.\n\n"
        "Each word of TEXT must occur in the SKU, name, maker, code or another column, in any letter case.",
        "Найти товары. Должны выполняться все условия.\n\n"
        "Каждое слово из TEXT ищется в артикуле, наименовании, изготовителе, обозначении и прочих столбцах "
        "без учёта регистра.",
    ),
    "channel": (
        "A TV channel, or a range such as 21-34. Repeatable: all must be covered.",
        "ТВ-канал или интервал, например 21-34. Можно повторять: нужны все каналы.",
    ),
    "frequency": (
        "A frequency in MHz that must be covered. Repeatable.",
        "Частота в МГц, на которой антенна должна работать. Можно повторять.",
    ),
    "band": (
        "A band, I-V or FM1-FM3, in at least a part of which the antenna works. Repeatable.",
        "Диапазон (I-V, FM1-FM3), хотя бы в части которого работает антенна. Можно повторять.",
    ),
    "kind": ("The kind of antenna.", "Вид антенны."),
    "purpose": ("What the antenna is for.", "Назначение антенны."),
    "polarization": (
        "Alternative and combined antennas match horizontal and vertical too.",
        "Поляризация. Под horizontal и vertical подходят также антенны alternative и combined.",
    ),
    "category": (
        "The category, as the code's own standard numbers it.",
        "Категория по тому стандарту, к которому относится обозначение.",
    ),
    "standard": ("The standard of the code.", "Стандарт, к которому относится обозначение."),
    "min-gain": (
        "The least declared gain, in dBd unless written as 11dBi. It must hold in the bands asked for, else in all.",
        "Наименьший заявленный КУ, в дБд, если не написано 11дБи. Проверяется в запрошенных диапазонах, иначе во всех.",
    ),
    "max-vswr": (
        "The highest declared VSWR, in the bands asked for, else in all.",
        "Наибольший заявленный КСВН в запрошенных диапазонах, иначе во всех.",
    ),
    "nonconforming": (
        "Only products whose declared values miss a limit, or whose code is no longer valid.",
        "Только товары, у которых заявленные значения хуже нормы или обозначение стало неверным.",
    ),
    "text": ("The same as TEXT.", "То же, что TEXT."),
    "sort": (
        "Order by sku (the default), name, manufacturer, designation, gain, front_to_back or vswr. "
        "A leading minus puts the greatest first: --sort=-gain.",
        "Порядок: sku (по умолчанию), name, manufacturer, designation, gain, front_to_back или vswr. "
        "С минусом — по убыванию: --sort=-gain.",
    ),
    "limit": (
        "Show at most N; 0 shows all. Default: 50 in a table, all in other formats.",
        "Показать не больше N; 0 — все. По умолчанию 50 в таблице и все в других форматах.",
    ),
    "show": (
        "Show a product or a designation: its meaning, its limits, and declared against required.\n\n"
        "Exit 1 if a declared value misses its limit.",
        "Показать товар или обозначение: расшифровку, нормы и сравнение с ними заявленных значений.\n\n"
        "Код возврата 1, если заявленное значение хуже нормы.",
    ),
    "output": (
        "Write a one-page requirement sheet: .html or .md.",
        "Записать лист требований на одну страницу: .html или .md.",
    ),
    "duplicates": (
        "Group the SKUs that share a designation, however it was spelled.",
        "Сгруппировать артикулы с одним обозначением, как бы оно ни было записано.",
    ),
    "export": (
        "Write every product to a .csv, .xlsx, .json or .jsonl file that imports back.",
        "Выгрузить все товары в файл .csv, .xlsx, .json или .jsonl, который можно загрузить обратно.",
    ),
}
