"""Searching ignores how a word is spelt, in the lists, over REST and in the search box."""

import unicodedata
from decimal import Decimal

import pytest

from accounting import limits
from accounting.links import admin_url
from accounting.models import Account, JournalEntry
from accounting.reports.journal_search import find_entries
from accounting.services import chart, journal
from accounting.services.totals import rebuild_totals
from accounting.tests.books import BANK, CASH, RECEIVABLE, RENT, SALARIES, SALES
from accounting.tests.checks import sql
from accounting.text import search_key, search_words
from partners.models import Partner
from partners.services import partners

DAY = "2026-03-01"
TYPED_AND_STORED = [("الايجار", "الإيجار"), ("احمد", "أحمد"), ("مدرسه", "مدرسة"), ("ecole", "École")]
AWKWARD = [
    "'",
    '"',
    "\\",
    "%",
    "_",
    "a:*",
    "!(&|",
    "=",
    "=.",
    "#1",
    "@1",
    "ـ",
    "9" * 200,
    "0",
    '"a',
    "-" * 255,
]


def in_browser(books, text):
    return [entry.pk for entry in find_entries(books.company, JournalEntry.objects.of(books.company), text)]


def over_rest(api, resource, text):
    answer = api.get(f"/api/accounting/{resource}", {"search": text})
    assert answer.status_code == 200
    return [row["id"] for row in answer.json()["data"]]


def listed(browser, model, text, **more):
    page = browser.get(admin_url(model, "changelist", q=text, **more))
    return [record.pk for record in page.context["cl"].result_list]


def in_box(api, text):
    groups = api.get("/api/accounting/search", {"q": text}).json()["data"]
    return {group["kind"]: [hit["id"] for hit in group["results"]] for group in groups}


@pytest.fixture
def sale(books):
    """An invoice of 1,640.250, beside an entry that no search here should find."""
    books.move(DAY, SALARIES, BANK, "7", description="Wages")
    customer = books.partner("Gulf Stores", name_ar="مخازن الخليج", code="C-77")
    return books.post(
        DAY,
        books.dr(RECEIVABLE, "1640.25", partner_id=customer.pk, reference="PO88123"),
        books.cr(SALES, "640.25", description="Blue widgets", description_ar="دفعة للمستشفى"),
        books.cr(SALES, "1000"),
        reference="INV-0095",
        description="Café supplies",
        description_ar="الإيجار الشهري",
    )


@pytest.mark.parametrize(
    ("one", "other"),
    [
        *TYPED_AND_STORED,
        ("مُحَمَّد", "محـــمد"),
        ("آمال", "ٱمال"),
        ("مستشفى", "مستشفي"),
        ("ﻻ", "لا"),
        ("١٢٣٫٥", "۱۲۳.5"),
        ("STRASSE", "Straße"),
        ("ŒUVRE", "oeuvre"),
        ("ŁÓDŹ", "lodz"),
        ("İstanbul", "ıstanbul"),
        ("МОСКВА", "москва"),
        ("\u200fa\u200db", "AB"),
    ],
)
def test_spellings_have_one_key(one, other):
    assert search_key(one) == search_key(other)


def test_the_database_folds_and_splits_every_character_as_python_does(db):
    # PostgreSQL may know an earlier Unicode, so a text counts only if both decompose it alike.
    everything = [
        each for each in map(chr, range(1, 0x20100)) if unicodedata.category(each) not in ("Cn", "Cs", "Co")
    ]
    texts = [f"A{'B1'.join(everything[at : at + 10])}" for at in range(0, len(everything), 10)]
    rows = sql(
        """SELECT text, normalize(text, NFKD), ledger_search_key(text), ledger_split(ledger_search_key(text))
           FROM unnest(%s::text[]) text""",
        texts,
    )
    known = [row for row in rows if row[1] == unicodedata.normalize("NFKD", row[0])]
    assert len(known) > 0.99 * len(texts)
    assert [
        text for text, _split, key, words in known if (key, words) != (search_key(text), search_words(text))
    ] == []


