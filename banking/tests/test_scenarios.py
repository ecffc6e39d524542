"""What an accountant expects of the bank, one situation at a time."""

from decimal import Decimal

from accounting.models import JournalEntry
from accounting.services import chart, journal
from accounting.tests.books import BANK, RECEIVABLE, RENT, SALES, day
from accounting.tests.checks import lines_of, refused
from banking.services import accepting, booking, matching
from banking.tests.banks import (
    CHARGES,
    LOSSES,
    SAVINGS,
    SUPPLIES,
    TELEPHONE,
    Bank,
    line,
    messages,
    warning_types,
)
from banking.tests.files import as_camt, as_csv, as_mt940, as_ofx
from partners.reports.aging import open_items
from partners.services.payments import Deduction, ItemPayment
from partners.sides import Side
from partners.tests.dealing import item_of


def entry_count(books):
    return JournalEntry.objects.of(books.company).count()


def still_open(books):
    return [
        (item.reference, item.open_amount)
        for item in open_items(books.company, Side.RECEIVABLE, day("2026-12-31"))
    ]


def test_overlapping_files_bring_each_line_once_and_the_same_file_brings_none(bank):
    days = [1, 3, 5, 7, 9, 11, 13, 15, 17, 20, 22, 24, 26, 28, 31]
    march = [line(f"2026-03-{number:02}", -number, f"SHOP {number}") for number in days]

    first, second = bank.bring(*march[:10]), bank.bring(*march[7:])
    again = bank.upload(as_csv(march[7:]))

    assert (first.created, second.created, second.counts["duplicates"]) == (10, 5, 3)
    assert "already been imported" in messages(again)
    assert bank.bring(*march[7:], write=as_mt940).created == 0
    assert [each.date.day for each in bank.lines()] == days


def test_equal_fees_of_one_day_all_stay(bank):
    fee = line("2026-03-05", "-0.250", "FEE")

    bank.bring(fee, fee)
    assert len(bank.lines()) == 2
    bank.bring(fee, fee, fee)
    assert len(bank.lines()) == 3


def test_the_same_purchase_on_another_day_is_another_line(bank):
    bank.bring(("2026-08-30", "-1.500", "PARKING"))
    bank.bring(("2026-09-01", "-1.500", "PARKING"))

    assert [str(each.date) for each in bank.lines()] == ["2026-08-30", "2026-09-01"]


def test_a_purchase_and_its_fee_may_share_the_banks_id(bank):
    purchase, fee = line("2026-03-05", "-40", "HOTEL", "", "77"), line("2026-03-05", "-1", "FEE", "", "77")

    bank.bring(purchase, write=as_ofx)
    bank.bring(purchase, fee, write=as_ofx)

    assert [each.value for each in bank.lines()] == [-40, -1]


def test_a_pending_line_arrives_only_when_it_is_booked(bank):
    held = as_camt([line("2026-03-05", "-20", "FUEL")], Decimal(100), closing=Decimal(100))

    first = bank.upload(held.replace(b">BOOK<", b">PDNG<"))
    bank.bring(("2026-03-06", "-20.150", "FUEL"), opening=100, write=as_camt)

    assert (first.created, first.counts["pending"]) == (0, 1)
    assert [each.value for each in bank.lines()] == [Decimal("-20.150")]


def test_an_ofx_date_is_the_banks_own(bank):
    content = as_ofx([line("2026-01-01", "-1", "FEE")])
    assert b"<DTPOSTED>20260101" in content
    head, _tag, tail = content.partition(b"<DTPOSTED>")

    bank.upload(head + b"<DTPOSTED>20260101000000[+3:AST]" + tail[tail.index(b"<") :])

    assert [str(each.date) for each in bank.lines()] == ["2026-01-01"]


def test_a_gap_between_statements_is_a_warning_and_invents_nothing(books, bank):
    bank.open_with("2026-01-01", 1000)
    bank.bring(("2026-01-20", -100), opening=1000, write=as_mt940)

    february = bank.bring(("2026-02-10", -50), opening=750, write=as_mt940)

    assert warning_types(february) == ["statement_gap"]
    assert "150.000 KWD" in february.warnings[0]["message"]
    assert (len(bank.lines()), entry_count(books)) == (2, 1)
    assert bank.figures("2026-02-28") == (1000, 700, 0, -150, -150)


