"""What the usual currencies and their small units are called. Any other currency gets a general wording."""

from decimal import Decimal
from typing import NamedTuple

from accounting import money


class Noun(NamedTuple):
    """An Arabic noun. Its gender, dual and accusative follow from the singular; its plural does not."""

    singular: str
    plural: str


class SmallUnit(NamedTuple):
    singular: str
    plural: str
    arabic: Noun


class Names(NamedTuple):
    """The English name of the main unit is not here, since Babel has it for every currency."""

    unit: Noun
    nationality: str  # the Arabic adjective, in the masculine
    small_unit: SmallUnit | None  # None if the currency has no decimals


_DINAR, _DIRHAM, _RIYAL = Noun("دينار", "دنانير"), Noun("درهم", "دراهم"), Noun("ريال", "ريالات")
_DOLLAR, _POUND, _LIRA = Noun("دولار", "دولارات"), Noun("جنيه", "جنيهات"), Noun("ليرة", "ليرات")
_RUPEE, _KRONA, _QIRSH = Noun("روبية", "روبيات"), Noun("كرونة", "كرونات"), Noun("قرش", "قروش")

_FILS = SmallUnit("fils", "fils", Noun("فلس", "فلوس"))
_CENT = SmallUnit("cent", "cents", Noun("سنت", "سنتات"))
_CENTIME = SmallUnit("centime", "centimes", Noun("سنتيم", "سنتيمات"))
_PIASTRE = SmallUnit("piastre", "piastres", _QIRSH)
_SMALL_DIRHAM = SmallUnit("dirham", "dirhams", _DIRHAM)
_BAISA = Noun("بيسة", "بيسات")
_ORE = SmallUnit("øre", "øre", Noun("أورة", "أورات"))

NAMES = {
    "KWD": Names(_DINAR, "كويتي", _FILS),
    "BHD": Names(_DINAR, "بحريني", _FILS),
    "OMR": Names(_RIYAL, "عماني", SmallUnit("baisa", "baisa", _BAISA)),
    "SAR": Names(_RIYAL, "سعودي", SmallUnit("halala", "halalas", Noun("هللة", "هللات"))),
    "QAR": Names(_RIYAL, "قطري", _SMALL_DIRHAM),
    "AED": Names(_DIRHAM, "إماراتي", _FILS),
    "IQD": Names(_DINAR, "عراقي", _FILS),
    "JOD": Names(_DINAR, "أردني", _FILS),
    "YER": Names(_RIYAL, "يمني", _FILS),
    "EGP": Names(_POUND, "مصري", _PIASTRE),
    "SDG": Names(_POUND, "سوداني", _PIASTRE),
    "LBP": Names(_LIRA, "لبناني", _PIASTRE),
    "SYP": Names(_LIRA, "سوري", _PIASTRE),
    "LYD": Names(_DINAR, "ليبي", _SMALL_DIRHAM),
    "TND": Names(_DINAR, "تونسي", SmallUnit("millime", "millimes", Noun("مليم", "مليمات"))),
    "DZD": Names(_DINAR, "جزائري", _CENTIME),
    "MAD": Names(_DIRHAM, "مغربي", _CENTIME),
    "USD": Names(_DOLLAR, "أمريكي", _CENT),
    "CAD": Names(_DOLLAR, "كندي", _CENT),
    "AUD": Names(_DOLLAR, "أسترالي", _CENT),
    "NZD": Names(_DOLLAR, "نيوزيلندي", _CENT),
    "SGD": Names(_DOLLAR, "سنغافوري", _CENT),
    "EUR": Names(Noun("يورو", "يوروات"), "", _CENT),
    "GBP": Names(_POUND, "إسترليني", SmallUnit("penny", "pence", Noun("بنس", "بنسات"))),
    "CHF": Names(Noun("فرنك", "فرنكات"), "سويسري", _CENTIME),
    "SEK": Names(_KRONA, "سويدي", _ORE._replace(singular="öre", plural="öre")),
    "NOK": Names(_KRONA, "نرويجي", _ORE),
    "DKK": Names(_KRONA, "دنماركي", _ORE),
    "RUB": Names(Noun("روبل", "روبلات"), "روسي", SmallUnit("kopeck", "kopecks", Noun("كوبيك", "كوبيكات"))),
    "TRY": Names(_LIRA, "تركي", SmallUnit("kurus", "kurus", _QIRSH)),
    "INR": Names(_RUPEE, "هندي", SmallUnit("paisa", "paise", _BAISA)),
    "PKR": Names(_RUPEE, "باكستاني", SmallUnit("paisa", "paisa", _BAISA)),
    "CNY": Names(Noun("يوان", "يوانات"), "صيني", SmallUnit("fen", "fen", Noun("فين", "فينات"))),
    "JPY": Names(Noun("ين", "ينات"), "ياباني", None),
}

# The small units of the other currencies, by their number of decimals.
_PART = Noun("جزء", "أجزاء")
FRACTIONS = {
    1: SmallUnit("tenth", "tenths", _PART),
    2: SmallUnit("hundredth", "hundredths", _PART),
    3: SmallUnit("thousandth", "thousandths", _PART),
}


def split(amount: Decimal, currency: str) -> tuple[int, int]:
    """The amount's whole units and its small units. It is never rounded to fit."""
    if amount < 0 or money.round_to(amount, currency) != amount:
        raise ValueError(f"{amount} is not an amount of {currency}.")
    return divmod(money.to_minor(amount, currency), 10 ** money.PLACES[currency])


def thousands(number: int) -> list[tuple[int, int]]:
    """Each group of three digits that is not zero, with its power of a thousand, the highest first."""
    groups = [int(group) for group in f"{number:,}".split(",")]
    return [(group, len(groups) - at) for at, group in enumerate(groups, 1) if group]
