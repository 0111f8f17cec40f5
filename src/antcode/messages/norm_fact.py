"""Word the descriptions of the facts that `--given` takes."""

TEXTS = {
    "frequency_mhz": ("working frequency", "рабочая частота"),
    "top_frequency_mhz": ("top frequency of the working band", "верхняя частота рабочей полосы"),
    "power_kw": ("transmitter power", "мощность передатчика"),
    "diameter_m": ("antenna diameter, D", "диаметр антенны, D"),
    "beamwidth_deg": (
        "half-power width of the beam or sector in the horizontal plane, 2α",
        "ширина луча или сектора по уровню −3 дБ в горизонтальной плоскости, 2α",
    ),
    "vertical_beamwidth_deg": (
        "half-power width of the beam in the vertical plane, 2α",
        "ширина луча по уровню −3 дБ в вертикальной плоскости, 2α",
    ),
    "feeder_length_m": ("feeder length", "длина фидера"),
    "vertical_extent_m": (
        "height of the antenna itself, H",
        "протяжённость самой антенны по вертикали, H",
    ),
    "impedance_ohm": ("nominal impedance", "номинальное сопротивление"),
    "nominal_db": ("nominal attenuation", "номинальное затухание"),
    "inputs": ("number of inputs, N", "число входов, N"),
    "class": ("class", "класс"),
    "variant": (
        "1: through a long feeder; 2: on the transceiver",
        "1 — через длинный фидер; 2 — на приёмопередатчике",
    ),
    "table": ("which table, where several fit", "номер таблицы, если подходит несколько"),
    "curve": (
        "which co-polar curve of tables 23 and 24",
        "номер кривой в таблицах 23 и 24",
    ),
    "mounting": ("on a tower or mast, or otherwise", "установка на башне, мачте или иной опоре"),
    "placement": (
        "open air, an unheated or a heated room",
        "открытый воздух, неотапливаемое или отапливаемое помещение",
    ),
    "sound": ("mono or stereo broadcasting", "моно- или стереовещание"),
    "network": ("main or low-power network", "основная сеть или маломощные станции"),
    "measured_at": (
        "at the input of the feeder or of the antenna",
        "измерение на входе фидера или антенны",
    ),
    "service": ("television or radio", "телевидение или радиовещание"),
    "pattern": ("horizontal pattern", "диаграмма в горизонтальной плоскости"),
    "polarization": ("polarization", "поляризация"),
    "polarization_reuse": (
        "the system uses both polarizations",
        "система с поляризационным уплотнением",
    ),
    "ports": (
        "one input, two polarizations or several bands",
        "один вход, две поляризации или несколько диапазонов",
    ),
    "receive_band_ghz": ("receive band, GHz", "диапазон приёма, ГГц"),
    "tracking": (
        "a mobile station that tracks the satellite",
        "подвижная станция с системой наведения",
    ),
    "role": (
        "transmitting or receiving, in radio communication",
        "работа на передачу или на приём (в радиосвязи)",
    ),
    "line": (
        "balanced or unbalanced feeder, up to 30 MHz",
        "симметричный или несимметричный фидер, до 30 МГц",
    ),
    "system": ("what the device serves", "назначение устройства"),
    "design": (
        "filter (or filter and bridge), or bridge",
        "фильтровое (фильтро-мостовое) или мостовое устройство",
    ),
    "use": (
        "matched, ballast or dummy antenna",
        "согласованная, балластная или оконечная нагрузка",
    ),
    "station": ("base or subscriber station", "базовая или абонентская станция"),
    "symmetric": (
        "the vertical pattern is symmetric",
        "симметричность диаграммы в вертикальной плоскости",
    ),
    "terminal": (
        "on a vehicle, built in, or on a handheld radio",
        "антенна на подвижном объекте, внутренняя или носимая",
    ),
    "multiband": ("multiband, not narrowband", "многодиапазонная или узкополосная антенна"),
    "size": (
        "size in inches; two column headings are lost",
        "типоразмер в дюймах; заголовки двух столбцов утрачены",
    ),
}
