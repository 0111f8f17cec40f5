"""Word the gaps form: its headings, and what each row asks the user to type."""

TEXTS = {
    "sheet": ("Gaps", "Пропуски"),
    "document": ("Document", "Документ"),
    "place": ("Table or clause", "Таблица или пункт"),
    "parameter": ("Parameter", "Параметр"),
    "row": ("Row", "Строка"),
    "column": ("Column", "Столбец"),
    "state": ("In our copy", "В нашей копии"),
    "ours": ("Our reading", "Наше прочтение"),
    "why": ("Why", "Пояснение"),
    "ask": ("What to type", "Что вписать"),
    # Filled forms are read by these two headings: never change them.
    "id": ("Id", "Идентификатор"),
    "official": ("Official value", "Официальное значение"),
    "kbv": ("КБВ (travelling-wave ratio)", "КБВ"),
    "negative": ("Front-to-back (помехозащищённость)", "Помехозащищённость (КЗД)"),
    "band": ("band {bands} ({low}-{high} MHz)", "диапазон {bands} ({low}-{high} МГц)"),
    "point": ("point {point}", "точка {point}"),
    "point-at": ("point {point}, at the angle {angle}", "точка {point}, при угле {angle}"),
    "point-after": ("point {point}, after the angle {angle}", "точка {point}, после угла {angle}"),
    "co-angle": ("co-polar: angle", "основная поляризация: угол"),
    "co-level": ("co-polar: level", "основная поляризация: уровень"),
    "cross-angle": ("cross-polar: angle", "кроссполяризация: угол"),
    "cross-level": ("cross-polar: level", "кроссполяризация: уровень"),
    "curve": ("Our curve, as angle: level, is {points}.", "Наша кривая (угол: уровень): {points}."),
    "ask-figure": ("The figure as printed{unit}.", "Число, как напечатано{unit}."),
    "ask-kbv": (
        "The КБВ as printed, not the VSWR.",
        "КБВ, как напечатано, не пересчитывая в КСВН.",
    ),
    "ask-negative": (
        "The figure as printed, with its minus{unit}.",
        "Число, как напечатано, со знаком минус{unit}.",
    ),
    "ask-range": (
        "The figure with its tolerance{unit}, such as 45 ± 5.",
        "Число с допуском{unit}, например 45 ± 5.",
    ),
    "ask-cell": (
        "A dash for a dash. If a cell spans rows, its figure for each.",
        "Если в документе прочерк, поставьте прочерк. Если ячейка общая для нескольких строк, "
        "впишите её число в каждую.",
    ),
    "ask-angle": (
        "The angle in degrees; a dash if there is no such point.",
        "Угол в градусах; прочерк, если такой точки нет.",
    ),
    "ask-angle-formula": (
        "The angle in degrees, or its formula, such as 2α + 5; a dash if there is no such point.",
        "Угол в градусах или его формула, например 2альфа + 5; прочерк, если такой точки нет.",
    ),
    "ask-level": (
        "The level with its sign{unit}; a dash if there is no such point.",
        "Уровень со знаком{unit}; прочерк, если такой точки нет.",
    ),
    "ask-points": (
        "The whole row as angle: level, such as 0: 0; α + 5: 0; 180: -25.",
        "Всю строку в виде «угол: уровень», например 0: 0; альфа + 5: 0; 180: -25.",
    ),
    "ask-formula": (
        "The right side of the formula{unit}, in {symbols}, with brackets after lg.",
        "Правую часть формулы{unit} через {symbols}; после lg — скобки.",
    ),
    "ask-graph": (
        "Nothing: a graph does not fit in a cell. Put the figure for your antenna in a "
        "specification, with '(from the graph)' after it.",
        "Ничего: график в ячейку не перенести. Значение для своей антенны задайте в файле ТУ "
        "с пометкой «(по графику)».",
    ),
    "suffix": (
        "{file}: the form is written as .xlsx or .csv. Choose such a name.",
        "{file}: форма записывается в .xlsx или .csv. Укажите имя с одним из этих расширений.",
    ),
    "exists": (
        "{file} exists and may be a filled form, so it is not overwritten. Choose another name.",
        "файл {file} уже существует и не будет перезаписан: в нём может быть заполненная форма. "
        "Выберите другое имя.",
    ),
}
