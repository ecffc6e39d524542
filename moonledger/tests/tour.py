"""A test crawler that opens every page a member can reach, presses every button and sends forms empty."""

from collections import deque
from html.parser import HTMLParser
from pathlib import PurePath
from urllib.parse import parse_qs, urljoin, urlsplit

from django.contrib import admin
from django.db import transaction
from django.urls import resolve

from accounting.admin.base import ServiceAdmin
from accounting.links import admin_url
from messaging.admin.webhooks import OwnersAdmin

_READ_ALOUD = ("title", "alt", "aria-label", "placeholder")
_YEAR = "date_from=2026-01-01&date_to=2026-12-31"
# What only a filter, or a mistake, leads to.
_UNLINKED = (
    *(f"/reports/income-statement?{_YEAR}&breakdown={each}" for each in ("month", "cost_center")),
    "/reports/trial-balance?date_from=1&level=2",
    "/admin/accounting/journalentry/?status=draft&date_from=1",
    "/admin/password_change/done/",
)


class Page(HTMLParser):
    def __init__(self, response, url, was_sent=False):
        super().__init__()
        self.response, self.url, self.was_sent = response, url, was_sent
        self.elements, self.texts = [], []
        self._is_foreign = False  # a program's words, or English that is marked as such
        self.feed(response.content.decode())

    def __repr__(self):
        return f"{'POST' if self.was_sent else 'GET'} {self.url}"

    def handle_starttag(self, tag, attrs):
        attributes = dict(attrs)
        self.elements.append((tag, attributes))
        self._is_foreign = tag in ("script", "style", "code") or (
            tag != "html" and attributes.get("lang") == "en"
        )
        spoken = [*_READ_ALOUD, "value"] if attributes.get("type") == "submit" else _READ_ALOUD
        self.texts += filter(None, map(attributes.get, spoken))

    def handle_endtag(self, tag):
        self._is_foreign = False

    def handle_data(self, data):
        if not self._is_foreign:
            self.texts.append(data)

    def has_own_form(self):
        forms = (attributes for tag, attributes in self.elements if tag == "form")
        return any(form.get("method") == "post" and "novalidate" in form for form in forms)

    def addresses(self, tag, attribute):
        found = (attributes.get(attribute) for name, attributes in self.elements if name == tag)
        return [urljoin(self.url, address) for address in found if address]


def screens(is_owner=True):
    """Each model with its screen, as far as the member may see it."""
    return [
        (model, screen)
        for model, screen in admin.site._registry.items()
        if isinstance(screen, ServiceAdmin) and (is_owner or not isinstance(screen, OwnersAdmin))
    ]


def lists(is_owner=True):
    return [admin_url(model, "changelist") for model, _screen in screens(is_owner)]


def tour(browser, language, is_owner=True):
    """From the home page and every list on. What a button changes is undone."""
    browser.cookies["django_language"] = language
    waiting, seen = deque((url, False) for url in ("/admin/", *lists(is_owner), *_UNLINKED)), set()
    while waiting:
        url, is_sent = waiting.popleft()
        if (kind := (_kind(url), is_sent)) in seen:
            continue
        seen.add(kind)
        with transaction.atomic():
            response = (browser.post if is_sent else browser.get)(url, follow=True)
            transaction.set_rollback(True)
        if not response["Content-Type"].startswith("text/html"):
            continue
        yield (page := Page(response, url, is_sent))
        if not is_sent:
            waiting += ((link, False) for link in page.addresses("a", "href") if _is_another_page(link, url))
            waiting += ((action, True) for action in page.addresses("button", "formaction"))
            waiting += [(url, True)] if page.has_own_form() else []


def _is_another_page(link, url):
    path = urlsplit(link).path
    return path != urlsplit(url).path and not PurePath(path).suffix


def _kind(url):
    """One visit stands for all pages of a kind, but a record's own page differs with its state."""
    parts = urlsplit(url)
    match = resolve(parts.path)
    if url in _UNLINKED or match.url_name.endswith(("_detail", "_history")):
        return url
    return match.url_name, match.kwargs.get("name"), "partner_id" in parse_qs(parts.query)
