"""A line's reference, document date, rate and given base amount: over REST, in the form and in the hash."""

from decimal import Decimal

import pytest

from accounting.forms.lines import HEADINGS
from accounting.links import admin_url
from accounting.models import EntrySource, JournalEntry
from accounting.services import journal
from accounting.services.posting import LineInput
from accounting.services.posting.inputs import stored_inputs
from accounting.tests.books import BANK, RECEIVABLE, RENT, SALES, day
from accounting.tests.checks import lines_of
from accounting.tests.pages import form_values, grid, text
from accounting.tests.rest import ENTRIES, data, errors, nothing_written
from accounting.tests.test_admin import HEADING, NEW_ENTRY
from accounting.tests.test_currencies import dollars, set_rate
from accounting.tests.test_verify import tamper, verify

INVOICE = {"reference": "INV-7 فاتورة", "document_date": "2026-02-10"}


def invoice(books, **fields):
    owed = {"account_id": books.id(RECEIVABLE), "debit": "5", "partner_id": books.partner().pk}
    lines = [owed | INVOICE | fields, {"account_id": books.id(SALES), "credit": "5"}]
    return {"date": "2026-03-01", "lines": lines}


def stored(books, entry):
    return stored_inputs(books.company, [JournalEntry.objects.get(pk=entry.pk)])[0]


def resave(books, draft, **changes):
    """Opens the draft's form, and sends it back with these changes."""
    browser, url = books.browser(), admin_url(JournalEntry, "change", draft.pk)
    return browser.post(url, form_values(browser.get(url)) | changes)


def test_rest_takes_gives_and_changes_a_lines_reference_and_document_date(books, api):
    entry = data(api.post(ENTRIES, invoice(books)), 201)
    assert [(line["reference"], line["document_date"]) for line in entry["lines"]] == [
        ("INV-7 فاتورة", "2026-02-10"),
        (None, None),
    ]

    entry["lines"][0] |= {"reference": "INV-8", "document_date": None}
    line = data(api.put(f"{ENTRIES}/{entry['id']}", {"lines": entry["lines"]}))["lines"][0]
    assert (line["reference"], line["document_date"]) == ("INV-8", None)


@pytest.mark.parametrize(
    ("field", "value"),
    [("reference", "x" * 256), ("document_date", "1899-12-31"), ("document_date", "10/02/2026")],
)
def test_rest_names_a_bad_one(books, api, field, value):
    body = invoice(books, **{field: value})
    with nothing_written(books):
        assert list(errors(api.post(ENTRIES, body))) == [f"lines.0.{field}"]


@pytest.mark.parametrize(
    "change",
    [
        "reference = 'INV-8'",
        "reference = ''",
        "document_date = '2026-02-11'",
        "document_date = NULL",
        "settles_line_id = 1",
    ],
)
def test_they_pass_verify_and_are_hashed(books, api, change):
    posted = data(api.post(ENTRIES, invoice(books) | {"post": True}), 201)
    draft = data(api.post(ENTRIES, invoice(books)), 201)
    data(api.post(f"{ENTRIES}/{draft['id']}/post"))
    data(api.post(f"{ENTRIES}/{draft['id']}/reverse"), 201)
    assert verify(books)[0] == 0

    tamper(books, f"UPDATE journal_entry_lines SET {change} WHERE id = {posted['lines'][0]['id']}")
    status, output = verify(books)
    assert (status, "JE-2026-0001 does not match its hash" in output) == (1, True)


def test_the_form_stores_them_and_a_saved_draft_keeps_them(books):
    owed = {"partner_id": books.partner().name, **INVOICE, "document_date": "٢٠٢٦-٠٢-١٠"}
    books.browser().post(NEW_ENTRY, HEADING | grid((RECEIVABLE, "5", "", owed), (SALES, "", "5")))
    draft = JournalEntry.objects.of(books.company).get()

    assert resave(books, draft, description="Changed").status_code == 302
    entry = stored(books, draft)
    assert (entry.description, entry.lines[0].reference) == ("Changed", "INV-7 فاتورة")
    assert entry.lines[0].document_date == day("2026-02-10")
    refused = resave(books, draft, **{"lines-0-document_date": "10/2"})
    assert "Line 1: Document date: Enter a date" in text(refused)


