"""An amount in English words. The word "and" comes only before the small units, so it cannot be misread."""

from decimal import Decimal

from babel.numbers import get_currency_name

from accounting import money
from accounting.presentation.words.currencies import FRACTIONS, NAMES, split, thousands

_SMALL = (
    *("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven"),
    *("twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen"),
)
_TENS = ("", "", "twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")
# The total of an entry's lines can be thousands of times the largest amount of one line.
_SCALES = ("", " thousand", " million", " billion", " trillion", " quadrillion", " quintillion")


def in_english(amount: Decimal, currency: str) -> str:
    """For example, "Twelve Kuwaiti dinars and two hundred fifty fils only"."""
    whole, fraction = split(amount, currency)
    words = f"{_number(whole)} {get_currency_name(currency, count=whole, locale='en')}"
    if fraction:
        names = NAMES.get(currency)
        unit = (names and names.small_unit) or FRACTIONS[money.PLACES[currency]]
        words += f" and {_number(fraction)} {unit.singular if fraction == 1 else unit.plural}"
    return f"{words[0].upper()}{words[1:]} only"


def _number(number: int) -> str:
    return " ".join(_below_thousand(group) + _SCALES[power] for group, power in thousands(number)) or "zero"


def _below_thousand(number: int) -> str:
    hundreds, rest = divmod(number, 100)
    words = [f"{_SMALL[hundreds]} hundred"] if hundreds else []
    if rest >= 20:
        tens, ones = divmod(rest, 10)
        words.append(f"{_TENS[tens]}-{_SMALL[ones]}" if ones else _TENS[tens])
    elif rest:
        words.append(_SMALL[rest])
    return " ".join(words)
