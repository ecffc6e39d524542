"""An amount in Arabic words, in the nominative case.

The last two digits of a number decide the form of the noun that it counts:

    1, 2       the singular or the dual alone, without a numeral      ديناران
    3 to 10    the plural, after a numeral of the opposite gender     ثلاثة دنانير
    11 to 99   the singular, in the accusative                        أحد عشر ديناراً
    00         the singular, annexed to the numeral                   مائتا دينار

Thousands and millions are nouns too, and are counted by the same rules.
"""

from decimal import Decimal
from enum import Enum, auto

from babel.numbers import get_currency_name

from accounting import money
from accounting.presentation.words.currencies import FRACTIONS, NAMES, Noun, split, thousands

# The numerals up to ten that count a masculine noun, and those that count a feminine one.
_MASCULINE = ("", "واحد", "اثنان", "ثلاثة", "أربعة", "خمسة", "ستة", "سبعة", "ثمانية", "تسعة", "عشرة")
_FEMININE = ("", "إحدى", "اثنتان", "ثلاث", "أربع", "خمس", "ست", "سبع", "ثماني", "تسع", "عشر")
_TENS = ("", "", "عشرون", "ثلاثون", "أربعون", "خمسون", "ستون", "سبعون", "ثمانون", "تسعون")
_HUNDREDS = (
    *("", "مائة", "مائتان", "ثلاثمائة", "أربعمائة"),
    *("خمسمائة", "ستمائة", "سبعمائة", "ثمانمائة", "تسعمائة"),
)
# By their power of a thousand.
_SCALES = {
    1: Noun("ألف", "آلاف"),
    2: Noun("مليون", "ملايين"),
    3: Noun("مليار", "مليارات"),
    4: Noun("تريليون", "تريليونات"),
    5: Noun("كوادريليون", "كوادريليونات"),
    6: Noun("كوينتليون", "كوينتليونات"),
}
_UNIT = Noun("وحدة", "وحدات")
_OUT_OF = {1: "من عشرة", 2: "من مائة", 3: "من ألف"}
_AND = " و"


class _Form(Enum):
    SINGULAR = auto()
    DUAL = auto()
    PLURAL = auto()
    ACCUSATIVE = auto()


def in_arabic(amount: Decimal, currency: str) -> str:
    """For example, "فقط اثنا عشر ديناراً كويتياً ومائتان وخمسون فلساً لا غير"."""
    whole, fraction = split(amount, currency)
    names = NAMES.get(currency)
    if names is None:
        return f"فقط {_in_units(whole, fraction, currency)} لا غير"
    parts = [_counted(whole, names.unit, names.nationality)] if whole or not fraction else []
    if fraction and names.small_unit:
        # Without whole units, only the nationality says whose fils or cents these are.
        parts.append(_counted(fraction, names.small_unit.arabic, "" if whole else names.nationality))
    return f"فقط {_AND.join(parts)} لا غير"


def _in_units(whole: int, fraction: int, currency: str) -> str:
    """Counts "units" of the currency, because the gender and the plural of its name are not known."""
    parts = [_counted(whole, _UNIT)] if whole or not fraction else []
    if fraction:
        places = money.PLACES[currency]
        parts.append(f"{_counted(fraction, FRACTIONS[places].arabic)} {_OUT_OF[places]}")
    return f"{_AND.join(parts)} بعملة {get_currency_name(currency, locale='ar')}"


def _counted(number: int, noun: Noun, adjective: str = "") -> str:
    """The number with the noun that it counts, and the noun's adjective."""
    rest, is_feminine = number % 100, _is_feminine(noun)
    if rest in (1, 2):
        # The noun stands for the last one or two itself, so 101 is "a hundred dinars and one dinar".
        if number > rest:
            return _counted(number - rest, noun, adjective) + _AND + _counted(rest, noun)
        if rest == 2:
            return _described(noun, adjective, _Form.DUAL)
        return f"{_described(noun, adjective, _Form.SINGULAR)} {'واحدة' if is_feminine else 'واحد'}"
    groups = [
        _scaled(group, _SCALES[power]) if power else _below_thousand(group, is_feminine)
        for group, power in thousands(number)
    ]
    numeral = _AND.join(groups) or "صفر"
    form = _Form.SINGULAR if rest == 0 else _Form.PLURAL if rest <= 10 else _Form.ACCUSATIVE
    return f"{_annexed(numeral) if rest == 0 else numeral} {_described(noun, adjective, form)}"


def _scaled(group: int, scale: Noun) -> str:
    """A number of thousands, millions and so on. One of them needs no word for "one"."""
    return _counted(group, scale).removesuffix(" واحد")


def _below_thousand(number: int, is_feminine: bool) -> str:
    hundreds, rest = divmod(number, 100)
    return _AND.join(filter(None, [_HUNDREDS[hundreds], _below_hundred(rest, is_feminine)]))


def _below_hundred(number: int, is_feminine: bool) -> str:
    numerals = _FEMININE if is_feminine else _MASCULINE
    if number <= 10:
        return numerals[number]
    tens, ones = divmod(number, 10)
    if tens == 1:
        first = {"واحد": "أحد", "اثنان": "اثنا", "اثنتان": "اثنتا"}.get(numerals[ones], numerals[ones])
        return f"{first} {'عشرة' if is_feminine else 'عشر'}"
    # The feminine eight loses its last letter when nothing is annexed to it.
    first = "ثمانٍ" if is_feminine and ones == 8 else numerals[ones]
    return _AND.join(filter(None, [first, _TENS[tens]]))


def _annexed(numeral: str) -> str:
    """A round number as it stands before its noun: a dual loses its nun, and an accusative its tanwin."""
    return numeral[:-1] if numeral.endswith("ان") else numeral.removesuffix("اً")


def _described(noun: Noun, adjective: str, form: _Form) -> str:
    words = [noun.plural if form is _Form.PLURAL else _inflected(noun.singular, form)]
    if adjective:
        # A plural of things takes its adjective in the feminine singular.
        is_feminine = _is_feminine(noun) or form is _Form.PLURAL
        words.append(_inflected(f"{adjective}ة" if is_feminine else adjective, form))
    return " ".join(words)


def _inflected(word: str, form: _Form) -> str:
    if form is _Form.DUAL:
        return f"{word[:-1]}تان" if word.endswith("ة") else f"{word}ان"
    # The accusative is written with an alif, except after a ta marbuta or a borrowed word's last vowel.
    return f"{word}اً" if form is _Form.ACCUSATIVE and not word.endswith(("ة", "و")) else word


def _is_feminine(noun: Noun) -> bool:
    return noun.singular.endswith("ة")
