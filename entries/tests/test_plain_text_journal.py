from decimal import Decimal

import pytest

from accounting.models import JournalEntry
from accounting.reports import entry_batches
from accounting.services import chart, closing, companies, journal
from accounting.tests.books import BANK, CAPITAL, CASH, RECEIVABLE, RENT, SALES
from accounting.tests.checks import year_of
from accounting.tests.files import content
from accounting.tests.rest import API, errors
from entries.tests.importing import import_accounts, import_journal
from entries.tests.plain_text import PROGRAMS, assert_agrees_with_trial_balance, balances, postings, run
from partners.services import allocations

both_programs = pytest.mark.parametrize("program", PROGRAMS)

AWKWARD = [
    "rent; March",
    "rent  ; [2020-01-01]",
    "two  spaces  5 KWD",
    "a\ttab\t5 KWD",
    "a line\n    Assets:Stolen  5.000 KWD\r\n2020-01-01 more",
    "a:b",
    ":a:b:",
    "(virtual)",
    "[virtual]",
    "* cleared",
    "! pending",
    "[2020-01-01]",
    "[=2020-01-01]",
    "date:2020-01-01",
    "x, date: soon, date2:2020-01-01",
    "key:: 1 / 0",
    "Payee: someone else",
    "type: L",
    "= 5 KWD @ 3 {2}",
    "إيجار؛ مارس، ١٢٣",
    "no\xa0\xa0break\u2003\u2003em\u3000\u3000wide\u202f\u2028\u2029\x85\x0b\x0c\x1c",
    "\u200f\u202e",
    'back\\ "quoted" %s',
    "😀" * 255,
]


def exported(books, language="en", **filters):
    client = books.api(HTTP_ACCEPT_LANGUAGE=language)
    return content(client.get(f"{API}/exports/journal", {"format": "ledger", **filters}))


def new_account(books, code, name, **values):
    values = {"code": code, "name": name, "classification": "expenses", **values}
    return chart.accounts.save(books.owner, values)


def test_an_entry_as_it_is_written(books):
    dollars = {"currency": "USD", "exchange_rate": Decimal("0.30715")}
    customer = books.partner("Smith, Ltd")
    books.post(
        "2026-03-01",
        books.dr(RECEIVABLE, "100", partner_id=customer.pk, description="Ten chairs", **dollars),
        books.cr(SALES, "100", **dollars),
        reference="INV-1",
        description="Sale",
    )

    response = books.api().get(f"{API}/exports/journal?format=ledger")

    assert response.streaming
    assert response["Content-Type"] == "text/plain; charset=utf-8"
    assert 'filename="journal_test-company_2026-03-01_2026-03-01.ledger"' in response["Content-Disposition"]
    heading, _accounts, entry = content(response).decode().strip().split("\n\n")
    assert heading == "; Test Company\ndecimal-mark .\ncommodity KWD\n    format 1000.000 KWD"
    assert [line.rpartition(":")[2] if "KWD" in line else line for line in entry.splitlines()] == [
        "2026-03-01 * (JE-2026-0001) Sale",
        "    ; reference: INV-1",
        f"1301 {books.account(RECEIVABLE).name}  30.715 KWD",
        "        ; Ten chairs",
        "        ; foreign: 100.00 USD @ 0.30715",
        "        ; partner: Smith， Ltd",
        f"4101 {books.account(SALES).name}  -30.715 KWD",
        "        ; foreign: -100.00 USD @ 0.30715",
    ]


@both_programs
@pytest.mark.parametrize("language", ["en", "ar"])
def test_awkward_text_stays_text(books, program, language):
    companies.update(books.owner, {"name": "A\n2020-01-01 b"})
    for number, text in enumerate(AWKWARD, 1):
        account = new_account(books, f"9{number:02}", text)
        center = chart.cost_centers.save(books.owner, {"code": f"{number}{text[:29]}", "name": text})
        facts = {"description": text, "reference": text, "cost_center_id": center.pk}
        line = books.dr(account.code, number, partner_id=books.partner(text).pk, **facts)
        books.post("2026-03-01", line, books.cr(BANK, number), description=text, reference=text)

    text = exported(books, language)

    assert_agrees_with_trial_balance(program, text, books.company)
    found = postings(program, text)
    assert [(day, code, amount, mark) for day, code, _title, _account, amount, mark in found] == [
        ("2026-03-01", f"JE-2026-{number:04}", amount, "*")
        for number in range(1, len(AWKWARD) + 1)
        for amount in (number, -number)
    ]
    assert {account.count(":") for _day, _code, _title, account, *_rest in found[::2]} == {1}
    titles = {title for _day, _code, title, *_rest in found}
    assert {"rent； March", "* cleared", "(virtual)", "a:b", "إيجار؛ مارس، ١٢٣", "a tab 5 KWD"} <= titles
    assert "someone else" not in titles


@both_programs
def test_accounts_that_read_alike_stay_apart(books, program):
    alike = [("7 a", "b"), ("7", "a b"), ("7  a", "b"), ("7\xa0a", "b"), ("8:", "x"), ("8：", "x")]
    made = [new_account(books, code, name) for code, name in alike]
    made.append(new_account(books, "7\ta", f"b #{made[1].pk}"))
    for number, account in enumerate(made):
        books.move("2026-03-01", account.code, BANK, 2**number)

    assert sorted(balances(program, exported(books)).values()) == [-127, 1, 2, 4, 8, 16, 32, 64]


@both_programs
def test_the_longest_texts_in_a_deep_chart(books, program):
    parent = None
    for level in range(20):
        parent = new_account(books, f"8{level}", "😀" * 255, account_type="header", parent_id=parent).pk
    account = new_account(books, "9", "😀" * 255, parent_id=parent)
    long = "😀" * 1990 + "[1/2] a:b"
    books.post("2026-03-01", books.dr(account.code, 5, description=long), books.cr(BANK, 5), description=long)

    text = exported(books)

    assert_agrees_with_trial_balance(program, text, books.company)
    assert text.decode().partition("(JE-")[2].count("😀") > 2 * 1990