def test_every_surface_forgives_the_spelling(books, api):
    browser = books.browser()
    for code, (typed, stored) in enumerate(TYPED_AND_STORED, 7001):
        partner = books.partner(stored).pk
        values = {"code": str(code), "name": "Other", "name_ar": stored, "classification": "expenses"}
        account = chart.accounts.save(books.owner, values).pk
        entry = books.move(DAY, RENT, BANK, "5", description=stored).pk
        box = in_box(api, typed)
        for model, resource, pk in (
            (Partner, "partners", partner),
            (Account, "accounts", account),
            (JournalEntry, "journal-entries", entry),
        ):
            assert pk in listed(browser, model, typed)
            assert pk in over_rest(api, resource, typed)
            assert pk in box[resource.replace("-", "_")]
        assert (box["partners"], box["journal_entries"]) == ([partner], [entry])


def test_the_journal_finds_partners_amounts_and_lines(books, api, sale):
    browser = books.browser()
    amounts = ("640.250", "640.25", "1,640.250", "٦٤٠٫٢٥٠", "١٬٦٤٠٫٢٥", "-640.25", "1000.000", "1,000")
    texts = (
        "Gulf Stores",
        "خليج",
        "c-77",
        "blue widgets",
        "دفعه",
        "CAFE",
        "ايجار",
        "INV-0095",
        "0095",
        "88123",
    )
    for text in (*amounts, *texts, sale.entry_number):
        assert listed(browser, JournalEntry, text) == [sale.pk], text
        assert over_rest(api, "journal-entries", text) == [sale.pk], text
    for text in ("640.251", "6402", "gulf wages", "red"):
        assert in_browser(books, text) == over_rest(api, "journal-entries", text) == [], text


def test_the_browser_finds_beginnings_of_words_in_any_order(books, sale):
    for text in ("wid", "stores cafe 640.25", "inv0095", "INV-95", "95", "مستشفى", "المخازن", "شهر", "=1000"):
        assert in_browser(books, text) == [sale.pk], text
    for text in ("idgets", "=95", "INV-0096", "..."):
        assert in_browser(books, text) == [], text


def test_rest_still_finds_parts_of_words(api, sale):
    for text in ("idget", "NV-00", "fé supp", "ulf sto"):
        assert over_rest(api, "journal-entries", text) == [sale.pk], text


def test_a_list_takes_words_in_any_order_and_phrases_in_quotes(books):
    one, other = books.partner("Gulf Stores").pk, books.partner("Stores of the Gulf").pk
    browser = books.browser()
    assert listed(browser, Partner, "stores ulf") == [one, other]
    assert listed(browser, Partner, '"gulf stores"') == [one]


def test_a_foreign_line_is_found_by_both_of_its_amounts(books, api):
    dollars = {"currency": "USD", "exchange_rate": Decimal("0.3")}
    entry = books.post(
        DAY, books.dr(RENT, "200", **dollars), books.dr(RENT, "1"), books.cr(BANK, "59"), books.cr(CASH, "2")
    )
    for text in ("200.00", "60.000", "61.000"):
        assert in_browser(books, text) == over_rest(api, "journal-entries", text) == [entry.pk]
    (hit,) = api.get("/api/accounting/search?q=%3D200").json()["data"][0]["results"]
    assert (hit["amount"], hit["currency"], hit["details"]) == ("200.000", "USD", [books.account(RENT).name])


def test_a_renamed_partner_is_found_at_once(books, sale):
    partners.save(books.owner, {"name": "Coral Trading"}, Partner.objects.of(books.company).get().pk)
    assert (in_browser(books, "coral"), in_browser(books, "gulf")) == ([sale.pk], [])


def test_an_edited_draft_is_found_by_its_new_words(books):
    draft = books.move(DAY, RENT, BANK, "5", post=False, description="March")
    lines = [books.dr(RENT, "6", description="Garage"), books.cr(BANK, "6")]
    journal.update(books.owner, draft.pk, {"description": "April", "lines": lines, "post": True})
    assert in_browser(books, "april garage =6") == [draft.pk]
    assert in_browser(books, "march") == in_browser(books, "=5") == []


