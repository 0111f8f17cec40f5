"""Word `antcode generate`: its help and its refusals."""

TEXTS = {
    "help": (
        "Build an order code from options.\n\nThe type and the power class are inferred where they are certain. "
        "At a terminal, what is missing is asked for.",
        "Составить обозначение для заказа по параметрам.\n\nТип и класс мощности определяются сами, если они "
        "однозначны. В терминале недостающее запрашивается.",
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
    "modification": (
        "The maker's modification number. Default: 1",
        "Номер модификации у изготовителя. По умолчанию 1",
    ),
    "tunable": ("Whether an indoor antenna is tunable", "Перестраиваемая ли комнатная антенна"),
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
        "a code of {arg[kind]} {kind} has no place for {options}. Leave that out.",
        "в обозначении для {arg[kind]} {kind} нет места для {options}. Уберите лишнее.",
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
        "{option} '{value}' is not a list of channels. Write it as 1,3 or 6-12.",
        "{option} «{value}» не список каналов. Запишите его как 1,3 или 6-12.",
    ),
    "bad-bands": (
        "{arg[bands]} '{value}' is not a list of bands. "
        "They are I, II, III, IV, V, FM1 (65.9-73.94 MHz), FM2 (87.5-100) "
        "and FM3 (100-107.9).",
        "{arg[bands]} «{value}» не список диапазонов. Есть I, II, III, IV, V, FM1 (65,9-73,94 МГц), FM2 (87,5-100) "
        "и FM3 (100-107,9).",
    ),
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