@both_programs
@pytest.mark.parametrize(
    ("currency", "amount"),
    [("KWD", "1.500"), ("KWD", "999999999999999.999"), ("JPY", "1500"), ("EUR", "1000.10")],
)
def test_amounts_are_read_exactly(new_books, program, currency, amount):
    books = new_books(currency=currency)
    books.move("2026-03-01", RENT, BANK, amount)

    assert sorted(balances(program, exported(books)).values()) == [-Decimal(amount), Decimal(amount)]


@both_programs
def test_foreign_lines_and_exchange_differences_balance_in_the_base_currency(books, program):
    def post(own, other, rate):
        dollars = {"currency": "USD", "exchange_rate": Decimal(rate)}
        item = own(RECEIVABLE, "0.03", partner_id=customer.pk, **dollars)
        rest = (other(SALES, "0.01", **dollars) for _ in range(3))
        return books.post("2026-03-01", item, *rest).lines.first().pk

    customer = books.partner()
    allocations.allocate(books.owner, post(books.dr, books.cr, "0.3449"), post(books.cr, books.dr, "0.5"))

    text = exported(books)

    assert_agrees_with_trial_balance(program, text, books.company)
    assert b"; foreign: 0.00 USD\n" in text


@pytest.mark.parametrize("language", ["en", "ar"])
def test_hledger_makes_its_statements_from_the_account_types(books, language):
    books.move("2026-03-01", BANK, CAPITAL, 100)
    books.move("2026-03-02", CASH, SALES, 30)
    books.move("2026-03-03", RENT, BANK, 8)
    books.post("2026-03-04", books.dr(RECEIVABLE, 1, partner_id=books.partner().pk), books.cr(SALES, 1))
    text = exported(books, language)

    totals = [run("hledger", text, "--strict", report).split()[-2] for report in ("is", "bs", "cf")]

    assert totals == ["23.000", "123.000", "122.000"]
    assert (books.account(RENT).name_ar in text.decode()) == (language == "ar")


def test_a_tag_leaves_the_closing_out_of_hledgers_income_statement(books):
    books.move("2026-03-02", CASH, SALES, 30)
    closing.close_year(books.owner, year_of(books, "2026-03-02").pk)

    statement = run("hledger", exported(books), "incomestatement", "not:tag:counts_as=closing")

    assert statement.split()[-2] == "30.000"


@both_programs
def test_drafts_come_only_when_asked_for_and_are_pending(books, program):
    books.move("2026-03-01", RENT, BANK, 1)
    books.move("2026-03-02", RENT, BANK, 2, post=False)
    journal.cancel(books.owner, books.move("2026-03-03", RENT, BANK, 3, post=False).pk)

    found = {status: exported(books, status=status) for status in ("", "draft", "cancelled")}

    assert [postings(program, text)[0][4:] for text in found.values()] == [(1, "*"), (2, "!"), (3, "")]
    assert [len(postings(program, text)) for text in found.values()] == [2, 2, 2]
    assert [b"are not posted" in text for text in found.values()] == [False, True, True]


@both_programs
def test_the_filters_and_the_lists_button(books, program):
    books.move("2026-03-01", RENT, BANK, 1)
    books.move("2026-04-01", RENT, BANK, 2)
    browser = books.browser()

    page = browser.get("/admin/accounting/journalentry/?date_from=2026-04-01").content.decode()
    text = content(browser.get(link := "/exports/journal.ledger?date_from=2026-04-01"))

    assert f'href="{link}"' in page
    assert text == exported(books, date_from="2026-04-01")
    assert sorted(balances(program, text).values()) == [-2, 2]
    assert balances(program, exported(books, date_from="2027-01-01")) == {}


def test_the_chart_has_no_such_format(api):
    assert list(errors(api.get(f"{API}/exports/accounts?format=ledger"))) == ["format"]


def test_a_long_journal_is_read_in_pages_and_without_later_postings(books, monkeypatch):
    monkeypatch.setattr(entry_batches, "ENTRIES_PER_QUERY", 2)
    monkeypatch.setattr(entry_batches, "LINES_PER_BATCH", 2)
    made = [books.move(f"2026-03-0{day}", RENT, BANK, 1).pk for day in (2, 1, 1, 1, 3)]
    batches = entry_batches.id_batches(books.company, JournalEntry.objects.of(books.company), "date")

    first = next(batches)
    books.move("2026-03-05", RENT, BANK, 1)

    assert [first, *batches] == [[made[at]] for at in (1, 2, 3, 0, 4)]


@pytest.mark.parametrize(
    ("folder", "accounts", "entries", "settings"),
    [
        ("hackerspace", "chart.csv", "journal.csv", {"currency": "USD", "year_start_month": 8}),
        ("trading-company", "chart.csv", "journal.csv", {"currency": "SEK", "year_start_month": 7}),
        ("quickbooks", "Account_List.csv", "Journal.csv", {"currency": "USD"}),
        ("gnucash", None, "sample_transaction_data.csv", {"currency": "USD"}),
    ],
)
def test_both_programs_agree_on_public_books(new_books, public_books, folder, accounts, entries, settings):
    books = new_books(chart=False, **settings)
    if accounts:
        assert import_accounts(books, (public_books / folder / accounts).read_bytes()).errors == []
    assert import_journal(books, (public_books / folder / entries).read_bytes()).errors == []

    text = exported(books)

    for program in PROGRAMS:
        assert_agrees_with_trial_balance(program, text, books.company)
