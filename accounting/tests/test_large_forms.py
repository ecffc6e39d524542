"""The size of a page's form, as a browser encodes it."""

from urllib.parse import urlencode

from accounting import limits
from accounting.forms.lines import HEADINGS
from accounting.models import JournalLine
from accounting.tests.books import CASH, SALES
from accounting.tests.pages import grid, text
from accounting.tests.rest import ENTRIES
from accounting.tests.test_admin import HEADING, NEW_ENTRY

FORM = "application/x-www-form-urlencoded"
MEMO = ("تسوية مستحقات المورد عن فاتورة توريد مواد البناء لمشروع السالمية " * 4)[:255]


def test_the_largest_entry_with_arabic_on_every_line_is_saved(books):
    columns = {name: "" for name in HEADINGS if name not in ("account_id", "debit", "credit")}
    columns |= {"description": MEMO, "description_ar": MEMO}
    cash, sales = (f"{code} · {books.account(code).name}" for code in (CASH, SALES))
    lines = [(cash, "1", "", columns), (sales, "", "1", columns)] * (limits.LINES_PER_ENTRY // 2)
    form = urlencode({**HEADING, **grid(*lines), "_post": "1"})

    assert len(form) > limits.JSON_BYTES
    assert books.browser().post(NEW_ENTRY, form, FORM).status_code == 302
    assert JournalLine.objects.of(books.company).filter(description_ar=MEMO).count() == limits.LINES_PER_ENTRY


def test_a_form_past_either_limit_gets_the_413_page(books):
    browser = books.browser()
    too_long = browser.post(NEW_ENTRY, "a" * (limits.FORM_BYTES + 1), FORM)
    too_many = browser.post(NEW_ENTRY, "a=&" * (limits.FORM_FIELDS + 1), FORM)

    assert (too_long.status_code, "25 MB" in text(too_long)) == (413, True)
    assert (too_many.status_code, "too many fields" in text(too_many)) == (413, True)


def test_only_a_members_page_takes_a_form_so_large(client, api):
    assert client.post("/admin/login/", "a" * (5 * 2**19 + 1), FORM).status_code == 413
    assert api.post(ENTRIES, "a" * (limits.JSON_BYTES + 1), content_type=FORM).status_code == 413
