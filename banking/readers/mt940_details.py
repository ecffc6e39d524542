"""Makes readable text of an MT940 line's details (field 86), which banks structure in their own ways."""

import re

from accounting import limits
from banking.readers.values import described, first_reference

# A bank breaks its text after this many characters, even within a word. The first row may count its tag.
_FULL_ROWS = (65, 61)
_FULL_SUBFIELD = 27

# German and Polish banks number their subfields, as in 166?00GUTSCHRIFT?20SVWZ+Invoice 7?32ACME.
_NUMBERED = re.compile(r"(?:\d{3})?([?~<>^])\d\d")
_SEPA_LABEL = re.compile(r"(EREF|KREF|MREF|CRED|DEBT|SVWZ|ABWA|ABWE|IBAN|BIC|PURP|COAM|OAMT)\+")
# Other banks name them, as in /NAME/ACME/REMI/Invoice 7.
_NAMED = re.compile(
    r"/(NAME|REMI|EREF|CNTP|TRTP|ORDP|BENM|IBAN|BBAN|BIC|MARF|CSID|ISDT|PREF|RTRN|ADDR|PURP|ULTC|ULTD|ULTB|"
    r"ID|CD|ACCW|OCMT|EXCH|CHGS|SVCL|CDTRREFTP|CDTRREF|ISSR|SCOR)(?=/)"
)
_REMITTANCE_KIND = re.compile(r"^(?:USTD|STRD(?:/(?:CUR|ISO))?)/+")


def narrative(fields: list[list[str]]) -> tuple[str, str]:
    """Returns the text and the payer's reference, from the rows of each of a line's free-text fields."""
    unbroken = "".join(row for rows in fields for row in rows)[: 5 * limits.DESCRIPTION_LENGTH]
    if numbered := _NUMBERED.match(unbroken):
        return _from_numbered(unbroken, numbered[1])
    if _NAMED.match(unbroken) or "/REMI/" in unbroken or "/NAME/" in unbroken:
        return _from_named(unbroken)
    return " ".join(map(_unwrapped, fields)), ""


def _unwrapped(rows: list[str]) -> str:
    ends = ("" if len(row) in (_FULL_ROWS[:1] if at else _FULL_ROWS) else " " for at, row in enumerate(rows))
    return "".join(row + end for row, end in zip(rows, ends, strict=True))


def _from_numbered(text: str, mark: str) -> tuple[str, str]:
    pieces = re.split(rf"{re.escape(mark)}(\d\d)", text)
    kind = name = purpose = ""
    for number, piece in zip(map(int, pieces[1::2]), pieces[2::2], strict=True):
        piece += "" if len(piece) == _FULL_SUBFIELD else " "
        if number == 0:
            kind += piece
        elif number in (32, 33):
            name += piece
        elif 20 <= number <= 29 or 60 <= number <= 65:
            purpose += piece
    unlabelled, *labelled = _SEPA_LABEL.split(purpose)
    sepa = dict(zip(labelled[::2], labelled[1::2], strict=True))
    parts = [name, sepa.get("ABWA", ""), sepa.get("ABWE", ""), unlabelled, sepa.get("SVWZ", ""), kind]
    return described(parts), first_reference(sepa.get("EREF", ""), sepa.get("KREF", ""))


def _from_named(text: str) -> tuple[str, str]:
    lead, *pieces = _NAMED.split(text)
    names: list[str] = []
    wording, references, others = [lead.strip("/")], [], []
    for label, piece in zip(pieces[::2], pieces[1::2], strict=True):
        value = piece.strip("/ ")
        if label == "CNTP":  # It holds the account, the bank, the name and the town.
            names += piece.split("/")[3:4]
        elif label in ("NAME", "ORDP", "BENM", "ULTC", "ULTD"):
            names.append(value)
        elif label in ("REMI", "RTRN", "CDTRREF"):
            wording.append(_REMITTANCE_KIND.sub("", value))
        elif label == "TRTP":
            others.append(value)
        if label in ("CDTRREF", "EREF", "PREF"):
            references.append(value)
    return described([*names, *wording, *others]) or text, first_reference(*references)
