"""Reads cells as numbers. An ambiguous number is refused, never guessed.

`Numbers` observes every cell before it reads any, because one 12,50 in a file shows how to read 1.500.
"""

import re
import unicodedata
from collections import Counter
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting import limits, money
from accounting.errors import refusal
from accounting.text import western_digits
from entries.imports.cells.currency_signs import is_sign_of
from entries.imports.outcome import excerpt
from entries.limits import MAX_AMOUNT_CHARACTERS

# The Arabic decimal and thousands marks are never ambiguous, so a number whose value is already known is
# passed on with SURE_POINT as its decimal mark.
SURE_POINT, _SURE_GROUP = "٫", "٬"

_PLAIN = re.compile(r"-?(?:0|[1-9]\d{0,14})\.\d\d?", re.ASCII)
_PLAIN_THOUSANDTHS = re.compile(r"-?(?:0|[1-9]\d{0,14})\.\d{3}", re.ASCII)
_DASHES = str.maketrans("‐‑‒–—’", "-----'")
_LETTER = r"[^\W\d_]"
_DIGITS = re.compile(
    rf"(?P<digits>[0-9](?:[0-9.,' ]*[0-9])?(?:[.,]--?|\.$)?|(?<!{_LETTER})[.,][0-9]+)"
    r"(?:[Ee](?P<power>[-+]?[0-9]{1,3}))?"
)
_DECORATION = re.compile(
    rf"(?P<side>(?<!{_LETTER})(?:[DC]R\.?|مدين|دائن)(?!{_LETTER}))|[-+()]", re.IGNORECASE
)
_MONEY_UNIT = re.compile(r"[$€£¥₹]?|[A-Z]{3}|KD|د\.ك\.?")
_NOTHING = re.compile(r"([^\d()+-]*)--?([^\d()+-]*)")  # Accounting formats show zero as a dash.
_SIGNS = {"": 1, "+_": 1, "_+": 1, "-_": -1, "_-": -1, "(_)": -1}
_NUMBER = {
    mark: re.compile(
        rf"(?:\d*|[1-9]\d{{0,2}}(?P<group>[{group}' ])(?:(?:\d{{3}}(?P=group))*|(?:\d\d(?P=group))+)\d{{3}})"
        rf"(?:[{mark}]\d+)?",
        re.ASCII,
    )
    for mark, group in ((".", ","), (",", "."))
}

_NOT_A_NUMBER = _("“{text}” is not a number. Write it like 1500.25 or -1500.25.")
_OTHER_MARK = _(
    "“{text}” does not fit the decimal mark “{mark}”. Correct it, or set the option decimal_mark."
)
_EITHER_MARK = _("The mark in “{text}” may separate decimals or thousands. Set the option decimal_mark.")
_OTHER_CURRENCY = _(
    "“{text}” is not an amount in {currency}. Correct it, or give the line's currency in a column of its own."
)
SHORTENED = _("“{text}” may have lost digits to a spreadsheet's display. Write the number in full.")


class _Written(NamedTuple):
    """The parts of a number as it is written in a cell."""

    digits: str  # including decimal and thousands marks
    marks: str  # the marks that could be its decimal mark: ".", "," or both
    sign: int
    side: int  # 1 for DR, -1 for CR, otherwise 0
    unit: str  # any other text, which has to be a currency sign
    power: int | None
    is_sure: bool

    @property
    def doubtful_mark(self) -> str:
        """The mark that could separate either decimals or thousands, as in 1.500, or "" if there is none."""
        return "".join(mark for mark in self.marks if mark in self.digits) if len(self.marks) == 2 else ""


