"""Word limits, the notes on them, and the resolver's refusals."""

TEXTS = {
    "not_normed": ("not normed", "не нормируется"),
    "per_specification": ("per maker's specification", "по ТУ изготовителя"),
    "not_tabulated": ("not tabulated", "нет в таблице"),
    "illegible": ("illegible", "не читается"),
    "inferred": ("inferred", "предположительно"),
    "supplied": ("supplied", "из вашего файла"),
    "additional": ("in addition", "дополнительно"),
    "doubtful": ("doubtful", "под сомнением"),
    "recommended": ("recommended", "рекомендация"),
    "for": ("{limit} for {things}", "{limit}, если {things}"),
    "if": ("{limit} if {states}", "{limit}, если {states}"),
    "for-if": ("{limit} for {things} if {states}", "{limit}, если {things} и {states}"),
    "between": ("{low} and {high}", "{low} и {high}"),
    "by-formula": ("by formula", "по формуле"),
    "or": ("{first} or {last}", "{first} или {last}"),
    "range": ("{low} to {high}", "от {low} до {high}"),
    "envelope": ("under the envelope, {unit}", "не выше огибающей, {unit}"),
    "partial-envelope": (
        "under the envelope ({holes}), {unit}",
        "не выше огибающей ({holes}), {unit}",
    ),
    "hole-lost": ("points lost", "точки утрачены"),
    "hole-out-of-order": ("angles out of order", "углы идут не по порядку"),
    "hole-uncomputed": ("angles to be computed", "углы не рассчитаны"),
    "at-angle": ("at {angle}°: {level}", "при {angle}°: {level}"),
    "level-unknown": ("not known ({holes})", "неизвестно ({holes})"),
    "outside-envelope": ("not normed at this angle", "при этом угле не нормируется"),
    "temperature_low": ("works down to {value} °C", "работает при охлаждении до {value} °C"),
    "temperature_high": ("works up to {value} °C", "работает при нагреве до {value} °C"),
    "from": ("from {value}", "от {value}"),
    "above": ("over {value}", "свыше {value}"),
    "up-to": ("up to {value}", "до {value}"),
    "below": ("under {value}", "менее {value}"),
    "give-facts": (
        "To narrow the answer, add {arg[given]} for: {facts}.",
        "Чтобы уточнить ответ, задайте через {arg[given]} условия: {facts}.",
    ),
    "give-facts/page": (
        "Some limits depend on what was not given: {facts}.",
        "Некоторые нормы зависят от условий, которые не заданы: {facts}.",
    ),
    "fact-name": ("{name}", "{name}"),
    "fact-name/page": ("“{meaning}”", "«{meaning}»"),
    "fact-to-give": ("{typed} ({meaning})", "{typed} ({meaning})"),
    "fact-to-give/page": ("{meaning}", "{meaning}"),
    "public-networks": ("public networks", "сети общего пользования"),
    "order-label": ("Order 153, public networks", "Приказ № 153, сети общего пользования"),
    "appendix": ("appendix", "приложение"),
    "table": ("table", "таблица"),
    "tables": ("tables", "таблицы"),
    "clause": ("clause", "п."),
    "figure": ("figure", "рисунок"),
    "section": ("section", "раздел"),
    "sections": ("sections", "разделы"),
    "appendices": ("appendices", "приложения"),
    "note": ("note", "примечание"),
    "linear": ("linear", "линейная"),
    "horizontal": ("horizontal", "горизонтальная"),
    "vertical": ("vertical", "вертикальная"),
    "circular": ("circular", "круговая"),
    "elliptical": ("elliptical", "эллиптическая"),
    "no-row": (
        "The table has no row or column for {facts}.",
        "В таблице нет такой строки или столбца: {facts}.",
    ),
    "shared-edge": (
        "The given {given} falls in more than one row, and the document does not say which holds: each is shown.",
        "Заданное значение ({given}) подходит к нескольким строкам, а какая из них действует, в "
        "документе не сказано. Показаны все.",
    ),
    "lost": ("Lost from the copy.", "В нашей копии документа значение утрачено."),
    "lost-points": (
        "Points lost from the copy are marked '?'; the envelope is not known on either side of them.",
        "Утраченные в копии точки отмечены знаком «?»; по обе стороны от них огибающая неизвестна.",
    ),
    "supply": (
        "To supply it from an official copy, fill in the form that 'antcode norms --gaps FILE.xlsx' writes "
        "and pass it as {arg[norms]}.",
        "Чтобы внести значение из официального издания, заполните форму, которую создаёт «antcode norms --gaps "
        "ФАЙЛ.xlsx», и передайте её через {arg[norms]}.",
    ),
    "supply/page": (
        "A figure from an official copy can be entered under “Own norms”.",
        "Значение из официального издания можно внести в разделе «Свои нормы».",
    ),
    "supply-graph/page": (
        "Read the figure for your antenna off an official copy, type it in a specification with "
        "'(from the graph)' after it, and upload that under “Own norms”.",
        "Снимите значение для своей антенны с графика в официальном издании, впишите его в файл ТУ "
        "с пометкой «(по графику)» и загрузите файл в разделе «Свои нормы».",
    ),
    "supply-graph": (
        "Read the figure for your antenna off an official copy, type it in a specification with "
        "'(from the graph)' after it, and pass that as {arg[norms]}.",
        "Снимите значение для своей антенны с графика в официальном издании, впишите его в файл ТУ "
        "с пометкой «(по графику)» и передайте файл через {arg[norms]}.",
    ),
    "points-out-of-order": (
        "With the given facts some angles of the table fall out of order; the envelope is not known there.",
        "При заданных условиях часть углов таблицы идёт не по возрастанию; на этом участке "
        "огибающая неизвестна.",
    ),
    "order-for-per_specification": (
        "{standard} leaves this to the maker. The limit is that of Order 153 and binds in public networks only.",
        "По {standard} это значение задают в ТУ. Норма взята из Приказа № 153 и обязательна "
        "только в сетях общего пользования.",
    ),
    "order-for-not_tabulated": (
        "{standard} has no row for this. The limit is that of Order 153 and binds in public networks only.",
        "В {standard} такой строки нет. Норма взята из Приказа № 153 и обязательна только в сетях общего пользования.",
    ),
    "order-only": (
        "Only Order 153 sets this; it binds in public networks only.",
        "Эту норму устанавливает только Приказ № 153; она обязательна только в сетях общего пользования.",
    ),
    "order-stricter": (
        "In public networks Order 153 is stricter: {limit}.",
        "Для сетей общего пользования Приказ № 153 устанавливает более строгую норму: {limit}.",
    ),
    "order-legible": (
        "Order 153, for public networks, is legible here: {limit}.",
        "В Приказе № 153 (сети общего пользования) значение читается: {limit}.",
    ),
    "document-silent": (
        "{standard} does not cover this antenna or device.",
        "{standard} на эту антенну или устройство не распространяется.",
    ),
    "fact-unused": (
        "{fact} changes nothing in these limits.",
        "Условие {fact} на эти нормы не влияет.",
    ),
    "fact-unused/page": (
        "The field {fact} changes nothing in these limits.",
        "Поле {fact} на эти нормы не влияет.",
    ),
    "impedance-not-allowed": (
        "The given impedance, {value} Ω, is not among those required.",
        "Заданное сопротивление {value} Ом не входит в число допустимых.",
    ),
    "unknown-standard": (
        "there is no document '{name}'. Accepted: {accepted}.",
        "документа «{name}» нет. Допустимы: {accepted}.",
    ),
    "unknown-fact": (
        "there is no fact '{name}' here. Accepted: {accepted}.",
        "условие «{name}» здесь не задаётся. Допустимы: {accepted}.",
    ),
    "unknown-fact/page": (
        "the address has a fact that is not taken here: '{name}'. Fill in the form instead.",
        "в адресе страницы есть условие «{name}», которое здесь не задаётся. Заполните форму "
        "заново.",
    ),
    "bad-choice": (
        "{name} cannot be '{value}'. Accepted: {accepted}.",
        "значение «{value}» для {name} недопустимо. Допустимы: {accepted}.",
    ),
    "bad-choice/page": (
        "{name} cannot be '{value}'. Choose a value from its list.",
        "значение «{value}» в поле {name} недопустимо. Выберите значение из списка.",
    ),
    "bad-number": (
        "{name} cannot be '{value}'. Accepted: a number from {least} to {most}, without its unit.",
        "значение «{value}» для {name} недопустимо. Нужно число от {least} до {most}, без единицы измерения.",
    ),
    "bad-number/page": (
        "{name} cannot be '{value}'. Give a number from {least} to {most}, without its unit.",
        "значение «{value}» в поле {name} недопустимо. Нужно число от {least} до {most}, без "
        "единицы измерения.",
    ),
    "bad-count": (
        "{name} cannot be '{value}'. Accepted: a whole number from {least} to {most}.",
        "значение «{value}» для {name} недопустимо. Нужно целое число от {least} до {most}.",
    ),
    "bad-count/page": (
        "{name} cannot be '{value}'. Give a whole number from {least} to {most}.",
        "значение «{value}» в поле {name} недопустимо. Нужно целое число от {least} до {most}.",
    ),
    "in-band": ("{limit} in {band}", "{limit} в диапазоне {band}"),
    "unknown-parameter": (
        "there is no parameter '{name}'. This answer has: {accepted}.",
        "параметра «{name}» нет. В этом ответе есть: {accepted}.",
    ),
    "unknown-parameter-near": (
        "there is no parameter '{name}'. Did you mean '{near}'?",
        "параметра «{name}» нет. Возможно, имелся в виду «{near}».",
    ),
    "unknown-band": (
        "there is no band '{name}'. Accepted: {accepted}.",
        "диапазона «{name}» нет. Допустимы: {accepted}.",
    ),
    "unknown-kind": (
        "there is no equipment kind '{kind}'. See: antcode norms --equipment list",
        "вида оборудования «{kind}» нет. Список: antcode norms --equipment list",
    ),
    "unknown-kind-near": (
        "there is no equipment kind '{kind}'. Did you mean {near}? See: antcode norms --equipment list",
        "вида оборудования «{kind}» нет. Возможно, имелось в виду: {near}. Список: antcode norms "
        "--equipment list",
    ),
}
