"""Sample records, and a valid request on them for every call that `moonledger.tests.calls` finds."""

from contextlib import suppress
from typing import Any, NamedTuple

from django import forms
from django.core.files.uploadedfile import SimpleUploadedFile

from accounting.errors import Refusal
from accounting.forms.files import FilesField
from accounting.forms.lines import LinesField
from accounting.models import CostCenter, FiscalPeriod, JournalEntry, Role
from accounting.reports.totals import Dates
from accounting.services import chart, closing, companies, invitations, logos
from accounting.services.years import fiscal_years
from accounting.tests.books import BANK, CASH, PASSWORD, RECEIVABLE, RENT, day
from accounting.tests.pages import grid
from accounting.tests.rest import rent, rent_lines
from banking.models import BankAccount, BankLine
from banking.services.ledger_lines import uncleared_of_amounts
from banking.services.matching import bank_lines_of
from banking.services.suggestions.finder import suggestions_for
from budgets.models import Budget
from entries.models import EntryTemplate
from entries.reports.suggestions import suggestions
from entries.review import attachments, lifecycle
from entries.tests import graph
from entries.tests.importing import import_accounts, import_file, import_journal, sales
from entries.tests.review_steps import EMPLOYEES, ReviewSteps
from entries.tests.scheduling import schedule
from messaging.tests.records import URL
from moonledger.demo import logo
from moonledger.tests.calls import GRAPHQL, PAGE, path_values
from moonledger.tests.every_record import TODAY, add_every_record
from partners.models import Allocation, Partner
from partners.services import merging

_LOGO = logo.drawn()
_CHART = "code,name,classification\n77,Gifts,expenses"
_STATEMENT = "date,description,amount\n2026-04-01,Fee,-1"
_BUDGET = f"account,year_total\n{RENT},12"
_FILES = {
    "imports/budget": {"file": _BUDGET},
    "imports/accounts": {"file": _CHART},
    "imports/partners": {"file": "name\nNew"},
    "imports/exchange-rates": {"file": "date,currency,rate\n2031-03-31,USD,0.3"},
    "imports/opening-balances": {"file": f"account,balance\n{CASH},1\n{BANK},-1"},
    "imports/open-items": {"file": "partner,amount\nNew,1", "side": "ar"},
}
_GUIDES_ACCOUNTS = {
    "loan_account": "2201",
    "interest_account": RENT,
    "payment_account": BANK,
    "expense_account": RENT,
    "accumulated_account": "1509",
    "prepaid_account": "1303",
}
_ALWAYS_GIVEN = (
    "name",
    "bank_name",
    "description",
    "role",
    "url",
    "source",
    "categoryAccountId",
    "paymentAccountId",
)


class Request(NamedTuple):
    path_ids: dict[str, Any]
    query: dict[str, Any]
    body: dict[str, Any]


