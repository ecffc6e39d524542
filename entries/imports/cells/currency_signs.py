"""Recognises the symbols and abbreviations that people write beside an amount in a currency."""

import re
from functools import cache

from babel.core import get_global
from babel.localedata import locale_identifiers
from babel.numbers import get_currency_name, get_currency_symbol

from entries.imports.cells.names import folded

# Signs that are common in bookkeeping but missing from the Unicode locale data.
_CUSTOMARY = {
    "AED": "Dh Dhs درهم",
    "BHD": "BD دينار",
    "CHF": "Fr SFr",
    "CNY": "RMB 元",
    "EGP": "LE £ جنيه",
    "INR": "Rs",
    "IQD": "دينار",
    "JOD": "JD دينار",
    "KWD": "KD دينار",
    "OMR": "RO ريال ﷼",
    "QAR": "QR ريال ﷼",
    "SAR": "SR ريال ﷼ \u20c1",
}


def is_sign_of(text: str, currency: str) -> bool:
    return _bare(text) in _signs(currency)


@cache
def _signs(currency: str) -> frozenset[str]:
    used = get_global("territory_currencies")
    homes = {home for home, history in used.items() if any(entry[0] == currency for entry in history)}
    # Many countries may use one currency. Prefer the one whose code starts the currency's code.
    homes = homes & {currency[:2]} or homes
    locales = [name for name in locale_identifiers() if name.rpartition("_")[2] in homes][:12]
    signs = {get_currency_symbol(currency, locale) for locale in ("en", "en_001", "ar", *locales)}
    signs |= {currency, get_currency_name(currency, locale="ar"), *_CUSTOMARY.get(currency, "").split()}
    signs |= {f"{currency[0]}$" for sign in signs if sign == "$" and currency != "USD"}
    return frozenset(map(_bare, signs))


def _bare(sign: str) -> str:
    return re.sub(r"[.\s]", "", folded(sign))
