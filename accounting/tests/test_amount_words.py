"""Amounts in English and Arabic words."""

import re
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from accounting import money
from accounting.presentation.words.arabic import in_arabic
from accounting.presentation.words.currencies import NAMES
from accounting.presentation.words.english import in_english

ARABIC = {
    "0 KWD": "صفر دينار كويتي",
    "1 KWD": "دينار كويتي واحد",
    "2 KWD": "ديناران كويتيان",
    "3.003 KWD": "ثلاثة دنانير كويتية وثلاثة فلوس",
    "10.010 KWD": "عشرة دنانير كويتية وعشرة فلوس",
    "11.001 KWD": "أحد عشر ديناراً كويتياً وفلس واحد",
    "12.250 KWD": "اثنا عشر ديناراً كويتياً ومائتان وخمسون فلساً",
    "21.002 KWD": "واحد وعشرون ديناراً كويتياً وفلسان",
    "100.200 KWD": "مائة دينار كويتي ومائتا فلس",
    "101 KWD": "مائة دينار كويتي ودينار واحد",
    "202 KWD": "مائتا دينار كويتي وديناران",
    "203 KWD": "مائتان وثلاثة دنانير كويتية",
    "1000 KWD": "ألف دينار كويتي",
    "1001 KWD": "ألف دينار كويتي ودينار واحد",
    "1200 KWD": "ألف ومائتا دينار كويتي",
    "2000 KWD": "ألفا دينار كويتي",
    "2020 KWD": "ألفان وعشرون ديناراً كويتياً",
    "8800 KWD": "ثمانية آلاف وثمانمائة دينار كويتي",
    "11000 KWD": "أحد عشر ألف دينار كويتي",
    "11500 KWD": "أحد عشر ألفاً وخمسمائة دينار كويتي",
    "21000 KWD": "واحد وعشرون ألف دينار كويتي",
    "101000 KWD": "مائة ألف وألف دينار كويتي",
    "102000 KWD": "مائة ألف وألفا دينار كويتي",
    "103000 KWD": "مائة وثلاثة آلاف دينار كويتي",
    "200000 KWD": "مائتا ألف دينار كويتي",
    "2000000 KWD": "مليونا دينار كويتي",
    "2002005 KWD": "مليونان وألفان وخمسة دنانير كويتية",
    "15000000000 KWD": "خمسة عشر مليار دينار كويتي",
    "1000000000000000 KWD": "كوادريليون دينار كويتي",
    "0.500 KWD": "خمسمائة فلس كويتي",
    "5.075 BHD": "خمسة دنانير بحرينية وخمسة وسبعون فلساً",
    "7.108 OMR": "سبعة ريالات عمانية ومائة وثماني بيسات",
    "1.01 SAR": "ريال سعودي واحد وهللة واحدة",
    "2.02 SAR": "ريالان سعوديان وهللتان",
    "0.10 SAR": "عشر هللات سعودية",
    "0.11 SAR": "إحدى عشرة هللة سعودية",
    "0.12 SAR": "اثنتا عشرة هللة سعودية",
    "18.18 SAR": "ثمانية عشر ريالاً سعودياً وثماني عشرة هللة",
    "28.28 SAR": "ثمانية وعشرون ريالاً سعودياً وثمانٍ وعشرون هللة",
    "40.50 AED": "أربعون درهماً إماراتياً وخمسون فلساً",
    "9.05 QAR": "تسعة ريالات قطرية وخمسة دراهم",
    "99.99 USD": "تسعة وتسعون دولاراً أمريكياً وتسعة وتسعون سنتاً",
    "50.03 EUR": "خمسون يورو وثلاثة سنتات",
    "13.02 GBP": "ثلاثة عشر جنيهاً إسترلينياً وبنسان",
    "2 TRY": "ليرتان تركيتان",
    "3021 INR": "ثلاثة آلاف وإحدى وعشرون روبية هندية",
    "500 JPY": "خمسمائة ين ياباني",
    "5.50 MXN": "خمس وحدات وخمسون جزءاً من مائة بعملة بيزو مكسيكي",
    "2 VED": "وحدتان بعملة VED",
}
ENGLISH = {
    "0 KWD": "Zero Kuwaiti dinars",
    "1.001 KWD": "One Kuwaiti dinar and one fils",
    "0.5 KWD": "Zero Kuwaiti dinars and five hundred fils",
    "0.5 AED": "Zero UAE dirhams and fifty fils",
    "1000021.01 GBP": "One million twenty-one British pounds and one penny",
    "115.40 USD": "One hundred fifteen US dollars and forty cents",
    "2000 JPY": "Two thousand Japanese yen",
    "5.50 MXN": "Five Mexican pesos and fifty hundredths",
    "900000000000000.001 OMR": "Nine hundred trillion Omani rials and one baisa",
    "5000000000000000000 EUR": "Five quintillion euros",
}


