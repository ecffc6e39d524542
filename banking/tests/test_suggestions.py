from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied

from accounting.models import Role
from accounting.services import chart, closing, companies, journal
from accounting.tests.books import BANK, PAYABLE, RECEIVABLE, RENT, SALES, day
from accounting.tests.checks import lines_of, period_of, refused
from banking.services import accepting, booking, matching
from banking.services.combinations import Combinations
from banking.services.rules import Pattern, proposed_pattern, rules
from banking.services.suggestions.words import words_of
from banking.tests.banks import CHARGES, LOSSES, SAVINGS, SUPPLIES, TELEPHONE, Bank
from partners.tests.dealing import Dealings, item_of


def dollar_rate(books, rate, when="2026-01-01"):
    chart.exchange_rates.save(books.owner, {"currency": "USD", "date": day(when), "rate": Decimal(rate)})


def test_the_kinds_of_suggestion_come_in_order(books, bank, safat):
    savings = Bank(books, SAVINGS)
    books.move("2026-01-05", BANK, "4201", 7, description="AL SAFAT TRADING SHARE")
    line = bank.one("2026-03-10", 500, "AL SAFAT TRADING SHARE")
    found = [bank.suggestion(line)]
    for add in (
        lambda: bank.rule("SHARE", "4102"),
        lambda: safat.invoice("2026-03-01", 503),
        lambda: savings.one("2026-03-09", -500),
        lambda: books.move("2026-03-10", BANK, SALES, 500),
    ):
        add()
        found.append(bank.suggestion(line))

    assert [each.kind for each in found] == ["entry", "entry", "payment", "transfer", "match"]
    assert [each.account_id for each in found[:2]] == [books.id("4201"), books.id("4102")]
    assert all(each.reason and 0 < each.confidence <= 1 for each in found)


def test_equal_amounts_are_told_apart_by_reference_and_partner_and_else_left_to_a_person(books, bank, safat):
    cheques = [books.move("2026-03-02", RENT, BANK, 50, reference=number) for number in ("101", "102")]
    receipts = [each.receipt("2026-03-02", 70) for each in (safat, Dealings(books, "Bayan Stores"))]
    for _ in range(2):
        books.move("2026-03-02", RENT, BANK, 9)
    texts = [
        (-50, "CHQ 000102"),
        (-50, "CHQ 000101"),
        (70, "BAYAN STORES WLL"),
        (70, "AL SAFAT TRAD"),
        (-9, "?"),
    ]
    bank.bring(*(("2026-03-03", *each) for each in texts))

    wanted = [bank.side(entry) for entry in (*cheques[::-1], *receipts[::-1])]
    assert [bank.suggestion(each).line_ids for each in bank.lines()[:4]] == wanted
    assert accepting.auto_match(books.owner, bank.pk).matched == 4
    assert "Other lines of this amount" in bank.suggestion(bank.lines()[4]).reason


def test_one_entry_is_suggested_for_only_one_of_two_bank_lines(books, bank):
    books.move("2026-03-09", RENT, BANK, 50)
    bank.bring(("2026-03-03", -50), ("2026-03-10", -50))

    assert [bool(bank.suggestion(each)) for each in bank.lines()] == [False, True]
    assert accepting.auto_match(books.owner, bank.pk).matched == 0


def test_an_amount_that_recurs_is_matched_by_its_days(books, bank):
    for when in ("2026-03-02", "2026-03-09", "2026-03-16"):
        books.move(when, BANK, SALES, 920)
        bank.one(when, 920)

    assert accepting.auto_match(books.owner, bank.pk).matched == 3


def test_an_entry_of_another_partner_is_no_certain_match(books, bank, safat):
    safat.receipt("2026-03-02", 70)
    books.partner("Bayan Stores")

    found = bank.suggestion(bank.one("2026-03-02", 70, "BAYAN STORES"))

    assert (found.is_certain, found.confidence) == (False, 0.4)


def test_drafts_and_what_the_opening_balance_holds_are_not_offered(books, bank):
    books.move("2026-02-27", BANK, SALES, 100)
    books.move("2026-03-02", BANK, SALES, 100, post=False)

    assert bank.suggestion(bank.one("2026-03-02", 100, opening=100)) is None


@pytest.mark.parametrize(
    "text", ["PAYMENT INV-2026-071", "inv 2026/071 thanks", "REF:INV2026071", "فاتورة INV-٢٠٢٦-٠٧١"]
)
def test_an_invoice_is_found_however_its_reference_is_written(bank, safat, text):
    invoice = safat.invoice("2026-03-01", 100, "INV-2026-071")
    safat.invoice("2026-03-01", 100, "INV-2026-0711")

    assert bank.suggestion(bank.one("2026-03-10", 100, text)).line_ids == [item_of(invoice)]


