"""The tables of a voucher: the items that its entry settles, and the entry's lines."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence

from django.utils.translation import gettext

from accounting import limits, money
from accounting.models import JournalLine
from accounting.presentation.table import Column, Kind, Phrases, Row, Style, Table, Value
from accounting.presentation.voucher_kind import VoucherKind


def items_table(lines: Sequence[JournalLine], kind: VoucherKind) -> Iterator[Table]:
    """Yields no table if nothing is settled, or if it would only repeat pages of lines."""
    settling = [line for line in lines if line.settles and (line.debit or line.credit)]
    if not 0 < len(settling) <= limits.VOUCHER_ITEMS:
        return

    def row(line: JournalLine) -> Row:
        # A credit note that a receipt or a payment uses up counts against the invoices.
        paid = line.credit - line.debit if kind == VoucherKind.RECEIPT else line.debit - line.credit
        amount = money.with_code(abs(paid) if kind == VoucherKind.JOURNAL else paid, line.currency)
        return Row([line.settles, line.partner.local_name if line.partner else "", amount])

    columns = [
        Column(gettext("Reference")),
        Column(gettext("Partner")),
        Column(gettext("Amount"), Kind.AMOUNT),
    ]
    yield Table(columns, list(map(row, settling)), gettext("Items settled"))


def text_room(lines: Sequence[JournalLine]) -> int | None:
    """The length to which each text has to be cut for the lines to fit a PDF, or None if they fit whole."""
    lengths = [len(text) for line in lines for text in (str(line.account), *_details(line))]
    if sum(lengths) <= limits.VOUCHER_CHARACTERS:
        return None
    return bisect_right(
        range(1, max(lengths)),
        limits.VOUCHER_CHARACTERS,
        key=lambda room: sum(min(length, room) for length in lengths),
    )


def lines_table(lines: Sequence[JournalLine], base_currency: str, room: int | None) -> Table:
    def cut(text: str) -> str:
        return f"{text[: room - 1]}…" if room and len(text) > room else text

    columns = [
        Column(gettext("Account")),
        Column(gettext("Description")),
        Column(gettext("Foreign amount"), Kind.AMOUNT),
        Column(gettext("Rate"), Kind.AMOUNT),
        Column(gettext("Debit"), Kind.AMOUNT),
        Column(gettext("Credit"), Kind.AMOUNT),
    ]
    cells: list[list[Value]] = [
        [
            cut(str(line.account)),
            Phrases(*map(cut, _details(line))),
            *(_foreign(line) if line.currency != base_currency else (None, None)),
            line.base_debit or None,
            line.base_credit or None,
        ]
        for line in lines
    ]
    total = sum((line.base_debit for line in lines), money.ZERO)
    cells.append([gettext("Total"), None, None, None, total, total])
    used = [at for at, column in enumerate(zip(*cells, strict=True)) if any(column)]
    rows = [Row([row[at] for at in used]) for row in cells]
    rows[-1] = rows[-1]._replace(style=Style.TOTAL)
    caption = gettext("Lines, in {currency}").format(currency=base_currency)
    return Table([columns[at] for at in used], rows, caption)


def _details(line: JournalLine) -> list[str]:
    is_difference = not (line.debit or line.credit)
    return [
        line.local_description or (gettext("Exchange difference") if is_difference else ""),
        line.partner.local_name if line.partner else "",
        line.reference,
        f"{gettext('Settles')}: {line.settles}" if line.settles else "",
        line.cost_center.local_name if line.cost_center else "",
    ]


def _foreign(line: JournalLine) -> tuple[Value, Value]:
    """The line's own amount and its rate. An exchange difference has neither, but belongs to a currency."""
    if amount := line.debit or line.credit:
        return money.with_code(amount, line.currency), money.plain_rate(line.exchange_rate)
    return f"– {line.currency}", None
