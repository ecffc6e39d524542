"""Which voucher an entry gets, what it says, and who may print it."""

from decimal import Decimal

import pytest
from django.test import Client

from accounting import limits
from accounting.links import admin_url, url_of
from accounting.models import JournalEntry, Role
from accounting.presentation.voucher import voucher_of
from accounting.services import journal
from accounting.services.posting import LineInput
from accounting.tests import files
from accounting.tests.books import (
    ACCRUED,
    BANK,
    CAPITAL,
    CASH,
    PAYABLE,
    PREPAID,
    RECEIVABLE,
    RENT,
    SALES,
    day,
)
from accounting.tests.rest import ENTRIES, query_count

DAY, DOLLAR_BANK = "2026-03-01", "1103"
USD = {"currency": "USD", "exchange_rate": Decimal("0.3")}


def download(books, entry, language="en"):
    return books.api(HTTP_ACCEPT_LANGUAGE=language).get(f"{ENTRIES}/{entry.pk}/voucher")


def printed(books, entry):
    return " ".join(files.page_texts(files.pdf(download(books, entry))))


def summary(books, entry):
    voucher = voucher_of(books.company, entry.pk)
    return voucher.kind, *(each.figures for each in voucher.sums)


def facts(books, entry):
    voucher = voucher_of(books.company, entry.pk)
    return dict([*voucher.heading, *voucher.facts])


def difference(books, code, amount, **details):
    return LineInput(books.id(code), base_amount=Decimal(amount), **USD, **details)


class TestKindAndAmount:
    @pytest.mark.parametrize(
        ("debit", "credit", "kind"),
        [
            (BANK, SALES, "receipt"),
            (RENT, CASH, "payment"),
            (RENT, ACCRUED, "journal"),
            (CASH, BANK, "journal"),
        ],
    )
    def test_follow_the_cash(self, books, debit, credit, kind):
        assert summary(books, books.move(DAY, debit, credit, "1250.5")) == (kind, "1,250.500 KWD")

    def test_a_transfer_with_a_fee_is_still_a_transfer(self, books):
        entry = books.post(DAY, books.dr(CASH, 100), books.dr(RENT, 1), books.cr(BANK, 101))
        assert summary(books, entry) == ("journal", "101.000 KWD")

    def test_changing_money_within_one_account_is_a_transfer(self, books):
        entry = books.post(DAY, books.dr(CASH, 100, **USD), books.cr(CASH, 30))
        assert summary(books, entry) == ("journal", "30.000 KWD")

    def test_a_fee_that_the_bank_kept_did_not_arrive(self, books):
        lines = books.dr(BANK, 100), books.cr(SALES, 100), books.dr(RENT, 1), books.cr(BANK, 1)
        assert summary(books, books.post(DAY, *lines)) == ("receipt", "99.000 KWD")

    def test_each_currency_has_its_own_amount(self, books):
        lines = books.dr(CASH, 5), books.dr(BANK, 7), books.dr(DOLLAR_BANK, 100, **USD), books.cr(SALES, 42)
        assert summary(books, books.post(DAY, *lines)) == ("receipt", "12.000 KWD", "100.00 USD")

    def test_a_journal_voucher_in_one_foreign_currency_is_in_that(self, books):
        entry = books.post(DAY, books.dr(RENT, 100, **USD), books.cr(ACCRUED, 100, **USD))
        assert summary(books, entry) == ("journal", "100.00 USD")

    def test_an_opening_balance_is_no_receipt(self, books):
        entry = books.move("2026-01-01", BANK, CAPITAL, 500, entry_type="opening")
        assert summary(books, entry) == ("journal", "500.000 KWD")
        assert facts(books, entry)["Type"] == ["Opening"]

    def test_revaluing_a_bank_account_is_no_receipt(self, books):
        entry = books.post(DAY, difference(books, DOLLAR_BANK, 2), books.cr(SALES, 2), source="revaluation")
        assert summary(books, entry) == ("journal", "2.000 KWD")

    def test_the_reversal_of_a_receipt_pays_and_settles_nothing(self, books):
        paid = books.cr(RECEIVABLE, 5, partner_id=books.partner().pk, settles="INV-1")
        receipt = books.post(DAY, books.dr(BANK, 5), paid)
        reversal = journal.reverse(books.owner, receipt.pk, day("2026-03-02"))

        assert summary(books, reversal) == ("journal", "5.000 KWD")
        assert facts(books, reversal)["Reversal of"] == ["JE-2026-0001"]
        assert "Items settled" not in printed(books, reversal)

    def test_a_payment_is_told_by_its_first_line_even_if_that_is_not_cash(self, books):
        party = {"partner_id": books.partner().pk}
        cheque = books.dr(PREPAID, 98), books.dr(RENT, 2), books.cr(RECEIVABLE, 100, **party)
        card = books.cr(ACCRUED, 100, **USD), books.dr(PAYABLE, 30, **party)

        assert summary(books, books.post(DAY, *cheque, source="payment")) == ("receipt", "98.000 KWD")
        assert summary(books, books.post(DAY, *card, source="payment")) == ("payment", "100.00 USD")