def test_a_short_number_alone_names_no_invoice(bank, safat):
    safat.invoice("2026-03-01", 100, "1234")

    assert bank.suggestion(bank.one("2026-03-10", 37, "ATM 1234")) is None


@pytest.mark.parametrize(
    ("amount", "lines", "says"),
    [
        (400, [(BANK, 400), (RECEIVABLE, -400)], "600.000 KWD stays open"),
        (995, [(BANK, 995), (CHARGES, 5), (RECEIVABLE, -1000)], "5.000 KWD goes to 5301"),
        (974, [(BANK, 974), (RECEIVABLE, -974)], "26.000 KWD stays open"),
        (1100, [(BANK, 1100), (RECEIVABLE, -1000), (RECEIVABLE, -100)], "100.000 KWD is left over"),
    ],
)
def test_the_reason_says_what_becomes_of_a_difference(bank, safat, amount, lines, says):
    safat.invoice("2026-03-01", 1000, "INV-1")
    receipt = bank.one("2026-03-10", amount, "INV-1")

    assert says in bank.suggestion(receipt).reason
    assert lines_of(bank.accept(receipt)) == lines


def test_a_bill_is_paid_with_a_fee_on_top(bank, safat):
    safat.bill("2026-03-01", 1000, "B-77")

    entry = bank.accept(bank.one("2026-03-10", -1005, "SWIFT B-77"))

    assert lines_of(entry) == [(BANK, -1005), (PAYABLE, 1000), (CHARGES, 5)]
    assert bank.statuses() == ["matched"]


def test_a_dollar_invoice_that_is_paid_in_dinars_books_the_exchange_difference(books, bank, safat):
    safat.invoice("2026-03-01", 1000, "INV-1", at="0.307")

    bank.accept(bank.one("2026-03-10", 305, "INV-1"))

    assert (books.balance(RECEIVABLE), books.balance(LOSSES)) == (0, 2)


def test_an_invoice_that_the_aging_shows_as_paid_is_not_offered(bank, safat):
    safat.invoice("2025-01-01", 100, "INV-1")
    safat.receipt("2025-01-09", 100)

    assert bank.suggestion(bank.one("2026-03-10", 100, "INV-1")) is None


def test_a_transfer_between_two_currencies_takes_its_rate_from_the_two_amounts(books, bank):
    dollars = Bank(books, SAVINGS, "USD")
    dollar_rate(books, "0.307")
    bought = dollars.one("2026-03-06", 1000, "FX DEAL")
    bank.bring(("2026-03-05", "-308.500", "FX PURCHASE"), ("2026-03-05", -900, "TRANSFER"))

    entry = dollars.accept(bought)

    assert lines_of(entry) == [(SAVINGS, Decimal("308.5")), (BANK, Decimal("-308.5"))]
    assert entry.lines.first().exchange_rate == Decimal("0.3085")
    assert bank.statuses() == ["matched", "open"]


def test_a_transfer_is_known_by_the_other_accounts_number_before_its_statement_comes(books, bank):
    savings = Bank(books, SAVINGS, account_number="0044-556677")

    entry = bank.accept(bank.one("2026-03-05", -500, "TO 0044556677"))

    assert savings.suggestion(savings.one("2026-03-08", 500)).line_ids == savings.side(entry)


def test_a_corrected_entry_changes_what_is_learned(books, bank):
    first = bank.one("2026-03-05", -30, "CITY TELECOM 1")
    booking.book(books.owner, first.pk, books.id(SUPPLIES))
    second = bank.one("2026-04-05", -31, "CITY TELECOM 2")

    matching.unmatch(books.owner, first.pk, reverse=True)
    assert bank.suggestion(second) is None
    booking.book(books.owner, first.pk, books.id(TELEPHONE))

    assert bank.suggestion(second).account_id == books.id(TELEPHONE)


def test_nothing_is_learned_from_another_company(new_books, bank):
    other = Bank(new_books())
    booking.book(other.owner, other.one("2026-03-05", -30, "CITY TELECOM").pk, other.books.id(TELEPHONE))

    assert bank.suggestion(bank.one("2026-04-05", -30, "CITY TELECOM")) is None


@pytest.mark.parametrize(
    ("pattern", "text", "fits"),
    [
        ("bank fee", "MONTHLY BANK FEE 03", True),
        ("FEE", "COFFEE", False),
        ("*FEE", "COFFEE", True),
        ("TEL*", "POS TELECOM", True),
        ("BANK * FEE", "BANK FEE", True),
        ("BANK * FEE", "FEE BANK", False),
        ("إيجار*", "دفع ايجار المكتب", True),
        ("(a+)+$ [", "a", True),
    ],
)
def test_a_pattern_is_whole_words_with_stars(pattern, text, fits):
    assert Pattern(pattern).is_in(words_of(text)) == fits


