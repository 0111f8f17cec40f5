"""Word the names of units. Each key is a unit's id in JSON."""

TEXTS = {
    "dB": ("dB", "дБ"),
    "dBd": ("dBd", "дБд"),
    "dBi": ("dBi", "дБи"),
    "dBc": ("dBc", "дБн"),
    "dB/m": ("dB/m", "дБ/м"),
    "dB/100m": ("dB/100 m", "дБ/100 м"),
    "dBuV/m": ("dBuV/m", "дБмкВ/м"),
    "ohm": ("Ω", "Ом"),
    "%": ("%", "%"),
    "deg": ("°", "°"),
    "degC": ("°C", "°C"),
    "K": ("K", "К"),
    "mm": ("mm", "мм"),
    "m": ("m", "м"),
    "m/s": ("m/s", "м/с"),
    "h": ("h", "ч"),
    "years": ("years", "лет"),
    "few-years": ("years", "года"),
    "kW": ("kW", "кВт"),
    "MHz": ("MHz", "МГц"),
}
