"""Word `antcode norms`: its help and the headings of its tables."""

TEXTS = {
    "help": (
        "Show the limits that the standards set for a code or a kind of equipment.\n\n"
        "Each limit names its document and its table or clause. '-' reads codes from standard input, one a line. "
        "With a code, --given takes feeder_length_m, vertical_extent_m, mounting, impedance_ohm, placement, sound, "
        "network and measured_at. Exit 1 if a code is invalid; the others are still answered.",
        "Показать нормы для обозначения или вида оборудования.\n\nУ каждой нормы указаны документ "
        "и таблица или пункт. Если указать «-», обозначения читаются со стандартного ввода, по "
        "одному в строке. С обозначением --given принимает feeder_length_m, vertical_extent_m, "
        "mounting, impedance_ohm, placement, sound, network и measured_at. Код возврата 1, если "
        "есть неверное обозначение; остальные выводятся.",
    ),
    "equipment": (
        "Equipment that has no code, such as relay-antenna. 'list' shows the kinds.",
        "Оборудование без обозначения, например relay-antenna. Список видов: --equipment list.",
    ),
    "standard": (
        "Show this document: gost-r-51269-99, gost-11289-80, gost-r-51138-98, order-153 or bn-80-3235-01. "
        "Default: all that apply.",
        "Показать один документ: gost-r-51269-99, gost-11289-80, gost-r-51138-98, order-153 или bn-80-3235-01. "
        "По умолчанию все применимые.",
    ),
    "neither": (
        "name a code, as in 'antcode norms АТКГ-5.1.21-60.1', or a kind from 'antcode norms --equipment list'.",
        "укажите обозначение, например «antcode norms АТКГ-5.1.21-60.1», или вид из «antcode norms --equipment list».",
    ),
    "both": (
        "give either codes or --equipment, not both. Facts go after --given, as NAME=VALUE.",
        "укажите либо обозначения, либо --equipment. Условия задаются через --given ИМЯ=ЗНАЧЕНИЕ.",
    ),
    "list-takes-no-facts": (
        "--equipment list takes no --given, --angle or --plot. Put a kind in place of 'list'.",
        "--equipment list не принимает --given, --angle и --plot. Укажите вместо list вид оборудования.",
    ),
    "no-kinds": (
        "{standard} covers only antennas that have a code. Leave out --standard, or name a code.",
        "{standard} относится только к антеннам с обозначением. Уберите --standard или укажите обозначение.",
    ),
    "given": ("Given: {facts}", "Задано: {facts}"),
    "required": ("Required ({standard})", "Требования ({standard})"),
    "document": ("What {standard} says", "Что устанавливает {standard}"),
    "differences": ("Where the documents differ", "Расхождения между документами"),
    "other": ("Other requirements", "Прочие требования"),
    "recommended": ("Recommended, not required", "Рекомендации (не обязательны)"),
    "notes": ("Notes", "Примечания"),
    "parameter": ("Parameter", "Параметр"),
    "band": ("Band", "Диапазон"),
    "limit": ("Limit", "Норма"),
    "source": ("Source", "Источник"),
    "fact": ("Fact", "Условие"),
    "values": ("Values", "Значения"),
    "meaning": ("Meaning", "Пояснение"),
    "number": ("number, {unit}", "число, {unit}"),
    "whole-number": ("whole number", "целое число"),
    "kind": ("Kind", "Вид"),
    "kind-name": ("{name}", "{name}"),
    "kind-name/page": ("{description}", "{description}"),
    "equipment-column": ("Equipment", "Оборудование"),
    "see-kind": (
        "For a kind's limits and the facts that it takes: antcode norms --equipment KIND",
        "Нормы для вида оборудования и условия, от которых они зависят: antcode norms --equipment "
        "ВИД",
    ),
    "give-first": (
        "The limits depend on these facts. Give them with {arg[given]}, from the top down",
        "Нормы зависят от этих условий. Задайте их через {arg[given]}, начиная с первого",
    ),
    "give": (
        "To narrow the answer, add {arg[given]} for",
        "Чтобы уточнить ответ, задайте через {arg[given]}",
    ),
    "also-takes": ("This kind also takes: {facts}.", "Для этого вида можно задать также: {facts}."),
    "takes": (
        "{arg[given]} also takes: {facts}.",
        "Через {arg[given]} можно задать также: {facts}.",
    ),
    "takes/page": ("You can also give: {facts}.", "Можно также задать условия: {facts}."),
    "withheld": (
        "depends on the facts above ({count} cases)",
        "зависит от условий выше (вариантов: {count})",
    ),
    "withheld/page": (
        "depends on the highlighted fields ({count} cases)",
        "зависит от выделенных полей (вариантов: {count})",
    ),
    "many-cases": (
        "depends on facts not given ({count} cases)",
        "зависит от незаданных условий (вариантов: {count})",
    ),
    "in-attributes": (
        "Other parameters: {count}. See .required, .statements and .caveats.",
        "Других параметров: {count}. См. .required, .statements и .caveats.",
    ),
    "every-case": (
        "The cases that are only counted here are all listed in this answer as CSV or JSON.",
        "Где указано только число вариантов, их полный список даст вывод в формате CSV или JSON.",
    ),
    "every-case/page": (
        "Where only the number of cases is given, fill in the highlighted fields to see the limit.",
        "Где указано только число вариантов, норма появится, когда вы заполните выделенные поля.",
    ),
    "if-made-to": (
        "Also required of an antenna made to {standard}",
        "Для антенны, изготовленной по {standard}, обязательны также",
    ),
    "is-required": (
        "{standard} is the required document here.",
        "Требования здесь задаёт {standard}.",
    ),
    "stands-in": (
        "{standard} is not the required document here: {own} is. The Order binds in public networks only.",
        "Требования здесь задаёт {own}, а {standard} обязателен только в сетях общего пользования.",
    ),
    "not-required": (
        "{standard} is not the required document here: {own} is.",
        "{standard} показан для сравнения: требования здесь задаёт {own}.",
    ),
    "statements": ("Requirements with no number", "Требования без числовых норм"),
    "other-statements": (
        "Also stated, but not required here",
        "Другие положения (здесь не обязательны)",
    ),
    "statement": ("Statement", "Положение"),
    "no-envelope": (
        "There is no envelope here, so {arg[angle]} changes nothing.",
        "Огибающей здесь нет, поэтому {arg[angle]} ни на что не влияет.",
    ),
    "angle": (
        "Show each envelope's level at this angle, in degrees.",
        "Показать уровень каждой огибающей при этом угле, в градусах.",
    ),
    "bad-angle": (
        "--angle cannot be '{value}'. Accepted: degrees from -360 to 360.",
        "значение «{value}» для --angle недопустимо. Нужен угол в градусах от -360 до 360.",
    ),
    "plot": (
        "Draw the required envelopes into a .png, .svg or .pdf file.",
        "Построить обязательные огибающие и сохранить в файл .png, .svg или .pdf.",
    ),
    "plot-one": (
        "--plot draws the required envelopes of one valid code or one kind. Name one, with no other --standard.",
        "--plot строит обязательные огибающие только для одного верного обозначения или вида "
        "оборудования. Оставьте одно и не указывайте в --standard другой документ.",
    ),
    "plotted": ("Envelopes drawn in {file}.", "Огибающие сохранены в файл {file}."),
    "gaps": (
        "Write the form of illegible, inferred and doubtful values (.xlsx or .csv), to fill in from official copies.",
        "Создать форму с нечитаемыми, предположительными и сомнительными значениями (.xlsx или "
        ".csv), чтобы заполнить её по официальным изданиям.",
    ),
    "gaps-alone": (
        "--gaps writes the whole form, and takes no code, kind or other option. Leave them out.",
        "--gaps записывает форму целиком и не принимает обозначений, видов и других параметров. Уберите их.",
    ),
    "gaps-written": (
        "{file} is written; rows: {count}. Fill in its last column where you can, then pass it as --norms.",
        "Файл {file} записан, строк: {count}. Заполните последний столбец, где сможете, и укажите "
        "файл в --norms.",
    ),
}