def test_one_receipt_is_suggested_for_two_invoices(books, bank, safat):
    invoices = [safat.invoice("2026-03-01", 100, "A-1"), safat.invoice("2026-03-02", 250, "A-2")]
    safat.invoice("2026-03-03", 400, "A-3")
    receipt = bank.one("2026-03-10", 350, "TRANSFER FROM AL SAFAT TRADING CO")

    found = bank.suggestion(receipt)
    bank.accept(receipt)

    assert (found.kind, found.partner_id, found.line_ids) == (
        "payment",
        safat.pk,
        list(map(item_of, invoices)),
    )
    assert "Al Safat Trading" in found.reason
    assert (still_open(books), bank.statuses()) == ([("A-3", 400)], ["matched"])


def test_it_asks_when_two_sets_of_invoices_fit(books, bank, safat):
    for number, amount in enumerate((100, 250, 150, 200), 1):
        safat.invoice("2026-03-01", amount, f"A-{number}")
    receipt = bank.one("2026-03-10", 350, "AL SAFAT TRADING")

    found = bank.suggestion(receipt)

    assert (found.needs_choice, found.line_ids, found.partner_id) == (True, (), safat.pk)
    with refused("suggestion", saying="More than one set"):
        bank.accept(receipt)
    assert accepting.auto_match(books.owner, bank.pk).matched == 0


def test_a_short_receipt_stays_open_or_is_written_off_but_is_never_exchange(books, bank, safat):
    invoices = [safat.invoice("2026-03-01", "72.250", f"INV-{number}") for number in (1, 2, 3)]
    bank.bring(*(("2026-03-10", "72.000", f"INV-{number}") for number in (1, 2, 3)))
    first, second, third = bank.lines()

    suggested = bank.accept(first)
    part = booking.pay(books.owner, second.pk, safat.pk, [ItemPayment(item_of(invoices[1]), Decimal(72))])
    write_off = [Deduction(books.id("5213"), Decimal("0.250"))]
    booking.pay(books.owner, third.pk, safat.pk, [ItemPayment(item_of(invoices[2]))], write_off)

    assert lines_of(suggested) == [(BANK, 72), (CHARGES, Decimal("0.25")), (RECEIVABLE, Decimal("-72.25"))]
    assert lines_of(part) == [(BANK, 72), (RECEIVABLE, -72)]
    assert still_open(books) == [("INV-2", Decimal("0.25"))]
    assert (books.balance(LOSSES), books.balance("5213")) == (0, Decimal("0.25"))


def test_a_transfer_is_one_entry_and_each_side_clears_on_its_own_day(books, bank):
    savings = Bank(books, SAVINGS)
    left = bank.one("2026-03-05", -500, "TRANSFER TO SAVINGS")
    arrived = savings.one("2026-03-08", 500, "TRANSFER FROM CURRENT")

    assert (bank.suggestion(left).kind, savings.suggestion(arrived).bank_line_id) == ("transfer", left.pk)
    entry = savings.accept(arrived)

    assert (entry_count(books), str(entry.date)) == (1, "2026-03-05")
    assert lines_of(entry) == [(SAVINGS, 500), (BANK, -500)]
    assert bank.statuses() + savings.statuses() == ["matched", "matched"]
    assert bank.figures("2026-03-06") == (-500, -500, 0, 0, 0)
    assert savings.figures("2026-03-06") == (500, 0, 500, 0, 0)
    assert savings.figures("2026-03-08") == (500, 500, 0, 0, 0)


def test_a_posted_payment_is_linked_and_nothing_is_posted(books, bank):
    payment = books.move("2026-03-02", RENT, BANK, 240)
    paid = bank.one("2026-03-04", -240, "CHEQUE")

    found = bank.suggestion(paid)

    assert (found.kind, found.line_ids) == ("match", bank.side(payment))
    assert bank.accept(paid) is None
    assert (entry_count(books), bank.statuses()) == (1, ["matched"])


