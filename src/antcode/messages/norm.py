"""Norms: the words of a limit, the resolver's notes and its refusals."""

TEXTS = {
    "not_normed": ("not normed", "не нормируется"),
    "per_specification": ("per maker's specification", "по ТУ изготовителя"),
    "not_tabulated": ("not tabulated", "нет в таблице"),
    "illegible": ("illegible", "не читается"),
    "inferred": ("inferred", "восстановлено"),
    "doubtful": ("doubtful", "под сомнением"),
    "recommended": ("recommended", "рекомендация"),
    "if": ("{limit} if {conditions}", "{limit} при {conditions}"),
    "or": ("{first} or {last}", "{first} или {last}"),
    "range": ("{low} to {high}", "от {low} до {high}"),
    "envelope": ("under the envelope, {unit}", "не выше огибающей, {unit}"),
    "partial-envelope": ("under the envelope (incomplete), {unit}", "не выше огибающей (неполной), {unit}"),
    "public-networks": ("public networks", "сети общего пользования"),
    "order-label": ("Order 153, public networks", "Приказ № 153, сети общего пользования"),
    "appendix": ("appendix", "приложение"),
    "table": ("table", "таблица"),
    "tables": ("tables", "таблицы"),
    "clause": ("clause", "п."),
    "figure": ("figure", "рисунок"),
    "section": ("section", "раздел"),
    "amendment": ("amendment", "изменение"),
    "note": ("note", "примечание"),
    "linear": ("linear", "линейная"),
    "horizontal": ("horizontal", "горизонтальная"),
    "vertical": ("vertical", "вертикальная"),
    "circular": ("circular", "круговая"),
    "unknown-fact": (
        "there is no fact '{name}' here. Accepted: {accepted}.",
        "величина «{name}» здесь не принимается. Допустимы: {accepted}.",
    ),
    "bad-choice": (
        "{name} cannot be '{value}'. Accepted: {accepted}.",
        "значение «{value}» для {name} недопустимо. Допустимы: {accepted}.",
    ),
    "bad-number": (
        "{name} cannot be '{value}'. Accepted: a number from {least} to {most}, without its unit.",
        "значение «{value}» для {name} недопустимо. Нужно число от {least} до {most}, без единицы измерения.",
    ),
    "bad-count": (
        "{name} cannot be '{value}'. Accepted: a whole number from {least} to {most}.",
        "значение «{value}» для {name} недопустимо. Нужно целое число от {least} до {most}.",
    ),
    "unknown-kind": (
        "there is no equipment kind '{kind}'. See: antcode norms --equipment list",
        "вида оборудования «{kind}» нет. Список: antcode norms --equipment list",
    ),
    "unknown-kind-near": (
        "there is no equipment kind '{kind}'. Did you mean {near}? See: antcode norms --equipment list",
        "вида оборудования «{kind}» нет. Возможно, нужен {near}. Список: antcode norms --equipment list",
    ),
}