class Samples:
    def __init__(self, books, text):
        add_every_record(books, text)
        self.books, owner, review = books, books.owner, ReviewSteps(books)
        partner = books.partner(text, kind="employee")
        review.book(review.expense(from_party_id=partner.pk), RENT, EMPLOYEES)
        attachments.add_document(owner, review.expense().pk, SimpleUploadedFile("a.pdf", b"%PDF-"), "BASIS")
        spare = Partner.objects.of(books.company).filter(pk=books.partner(text).pk)
        spare.update(
            merge_proposed_into=Partner.objects.of(books.company).earliest("pk"), merge_proposed_by=owner.user
        )
        lifecycle.reconcile(owner, review.book(review.income()).pk)
        chart.cost_centers.save(owner, {"code": "spare", "name": text})
        chart.accounts.save(owner, {"code": "spare", "name": text, "classification": "expenses"})
        fiscal_years.save(owner, {"start_date": day("2028-01-01"), "end_date": day("2028-02-29")})
        closing.close_period(owner, FiscalPeriod.objects.of(books.company).get(start_date="2028-01-01").pk)
        fiscal_years.save(owner, {"start_date": day("2029-01-01"), "end_date": day("2029-01-31")})
        schedule(books, TODAY, name=text)
        import_file(books, "open-items", "partner,amount\nOld,1", date=TODAY, side="ar", post=False)
        import_journal(books, "name,email\nOld,old@example.com", dry_run=True)
        import_accounts(books, _CHART, dry_run=True)
        logos.set_logo(owner, _LOGO)
        companies.update(owner, {"require_approval": True})
        books.company.refresh_from_db()
        self.repeated_id = suggestions(books.company, day(TODAY))[0].journal_entry_ids[-1]
        self.values = self._values(invitations.invite(owner, text, Role.VIEWER)[1])

    def _values(self, code):
        """A good value for each field, by its name."""
        books = self.books
        template = EntryTemplate.objects.of(books.company).first().pk
        return {
            **dict.fromkeys(("name", "bank_name", "description", "source", "reason", "text"), "New"),
            **dict.fromkeys(("date", "date_to", "end_date", "as_of_date", "until"), "2031-03-31"),
            **dict.fromkeys(("password", "again", "old_password"), PASSWORD),
            **dict.fromkeys(("new_password1", "new_password2"), f"{PASSWORD}!"),
            **dict.fromkeys(("email", "username"), books.owner.user.email),
            **dict.fromkeys(("amount", "amount_cents", "amountCents", "rate"), 1),
            **dict.fromkeys(("account_id", "categoryAccountId", "category_account_id"), books.id(RENT)),
            **dict.fromkeys(("paymentAccountId", "payment_account_id"), books.id(BANK)),
            **dict.fromkeys(("entry_template_id", "entry_template"), template),
            **dict.fromkeys(("partner_id", "into_id"), Partner.objects.of(books.company).earliest("pk").pk),
            "partner": Partner.objects.of(books.company).earliest("pk").code,
            "ids": [
                JournalEntry.objects.of(books.company)
                .filter(source="manual", status="draft")
                .earliest("pk")
                .pk
            ],
            "fiscal_year_id": fiscal_years.model.objects.of(books.company).latest("pk").pk,
            "start_date": "2031-01-01",
            "date_from": "2026-01-01",
            "code": "new",
            "invitation": code,
            "role": "bookkeeper",
            "classification": "expenses",
            "currency": "USD",
            "frequency": "monthly",
            "entryType": "EXPENSE",
            "documentType": "BASIS",
            "lines": rent_lines(books),
            "allocations": [{"line_id": Allocation.objects.of(books.company).first().debit_line_id}],
            "deductions": [{"account_id": books.id(RENT), "amount": 1}],
            "items": [{"itemType": "SERVICE", "amountCents": 1}],
            "recurringJournal": graph.rent(books, autoPost=False),
            "file": sales(1),
            "budget_id": Budget.objects.of(books.company).latest("pk").pk,
            "bank_account_id": BankAccount.objects.of(books.company).latest("pk").pk,
            **dict.fromkeys(("statement_balance", "other_pk"), 0),
            **{name: [1] for name in ("line_ids", "bank_line_ids", "cleared_line_ids")},
            "fees": [{"account_id": books.id(RENT), "amount": 1}],
            "description_pattern": "New",
            "url": f"{URL}/new",
            "events": ["entry.voided"],
            "partner_ids": [Partner.objects.of(books.company).earliest("pk").pk],
            "split-0-account": RENT,
            **dict.fromkeys(("yearly_percent", "runs"), 2),
            **{name + end: books.id(code) for name, code in _GUIDES_ACCOUNTS.items() for end in ("", "_id")},
            "shares": [
                {"cost_center_id": CostCenter.objects.of(books.company).earliest("pk").pk, "weight": 1}
            ],
        }

    def request(self, call, record, form=None):
        """`form` is the one that the call's page shows."""
        if call.surface == GRAPHQL:
            known = {**self.values, "id": str(record.uuid), "recurringJournalId": str(record.uuid)}
            return Request({}, {}, {name: known[name] for name, is_required in call.fields if is_required})
        query, body = self._particulars(call, record)
        if call.surface == PAGE and call.method == "POST":
            body = {**(self._filled_in(form) if form else {}), **body}
        for name, is_required in call.fields:
            if name not in body and (is_required or name in _ALWAYS_GIVEN):
                body[name] = self.values[name]
        return Request(path_values(call, record) if call.path_ids else {}, query, body)

    def _particulars(self, call, record):
        """The query, and what the usual values would get wrong in the body."""
        values, route = self.values, call.route
        query = {}
        if call.method == "GET" and any(word in route for word in ("reports/", "ledger/", "statement/")):
            names = ("date_from", "date_to", "as_of_date", "until", "account_id", "partner_id")
            query = {name: values[name] for name in names if name != "partner_id" or "statement" in route}
            query |= {"side": "ar", "account_ids": values["account_id"], "until": "2026-12-31"}
            query |= {"start_date": values["date_from"], "end_date": values["date_to"]}
            if "aging" in route or "open-items" in route:
                query["account_id"] = self.books.id(RECEIVABLE)
        if "bank-reconciliation" in route:
            query["bank_account_id"] = values["bank_account_id"]
        if route.endswith("reports/budget"):
            query["budget_id"] = values["budget_id"]
        if route.endswith("search"):
            query["q"] = "a"
        if call.detail and call.method == "GET":
            query["format"] = call.detail
        if call.detail and call.method == "POST":
            return {}, {"action": call.detail, "_selected_action": record.pk, "index": 0}
        if route.endswith("do/merge/"):
            return {}, self._for_a_merge(record)
        pair = Allocation.objects.of(self.books.company).first()
        by_ending = {
            "join": (
                {"code": values["invitation"]},
                {"code": values["invitation"], "email": "new@example.com"},
            ),
            "autocomplete/": (
                {"app_label": "accounting", "model_name": "account", "field_name": "parent"},
                {},
            ),
            "lines/open-items": ({"partner_id": values["partner_id"], "control": "receivable"}, {}),
            **dict.fromkeys(
                ("emails/statement", "emails/reminder"), ({"partner_id": values["partner_id"]}, {})
            ),
            "send-statement": ({}, {"side": "ar"}),
            "lines/rate": ({"currency": "USD", "date": TODAY}, {}),
            "rows/": ({"id": values["entry_template"]}, {}),
            "graphql": ({}, {"query": "{ accounts { name } }"}),
            "company": ({}, {"company": self.books.company.pk}),
            "journal-entries/batch": ({}, {"entries": [rent(self.books)]}),
            "allocation/add/": ({"line": pair.credit_line_id}, {"items": pair.debit_line_id, "date": ""}),
            "allocations": ({}, {"debit_line_id": pair.debit_line_id, "credit_line_id": pair.credit_line_id}),
            **dict.fromkeys(("revaluation", "exchange-differences"), ({"date": TODAY}, {})),
            "accounting/payments": ({}, {"direction": "received", "account_id": self.books.id(BANK)}),
            "ingest": ({}, {"entries": [{"entryType": "EXPENSE", "amountCents": 1}]}),
            **{ending: ({}, body) for ending, body in _FILES.items()},
            "move-in/balances": ({}, {f"debit_{self.books.id(CASH)}": 1, f"credit_{self.books.id(BANK)}": 1}),
            "netting": ({}, {"partner_id": values["partner_id"], "amount": 1}),
            "do/net/": ({}, {"date": TODAY, "amount": 1, "shown": f"{TODAY} 1.000"}),
            **dict.fromkeys(("payments/receive", "payments/pay"), ({}, {"amount": 1})),
            "recurringentry/suggestions/": ({}, {"entry": self.repeated_id}),
            "recurring-entries/depreciation": ({}, {"runs": 2}),
            "recurringentry/depreciation/": ({}, {"runs": 2}),
            "recurringentry/prepayment/": ({}, {"account": values["account_id"]}),
            "recurringentry/allocation/": (
                {},
                {"account": values["account_id"], f"share_{values['shares'][0]['cost_center_id']}": 1},
            ),
            "/logo": ({}, {"file": _LOGO.content} if call.method == "POST" else {}),
            "financialentry/add/": ({}, {"has_no_party": "on"}),
            "account/add/": ({}, {"nature": "debit"}),
        }
        more, body = next((pair for ending, pair in by_ending.items() if route.endswith(ending)), ({}, {}))
        return query | more, {**body, **self._for_the_bank(route, record), **self._for_a_budget(call, record)}

    def _for_a_merge(self, record):
        with suppress(Refusal):
            shown = merging.preview(self.books.company, record.pk, self.values["into_id"])
            return {"into_id": self.values["partner"], "fingerprint": shown.fingerprint}
        return {}

    def _for_a_budget(self, call, record):
        if not isinstance(record, Budget) or call.method in ("GET", "DELETE"):
            return {}
        if call.surface == PAGE:
            by_action = {
                "amounts": {"_shape": "2026-01 12 KWD", f"row-{self.books.id(RENT)}": ["", "12"]},
                "import": {"file": _BUDGET},
            }
            return by_action.get(call.route.rstrip("/").rpartition("/")[2], {})
        line = {"account_id": self.books.id(RENT), "amounts": [1] * 12}
        return {"fiscal_year_id": record.fiscal_year_id, "lines": [line]}

    def _for_the_bank(self, route, record):
        """These depend on the bank line, or on the bank account's lines."""
        action = route.rstrip("/").rpartition("/")[2]
        lines = bank_lines_of(self.books.company).filter(status="open")
        if isinstance(record, BankLine) and action == "match":
            fitting = uncleared_of_amounts(record.bank_account, Dates(), [record.value])
            return {"line_ids": [each.id for each in fitting[:1]]}
        if isinstance(record, BankLine) and action == "transfer":
            return {"other_pk": (lines.filter(amount=-record.value).first() or record).pk}
        if isinstance(record, BankLine) and action in ("book", "pay"):
            return {"account_id": self.books.id(RENT), "_listed": self.values["partner_id"]}
        if isinstance(record, BankAccount) and action == "accept":
            found = suggestions_for(self.books.company, lines.filter(bank_account=record))
            return {"keys": [f"{pk} {each.key}" for pk, each in found.items()]}
        if route.endswith(("imports/bank-statement", "do/import/")):
            return {"file": _STATEMENT}
        return {"account_id": self.books.id(CASH)} if route.endswith("bank-accounts") else {}

    def _filled_in(self, form):
        body = {}
        for field in form:
            name, value = field.name, field.value()
            if isinstance(field.field, LinesField):
                body |= grid((RENT, "7", ""), (BANK, "", "7"))
            elif isinstance(field.field, FilesField):
                body |= {name: self.values[name]} if field.field.required else {}
            elif name in _ALWAYS_GIVEN or (value in (None, "") and field.field.required):
                is_choice = isinstance(field.field, forms.ChoiceField) and name not in self.values
                body[name] = str(list(field.field.choices)[-1][0]) if is_choice else self.values[name]
            elif value is not False and value not in (None, []):
                body[name] = value
        return body
