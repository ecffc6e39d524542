"""Reduces the text of a bank line to its terms: the words that may say who was paid."""

import re
from itertools import chain, pairwise

from banking.services.suggestions.words import words_of

# These words say how money moved or what legal form a payee has, and not who was paid. A long history reveals such
# words by itself, but a short one cannot.
_BOILERPLATE_WORDS = """
    pos purchase purchases card payment payments pmt pymt paid pay debit credit dr cr transfer trf tfr xfer wire
    direct dd standing order ach eft sepa swift bacs faster knet mada visa mastercard contactless online mobile
    internet electronic recurring authorized authorised inward outward incoming outgoing sent received remittance
    deposit withdrawal cheque check chq bill invoice inv ref reference no id txn trx transaction account acct
    bank branch date to from for of on at by via in the and al el mr mrs ms co company ltd llc inc wll www com
    شراء مشتريات نقطة نقاط بيع بطاقة ببطاقة بالبطاقة دفع دفعة مدفوعات سداد تسديد خصم مباشر ائتمان تحويل حوالة
    وارد واردة صادر صادرة محلي محلية داخلي فوري إيداع سحب شيك فاتورة مرجع رقم عملية حساب لحساب بنك فرع تاريخ
    شهر لشهر من إلى في عن عبر لدى شركة لشركة مؤسسة سيد كي نت مدى فيزا إنترنت إلكتروني
"""

# These words mark money that comes back from a payee, or goes back to a payer.
_REFUND_WORDS = "refund refunded return returned reversal reversed chargeback استرداد استرجاع مرتجع مسترد عكس"

# Cash that passes through a machine has no payee. Apart from these words, its text says where the machine stands.
_CASH_MACHINE_WORDS = "atm cdm صراف"
_CASH_MOVEMENT_WORDS = "deposit withdrawal إيداع سحب"
_FEE_WORDS = "fee fees charge charges chg surcharge commission رسم رسوم عمولة"

# A recurring line often names its month, which says nothing about its account.
_MONTH_WORDS = """
    january february march april may june july august september october november december
    jan feb mar apr jun jul aug sep sept oct nov dec
    يناير فبراير مارس أبريل مايو يونيو يوليو أغسطس سبتمبر أكتوبر نوفمبر ديسمبر
    كانون شباط آذار نيسان أيار حزيران تموز آب أيلول تشرين الأول الثاني
"""

# A name such as "7eleven" or "stc4g" has one short run of digits. A reference has a long run, or several.
_NAME_WITH_DIGITS = re.compile(r"\D+\d{1,2}\D*|\d{1,2}\D+")
# Some banks join the payee and the reference, as in "talabat20931".
_NAME_BEFORE_REFERENCE = re.compile(r"(\D{4,})\d+")
JOINED_REFERENCE = re.compile(r"[^\W\d_]+\d{3,}")
_DIGIT = re.compile(r"\d")
# Texts that differ only in their digits have the same terms, so they are split into words only once.
_ZEROED_DIGITS = bytes.maketrans(b"123456789", b"0" * 9)
# A shorter number is usually a day or a month, and is equal in two texts by chance.
_SHORTEST_REFERENCE = 3

Terms = tuple[str, ...]


def _without_article(word: str) -> str:
    """Removes the Arabic article, which banks write or leave out at will, unless little else would remain."""
    return word[2:] if word.startswith("ال") and len(word) > len("ال") + 2 else word


def _listed(words: str) -> frozenset[str]:
    return frozenset(map(_without_article, words_of(words)))


_REFUNDS = _listed(_REFUND_WORDS)
BOILERPLATE = _listed(_BOILERPLATE_WORDS) | _REFUNDS
_MONTHS = _listed(_MONTH_WORDS)
_CASH_MACHINES = _listed(_CASH_MACHINE_WORDS)
_CASH_MOVEMENTS = _listed(_CASH_MOVEMENT_WORDS)
_CASH_TERMS = _CASH_MACHINES | _CASH_MOVEMENTS | _REFUNDS | _listed(_FEE_WORDS)


def _term_of(word: str) -> str | None:
    """Returns the part of a word that may name a payee, or None for a reference or a month."""
    if not word.isalpha():
        if _NAME_WITH_DIGITS.fullmatch(word):
            letters = _DIGIT.sub("", word)
            return None if letters in _MONTHS or letters in BOILERPLATE else _DIGIT.sub("0", word)
        joined = _NAME_BEFORE_REFERENCE.fullmatch(word)
        if not joined:
            return None
        word = joined[1]
    word = _without_article(word)
    is_card_mask = word.startswith("xx") and not word.strip("x")
    return None if is_card_mask or word in _MONTHS else word


def references_of(text: str) -> set[str]:
    """Returns the words with digits in a text, which may identify a contract, a meter or a payee's account."""
    return {word for word in words_of(text) if len(word) >= _SHORTEST_REFERENCE and not word.isalpha()}


def _without_machine_address(terms: Terms) -> Terms:
    """Leaves out where a cash machine stands, which would otherwise be taken for the payee."""
    if _CASH_MACHINES.isdisjoint(terms) or _CASH_MOVEMENTS.isdisjoint(terms):
        return terms
    return tuple(sorted(_CASH_TERMS.intersection(terms)))


def is_refund(terms: Terms) -> bool:
    """Returns whether a text speaks of a refund, which a statement may also call a "card credit"."""
    return not _REFUNDS.isdisjoint(terms) or ("card", "credit") in pairwise(terms)


class _TermsOfPiece(dict[bytes, Terms]):
    """Remembers the terms of each piece of text between spaces, since most pieces recur."""

    def __missing__(self, piece: bytes) -> Terms:
        terms = self[piece] = tuple(filter(None, map(_term_of, words_of(piece.decode()))))
        return terms


class Splitter:
    """Reduces texts to their terms, and remembers its work."""

    def __init__(self) -> None:
        self._pieces = _TermsOfPiece()
        self._texts: dict[bytes, Terms] = {}

    def terms_of(self, text: str) -> Terms:
        """Returns the terms of a text. If it has none, its numbers are all there is to go by, and serve instead."""
        shape = text.encode(errors="replace").translate(_ZEROED_DIGITS)
        terms = self._texts.get(shape)
        if terms is None:
            terms = tuple(chain.from_iterable(map(self._pieces.__getitem__, shape.split())))
            terms = self._texts[shape] = _without_machine_address(terms)
        return terms or tuple(sorted(words_of(text), key=len, reverse=True))
