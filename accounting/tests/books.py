"""A company in a few words, so that a test reads as a tiny ledger."""

from datetime import date
from decimal import Decimal
from uuid import uuid4

from django.test import Client
from rest_framework.test import APIClient

from accounting.actor import Actor
from accounting.models import Account, Role, User
from accounting.reports.totals import Dates
from accounting.reports.trial_balance import balances, trial_balance
from accounting.services import access, companies, invitations, journal
from accounting.services.posting import EntryInput, LineInput
from partners.services import partners

PASSWORD = "a long test password"

# Codes of the standard chart.
CASH, BANK, RECEIVABLE, PREPAID, PAYABLE, ACCRUED = "1101", "1102", "1301", "1303", "2101", "2102"
CAPITAL, RETAINED, SALES, SALARIES, RENT = "3101", "3301", "4101", "5201", "5202"


def day(text):
    return date.fromisoformat(text) if isinstance(text, str) else text


def new_user():
    return User.objects.create_user(f"{uuid4().hex[:12]}@example.com", PASSWORD)


class Books:
    def __init__(self, *, chart=True, **settings):
        user = new_user()
        self.company = companies.create(user, {"name": "Test Company", **settings}, with_standard_chart=chart)
        self.owner = Actor(self.company, Role.OWNER, user)
        self._ids = dict(Account.objects.of(self.company).values_list("code", "pk"))

    def id(self, code):
        return self._ids.get(code) or self.account(code).pk

    def account(self, code):
        return Account.objects.of(self.company).get(code=code)

    def partner(self, name="Customer", **values):
        return partners.save(self.owner, {"name": name, **values})

    def member(self, role, user=None):
        _, code = invitations.invite(self.owner, "Colleague", role)
        return Actor(self.company, role, invitations.accept(code, user or new_user()).user)

    def dr(self, code, amount, **details):
        return LineInput(self.id(code), debit=Decimal(amount), **details)

    def cr(self, code, amount, **details):
        return LineInput(self.id(code), credit=Decimal(amount), **details)

    def draft(self, when, *lines, by=None, **details):
        return journal.create(by or self.owner, EntryInput(day(when), lines, **details))

    def post(self, when, *lines, **details):
        return self.draft(when, *lines, post=True, **details)

    def move(self, when, debit, credit, amount, *, post=True, **details):
        return self.draft(when, self.dr(debit, amount), self.cr(credit, amount), post=post, **details)

    def balance(self, code, on=None):
        """Positive on the account's natural side."""
        return balances(self.company, [self.id(code)], day(on))[0].balance

    def trial_balance(self, start=None, end=None, **options):
        return trial_balance(self.company, Dates(day(start), day(end)), **options)

    def api(self, actor=None, **headers):
        """A REST client with a token of the owner, or of another member."""
        client = APIClient()
        client.default_format = "json"
        _, secret = access.issue_token(actor or self.owner, "test")
        client.credentials(HTTP_AUTHORIZATION=f"Bearer {secret}", **headers)
        return client

    def browser(self, actor=None):
        """A client that is logged in to the pages."""
        client = Client()
        client.force_login((actor or self.owner).user)
        return client
