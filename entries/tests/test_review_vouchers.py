"""The voucher of an income or expense."""

from accounting.presentation.voucher import voucher_of
from entries.tests.review_steps import ReviewSteps


def test_it_names_the_payer_or_payee_whom_the_lines_do_not(books):
    steps, shop = ReviewSteps(books), books.partner("Shop")
    entries = [steps.income(from_party_id=shop.pk), steps.expense(to_party_id=shop.pk), steps.expense()]
    vouchers = [voucher_of(books.company, steps.book(entry).journal_entry_id) for entry in entries]

    assert [voucher.facts[0] for voucher in vouchers] == [
        ("Received from", ["Shop"]),
        ("Paid to", ["Shop"]),
        ("Paid to", []),
    ]
