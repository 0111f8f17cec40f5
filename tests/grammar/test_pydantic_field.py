import subprocess
import sys

import pydantic
import pytest

from antcode import Designation, IndoorAntenna, parse


class Item(pydantic.BaseModel):
    code: Designation
    spare: IndoorAntenna | None = None


def test_a_code_goes_in_and_comes_out_canonical():
    item = Item(code="atkg-5.1.21-60.1", spare=parse("АТП-6.1"))
    assert item.code == parse("АТКГ-5.1.21—60.1")
    assert item.model_dump_json() == '{"code":"АТКГ-5.1.21—60.1","spare":"АТП-6.1"}'
    assert Item.model_validate_json(item.model_dump_json()) == item
    assert Item.model_validate(item.model_dump()) == item
    assert Item.model_json_schema()["properties"]["code"]["type"] == "string"


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"code": "АТИГ-4.1.1—12.1"}, "type-bands"),
        ({"code": 5}, "not-text"),
        ({"code": "АТП-6.1", "spare": "АТИВ-1.1.2.1"}, "IndoorAntenna"),
    ],
)
def test_a_bad_value_is_a_validation_error(fields, cause):
    with pytest.raises(pydantic.ValidationError, match=cause):
        Item(**fields)


def test_pydantic_is_imported_only_when_used():
    script = "import sys, antcode; antcode.parse('ATP-6.1'); print([m for m in sys.modules if 'pydantic' in m])"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.strip() == "[]"