def test_rebuilding_the_totals_rebuilds_the_index(books, sale):
    sql("DELETE FROM entry_words WHERE journal_entry_id = %s", sale.pk)
    assert in_browser(books, "widgets") == []
    rebuild_totals(books.company)
    assert in_browser(books, "widgets") == [sale.pk]


def test_an_entry_with_more_text_than_the_index_holds_is_posted(books):
    def words(line):
        return " ".join(f"{line}{word:06}" for word in range(200))

    lines = [books.dr(RENT, "1", description=words(line)) for line in range(1, 700)]
    entry = books.post(DAY, *lines, books.cr(BANK, "699"), description="語" * limits.DESCRIPTION_LENGTH)
    assert in_browser(books, "1000199 =699") == in_browser(books, "語" * 150) == [entry.pk]


@pytest.mark.parametrize("limit", ["SEARCH_IDS", "SEARCH_PARTNERS"])
def test_common_words_give_the_same_answers(books, sale, monkeypatch, limit):
    later = books.move("2026-04-01", RENT, BANK, "5", description="Gulf office")
    monkeypatch.setattr(limits, limit, 0)
    assert in_browser(books, "gulf") == [later.pk, sale.pk]
    assert in_browser(books, "gulf widgets") == [sale.pk]


def test_a_list_counts_only_some_way_past_its_page(books, monkeypatch):
    for number in range(53):
        books.partner(f"Shop {number}")
    monkeypatch.setattr(limits, "SEARCH_COUNTED", 51)
    browser = books.browser()
    assert "More than 51" in browser.get(admin_url(Partner, "changelist", q="shop")).text
    assert "In all: 53" in browser.get(admin_url(Partner, "changelist", q="shop", p=2)).text


def test_the_box_groups_its_matches_and_links_to_their_lists(books, api, sale):
    body = {"entryType": "EXPENSE", "amountCents": 640250, "baseCurrency": "KWD", "entryDate": DAY}
    expense = api.post("/api/entries", {**body, "description": "Gulf taxi"}).json()["data"]["id"]
    both = {"journal_entries": [sale.pk], "income_and_expenses": [expense]}
    assert in_box(api, "640.25") == {"amounts": [sale.pk], **both}
    assert in_box(api, "gulf") == {"partners": [Partner.objects.of(books.company).get().pk], **both}
    browser = books.browser()
    assert in_box(api, f"exp-{expense}") == {"income_and_expenses": [expense]}
    for text in ("640.25", "gulf", "a", f"EXP-{expense}"):
        for group in browser.get("/search", {"q": text}).context["groups"]:
            rows = list(browser.get(group.list_url).context["cl"].result_list)
            assert {hit.record for hit in group.hits} <= set(rows)
            assert group.has_more == (len(rows) > limits.SEARCH_HITS)


def test_no_search_reaches_another_company(new_books, sale):
    other = new_books()
    for text in ("gulf", "widgets", "640.25"):
        assert in_box(other.api(), text) == {}
        assert over_rest(other.api(), "journal-entries", text) == []


def test_punctuation_is_only_text(books, api, sale):
    browser = books.browser()
    for text in AWKWARD:
        assert browser.get("/search", {"q": text}).status_code == 200, text
        assert api.get("/api/accounting/journal-entries", {"search": text}).status_code == 200, text
    assert over_rest(api, "partners", "%") == listed(browser, Partner, "_") == []


@pytest.mark.parametrize("text", ["", "a" * (limits.SEARCH_LENGTH + 1)])
def test_a_bad_search_is_refused(books, api, text):
    answer = api.get("/api/accounting/search", {"q": text})
    assert (answer.status_code, list(answer.json()["errors"])) == (422, ["q"])
    page = books.browser().get("/search", {"q": text})
    assert (page.context["groups"], bool(page.context["problems"])) == ([], bool(text))