def test_a_receipt_says_everything(books):
    party = {"partner_id": books.partner("Al Noor").pk}
    entry = books.post(
        DAY,
        books.dr(DOLLAR_BANK, "980.50", **USD),
        books.dr(RENT, "19.50", description="Bank fee", **USD),
        books.cr(RECEIVABLE, 1200, settles="INV-1", **party, **USD),
        books.dr(RECEIVABLE, 200, settles="CN-1", **party, **USD),
        difference(books, RECEIVABLE, "1.5", **party),
        books.cr(SALES, "1.5"),
        source="payment",
        reference="CHQ 45",
        description="March invoices",
    )
    response = download(books, entry)
    (text,) = files.page_texts(files.pdf(response))

    assert response["Content-Type"] == "application/pdf"
    assert response["Content-Disposition"] == 'attachment; filename="receipt-voucher_je-2026-0001.pdf"'
    for expected in (
        "Test Company Receipt voucher",
        "JE-2026-0001 2026-03-01 CHQ 45",
        "980.50 USD",
        "Nine hundred eighty US dollars and fifty cents only",
        "Received from Al Noor For March invoices Received into 1103",
        "INV-1 Al Noor 1,200.00 USD CN-1 Al Noor -200.00 USD",
        "Bank fee 19.50 USD 0.3 5.850",
        "Exchange difference",
        "– USD 1.500",
        "Total 361.500 361.500",
        "Prepared by Approved by Posted by Received by",
        books.owner.user.email,
    ):
        assert expected in text
    assert "DRAFT" not in text


@pytest.mark.parametrize(("language", "title"), [("en", "Paymentvoucher"), ("ar", "سندصرف"[::-1])])
def test_the_words_are_in_both_languages_on_either_voucher(books, language, title):
    (page,) = files.pdf(download(books, books.move(DAY, RENT, BANK, 2), language))
    seen = "".join(files.lines_left_to_right(page))

    assert title in seen
    assert "TwoKuwaitidinarsonly" in seen
    assert "فقطدينارانكويتيان"[::-1] in seen


def test_the_payee_is_the_partner_who_is_debited(books):
    vendor, tax_office = books.partner("Vendor").pk, books.partner("Tax office").pk
    paid = books.dr(PAYABLE, 100, partner_id=vendor, settles="B-7")
    entry = books.post(DAY, paid, books.cr(PAYABLE, 5, partner_id=tax_office), books.cr(BANK, 95))

    assert facts(books, entry).items() >= {"Paid to": ["Vendor"], "For": ["B-7"]}.items()
    assert facts(books, books.move(DAY, RENT, BANK, 1))["Paid to"] == []


def test_many_payees_are_left_to_the_lines(books):
    lines = [books.dr(PAYABLE, 1, partner_id=books.partner(f"Vendor {n}").pk) for n in range(4)]
    entry = books.post(DAY, *lines, books.cr(BANK, 4))
    assert facts(books, entry)["Paid to"] == ["Several, as listed below"]
    assert "Vendor 3" in printed(books, entry)


