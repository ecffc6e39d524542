"""A browser test helper: an owner who is logged in to a new company on the running stack."""

from uuid import uuid4

import pytest
from django.utils import translation

from moonledger.tests.visitor import Visitor, printed


class BrowserSession:
    def __init__(self, stack, page):
        self.page, self.url, email = page, stack.url, f"{uuid4().hex[:12]}@example.com"
        created = stack.run("create_company", "Browser Company", "--owner", email).stdout
        self.api = Visitor(stack, created.splitlines()[-1]).api
        self.accounts = {account["code"]: account["id"] for account in self.api("/accounts?per_page=500")}
        self.language, self.faults = "en", []
        page.on("pageerror", self.faults.append)
        page.on(
            "console", lambda line: "Content Security Policy" in line.text and self.faults.append(line.text)
        )
        page.on("request", self._note_another_host)
        page.goto(f"{stack.url}/admin/login/")
        page.fill("[name=username]", email)
        page.fill("[name=password]", printed("Password", created))
        page.click("[type=submit]")

    def _note_another_host(self, request):
        if request.url.startswith("http") and not request.url.startswith(f"{self.url}/"):
            self.faults.append(request.url)

    def switch_to(self, language):
        """From then on, the labels that are given in English are looked for in this language."""
        if language != self.language:
            with self.page.expect_navigation():
                self.page.click("#language-switcher button")
            self.language = language

    def word(self, english):
        with translation.override(self.language):
            return translation.gettext(english)

    def open(self, label):
        """From the menu."""
        link = self.page.get_by_role("link", name=self.word(label), exact=True, include_hidden=True)
        for folded in self.page.locator("#menu details details:not([open])", has=link).all():
            folded.locator("summary").click()
        self.page.locator("#menu").locator(link).click()

    def click(self, label, within="main"):
        """A link or a button."""
        area = self.page.locator(within)
        targets = (area.get_by_role(role, name=self.word(label), exact=True) for role in ("link", "button"))
        next(targets).or_(next(targets)).first.click()

    def type_line(self, index, **cells):
        for column, text in cells.items():
            self.page.fill(f"[name=lines-{index}-{column}]", text)


@pytest.fixture
def ui(stack, page):
    session = BrowserSession(stack, page)
    yield session
    assert session.faults == []