class Numbers:
    def __init__(self, decimal_mark: str, base_currency: str) -> None:
        self._given = decimal_mark
        self._base = base_currency
        # For each decimal mark, the number of cells that can only be read with that mark.
        self._certain: Counter[str] = Counter()
        self._doubtful: set[str] = set()
        self._has_thousandths = False

    def observe(self, text: str) -> int:
        """Notes what the cell shows about the file's decimal mark, and returns its sign: -1, 0 or 1."""
        if _PLAIN.fullmatch(text):
            self._certain["."] += 1
        elif _PLAIN_THOUSANDTHS.fullmatch(text):
            if 5 <= len(bare := text.lstrip("-0")) <= 7:
                self._doubtful.add(".")
            else:
                self._certain["."] += 1
                self._has_thousandths = self._has_thousandths or bare.endswith("0")
        elif written := _taken_apart(text):
            self._learn(written)
            return written.sign if written.digits.strip("0.,' ") else 0
        else:
            return 0
        return (-1 if text[0] == "-" else 1) if text.strip("-0.") else 0

    def _learn(self, written: _Written) -> None:
        if written.is_sure:
            return
        if len(written.marks) == 1:
            self._certain[written.marks] += 1
            if written.digits[-4:-3] == written.marks and written.digits.endswith("0"):
                self._has_thousandths = True
        self._doubtful.update(written.doubtful_mark)

    @cached_property
    def _mark(self) -> str:
        return self._given or (max(_NUMBER, key=lambda mark: self._certain[mark]) if self._certain else "")

    @cached_property
    def _reads_dinars(self) -> bool:
        """Whether a number such as 14.550 is read with three decimals, as dinars are written.

        It is, unless the file has a comma that is or may be a decimal mark.
        """
        return self._mark == "." or not (self._mark or "," in self._doubtful)

    def amount(self, cell: str, currency: str = "", side: int = 1) -> Decimal:
        """Reads an amount. The result is positive if it belongs on the side of its column.

        `side` is 1 for a column of debits or signed amounts, and -1 for a column of credits.
        """
        currency = currency or self._base
        places = money.PLACES.get(currency, money.STORED_PLACES)
        if self._mark == "." and _PLAIN.fullmatch(cell):
            return Decimal(cell)
        if places == 3 and self._reads_dinars and _PLAIN_THOUSANDTHS.fullmatch(cell):
            return Decimal(cell)
        written = _taken_apart(cell)
        if written is None:
            raise refusal("", _NOT_A_NUMBER, text=excerpt(cell))
        if written.unit and not is_sign_of(written.unit, currency):
            raise refusal("", _OTHER_CURRENCY, text=excerpt(cell), currency=excerpt(currency))
        value = self._value(cell, written, places, is_amount=True)
        return _denoised(value.copy_negate() if written.side == -side else value, money.STORED_PLACES)

    def ratio(self, cell: str) -> Decimal:
        """Reads a rate, a price or a quantity, which may have any number of decimals."""
        written = _taken_apart(cell)
        if written is None or written.unit or written.side:
            raise refusal("", _NOT_A_NUMBER, text=excerpt(cell))
        return _denoised(self._value(cell, written, money.PLACES[self._base]), limits.RATE_PLACES)

    def _value(self, cell: str, written: _Written, places: int, *, is_amount: bool = False) -> Decimal:
        mark = "." if written.is_sure or written.power is not None else self._mark
        if written.power is not None and "," in written.digits:
            mark = ","
        elif (doubtful := written.doubtful_mark) and not self._given and written.power is None:
            if places == 3 and doubtful == ".":
                mark = "." if self._reads_dinars else ""
            elif is_amount and places < 3 and doubtful == mark and not self._has_thousandths:
                # One mistyped 12,50 must not turn 1,500 into 1.50.
                mark = "" if written.digits.endswith("0") else mark
            if not mark:
                raise refusal("", _EITHER_MARK, text=excerpt(cell))
        mark = mark or written.marks[0]
        if mark not in written.marks:
            raise refusal("", _OTHER_MARK, text=excerpt(cell), mark=mark)
        whole, _mark, decimals = written.digits.partition(mark)
        if written.power is not None and written.power - len(decimals) > -places:
            raise refusal("", SHORTENED, text=excerpt(cell))
        figures = tuple(map(int, filter(str.isdigit, whole + decimals)))
        return Decimal((int(written.sign < 0), figures, (written.power or 0) - len(decimals)))


def sure(number: Decimal) -> str:
    """Returns cell text that is read as this number, whatever the file's decimal mark."""
    return f"{number:f}".replace(".", SURE_POINT)


def unit_of(cell: str) -> str:
    return written.unit if (written := _taken_apart(cell)) else ""