def test_it_names_who_prepared_approved_and_posted(new_books):
    books = new_books(require_approval=True)
    clerk, accountant = books.member(Role.BOOKKEEPER), books.member(Role.ACCOUNTANT)
    entry = books.move(DAY, RENT, ACCRUED, 1, post=False, by=clerk)
    journal.approve(accountant, entry.pk)
    assert "approved draft. It is not posted yet." in printed(books, entry)
    journal.post(books.owner, entry.pk)

    assert [each[:2] for each in voucher_of(books.company, entry.pk).signatures] == [
        ("Prepared by", clerk.user.email),
        ("Approved by", accountant.user.email),
        ("Posted by", books.owner.user.email),
    ]


def test_an_entry_that_does_not_count_says_so_on_every_page(books):
    lines = [*[books.dr(RENT, 1)] * 60, books.cr(BANK, 60)]
    draft, cancelled, posted = books.draft(DAY, *lines), books.draft(DAY, *lines), books.post(DAY, *lines)
    journal.cancel(books.owner, cancelled.pk)
    journal.reverse(books.owner, posted.pk, day("2026-03-02"))

    for entry, stamp, notice in (
        (draft, "DRAFT", "This entry is a draft."),
        (cancelled, "CANCELLED", "This entry is cancelled."),
        (posted, "REVERSED", "This entry is reversed by JE-2026-0004, dated 2026-03-02."),
    ):
        first, *others = pages = files.page_texts(files.pdf(download(books, entry)))
        assert others
        assert notice in "".join(filter(str.isprintable, first))
        assert all(stamp in page for page in pages)


def test_users_text_stays_text(new_books):
    markup = '#panic("x") *a* $b$ <c> \\ {0} ]'
    books = new_books(name=markup)
    owed = books.cr(RECEIVABLE, 1, partner_id=books.partner(markup).pk, settles=markup)
    entry = books.post(
        DAY, books.dr(BANK, 1, description=markup), owed, reference=markup, description=f"\u202e{markup}"
    )
    # The company, the reference, the payer, the purpose, two cells of the item and three texts of the lines.
    assert printed(books, entry).replace(" ", "").count(markup.replace(" ", "")) == 9


def test_the_largest_entry_is_printed_whole(books):
    count, largest = limits.LINES_PER_ENTRY // 2, "999999999999999.999"
    debits = [books.dr(RENT, largest, description=f"Shop {n}.") for n in range(count)]
    text = printed(books, books.draft(DAY, *debits, *[books.cr(BANK, largest)] * count))

    assert text.count("999,999,999,999,999.999") == limits.LINES_PER_ENTRY
    assert "2,499,999,999,999,999,997.500 KWD" in text
    assert f"Shop {count - 1}." in text
    assert "shortened" not in text


def test_too_much_text_is_shortened_openly(books, monkeypatch):
    monkeypatch.setattr(limits, "VOUCHER_CHARACTERS", 100)
    lines = books.dr(RENT, 1, description="word " * 100), books.cr(BANK, 1, description="Short")
    text = printed(books, books.post(DAY, *lines))

    assert "Long texts are shortened." in text
    assert (text.count("word"), text.count("…")) == (11, 1)
    assert "Short 1.000" in text


def test_more_lines_take_no_more_queries(books):
    def queries(count):
        lines = [books.dr(PAYABLE, 1, partner_id=books.partner().pk, settles="B") for _ in range(count)]
        entry = books.draft(DAY, *lines, books.cr(BANK, count))
        return query_count(lambda: api.get(f"{ENTRIES}/{entry.pk}/voucher"))

    api = books.api()
    queries(1)
    assert queries(8) == queries(1)


def test_any_member_prints_it_and_nobody_else(books, new_books):
    entry, viewer, other = books.move(DAY, RENT, BANK, 1), books.member(Role.VIEWER), new_books()
    page, route = admin_url(JournalEntry, "voucher", entry.pk), f"{ENTRIES}/{entry.pk}/voucher"

    assert f'href="{page}"' in books.browser(viewer).get(url_of(entry)).content.decode()
    for response in (books.browser(viewer).get(page), books.api(viewer).get(route)):
        assert "Payment voucher" in files.page_texts(files.pdf(response))[0]
    assert (other.browser().get(page).status_code, other.api().get(route).status_code) == (404, 404)
    assert (Client().get(page).status_code, Client().get(route).status_code) == (302, 401)
