"""Use the library as the docs do. `make lint` checks this file with both mypy and pyright.

A line with `type: ignore` is a mistake that the checkers must catch: they report an unused one.
"""

# pyright: reportUnnecessaryTypeIgnoreComment=true

from decimal import Decimal
from typing import assert_type

import pydantic

import antcode
from antcode.catalogue import Catalogue, Declared, Query
from antcode.conformance import compare_declared, compare_measured, read_measurements
from antcode.erp import RowStatus, Summary, check_rows
from antcode.norms import load_norms


def parsing() -> None:
    antenna = antcode.parse("АТКГ-5.1.21-60.1")
    assert_type(antenna.type, int)
    assert_type(antenna.polarization, antcode.Polarization)
    assert_type(antenna.channels, tuple[int, ...])
    assert_type(antcode.parse("АПГК.2(III)БМ(5)").power_kw, Decimal)
    assert_type(antcode.emit(antenna, "latin"), str)
    assert_type(antcode.emit("АТП-6.1", order=True), str)
    assert_type(antcode.describe("АТП-6.1"), str)

    if isinstance(antenna, antcode.TvAntenna):
        assert_type(antenna.replace(category=2), antcode.TvAntenna)


def checking(cell: str) -> None:
    assert_type(antcode.is_valid(cell), bool)
    verdict = antcode.check(cell)
    if verdict.designation is not None:
        assert_type(verdict.designation.kind, antcode.Kind)
    with antcode.language("ru"):
        assert_type([problem.message for problem in verdict.problems], list[str])
    assert_type([found.text for found in antcode.find(cell)], list[str])

    try:
        antcode.parse(cell)
    except antcode.DesignationError as error:
        assert_type(error.suggestions, tuple[str, ...])


def constructors() -> list[antcode.Designation]:
    return [
        antcode.TvAntenna(
            purpose="collective",
            polarization=antcode.Polarization.HORIZONTAL,
            type=5,
            category=1,
            channels=range(21, 61),
            modification=1,
        ),
        antcode.RadioAntenna(
            purpose="individual", polarization="horizontal", type=8, category=1, bands=["FM2"], modification=1
        ),
        antcode.IndoorAntenna(tunable=True, type=6, modification=1, standard="gost-11289-80"),
        antcode.TransmittingAntenna(polarization="horizontal", pattern="circular", type=1, channel=8, power_kw=5),
    ]


def generating() -> None:
    antcode.generate("radio", purpose="individual", polarization="vertical", category=1, frequency=101.7)
    antcode.generate("indoor", tunable=True, frequency=[474, "101,7"])
    try:
        antcode.generate("tv", purpose="collective", polarization="horizontal", category=1, channels="21-40")
    except antcode.AmbiguousTypeError as error:
        assert_type([candidate.type for candidate in error.candidates], list[int])


def resolving() -> None:
    norms = antcode.resolve("АТКГ-5.1.21—60.1", norms=load_norms(["examples/specification.csv"]))
    [gain] = norms.required_for("gain", "IV")
    assert_type(gain, antcode.Limit)
    assert_type(norms.gain + norms.front_to_back + norms.vswr, tuple[antcode.Limit, ...])
    print(gain.value, gain.unit, gain.source, gain.allows(10, "dBi"), gain.margin(10, "dBi"))
    antcode.resolve_equipment("relay-antenna", given={"frequency_mhz": 7500, "diameter_m": 1.2})


def files() -> None:
    summary = Summary()
    for row in check_rows("examples/price-list.csv", only_codes=True, summary=summary):
        if row.status == "invalid":
            print(row.row, [(found.column, found.verdict.text) for found in row.findings])
    print(summary.rows[RowStatus.REPAIRED], summary.codes)


def products() -> None:
    catalogue = Catalogue("products.sqlite")
    report = catalogue.import_file("examples/catalogue.csv")
    print(report.saved, report.added, report.refusals)
    assert_type([entry.sku for entry in catalogue.search(Query(nonconforming=True))], list[str])
    entry = catalogue.add("7", "ATKG-5.1.21-60.1", declared=[Declared(parameter="gain", value=12, unit="dBi")])
    if entry.designation:
        assert_type(entry.designation.category, int)
    if conformance := catalogue.show("7")[0].conformance:
        print(conformance.checks[0].margin)


def verifying() -> None:
    norms = antcode.resolve("АТКГ-4.1.6-12.1")
    measurements = read_measurements("examples/measurements/protocol.csv")
    print(compare_measured(norms, measurements).verdict)
    print(compare_declared(norms, [Declared(parameter="gain", value=9, unit="dBi")]).checks[0].margin)


class OrderLine(pydantic.BaseModel):
    antenna: antcode.Designation


def mistakes() -> None:
    antcode.parze("АТП-6.1")  # type: ignore[attr-defined]
    print(antcode.parse("АТП-6.1").polarisation)  # type: ignore[attr-defined]
    antcode.parse("АТП-6.1").type = 5  # type: ignore[misc]
    antcode.IndoorAntenna(tunable=True, type=6)  # type: ignore[call-arg]
    antcode.IndoorAntenna(tunable=True, type="6", modification=1)  # type: ignore[arg-type]
