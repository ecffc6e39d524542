"""The columns that an exported journal adds to the plain layout."""

import pytest

from accounting.models import CostCenter, JournalEntry
from accounting.services import chart
from accounting.tests.books import BANK, CASH, RENT
from entries.tests.importing import HEADINGS, counts, import_accounts, import_journal, only_error
from partners.models import Partner

REVERSED = f"""{HEADINGS},reverses
A,2026-03-01,{RENT},10,,
A,2026-03-01,{BANK},,10,
"""


def reversal(key="B", when="2026-03-02", amount="10", of="A"):
    return f"{key},{when},{BANK},{amount},,{of}\n{key},{when},{RENT},,{amount},{of}\n"


def rent_with(**columns):
    cells = ",".join(columns.values())
    return (
        f"{HEADINGS},{','.join(columns)}\n1,2026-03-01,{RENT},10,,{cells}\n1,2026-03-01,{BANK},,10,{cells}\n"
    )


def links(books):
    entries = JournalEntry.objects.of(books.company).order_by("pk")
    return list(entries.values_list("entry_type", "reversal_of__entry_number"))


def test_a_reversal_is_linked_to_its_entry(books):
    job = import_journal(books, REVERSED + reversal())

    assert links(books) == [("standard", None), ("reversal", "JE-2026-0001")]
    assert (job.created, counts(job)) == (2, {"lines": 4})


@pytest.mark.parametrize(("of", "post"), [("Z", True), ("A", False)])
def test_without_a_posted_entry_it_is_an_ordinary_one_and_is_counted(books, of, post):
    job = import_journal(books, REVERSED + reversal(of=of), post=post)

    assert links(books) == [("standard", None)] * 2
    assert job.counts["reversals_unlinked"] == 1


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        (reversal(amount="9"), "with debit and credit swapped"),
        (reversal(when="2026-02-28"), "cannot be dated before"),
        (reversal(when="never"), "is not a date"),
        (reversal() + reversal("C"), "already reversed"),
    ],
)
def test_a_reversal_obeys_the_rules_of_any_other(books, rows, reason):
    job = import_journal(books, REVERSED + rows)

    assert reason in str(job.local_errors[0])
    assert links(books) == []


def test_a_retired_account_takes_only_lines_that_say_so_and_stays_retired(books):
    chart.accounts.save(books.owner, {"status": "inactive"}, books.id(RENT))

    assert "is inactive" in only_error(import_journal(books, rent_with(account_status="active")))
    assert "is inactive" in only_error(
        import_journal(books, rent_with(account_status="inactive"), post=False)
    )
    assert import_journal(books, rent_with(account_status="inactive")).errors == []
    assert [books.account(code).status for code in (RENT, BANK)] == ["inactive", "active"]
    assert books.balance(RENT) == 10


def test_a_base_amount_may_not_contradict_its_rate(books):
    file = rent_with(currency="USD", exchange_rate="0.3", base_debit="30.000")

    assert only_error(import_journal(books, file)).startswith(
        "Row 2: base_debit: This is not the line's amount"
    )


def test_details_describe_new_partners_and_cost_centres_and_change_no_others(books):
    known = books.partner("Old name", code="P1", payment_terms_days=5)
    details = {"partner_code": "P1", "partner_payment_terms_days": "30", "cost_center_name": "Head office"}

    job = import_journal(books, rent_with(partner="New name", cost_center="HQ", **details))

    assert counts(job) == {"lines": 2, "cost_centers_created": 1}
    assert list(Partner.objects.of(books.company).values_list("pk", "name", "payment_terms_days")) == [
        (known.pk, "Old name", 5)
    ]
    assert list(CostCenter.objects.of(books.company).values_list("code", "name")) == [("HQ", "Head office")]


@pytest.mark.parametrize(
    ("columns", "place"),
    [
        ({"partner": "Shop", "partner_payment_terms_days": "soon"}, "partner_payment_terms_days"),
        ({"partner": "Shop", "partner_kind": "friend"}, "partner_kind"),
        ({"partner_code": "P9"}, "partner"),
        ({"cost_center": "HQ"}, "cost_center"),
        ({"cost_center": "X" * 33, "cost_center_name": "Head office"}, "cost_center"),
    ],
)
def test_a_bad_detail_is_named(books, columns, place):
    job = import_journal(books, rent_with(**columns))

    assert [str(error).split(": ")[:2] for error in job.local_errors] == [["Row 2", place], ["Row 3", place]]


def test_a_cash_flag_is_compared_with_the_account_that_is_there(books):
    row = f"code,name,classification,is_cash\n{CASH},Cash on hand,assets,"

    assert import_accounts(books, row + "TRUE").counts == {"accounts_kept": 1}
    assert "is_cash: The account 1101" in only_error(import_accounts(books, row + "no"))
