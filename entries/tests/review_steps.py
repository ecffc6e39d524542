"""Income and expense entries in a few words."""

from accounting.services import companies
from accounting.tests.books import BANK, RENT, SALES, day
from accounting.tests.checks import lines_of, sql
from entries.models import FinancialEntry
from entries.review import lifecycle, relations
from entries.review.records import financial_entries

INPUT_TAX, OUTPUT_TAX, EMPLOYEES, RETURNS, TRAVEL = "1305", "2105", "2104", "4103", "5209"

_TABLES = (
    "financial_entries entry_items entry_documents journal_entries journal_entry_lines "
    "ledger_heads ledger_totals fiscal_years fiscal_periods changes"
)


class ReviewSteps:
    """Each step is the owner's, and returns the entry as it then is."""

    def __init__(self, books):
        self.books, self.actor = books, books.owner

    def income(self, cents=100_000, when="2026-03-10", **values):
        usual = {"entry_type": "INCOME", "amount_cents": cents, "date": day(when)}
        return financial_entries.receive(self.actor, usual | values)[0]

    def expense(self, *arguments, **values):
        return self.income(*arguments, entry_type="EXPENSE", **values)

    def edit(self, entry, **values):
        return financial_entries.save(self.actor, values, entry.pk)

    def submit(self, entry, category=None, payment=None, center=None):
        """An original goes by default to sales or rent, and the bank."""
        if not entry.related_entry_id:
            category, payment = category or (SALES if entry.is_income else RENT), payment or BANK
        ids = (code and self.books.id(code) for code in (category, payment))
        return lifecycle.submit(self.actor, entry.pk, *ids, center and center.pk)

    def approve(self, entry):
        return lifecycle.approve(self.actor, entry.pk)

    def book(self, entry, *accounts, **named):
        return self.approve(self.submit(entry, *accounts, **named))

    def reject(self, entry):
        return lifecycle.reject(self.actor, entry.pk, "Wrong account")

    def void(self, entry, when=None):
        return lifecycle.void(self.actor, entry.pk, "Duplicate", day(when))

    def refund(self, entry, cents=None, **values):
        return relations.refund(self.actor, entry.pk, _with_amount(values, cents))[0]

    def reimburse(self, entry, cents=None, **values):
        return relations.reimburse(self.actor, entry.pk, _with_amount(values, cents))[0]

    def correct(self, entry, **changes):
        return relations.correct(self.actor, entry.pk, changes)

    def configure(self, **settings):
        companies.update(self.actor, settings)
        self.books.company.refresh_from_db()


def _with_amount(values, cents):
    return values if cents is None else values | {"amount_cents": cents}


def fresh(entry):
    return FinancialEntry.objects.get(company=entry.company_id, pk=entry.pk)


def statuses(*entries):
    return [fresh(entry).status for entry in entries]


def booked(entry):
    """Base amounts by account code, debits positive."""
    return {code: str(amount) for code, amount in lines_of(fresh(entry).journal_entry)}


def everything(books):
    """A digest of all that a step could write."""
    digests = (
        f"(SELECT md5(string_agg(t::text, '' ORDER BY t::text)) FROM {table} t WHERE company_id = {books.company.pk})"
        for table in _TABLES.split()
    )
    return sql(f"SELECT {', '.join(digests)}")