def is_number(cell: str) -> bool:
    """Whether the cell holds a number, which may have a sign, DR or CR, and any unit beside it."""
    return _taken_apart(cell) is not None


def figures_of(cell: str) -> str:
    """Returns a number's digits without the zeros at its ends, to compare numbers whatever their marks.

    It is "" for zero, and for a cell that is not a bare number or amount.
    """
    written = _taken_apart(cell) if cell else None
    if written is None or not _MONEY_UNIT.fullmatch(written.unit):
        return ""
    if len(written.unit) == 3 and written.unit not in money.PLACES:
        return ""
    return "".join(filter(str.isdigit, written.digits)).strip("0")


def side_of(cell: str) -> int:
    """Returns 1 if the number is marked DR, -1 if it is marked CR, and otherwise 0."""
    return written.side if (written := _taken_apart(cell)) else 0


def _taken_apart(cell: str) -> _Written | None:
    if len(cell) > MAX_AMOUNT_CHARACTERS:
        return None
    if cell.isascii() and cell.isdigit():
        return _Written(cell, ".,", 1, 0, "", None, is_sure=True)
    text = cell if cell.isascii() else _in_ascii(cell)
    if nothing := _NOTHING.fullmatch(text):
        text = f"{nothing[1]} 0 {nothing[2]}"
    if (number := _DIGITS.search(text)) is None:
        return None
    # The text around the number (written as _ below) may hold a sign or DR/CR, and one unit.
    before, after = text[: number.start()], text[number.end() :]
    if before[-2:-1].isalpha() and before.endswith((".", ",")) and not re.search("[.,]", number["digits"]):
        return None  # KD.500 could mean 500 or 0.500.
    shapes = ["".join(re.findall("[-+()]", part)) for part in (before, after)]
    sign = _SIGNS.get("_".join(shapes) if any(shapes) else "")
    around = f"{before}_{after}"
    sides = [found["side"][0].upper() for found in _DECORATION.finditer(around) if found["side"]]
    units = [unit.strip() for unit in _DECORATION.sub("_", around).split("_") if unit.strip()]
    digits = number["digits"].rstrip("-").rstrip(".,")
    marks = "".join(mark for mark, pattern in _NUMBER.items() if pattern.fullmatch(digits))
    # A number such as 1.500,- has no decimals, but still shows its decimal mark.
    if digits != number["digits"]:
        ending = number["digits"][len(digits)]
        marks, digits = ending if ending in marks and ending not in digits else "", f"{digits}{ending}00"
    is_sure = SURE_POINT in cell or _SURE_GROUP in cell
    if is_sure:
        marks = "." if "." in marks and _has_only_sure_point(cell) else ""
    if not marks or sign is None or len(units) > 1 or len(sides) + bool(any(shapes)) > 1:
        return None
    if "_" in text or any(re.search(r"\d|^[.,]*$", unit) for unit in units):
        return None
    side = 0 if not sides else 1 if sides[0] in "Dم" else -1
    power = int(number["power"]) if number["power"] else None
    return _Written(digits, marks, sign, side, "".join(units), power, is_sure)


def _has_only_sure_point(cell: str) -> bool:
    return not (SURE_POINT in cell and re.search(r"\d\.\d", cell))


def _in_ascii(cell: str) -> str:
    """Converts digits, signs and spaces of any script to ASCII. A superscript, as in 5², is left alone."""
    normal = (
        each if each.isdigit() and not each.isdecimal() else unicodedata.normalize("NFKC", each)
        for each in cell
    )
    return western_digits("".join(normal)).translate(_DASHES).replace("،", ",").strip()


def _denoised(value: Decimal, places: int) -> Decimal:
    """Rounds to `places` if the difference is so small that it is a spreadsheet's floating-point error."""
    if int(value.as_tuple().exponent) >= -places or abs(value) >= limits.AMOUNT:
        return value
    unit = money.ONE.scaleb(-places)
    rounded = money.EXACT.quantize(value, unit)
    tolerance = min(max(unit.scaleb(-4), abs(value).scaleb(-14)), unit / 20)
    return rounded if 0 < abs(money.EXACT.subtract(value, rounded)) < tolerance else value
