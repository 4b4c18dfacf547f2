from fractions import Fraction

import pytest

from reporter.language import language_for
from reporter.messages import Refusal
from reporter.quantities.parsing import read_quantity, retyped
from reporter.quantities.rounding import Rounding, rounded
from tests.specs import error, own


@pytest.mark.parametrize(
    ("typed", "sign", "number"),
    [
        ("1,5 mm", None, "1.5"),
        ("0.8", ",", "0.8"),
        ("0,125", None, "0.125"),
        ("1.000,5", None, "1000.5"),
        ("1,000.5", None, "1000.5"),
        ("1.000.000", None, "1000000"),
        ("−5\u00a0000 N", None, "-5000"),
        ("12\u202f345,6", None, "12345.6"),
        ("5.000 N", ",", "5000"),
        ("5.000 N", ".", "5"),
        ("1,875", ".", "1875"),
        ("11e-6 1/K", None, "0.000011"),
        ("2,1·10⁵ MPa", None, "210000"),
    ],
)
def test_a_number_is_read_as_people_type_it(typed, sign, number):
    quantity = read_quantity(typed, sign)
    assert quantity.number == Fraction(number)
    assert all(read_quantity(retyped(quantity, other), other).number == Fraction(number) for other in (None, ",", "."))


@pytest.mark.parametrize(
    "typed",
    [
        *("5.000", "1,875", "NaN", "inf", "1,2,3", "12 34", "1..2", "1e999", "", "1/2", "3-5 mm"),
        *("120\n150", "120 \r\n150", "120\t150"),
    ],
)
def test_an_unclear_number_is_refused(typed):
    with pytest.raises(Refusal):
        read_quantity(typed)


@pytest.mark.parametrize(
    ("number", "rounding", "english", "german"),
    [
        ("1.0025", Rounding(), "1.003", "1,003"),
        ("-1.0025", Rounding(), "−1.003", "−1,003"),
        ("169.2", Rounding(), "169.2", "169,2"),
        ("325", Rounding(), "325", "325"),
        ("9.99996", Rounding(), "10.00", "10,00"),
        ("1234.4", Rounding(), "1234", "1234"),
        ("123456.7", Rounding(), "123\u202f457", "123\u202f457"),
        ("87.32", Rounding(decimals=1, direction="up"), "87.4", "87,4"),
        ("7.25", Rounding(decimals=1, direction="down"), "7.2", "7,2"),
        ("-0.01", Rounding(decimals=1), "0.0", "0,0"),
        ("0.000011", Rounding(), "1.1\u202f×\u202f10⁻⁵", "1,1\u202f·\u202f10⁻⁵"),
    ],
)
def test_a_number_prints_by_the_rules_of_its_language(number, rounding, english, german):
    printed = rounded(Fraction(number), rounding)
    assert language_for("en").number(printed) == english
    assert {language_for(code).number(printed) for code in ("de", "sv", "cs", "fi")} == {german}


def test_the_hint_for_a_fraction_where_per_cent_belong_is_its_hundredfold():
    declared = {"q": {"unit": "%", "value": "0.9"}}
    assert "as in “90 %”" in error(own(declared, {"check": "q < 1"}))