@pytest.mark.parametrize(
    "text", ["4722 CARD PURCHASE #8049 CITY*MARKET SALMIYA KW", "12345", "رسوم ١٢ تحويل"]
)
def test_a_proposed_pattern_fits_its_own_text(text):
    assert Pattern(proposed_pattern(text)).is_in(words_of(text))


def test_a_rule_keeps_to_its_bank_direction_and_amounts_and_the_longest_wins(books, bank):
    savings = Bank(books, SAVINGS)
    bank.rule("FEE", CHARGES, bank_account_id=bank.pk, direction="paid", amount_max=Decimal(5))
    bank.rule("LICENCE FEE", "5210")
    bank.bring(
        *(("2026-03-02", *each) for each in [(-5, "FEE"), (-6, "FEE"), (4, "FEE"), (-3, "LICENCE FEE")])
    )

    found = [bank.suggestion(each) for each in bank.lines()]

    assert [each and each.account_id for each in found] == [books.id(CHARGES), None, None, books.id("5210")]
    assert savings.suggestion(savings.one("2026-06-02", -5, "FEE")) is None


def test_auto_match_posts_only_by_rules_that_say_so_and_passes_over_locked_days(books, bank, monkeypatch):
    monkeypatch.setattr(accepting, "MAX_LINES_IN_ONE_PASS", 3)
    books.move("2026-02-01", RENT, SALES, 1)
    closing.close_period(books.owner, period_of(books, "2026-02-01").pk, lock=True)
    bank.rule("FEE", CHARGES, auto_post=True)
    bank.rule("PHONE", TELEPHONE)
    bank.bring(
        ("2026-02-20", -1, "FEE"),
        ("2026-03-02", -2, "FEE"),
        ("2026-03-02", -3, "PHONE"),
        ("2026-03-03", -4, "FEE"),
    )

    assert accepting.auto_match(books.member(Role.BOOKKEEPER), bank.pk).matched == 0
    done = accepting.auto_match(books.owner, bank.pk)

    assert (done.matched, done.posted, len(done.refused), books.balance(CHARGES)) == (2, 2, 1, 6)
    assert bank.statuses() == ["open", "matched", "open", "matched"]


def test_no_rule_posts_where_approval_is_required(books, bank):
    bank.rule("FEE", CHARGES, auto_post=True)
    bank.one("2026-03-02", -2, "FEE")
    companies.update(books.owner, {"require_approval": True})

    assert accepting.auto_match(books.owner, bank.pk).matched == 0
    assert journal.count(books.company) == 0


def test_a_bookkeeper_cannot_make_change_or_delete_a_rule_that_posts(books, bank):
    bookkeeper = books.member(Role.BOOKKEEPER)
    posting, plain = bank.rule("FEE", CHARGES, auto_post=True), bank.rule("PHONE", TELEPHONE)

    for pk, values in ((plain.pk, {"auto_post": True}), (posting.pk, {"account_id": books.id(RENT)})):
        with pytest.raises(PermissionDenied):
            rules.save(bookkeeper, values, pk)
    with refused("id"):
        rules.delete(bookkeeper, posting.pk)


@pytest.mark.parametrize(
    ("amounts", "total", "count"),
    [
        ([1, 2, 4], 7, 1),
        ([1, 2, 3], 3, 2),
        ([5, 5], 5, 2),
        ([2, 4], 5, 0),
        ([2**n for n in range(30)], 2**30 - 1, 1),
    ],
)
def test_combinations_stop_at_two_sets(amounts, total, count):
    found = Combinations(list(map(Decimal, amounts))).of(Decimal(total))

    assert [sum(amounts[at] for at in places) for places in found] == [total] * count


def test_a_rule_does_not_post_what_is_already_entered_at_month_end_or_as_a_draft(books, bank):
    bank.rule("FEE", CHARGES, auto_post=True)
    entered = books.move("2026-03-31", CHARGES, BANK, 1)
    draft = books.move("2026-03-04", CHARGES, BANK, 2, post=False)
    books.move("2026-04-02", CHARGES, BANK, 3)
    bank.bring(*(("2026-03-05", -amount, "FEE") for amount in (1, 2, 3)))

    assert accepting.auto_match(books.owner, bank.pk).posted == 1

    first, second, _posted = bank.lines()
    assert bank.suggestion(first).line_ids == bank.side(entered)
    assert draft.entry_number in bank.suggestion(second).reason
