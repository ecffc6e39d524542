"""What has to hold on every page. A new page is covered as soon as a list or the menu leads to it."""

import re
from urllib.parse import urlsplit

import pytest
from django.db import transaction
from django.test import Client
from django.urls import get_resolver, resolve

from accounting.links import admin_url
from accounting.models import Role
from accounting.tests.books import BANK, Books
from accounting.tests.rest import query_count
from entries.models import RecurringEntry
from entries.tests.scheduling import on
from moonledger.tests.every_record import TODAY, add_every_record
from moonledger.tests.tour import Page, lists, screens, tour

# It ends any attribute or element that it is put into raw, and upsets any careless formatting.
MARKUP = "\"'><xss xss=1>{0}%s"
VISITS = [(Role.OWNER, "ar"), (Role.BOOKKEEPER, "en"), (Role.VIEWER, "ar")]
# Names and codes that are the same in both languages.
NOT_ENGLISH = re.compile(
    r"«(amount|rest)»|\u2066=[^\u2069]*|"  # a formula's own words
    r"\S+@example\.com|ml_\w+|[0-9a-f]{64}|\{\w+\}|/api/\w+|\b[A-Z]{2,3}(-\d+)+|YYYY-MM-DD"
    r"|https://\S*|EMAIL_URL|MOONLEDGER_\w+|\b[a-z_]+\.(posted|closed)"
    r"|Asia/Kuwait|moonledger( verify --head)?|English|KWD|USD|KW|CSV|XLSX|Excel|PDF|PNG|JPEG|REST|GraphQL"
    r"|Colleague|OpenDocument|QuickBooks|Odoo|ERPNext|Sage|Wave|DATEV|hledger|GnuCash|Xero|camt|MT940|OFX|QFX"
)


@pytest.fixture(scope="module")
def tours(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), transaction.atomic(), on(TODAY):
        books = Books(name=MARKUP)
        add_every_record(books, MARKUP)
        pages = {
            (role, language): list(tour(books.browser(books.member(role)), language, role == Role.OWNER))
            for role, language in VISITS
        }
        transaction.set_rollback(True)
    return pages


@pytest.fixture(scope="module")
def pages(tours):
    return [page for visit in tours.values() for page in visit]


def english_words(page):
    """A choice that is shown as it is sent is data: a time zone, or a heading in the user's file."""
    choices = (each for tag, each in page.elements if tag == "option" or each.get("type") == "checkbox")
    data = {choice.get("value") for choice in choices}
    texts = (text.replace(MARKUP, "") for text in page.texts if text.strip() not in data)
    return " ".join(re.findall("[A-Za-z]{2,}", NOT_ENGLISH.sub("", " ".join(texts))))


def test_the_tour_reaches_every_report_and_every_kind_of_record(tours):
    reached = {resolve(urlsplit(page.url).path).url_name for page in tours[Role.OWNER, "ar"]}
    reports = [each.url_patterns for each in get_resolver().url_patterns if str(each.pattern) == "reports/"]
    with_pages = [screen for _model, screen in screens() if screen.detail_template]

    assert reached >= {route.name for routes in reports for route in routes} | {"closing"}
    assert reached >= {f"{screen.opts.app_label}_{screen.opts.model_name}_detail" for screen in with_pages}


def test_no_role_is_offered_a_link_or_a_button_that_is_forbidden_to_it(tours):
    failed = {
        (role, page): page.response.status_code
        for (role, _language), visit in tours.items()
        for page in visit
        if page.response.status_code != 200
    }
    assert failed == {}


def test_a_name_that_is_markup_stays_text(pages):
    assert sum(MARKUP in "".join(page.texts) for page in pages) == len(pages)
    assert [page for page in pages if any("xss" in (tag, *names) for tag, names in page.elements)] == []


def test_an_arabic_page_has_no_english(tours):
    arabic = [page for (_role, language), visit in tours.items() if language == "ar" for page in visit]
    assert {repr(page): words for page in arabic if (words := english_words(page))} == {}


def test_no_page_loads_anything_from_another_host(pages):
    for page in pages:
        sources = [
            *page.addresses("link", "href"),
            *page.addresses("script", "src"),
            *page.addresses("img", "src"),
        ]
        assert [source for source in sources if urlsplit(source).netloc] == []
        assert page.response["Content-Security-Policy"].startswith("default-src 'self';")


def test_the_pages_around_the_books_are_arabic_too(new_books):
    books = new_books(name_ar="شركة")
    member, stranger = books.browser(), Client()
    short = {"old_password": "1", "new_password1": "12", "new_password2": "12"}
    arabic = {"headers": {"Accept-Language": "ar"}}
    responses = [
        stranger.get("/forgot-password", **arabic),
        stranger.get("/admin/login/", **arabic),
        stranger.post("/admin/login/", {"username": "nobody@example.com", "password": "1"}, **arabic),
        Client(enforce_csrf_checks=True).post("/admin/login/", **arabic),
        member.post("/admin/password_change/", short, **arabic),
        member.get("/admin/?q=%00", **arabic),
        member.get("/nowhere", **arabic),
        books.browser(books.member(Role.VIEWER)).get("/admin/accounting/account/add/", **arabic),
    ]

    assert [response.status_code for response in responses] == [200, 200, 200, 403, 200, 400, 404, 403]
    assert [english_words(Page(response, "/")) for response in responses] == [""] * len(responses)


def test_a_viewer_can_open_every_form_but_not_send_it(books):
    with on(TODAY):
        add_every_record(books, "Name")
    viewer = books.member(Role.VIEWER)
    browser = books.browser(viewer)
    for model, screen in screens(is_owner=False):
        for record in screen.records(viewer)[:1]:
            url = admin_url(model, "change", record.pk)
            assert (browser.get(url, follow=True).status_code, browser.post(url).status_code) == (200, 403), (
                url
            )


def test_no_page_makes_more_queries_for_more_rows(books):
    with on(TODAY):
        add_every_record(books, "First")
        browser = books.browser()
        home = Page(browser.get("/admin/"), "/admin/")
        ledger = f"/reports/account-ledger?account_id={books.id(BANK)}"
        urls = {*home.addresses("a", "href"), *lists(), ledger, "/reports/open-items"}
        # The change log makes some for each kind of record on its page.
        urls = urls - {"/changes"} | {"/changes?kind=recurring_entry"}

        def counts():
            # Planning a schedule makes some for each balance that its formulas read.
            readers = RecurringEntry.objects.of(books.company).exclude(
                entry_template__formula_references=None
            )
            readers.update(is_active=False)
            return {url: query_count(lambda url=url: browser.get(url, follow=True)) for url in urls}

        counts()  # the first visit fills caches
        few = counts()
        add_every_record(books, "Second")
        assert counts() == few
