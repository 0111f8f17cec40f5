"""Time `antcode check` on CommerceML, beside a bare `ElementTree.iterparse` of the same file.

    python benchmarks/commerceml.py [cpu]

The products are invented. timing.py gives the method.
"""

import random
import sys
import uuid
from pathlib import Path

from check_files import products, write_commerceml
from timing import CHECK, best, print_table, run_parts

EXPORT_PRODUCTS = 20_000
SIMPLE_PRODUCTS = 100_000
RUNS = 3
TARGET = "5"

PROPERTIES = 40
PROPERTIES_A_PRODUCT = 5
VALUES_A_PROPERTY = 10
GROUPS = 30

# Clearing each product keeps the memory small, and is quicker than keeping the whole tree.
BARE_PASS = """
import sys
from xml.etree.ElementTree import iterparse
for _, element in iterparse(sys.argv[1]):
    if element.tag.endswith("Товар"):
        element.clear()
"""

HEAD = """\
<?xml version="1.0" encoding="UTF-8"?>
<КоммерческаяИнформация xmlns="urn:1C.ru:commerceml_2" ВерсияСхемы="2.07">
  <Классификатор>
    <Группы>{groups}</Группы>
    <Свойства>{properties}</Свойства>
  </Классификатор>
  <Каталог СодержитТолькоИзменения="false">
    <Товары>
"""
GROUP = "<Группа><Ид>{}</Ид><Наименование>Группа {}</Наименование></Группа>\n"
PROPERTY = """\
<Свойство><Ид>{}</Ид><Наименование>Свойство {}</Наименование>
<ТипЗначений>Справочник</ТипЗначений><ВариантыЗначений>{}</ВариантыЗначений></Свойство>
"""
LISTED_VALUE = "<Справочник><ИдЗначения>{}</ИдЗначения><Значение>Вид {}</Значение></Справочник>\n"
PRODUCT = """\
      <Товар>
        <Ид>{identifier}</Ид>
        <Штрихкод>2000{number}</Штрихкод>
        <Артикул>{article}</Артикул>
        <Наименование>{name}</Наименование>
        <БазоваяЕдиница Код="796" НаименованиеПолное="Штука">
          <Пересчет>
            <Единица>796</Единица>
            <Коэффициент>1</Коэффициент>
          </Пересчет>
        </БазоваяЕдиница>
        <Группы>
          <Ид>{group}</Ид>
        </Группы>
        <Описание/>
        <ЗначенияСвойств>{properties}
        </ЗначенияСвойств>
        <ЗначенияРеквизитов>{requisites}
        </ЗначенияРеквизитов>
      </Товар>
"""
PROPERTY_VALUE = """
          <ЗначенияСвойства>
            <Ид>{}</Ид>
            <Значение>{}</Значение>
          </ЗначенияСвойства>"""
REQUISITE = """
          <ЗначениеРеквизита>
            <Наименование>{}</Наименование>
            <Значение>{}</Значение>
          </ЗначениеРеквизита>"""
TAIL = "    </Товары>\n  </Каталог>\n</КоммерческаяИнформация>\n"


def write_export(path: Path, rows: int, share: float) -> Path:
    """Write a catalogue shaped as 1С exports it, with groups, properties and requisites."""
    chance = random.Random(1)

    def new_ids(count: int) -> list[str]:
        return [str(uuid.UUID(int=chance.getrandbits(128))) for _ in range(count)]

    groups = new_ids(GROUPS)
    properties = {key: new_ids(VALUES_A_PROPERTY) for key in new_ids(PROPERTIES)}

    def product(number: str, article: str, name: str) -> str:
        keys = chance.sample(list(properties), PROPERTIES_A_PRODUCT)
        values = [PROPERTY_VALUE.format(key, chance.choice(properties[key])) for key in keys]
        requisites = [
            REQUISITE.format("ВидНоменклатуры", "Оборудование"),
            REQUISITE.format("ТипНоменклатуры", "Товар"),
            REQUISITE.format("Полное наименование", name),
        ]
        return PRODUCT.format(
            identifier=new_ids(1)[0],
            number=number,
            article=article,
            name=name,
            group=chance.choice(groups),
            properties="".join(values),
            requisites="".join(requisites),
        )

    with path.open("w", encoding="utf-8-sig") as file:
        file.write(head(groups, properties))
        for number, article, name, _price in products(rows, share):
            file.write(product(number, article, name))
        file.write(TAIL)
    return path


def head(groups: list[str], properties: dict[str, list[str]]) -> str:
    """Return the start of the file, whose classifier names the given identifiers."""
    definitions = []
    for number, (key, values) in enumerate(properties.items(), 1):
        listed = [LISTED_VALUE.format(value, index) for index, value in enumerate(values, 1)]
        definitions.append(PROPERTY.format(key, number, "".join(listed)))
    named_groups = [GROUP.format(key, number) for number, key in enumerate(groups, 1)]
    return HEAD.format(groups="".join(named_groups), properties="".join(definitions))


def speed(folder: Path) -> None:
    rows = []
    for title, write, count, share in (
        ("a 1С export, 2 % antennas", write_export, EXPORT_PRODUCTS, 0.02),
        ("a 1С export, a code in every product", write_export, EXPORT_PRODUCTS, 1),
        ("three fields a product, 2 % antennas", write_commerceml, SIMPLE_PRODUCTS, 0.02),
        ("three fields a product, a code in each", write_commerceml, SIMPLE_PRODUCTS, 1),
    ):
        name = write(folder / "import.xml", count, share).name
        commands = {
            "ours": [*CHECK, name, "--format", "jsonl"],
            "bare": [sys.executable, "-c", BARE_PASS, name],
        }
        ours, bare = best(folder, RUNS, commands).values()
        ratio = ours.seconds / bare.seconds
        rows.append((title, ours.seconds, round(ours.megabytes), bare.seconds, ratio, TARGET))
    print_table(("file", "s", "MB", "`iterparse`, s", "ratio", "target"), rows)


if __name__ == "__main__":
    run_parts(speed)
