"""Fills a test company with a record of every kind, in every state that changes the record's page."""

from decimal import Decimal
from functools import partial
from itertools import count

from django.core.files.base import ContentFile

from accounting.models import Role
from accounting.services import (
    access,
    chart,
    closing,
    companies,
    invitations,
    journal,
)
from accounting.services import attachments as entry_attachments
from accounting.services.years import fiscal_years
from accounting.tests.books import BANK, CAPITAL, PAYABLE, RECEIVABLE, SALES, day
from accounting.tests.packs import add_packs_in_every_state
from banking.services import booking
from banking.tests.banks import Bank
from budgets.services.budgets import budgets
from budgets.services.lines import Line
from entries.imports.options import Options
from entries.imports.service import run_now, undo
from entries.recurring import controls, runner
from entries.recurring.formulas import quoted
from entries.recurring.lines import TemplateLine
from entries.recurring.schedules import schedules
from entries.recurring.templates import templates
from entries.review import attachments
from entries.review.amounts import Fx, Item
from entries.tests.importing import HEADINGS, as_file
from entries.tests.review_steps import ReviewSteps
from messaging.tests.records import add_messages
from partners.services import allocations

TODAY = "2026-04-10"
_numbers = count(1)


def add_every_record(books, text):
    """Every name, code, reference and note is this text. Each call adds another set of records."""
    owner, number = books.owner, next(_numbers)
    named = {"name": text, "name_ar": text}
    coded = {**named, "code": f"{text}{number}"}
    described = {"description": text, "description_ar": text}

    companies.update(owner, named)
    invitations.invite(owner, text, Role.VIEWER)
    books.member(Role.VIEWER)
    access.issue_token(owner, text)
    rate = {"currency": "USD", "date": day(f"{1900 + number}-01-01"), "rate": Decimal("0.3"), "source": text}
    chart.exchange_rates.save(owner, rate)
    expense = chart.accounts.save(owner, {**coded, "classification": "expenses"})
    center = chart.cost_centers.save(owner, coded)
    partner = books.partner(**coded, tax_number=text, email="partner@example.com")

    _years(books, text, 1900 + number)
    _entries(books, expense.code, {**described, "cost_center_id": center.pk, "partner_id": partner.pk}, text)
    _allocations(books, partner, text)
    lines = [books.dr(expense.code, 8, partner_id=partner.pk, **described), books.cr(BANK, 8)]
    templates.save(owner, {**named, **described, "entry_type": text, "lines": lines})
    _schedules(books, {**named, "lines": lines, "memo_template": text})
    _formulas(books, expense, center, partner, text)
    _reviews(books, expense.code, partner, text)
    _bank(books, expense.code, partner, text, number)
    _budget(books, expense, center, text, number)
    add_messages(books, partner, text)
    files = {
        "accounts": f"code,name,classification\n9,{text},assets",
        "journal": f"{HEADINGS},{text}\n1,1,{text},1,,",
    }
    for kind, content in files.items():
        run_now(owner, kind, as_file(content, text), Options(), dry_run=True)


def _budget(books, expense, center, text, number):
    """A budget that was changed once, and a preview of a file for it."""
    lines = [Line(expense.pk, [Decimal(5)] * 12, center.pk), Line(books.id(SALES), [Decimal(9)] * 12)]
    named = {"name": f"{text}{number}", "name_ar": text}
    budget = budgets.save(books.owner, {**named, "year_of": day(TODAY), "lines": lines})
    budgets.revise(books.owner, budget.pk, [Line(expense.pk, [Decimal(6)] * 12, center.pk)])
    file = as_file(f"account,year_total\n{SALES},120", text)
    run_now(books.owner, "budget", file, Options(budget_id=budget.pk), dry_run=True)


def _years(books, text, year):
    dates = {"start_date": day(f"{year}-01-01"), "end_date": day(f"{year}-02-28")}
    closed = fiscal_years.save(books.owner, {"name": text, **dates})
    books.move(closed.start_date, BANK, SALES, "9")
    closing.close_year(books.owner, closed.pk)
    add_packs_in_every_state(books, closed, text)


def _entries(books, expense, line, text):
    facts = {"reference": text, "description": text, "description_ar": text}
    due = {"due_date": day("2026-02-15"), "settles": text}
    books.post("2026-02-01", books.dr(RECEIVABLE, 300, **line, **due), books.cr(SALES, 300, **line), **facts)
    bill = books.dr(expense, 100, currency="USD", **line), books.cr(PAYABLE, 100, currency="USD", **line)
    posted = books.post("2026-02-02", *bill, **facts)
    journal.reverse(books.owner, books.move("2026-02-03", BANK, CAPITAL, "5", **facts).pk)
    draft = books.move("2026-03-01", BANK, SALES, "1", post=False)
    journal.update(books.owner, draft.pk, {**facts, "lines": bill})
    for entry in (posted, draft):
        files = [ContentFile(start, text) for start in (b"%PDF-", b"%PDF-", b"\xff\xd8\xff")]
        entry_attachments.remove(books.owner, entry_attachments.attach(books.owner, entry.pk, files)[1].pk)


