"""Word the labels of plots, and the reasons why one cannot be drawn."""

TEXTS = {
    "suffix": (
        "{file}: name a .png, .svg or .pdf file.",
        "{file}: укажите файл .png, .svg или .pdf.",
    ),
    "working": ("working channels", "рабочие каналы"),
    "working-band": ("working band", "рабочая полоса"),
    "limit": ("limit", "норма"),
    "alternative": ("possible limit", "возможная норма"),
    "mean": ("mean gain", "средний КУ"),
    "low-mean": ("mean gain, too low", "средний КУ ниже нормы"),
    "failure": ("outside the limit", "вне нормы"),
    "rear": ("rear sector", "задний сектор"),
    "worst": ("worst point", "худшая точка"),
    "bounds": ("possible values", "возможные значения"),
    "co-polar": ("co-polar", "основная поляризация"),
    "half-power": ("−3 dB", "−3 дБ"),
    "both-planes": ("both planes", "обе плоскости"),
    "angle": ("Angle, °", "Угол, °"),
    "turned": ("Angle from the main lobe, °", "Угол от главного лепестка, °"),
    "elevation": ("Elevation, °", "Угол места, °"),
    "many": (
        "Possible envelopes: {count}. Give more facts to choose one.",
        "Возможных огибающих: {count}. Чтобы выбрать одну, уточните условия.",
    ),
    "many/page": (
        "Possible envelopes: {count}. Fill in more fields to choose one.",
        "Возможных огибающих: {count}. Чтобы осталась одна, уточните условия.",
    ),
    "needs": (
        "The gaps depend on what was not given: {facts}.",
        "Пропущенные участки зависят от незаданных условий: {facts}.",
    ),
    "lost": (
        "The gaps are illegible in the copy.",
        "Пропущенные участки в нашей копии не читаются.",
    ),
    "no-envelope": (
        "there is no envelope to draw: the documents give none for this subject, or it is illegible.",
        "график построить нельзя: для этого изделия в документах нет огибающей или она не "
        "читается.",
    ),
    "needs-rf": (
        'a plot needs the extra rf (matplotlib). Install it: pip install "antcode[rf]"',
        'для графика нужно дополнение rf (matplotlib). Установите его: pip install "antcode[rf]"',
    ),
    "empty": ("Nothing measured to draw.", "Нет измерений, по которым можно построить график."),
}
