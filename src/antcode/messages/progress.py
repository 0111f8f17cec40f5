"""Word the progress line of a long read or write."""

TEXTS = {
    "working": ("working", "идёт работа"),
    "elapsed": ("{done}, {seconds} s", "{done}, {seconds} с"),
}