@pytest.fixture
def payment(books):
    """It pays two invoices of one name. Converting its lines would give 307.150 each, and not balance."""
    owed = {"partner_id": books.partner().pk}
    items = [
        books.post(
            "2026-02-01",
            books.dr(RECEIVABLE, 1000, **owed, **dollars("0.3")),
            books.cr(SALES, 300),
            reference="INV-1",
        ).lines.get(line_number=1)
        for _ in range(2)
    ]
    paying = {"settles": "INV-1", **owed, **dollars("0.307150000001")}
    return books.draft(
        "2026-03-01",
        books.dr(BANK, "614.301"),
        books.cr(RECEIVABLE, 1000, settles_line_id=items[1].pk, base_amount=Decimal("307.150"), **paying),
        books.cr(RECEIVABLE, 1000, settles_line_id=items[0].pk, base_amount=Decimal("307.151"), **paying),
        source=EntrySource.PAYMENT,
    )


def test_a_payments_draft_that_is_saved_unchanged_stays_as_it_is(books, api, payment):
    url = f"{ENTRIES}/{payment.pk}"
    lines = data(api.get(url))["lines"]
    before = stored(books, payment)

    assert resave(books, payment).status_code == 302
    assert data(api.put(url, {"lines": lines}))["version"] == payment.version
    assert stored(books, payment) == before


def test_a_line_that_is_left_keeps_its_own_item(books, payment):
    """Both lines have one name, so only their amounts tell which is left."""
    assert resave(books, payment, **{"lines-0-debit": "460.725", "lines-2-credit": "500"}).status_code == 302
    item = stored(books, payment).lines[2].settles_line_id

    emptied = {f"lines-1-{column}": "" for column in HEADINGS}
    assert resave(books, payment, **emptied, **{"lines-0-debit": "153.575"}).status_code == 302
    assert stored(books, payment).lines[1].settles_line_id == item


def test_an_edit_converts_only_the_lines_whose_figures_it_changes(books, payment):
    items = [line.settles_line_id for line in stored(books, payment).lines]

    assert (
        resave(books, payment, **{"lines-0-account_id": RENT, "lines-2-description": "x"}).status_code == 302
    )
    assert [str(amount) for _code, amount in lines_of(payment)] == ["614.301", "-307.150", "-307.151"]
    assert resave(books, payment, **{"lines-0-debit": "460.725", "lines-2-credit": "500"}).status_code == 302
    assert [str(amount) for _code, amount in lines_of(payment)] == ["460.725", "-307.150", "-153.575"]
    assert [line.settles_line_id for line in stored(books, payment).lines] == items
    assert stored(books, payment).source == EntrySource.PAYMENT


def test_a_line_with_a_base_amount_only_is_kept(books):
    difference = LineInput(books.id(BANK), base_amount=Decimal("-1.5"), **dollars("0.3"))
    draft = books.draft("2026-03-01", books.dr(RENT, "1.5"), difference)

    assert resave(books, draft, description="Changed").status_code == 302
    assert lines_of(draft) == [(RENT, Decimal("1.5")), (BANK, Decimal("-1.5"))]


def test_a_rounding_difference_is_not_kept_as_if_it_were_given(books):
    thirds = [books.dr(RENT, amount, **dollars("0.30715")) for amount in ("33.33", "33.33", "33.34")]
    draft = books.draft("2026-03-01", *thirds, books.cr(BANK, 100, **dollars("0.30715")))
    assert lines_of(draft)[2] == (RENT, Decimal("10.241"))

    journal.update(books.owner, draft.pk, {"lines": [thirds[2], books.cr(BANK, "10.240")]})
    assert lines_of(draft)[0] == (RENT, Decimal("10.240"))


def test_the_form_is_told_the_rate_that_a_line_would_get(books, new_books, client):
    set_rate(new_books(), "2026-01-01", "9")
    set_rate(books, "2026-03-01", "0.307150000001")
    set_rate(books, "2026-03-10", "0.310")
    browser = books.browser()

    def ask(date, asker=browser):
        return asker.get("/lines/rate", {"currency": "usd", "date": date})

    rates = [ask(date).json()["rate"] for date in ("2026-02-28", "2026-03-09", "2026-03-10")]
    assert rates == [None, "0.307150000001", "0.31"]
    assert (ask("2026-02-30").status_code, list(ask("").json()["errors"])) == (400, ["date"])
    assert ask("2026-03-10", client).status_code == 302
