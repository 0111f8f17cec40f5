"""Word the comparison of declared or measured values with limits."""

TEXTS = {
    "pass": ("pass", "соответствует"),
    "fail": ("fail", "не соответствует"),
    "incomplete": ("incomplete", "недостаточно данных"),
    "not_declared": ("not declared", "не заявлено"),
    "not_measured": ("not measured", "не измерено"),
    "not_covered": ("not covered", "измерено не всё"),
    "illegible": ("limit illegible", "норма не читается"),
    "not_normed": ("no limit to meet", "нормы нет"),
    "needs_fact": ("needs a fact", "нужно уточнение"),
    "ambiguous": ("two limits disagree", "две нормы расходятся"),
    "active": ("active: not judged", "активная: не оценивается"),
    "impossible": ("impossible value", "невозможное значение"),
    "not_understood": ("not judged", "не проверено"),
    "calibration": ("calibration fault", "ошибка калибровки"),
    "undecided": ("too close to tell", "не хватает точности"),
    "contradicted": ("data disagree", "данные расходятся"),
    "column-parameter": ("Parameter", "Параметр"),
    "column-band": ("Band", "Диапазон"),
    "column-declared": ("Declared", "Заявлено"),
    "column-measured": ("Measured", "Измерено"),
    "column-limit": ("Limit", "Норма"),
    "column-margin": ("Margin", "Запас"),
    "column-at": ("Worst at", "Худшая точка"),
    "column-verdict": ("Verdict", "Вывод"),
    "column-source": ("Source", "Источник"),
    "one-of": ("{limit} (one of {count})", "{limit} (одна из {count})"),
    "alternatives": ("The possible limits: {limits}.", "Возможные нормы: {limits}."),
    "alternative-shown": ("The limit shown: {limit}.", "Показана норма: {limit}."),
    "give": (
        "The answer depends on what was not given: {facts}.",
        "Вывод зависит от незаданных условий: {facts}.",
    ),
    "nothing-normed": (
        "The documents set no limit on these parameters, so there is nothing to confirm.",
        "Для этих параметров документы не задают норм, поэтому подтверждать нечего.",
    ),
    "foreign-band": (
        "Values declared for {bands} are not compared: the code has no such band.",
        "Заявленные значения для диапазонов, которых нет в обозначении ({bands}), с нормами не "
        "сравнивались.",
    ),
    "bare-dBd": (
        "A bare dB is taken as dBd, the reference of {standard}.",
        "Значение в «дБ» без уточнения считается заданным в дБд (относительно полуволнового "
        "вибратора), как в документе {standard}.",
    ),
    "bare-dBi": (
        "A bare dB is taken as dBi, the reference of {standard}.",
        "Значение в «дБ» без уточнения считается заданным в дБи (относительно изотропного "
        "излучателя), как в документе {standard}.",
    ),
    "from-dBi": (
        "Converted from dBi to the limit's dBd: 2.15 dB less.",
        "Пересчитано из дБи в дБд, как в норме: на 2,15 дБ меньше.",
    ),
    "from-dBd": (
        "Converted from dBd to the limit's dBi: 2.15 dB more.",
        "Пересчитано из дБд в дБи, как в норме: на 2,15 дБ больше.",
    ),
    "active-gain": (
        "The gain of an active or amplified antenna includes its amplifier; the standard does not cover it.",
        "В КУ активной антенны входит усилитель; стандарт на такие антенны не распространяется.",
    ),
    "vswr-below-one": (
        "A VSWR cannot be below 1. The figure may be a КБВ.",
        "КСВН не бывает меньше 1. Возможно, указан КБВ.",
    ),
    "bad-declared": (
        "cannot declare {stated}. Accepted, as finite numbers: {accepted}.",
        "нельзя заявить {stated}. Допустимы конечные числа: {accepted}.",
    ),
    "settled": (
        "Met by the code itself or as given, with nothing to measure: {limits}.",
        "Эти требования выполнены уже по обозначению или заданным условиям и измерений не "
        "требуют: {limits}.",
    ),
    "no-limit": ("(no limit on: {parameters})", "(нет нормы: {parameters})"),
    "in-bands": ("{parameter} in {bands}", "{parameter}, диап. {bands}"),
    "mean": ("{value} (mean)", "{value} (среднее)"),
}