def test_only_the_live_entry_is_offered_after_a_reversal(books, bank):
    journal.reverse(books.owner, books.move("2026-03-04", RENT, BANK, 80).pk, day("2026-03-04"))
    live = books.move("2026-03-02", SUPPLIES, BANK, 80)
    paid, refund = bank.one("2026-03-04", -80), bank.one("2026-03-05", 80)

    assert (bank.suggestion(paid).line_ids, bank.suggestion(paid).is_certain) == (bank.side(live), True)
    assert bank.suggestion(refund) is None
    assert [each.id for each in bank.position("2026-03-31").uncleared_lines] == bank.side(live)


def test_two_bank_lines_of_one_entry_clear_apart_or_together(books, bank):
    entries = [
        books.post(when, books.dr(RENT, 100), books.cr(BANK, 60), books.cr(BANK, 40))
        for when in ("2026-03-02", "2026-09-02")
    ]
    bank.bring(("2026-03-03", -60), ("2026-03-09", -40), ("2026-09-03", -100))

    assert [bank.suggestion(each).line_ids for each in bank.lines()] == [
        bank.side(entries[0])[:1],
        bank.side(entries[0])[1:],
        bank.side(entries[1]),
    ]
    assert accepting.auto_match(books.owner, bank.pk).matched == 3
    assert bank.figures("2026-03-05") == (-100, -60, -40, 0, 0)
    assert bank.figures("2026-09-30") == (-200, -200, 0, 0, 0)


def test_a_dollar_invoice_is_matched_in_dollars(books, safat):
    dollars = Bank(books, SAVINGS, "USD")
    chart.exchange_rates.save(
        books.owner, {"currency": "USD", "date": day("2026-03-10"), "rate": Decimal("0.305")}
    )
    safat.invoice("2026-03-01", 3000, "INV-9", at="0.307")
    receipt = dollars.one("2026-03-10", 3000, "INV-9")

    dollars.accept(receipt)

    assert (books.balance(SAVINGS), books.balance(LOSSES), books.balance(RECEIVABLE)) == (915, 6, 0)
    assert dollars.figures("2026-03-31") == (3000, 3000, 0, 0, 0)


def test_a_reconciliation_stands_when_one_of_its_entries_is_reversed(books, bank):
    entry = books.move("2026-03-02", BANK, SALES, 90)
    received = bank.one("2026-03-02", 90, opening=0, write=as_mt940)
    bank.accept(received)
    finished = bank.finish("2026-03-31", 90)

    reversal = journal.reverse(books.owner, entry.pk, day("2026-04-02"))

    assert bank.position("2026-03-31").last_reconciliation == finished
    assert (bank.statuses(), bank.figures("2026-03-31")) == (["matched"], (90, 90, 0, 0, 0))
    assert [each.id for each in bank.position("2026-04-30").uncleared_lines] == bank.side(reversal)
    assert bank.suggestion(bank.one("2026-04-03", -90, "RETURNED")).line_ids == bank.side(reversal)
    with refused("status", saying="Reopen"):
        matching.unmatch(books.owner, received.pk)


def test_suggestions_follow_telephone_bills_to_a_new_account(books, bank):
    def bill(month):
        return bank.one(f"2026-{month:02}-05", -30 - month, f"OOREDOO BILL {month}00{month}")

    for month in range(1, 7):
        booking.book(books.owner, bill(month).pk, books.id(TELEPHONE))
    july = bill(7)
    assert bank.suggestion(july).account_id == books.id(TELEPHONE)

    mobile = chart.accounts.save(
        books.owner, {"code": "5214", "name": "Mobiles", "classification": "expenses"}
    )
    chart.accounts.save(books.owner, {"status": "inactive"}, books.id(TELEPHONE))
    assert bank.suggestion(july) is None
    booking.book(books.owner, july.pk, mobile.pk)

    assert bank.suggestion(bill(8)).account_id == mobile.pk


def test_a_payee_never_seen_before_gets_no_guess(books, bank):
    for number in range(1, 5):
        booking.book(
            books.owner, bank.one(f"2026-03-0{number}", -9, "POS PURCHASE JARIR BOOKS").pk, books.id(SUPPLIES)
        )

    assert bank.suggestion(bank.one("2026-03-20", -9, "POS PURCHASE ZAHRA FLOWERS")) is None
    assert bank.suggestion(bank.one("2026-03-21", -4, "POS PURCHASE JARIR BOOKS")).kind == "entry"
