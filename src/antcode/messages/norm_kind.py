"""Word the names of the kinds of equipment that have no designation."""

TEXTS = {
    "relay-antenna": ("Radio-relay antenna", "Антенна радиорелейной станции"),
    "waveguide": ("Elliptical waveguide", "Эллиптический волновод"),
    "earth-station-antenna": (
        "Satellite earth station antenna",
        "Антенна земной станции спутниковой связи",
    ),
    "base-station-antenna": (
        "Cellular base station antenna",
        "Антенна базовой станции подвижной связи",
    ),
    "radiocom-antenna": (
        "Radio-communication antenna, MF to UHF",
        "Антенна радиосвязи, от СЧ до УВЧ",
    ),
    "broadcast-antenna": (
        "Broadcast transmitting antenna, LF to UHF",
        "Вещательная передающая антенна, от НЧ до УВЧ",
    ),
    "mmds-antenna": ("MMDS, LMDS or MVDS antenna", "Антенна систем MMDS, LMDS и MVDS"),
    "wireless-access-antenna": ("Wireless access antenna", "Антенна оборудования радиодоступа"),
    "divider": ("Power divider", "Делитель (распределитель) мощности"),
    "duplexer": ("Duplexer", "Дуплексер"),
    "switching-matrix": ("Antenna switching matrix", "Антенный коммутатор"),
    "load": ("Load", "Нагрузка"),
    "coupler": ("Directional coupler", "Направленный ответвитель"),
    "switch": ("Antenna switch", "Антенный переключатель"),
    "combiner": ("Signal combiner", "Устройство сложения сигналов"),
    "power-combiner": ("Power combiner", "Сумматор мощности"),
    "matching-unit": ("Matching unit", "Согласующее устройство"),
    "transformer": (
        "Impedance transformer or balun",
        "Трансформатор сопротивлений или симметрирующее устройство",
    ),
    "feeder": ("Feeder", "Фидер"),
    "filter": ("Filter", "Фильтр"),
    "attenuator": ("Attenuator for wireless access", "Аттенюатор оборудования радиодоступа"),
    "mobile-terminal-antenna": (
        "Mobile terminal antenna",
        "Антенна абонентской станции подвижной связи",
    ),
    "hdfs-antenna": (
        "High-density fixed service antenna",
        "Антенна фиксированной связи высокой плотности",
    ),
    "mmw-antenna": (
        "Millimetre-wave fixed service antenna",
        "Антенна фиксированной связи миллиметрового диапазона",
    ),
    "radiating-cable": ("Radiating coaxial cable", "Излучающий коаксиальный кабель"),
    "tv-transmitting-antenna": (
        "TV transmitting antenna, Polish norm",
        "Передающая ТВ-антенна, польская норма",
    ),
    "fm-transmitting-antenna": (
        "FM transmitting antenna, Polish norm",
        "Передающая ЧМ-антенна, польская норма",
    ),
    "repeater-receiving-antenna": (
        "Receiving antenna of a low-power repeater, Polish norm",
        "Приёмная антенна маломощного ретранслятора, польская норма",
    ),
}
