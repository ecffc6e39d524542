from decimal import Decimal

from accounting.reports import integrity
from accounting.tests.books import BANK, SALES, day
from entries.review import lifecycle, relations
from entries.review.content import Fx, Item
from entries.review.records import financial_entries


def test_refunds_in_parts_undo_a_foreign_sale_with_tax_exactly(books):
    values = {
        "entry_type": "INCOME",
        "date": day("2026-03-01"),
        "currency": "usd",
        "amount_cents": 10000,
        "items": [Item("PRODUCT", 9900), Item("DISCOUNT", 377), Item("TAX", 477)],
        "fx": Fx("KWD", Decimal("0.30715")),
    }
    sale, _ = financial_entries.receive(books.owner, values)
    lifecycle.submit(books.owner, sale.pk, books.id(SALES), books.id(BANK))
    lifecycle.approve(books.owner, sale.pk)
    assert [str(books.balance(code)) for code in (BANK, SALES, "2105")] == ["30.715", "29.250", "1.465"]

    refunds = [
        relations.refund(books.owner, sale.pk, {"amount_cents": cents})[0] for cents in (3333, 3333, 3334)
    ]
    for refund in refunds:
        lifecycle.submit(books.owner, refund.pk)
    assert lifecycle.approve_many(books.owner, [refund.pk for refund in refunds]) == {}

    sale.refresh_from_db()
    assert (sale.status, sale.journal_entry.reversed_by) == ("VOIDED", None)
    assert [books.balance(code) for code in (BANK, SALES, "2105")] == [0, 0, 0]
    assert integrity.check(books.company).ok
