"""Word `antcode generate`: its help and its refusals."""

TEXTS = {
    "help": (
        "Build an order code from options.\n\nThe type and the power class are inferred where they are certain. "
        "At a terminal, what is missing is asked for.",
        "Составить обозначение для заказа по параметрам.\n\nТип и класс мощности определяются "
        "автоматически, если выбор однозначен. В терминале программа спросит то, чего не хватает.",
    ),
    "kind": ("Kind of antenna", "Вид антенны"),
    "purpose": ("Purpose of an outdoor antenna", "Назначение наружной антенны"),
    "polarization": ("Polarization", "Поляризация"),
    "type": (
        "Type: TV 1-7, FM 8-10, indoor 5-7, transmitting 1-3",
        "Тип: ТВ 1-7, ЧМ 8-10, комнатная 5-7, передающая 1-3",
    ),
    "category": ("Category of reception, 1-4", "Категория условий приёма, 1-4"),
    "channels": ("Channels, such as 1,3 or 6-12", "Каналы, например 1,3 или 6-12"),
    "vertical_channels": (
        "A combined antenna's vertical channels; --channels are then the horizontal ones",
        "Каналы вертикальной поляризации комбинированной антенны; --channels тогда задаёт горизонтальную",
    ),
    "bands": (
        "Bands: I to V, FM1 to FM3, such as II,FM1",
        "Диапазоны: I-V, FM1-FM3, например II,FM1",
    ),
    "frequency": (
        "A frequency or a range in MHz, such as 101.7 or 470-790, in place of channels or bands. May be repeated",
        "Частота или полоса в МГц, например 101,7 или 470-790, вместо каналов или диапазонов. Можно повторять",
    ),
    "modification": (
        "The maker's modification number. Default: 1",
        "Номер модификации у изготовителя. По умолчанию 1",
    ),
    "tunable": (
        "Whether an indoor antenna is tunable",
        "Перестраиваемая комнатная антенна или нет",
    ),
    "pattern": (
        "Horizontal pattern of a transmitting antenna",
        "Диаграмма направленности передающей антенны",
    ),
    "power_kw": ("Maximum power, kW", "Максимальная мощность, кВт"),
    "standard": ("The standard to order under", "Стандарт, по которому заказывают"),
    "order": ("Append the standard's name", "Добавить обозначение стандарта"),
    "no-kind": ("say what to build: --kind {kinds}.", "укажите вид антенны: --kind {kinds}."),
    "missing": (
        "{arg[kind]} {kind} also needs {options}.",
        "для {arg[kind]} {kind} укажите также {options}.",
    ),
    "foreign": (
        "a code of {arg[kind]} {kind} has no place for {options}. Leave that out.{hint}",
        "в обозначении для {arg[kind]} {kind} не указывают {options}. Уберите лишнее.{hint}",
    ),
    "foreign/page": (
        "the code of this kind of antenna has no place for {options}. Leave that out.{hint}",
        "в обозначении антенны этого вида не указывают: {options}. Уберите лишнее.{hint}",
    ),
    "bad-choice": (
        "{option} takes one of: {choices}.",
        "{option} принимает одно из значений: {choices}.",
    ),
    "channels-and-bands": (
        "give {arg[channels]} or {arg[bands]}, not both.",
        "укажите либо {arg[channels]}, либо {arg[bands]}.",
    ),
    "bad-channels": (
        "{option} '{value}' is not a list of channels. Write it as 1,3 or 6-12.{hint}",
        "{option} «{value}» — не список каналов. Запишите его как 1,3 или 6-12.{hint}",
    ),
    "bad-channels/page": (
        "'{value}' under {option} is not a list of channels. Write it as 1, 3 or 6-12.{hint}",
        "«{value}» в поле {option} — не список каналов. Запишите, например, так: 1, 3 или "
        "6-12.{hint}",
    ),
    "bad-bands": (
        "{arg[bands]} '{value}' is not a list of bands. "
        "They are I, II, III, IV, V, FM1 (65.9-73.94 MHz), FM2 (87.5-100) "
        "and FM3 (100-107.9).{hint}",
        "{arg[bands]} «{value}» — не список диапазонов. Есть I, II, III, IV, V, FM1 (65,9-73,94 "
        "МГц), FM2 (87,5-100) и FM3 (100-107,9).{hint}",
    ),
    "looks-like-frequency": (
        " '{value}' looks like a frequency in MHz: give it as {arg[frequency]}.",
        " «{value}» похоже на частоту в МГц: укажите её как {arg[frequency]}.",
    ),
    "looks-like-frequency/page": (
        " '{value}' looks like a frequency in MHz: type it under {arg[frequency]}.",
        " Похоже, «{value}» — это частота: перенесите её в поле {arg[frequency]}.",
    ),
    "no-such-channel": (
        "there is no such channel.{hint}",
        "такого канала нет.{hint}",
    ),
    "frequency-and-channels": (
        "{arg[frequency]} takes the place of {options}: give only one of them.",
        "{arg[frequency]} заменяет {options}: укажите что-то одно.",
    ),
    "bad-frequency": (
        "{arg[frequency]} '{value}' is not a frequency. Write it in MHz, as 101.7 or 470-790.",
        "{arg[frequency]} «{value}» — не частота. Запишите её в МГц: 101,7 или 470-790.",
    ),
    "bad-frequency/page": (
        "'{value}' is not a frequency. Write it in MHz, as 101.7 or 470-790.",
        "«{value}» — не частота. Запишите её в мегагерцах, например 101,7 или 470-790.",
    ),
    "one-or-two": (
        "'{first},{second}' may be one frequency or two. Write {first}.{second} for one, or '{first}; {second}' "
        "for two.",
        "«{first},{second}» может означать одну частоту или две. Одну запишите как "
        "{first}.{second}, две — как «{first}; {second}».",
    ),
    "looks-like-channel": (
        "{value} looks like a channel number, and {arg[frequency]} is in MHz. Give it as {arg[channels]}.",
        "{value} похоже на номер канала, а {arg[frequency]} задаётся в МГц. Укажите его как {arg[channels]}.",
    ),
    "looks-like-channel/page": (
        "{value} looks like a channel number, not a frequency in MHz. Type it under "
        "{arg[channels]}.",
        "Похоже, {value} — это номер канала, а не частота. Перенесите его в поле {arg[channels]}.",
    ),
    "frequency-of-radio": (
        "{value} MHz is a frequency of FM radio, not of television. Use {arg[kind]} radio.",
        "{value} МГц относится к ЧМ-вещанию, а не к телевидению. Укажите {arg[kind]} radio.",
    ),
    "frequency-of-radio/page": (
        "{value} MHz is a frequency of FM radio, not of television. Choose the “Outdoor FM” tab.",
        "{value} МГц — частота ЧМ-вещания, а не телевидения. Перейдите на вкладку «Наружная ЧМ».",
    ),
    "frequency-of-tv": (
        "{value} MHz is a frequency of television, not of FM radio. Use {arg[kind]} tv.",
        "{value} МГц относится к телевидению, а не к ЧМ-вещанию. Укажите {arg[kind]} tv.",
    ),
    "frequency-of-tv/page": (
        "{value} MHz is a frequency of television, not of FM radio. Choose the “Outdoor TV” tab.",
        "{value} МГц — частота телевидения, а не ЧМ-вещания. Перейдите на вкладку «Наружная ТВ».",
    ),
    "frequency-outside": (
        "{value} MHz does not lie within the television channels (48.5-56.5, 58-66, 76-100, 174-230 and 470-862 MHz) "
        "or within the FM bands (65.9-73.94 and 87.5-107.9 MHz). Check the figure and its unit.",
        "{value} МГц не укладывается ни в телевизионные каналы (48,5-56,5; 58-66; 76-100; 174-230 и 470-862 МГц), "
        "ни в диапазоны ЧМ (65,9-73,94 и 87,5-107,9 МГц). Проверьте число и единицу.",
    ),
    "ambiguous-frequency": (
        "{value} MHz may mean {meanings}. Say which: give its range as {arg[frequency]} in place of {value}.",
        "{value} МГц может означать {meanings}. Уточните: укажите в {arg[frequency]} нужную полосу вместо {value}.",
    ),
    "choose-frequency": (
        "{value} MHz may mean any of these. Which one",
        "{value} МГц можно понять по-разному. Что выбрать",
    ),
    "is-frequency": ("Is {value} a frequency in MHz?", "{value} — это частота в МГц?"),
    "channel": ("channel {name} ({low}-{high} MHz)", "канал {name} ({low}-{high} МГц)"),
    "fm-band": ("band {name} ({low}-{high} MHz)", "диапазон {name} ({low}-{high} МГц)"),
    "or": ("{first} or {second}", "{first} или {second}"),
    "ambiguous-type": (
        "types {types} both fit these channels, and the limits depend on the type. Choose one with {arg[type]}.",
        "для этих каналов подходят типы {types}, а нормы зависят от типа. Выберите один параметром {arg[type]}.",
    ),
    "choose-type": (
        "The limits depend on the type. Which one",
        "Нормы зависят от типа. Какой выбрать",
    ),
    "bands-or-channel": (
        "One channel, such as 24, or bands, such as II,FM1",
        "Один канал, например 24, или диапазоны, например II,FM1",
    ),
}