def _allocations(books, partner, text):
    """A dollar invoice with a released, a booked and an unbooked allocation, and a payment that names nothing open."""

    def post(own, other, amount, rate, **facts):
        dollars = {"currency": "USD", "exchange_rate": Decimal(rate)}
        line = own(RECEIVABLE, amount, partner_id=partner.pk, **dollars, **facts)
        return books.post("2026-02-04", line, other(SALES, amount, **dollars)).lines.first().pk

    invoice = post(books.dr, books.cr, 50, "0.31", reference=f"{text}1")
    payment = post(books.cr, books.dr, 10, "0.32", reference=f"{text}2", settles=f"{text}0")
    allocate = partial(allocations.allocate, books.owner, invoice, payment, Decimal(2))
    allocations.release(books.owner, allocate().pk)
    allocate()
    gains = books.company.exchange_gain_account_id
    companies.update(books.owner, {"exchange_gain_account_id": None})
    allocate()
    companies.update(books.owner, {"exchange_gain_account_id": gains})


def _bank(books, expense, partner, text, number):
    """Three banks. The second has a reconciliation, and after it a line in each state and with each kind of suggestion."""

    def new_bank(letter):
        values = {
            "code": f"{text}{letter}{number}",
            "name": text,
            "name_ar": text,
            "classification": "assets",
        }
        return Bank(books, chart.accounts.save(books.owner, values).code, bank_name=text, account_number=text)

    other, bank = new_bank("b"), new_bank("c")
    bank.rule(text, expense, bank_account_id=bank.pk, amount_min=Decimal(6), amount_max=Decimal(7))
    booking.book(books.owner, bank.one("2026-03-02", -6, text, text).pk, books.id(expense))
    bank.finish("2026-03-02", -6)
    other.one("2026-03-04", 8, text)
    books.move("2026-03-03", expense, bank.code, 9, reference=text, description=text, description_ar=text)
    bank.bring(*(("2026-03-04", amount, text, text) for amount in (-6, -7, -7, -8, -9, 3, 4)))
    lines = bank.lines()
    for line, member in ((lines[1], books.owner), (lines[2], books.member(Role.BOOKKEEPER))):
        booking.book(member, line.pk, books.id(expense))
    undo(books.owner, bank.bring(("2026-03-05", -1, text)).pk)
    bank.bring(("2026-03-06", -1, text))
    bank.bring(("2026-03-07", -1, text), dry_run=True)
    new_bank("d")


def _schedules(books, values):
    monthly = {**values, "frequency": "monthly", "start_date": day("2026-03-31")}
    runner.execute(books.owner, schedules.save(books.owner, monthly).pk)
    controls.pause(books.owner, schedules.save(books.owner, monthly).pk)
    closed_year = fiscal_years.model.objects.of(books.company).filter(status="closed").first()
    schedules.save(
        books.owner,
        {**values, "frequency": "yearly", "start_date": closed_year.start_date, "auto_post": True},
    )
    runner.run_due(books.owner)


def _formulas(books, expense, center, partner, text):
    """A schedule whose third run will fail, and three entries that look recurring."""
    formula = f"movement({quoted(expense.code)}, {quoted(center.code)}) + amount / (3 - n)"
    lines = [
        TemplateLine(expense.pk, currency="USD", side="debit", formula=formula, cost_center_id=center.pk),
        TemplateLine(books.id(PAYABLE), side="credit", formula="rest", partner_id=partner.pk, due_days=5),
    ]
    terms = {
        "amount": Decimal(5),
        "increase_percent": Decimal(1),
        "increase_every": 1,
        "reference_template": text,
    }
    monthly = {"frequency": "monthly", "start_date": day("2026-04-30")}
    schedules.save(books.owner, {"name": text, "name_ar": text, "lines": lines, **monthly, **terms})
    for month in (2, 3, 4):
        books.move(f"2026-0{month}-01", expense.code, CAPITAL, "2", description=text, description_ar=text)


def _reviews(books, expense, partner, text):
    review = ReviewSteps(books)
    facts = {"description": text, "reference": text, "to_party_id": partner.pk}
    review.expense(**facts, external_source=text, external_id=f"{text}{next(_numbers)}")
    review.submit(review.expense(**facts, currency="USD", fx=Fx("KWD", Decimal("0.3"), None, text)))
    done = review.book(review.expense(**facts, items=[Item("SERVICE", 100_000, text)]), expense)
    review.refund(done, 1_000)
    attachments.add_note(books.owner, done.pk, text)
    document = attachments.add_document(books.owner, done.pk, ContentFile(b"%PDF-", text), "BASIS")
    attachments.reject_document(books.owner, document.pk, text)