def given_as(text):
    amount, currency = text.split()
    return Decimal(amount), currency


@pytest.mark.parametrize("amount", ARABIC)
def test_arabic(amount):
    assert in_arabic(*given_as(amount)) == f"فقط {ARABIC[amount]} لا غير"


@pytest.mark.parametrize("amount", ENGLISH)
def test_english(amount):
    assert in_english(*given_as(amount)) == f"{ENGLISH[amount]} only"


def test_every_currency_has_words_that_tell_its_smallest_amounts_apart():
    for currency in money.PLACES:
        amounts = [money.from_minor(units, currency) for units in (0, 1, 2, 1000, 1001)]
        for write in (in_english, in_arabic):
            assert len({write(amount, currency) for amount in amounts}) == len(amounts), currency


def test_a_named_currency_has_a_small_unit_if_it_has_decimals():
    assert [code for code, names in NAMES.items() if bool(names.small_unit) != bool(money.PLACES[code])] == []


@pytest.mark.parametrize("amount", ["-1 KWD", "1.005 USD"])
def test_an_amount_is_never_bent_to_fit(amount):
    for write in (in_english, in_arabic):
        with pytest.raises(ValueError, match="is not an amount"):
            write(*given_as(amount))


STEMS = {
    "واحد": 1,
    "أحد": 1,
    "اثن": 2,
    "ثلاث": 3,
    "أربع": 4,
    "خمس": 5,
    "ست": 6,
    "سبع": 7,
    "ثمان": 8,
    "تسع": 9,
}
SCALES = {"ألف": 1, "آلاف": 1, "مليون": 2, "ملايين": 2, "مليار": 3, "تريليون": 4}


def read_dinars(text):
    """Reads the words back as a person does: numerals add up until a noun multiplies them."""
    total = count = 0
    for phrase in (
        text.removeprefix("فقط ").removesuffix(" لا غير").replace("دينار واحد", "دينار").split(" و")
    ):
        for place, word in enumerate(phrase.replace("كويتي واحد", "").split()):
            stem = next((stem for stem in STEMS if word.startswith(stem)), None)
            scale = next((scale for scale in SCALES if word.startswith(scale)), None)
            if stem:
                count += STEMS[stem] * (100 if word.endswith("مائة") else 10 if word.endswith("ون") else 1)
            elif word.startswith(("عشر", "مائ")):
                count += {"عشرون": 20, "مائة": 100, "مائتا": 200, "مائتان": 200}.get(word, 10)
            elif scale or word.startswith(("دينار", "دنانير")):
                if place == 0:
                    count += 2 if re.search("ان?$", word) else 1
                total, count = total + count * 1000 ** SCALES.get(scale, 0), 0
    return total


# Groups such as 0, 1, 2 and 101 have rules of their own, and a uniform choice would rarely meet them.
GROUPS = st.sampled_from([0, 1, 2, 3, 10, 11, 12, 100, 101, 102, 200, 201, 202]) | st.integers(0, 999)


@settings(max_examples=1000, derandomize=True, database=None, deadline=None)
@given(st.lists(GROUPS, min_size=1, max_size=5).filter(any))
def test_arabic_words_read_back_as_the_same_number(groups):
    number = sum(group * 1000**power for power, group in enumerate(groups))
    assert read_dinars(in_arabic(Decimal(number), "KWD")) == number
