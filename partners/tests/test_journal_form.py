"""What the journal form takes as typed: dates and names, and a partner who does not exist yet."""

import pytest
from django.core.exceptions import ValidationError

from accounting import limits
from accounting.forms.directory import partner_directory
from accounting.forms.fields import DateField
from accounting.models import JournalEntry, Role
from accounting.tests.books import BANK, RENT, day
from accounting.tests.pages import grid, text
from accounting.tests.rest import API, errors, nothing_written
from partners.models import Partner
from partners.services.similar import similar_partners

ADD, NEW_PARTNER = "/admin/accounting/journalentry/add/", "/lines/partners/add/"


def test_a_date_has_its_day_or_its_year_first():
    for typed in ("03/04/2026", "3.4.2026", "03-04-2026", "٠٣/٠٤/٢٠٢٦", "\u200f3\u200f/4/2026", "2026/4/3"):
        assert DateField().clean(typed) == day("2026-04-03")
    for typed in ("10/31/2026", "03/04/26", "03/04", "30/02/2026", "03/04-2026", "03042026", "1/1/1800"):
        with pytest.raises(ValidationError):
            DateField().clean(typed)


def test_a_page_takes_the_day_first_but_a_program_does_not(books, api):
    assert "2026-04-03" in text(books.browser().get("/reports/balance-sheet?as_of_date=03/04/2026"))
    assert list(errors(api.get(f"{API}/reports/balance-sheet?as_of_date=03/04/2026"))) == ["as_of_date"]


@pytest.mark.parametrize(("button", "status"), [("_addanother", "draft"), ("_post_addanother", "posted")])
def test_the_next_entry_starts_with_the_same_date(books, button, status):
    values = {"date": "31/10/2025", "entry_type": "standard", **grid((RENT, "7", ""), (BANK, "", "7"))}
    page = books.browser().post(ADD, {**values, button: "1"}, follow=True)
    assert b'name="date" value="2025-10-31"' in page.content
    assert JournalEntry.objects.of(books.company).get().status == status


def test_a_name_is_found_in_any_spelling_but_the_typed_one_comes_first(books):
    names = ("École du Golfe", "مدرسة النور", "أحمد", "احمد", "مؤسسة الإيجار")
    school, madrasa, with_hamza, without, rent = (books.partner(name).pk for name in names)
    find = partner_directory(books.company).find
    assert [find(typed) for typed in ("ecole", "golfe ECOLE", "مدرسه", "الايجار", "أحمد", "احمد")] == [
        *(school, school, madrasa, rent, with_hamza, without)
    ]
    for typed, reason in (("إحمد", "several"), ("ـ", "not found")):
        with pytest.raises(ValidationError, match=reason):
            find(typed)


def test_the_empty_form_reads_no_partner_and_the_list_asks_for_them(books, django_assert_max_num_queries):
    names = [f"Shop {number}" for number in range(limits.SUGGESTIONS_SHOWN + 1)]
    Partner.objects.bulk_create(Partner(company=books.company, name=name) for name in names)
    browser = books.browser()
    with django_assert_max_num_queries(30) as queries:
        browser.get(ADD)
    assert [query for query in queries if 'FROM "partners"' in (query["sql"] or "")] == []

    many, one = (browser.get("/lines/partners", {"search": typed}).json() for typed in ("shop", "٥٠"))
    assert (len(many["items"]), many["has_more"], many["found"]) == (limits.SUGGESTIONS_SHOWN, True, None)
    assert one["found"]["label"] == "Shop 50"


def test_similar_names_are_found(books):
    known = books.partner("Al-Safat Trading Co.", name_ar="شركة الصفاة التجارية")
    books.partner("Gulf Trading Co.")
    for name in ("alsafat trading co", "Al Safat", "Al Saffat Tradng Co", "شركه الصفاه التجاريه"):
        assert similar_partners(books.company, [name, ""]) == [known]
    assert similar_partners(books.company, ["Harbour Trading Co.", "-"]) == []


def test_a_near_duplicate_is_added_only_once_it_is_confirmed(books):
    books.partner("أحمد علي", code="7")
    browser = books.browser(books.member(Role.BOOKKEEPER))
    values = {"name": "احمد على", "kind": "vendor", "payment_terms_days": "٣٠"}
    assert books.browser(books.member(Role.VIEWER)).post(NEW_PARTNER, values).status_code == 403
    with nothing_written(books):
        assert "already belongs" in text(browser.post(NEW_PARTNER, {**values, "code": "7"}))
        warned = browser.post(NEW_PARTNER, values)
    assert "Use 7 · أحمد علي" in text(warned)

    added = browser.post(NEW_PARTNER, {**values, "_confirmed": warned.context["unconfirmed"][0].key})
    assert (added.status_code, added.json()) == (201, {"label": "احمد على"})
    assert Partner.objects.of(books.company).get(kind="vendor").payment_terms_days == 30
