"""Turns the benchmark's book into a moonledger company, with accounts, partners, entries and schedules."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import islice

from django.db import connection, transaction

from accounting.actor import Actor
from accounting.models import Account, Company, Role, User
from accounting.services import companies
from accounting.services.chart import natural_side
from accounting.services.posting import EntryInput, LineInput
from accounting.services.totals import rebuild_totals
from accounting.services.years import periods_for
from accounting.transactions import locked
from benchmarks import book
from entries.models import EntryTemplate, EntryTemplateLine, RecurringEntry
from partners.models import Partner
from partners.services import settlement

_CONTROLS = {book.RECEIVABLE: "receivable", book.PAYABLE: "payable"}
_TABLES = ("journal_entries", "journal_entry_lines")
_COPY_ENTRIES = """COPY journal_entries (id, fiscal_year_id, number, entry_number, date, reference, description,
    line_count, total, posting_sequence, company_id, uuid, entry_type, counts_as, source, status, description_ar, hash,
    created_at, updated_at, posted_at) FROM STDIN"""
_COPY_LINES = """COPY journal_entry_lines (journal_entry_id, date, line_number, account_id, debit, credit, base_debit,
    base_credit, partner_id, settles, company_id, currency, exchange_rate, description, description_ar) FROM STDIN"""


class Books:
    def __init__(self, company: Company) -> None:
        self.company = company
        self.actor = Actor(company, Role.OWNER, owner())
        self.accounts = list(Account.objects.of(company).order_by("code").values_list("pk", flat=True))
        self.partners = list(Partner.objects.of(company).order_by("pk").values_list("pk", flat=True))

    def to_post(self, entry: book.Entry) -> EntryInput:
        lines = [
            LineInput(
                self.accounts[account],
                Decimal(max(cents, 0)).scaleb(-2),
                Decimal(max(-cents, 0)).scaleb(-2),
                partner_id=None if partner is None else self.partners[partner],
                settles=settles,
            )
            for account, cents, partner, settles in entry.lines
        ]
        return EntryInput(
            entry.day, lines, reference=entry.reference, description=entry.description, post=True
        )


def owner() -> User:
    return User.objects.get_or_create(email="bench@example.com")[0]


@transaction.atomic
def new_books(name: str, accounts: int = book.ACCOUNTS, partners: int = book.PARTNERS) -> Books:
    company = companies.create(
        owner(), {"name": name, "currency": "USD", "timezone": "UTC"}, with_standard_chart=False
    )
    Account.objects.bulk_create(
        Account(
            company=company,
            code=book.code(index),
            name=f"Account {book.code(index)}",
            classification=book.classification(index),
            nature=natural_side(book.classification(index)),
            control=_CONTROLS.get(index, ""),
        )
        for index in range(accounts)
    )
    Partner.objects.bulk_create(
        Partner(company=company, name=book.partner_name(index), payment_terms_days=book.TERMS_DAYS)
        for index in range(partners)
    )
    return Books(company)


def add_schedules(books: Books, count: int) -> None:
    company, day = books.company, books.company.today()
    periods_for(company, [day])
    templates = EntryTemplate.objects.bulk_create(
        EntryTemplate(company=company, name=f"Rent {n}") for n in range(count)
    )
    EntryTemplateLine.objects.bulk_create(
        EntryTemplateLine(
            company=company,
            entry_template=template,
            line_number=1 + side,
            account_id=books.accounts[1 + side * 9 + index % 9],
            debit=(1 - side) * (100 + index),
            credit=side * (100 + index),
        )
        for index, template in enumerate(templates)
        for side in (0, 1)
    )
    cadence = {"frequency": "monthly", "start_date": day, "next_execution_date": day, "auto_post": True}
    RecurringEntry.objects.bulk_create(
        RecurringEntry(company=company, entry_template=template, name=template.name, **cadence)
        for template in templates
    )


def load(books: Books, entries: Iterable[book.Entry]) -> None:
    """Load the entries into empty tables with COPY, as the peers are loaded.

    Triggers and foreign keys are off for the load only. The entries get no hashes, so `verify` fails on this
    book; it passes on the imported one.
    """
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("SET LOCAL session_replication_role = replica")
        cursor.execute(
            """SELECT indexrelid::regclass::text, pg_get_indexdef(indexrelid) FROM pg_index
               WHERE indrelid = ANY(%s::regclass[])
                 AND NOT EXISTS (SELECT FROM pg_constraint WHERE conindid = indexrelid)""",
            [list(_TABLES)],
        )
        indexes = cursor.fetchall()
        for name, _definition in indexes:  # Building the indexes after the load is quicker.
            cursor.execute(f"DROP INDEX {name}")
        rows = _rows(books, entries)
        while chunk := list(islice(rows, 20_000)):
            for statement, texts in zip((_COPY_ENTRIES, _COPY_LINES), zip(*chunk, strict=True), strict=True):
                with cursor.copy(statement) as copy:
                    copy.write("".join(texts))
        for _name, definition in indexes:
            cursor.execute(definition)
        cursor.execute("SELECT setval('journal_entries_id_seq', max(id)) FROM journal_entries")
        cursor.execute("UPDATE ledger_heads SET sequence = currval('journal_entries_id_seq')")
        cursor.execute("ANALYZE")
        rebuild_totals(books.company)
    with locked(books.company) as head:
        settlement.after_posting(books.actor, range(1, head.sequence + 1))
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE")


def _rows(books: Books, entries: Iterable[book.Entry]) -> Iterator[tuple[str, str]]:
    """Return the COPY text of each entry: its own row, and the rows of its lines."""
    years = [book.FIRST_DAY.replace(year=year) for year in range(book.FIRST_DAY.year, book.LAST_DAY.year + 1)]
    year_ids = {day.year: period.year_id for day, period in periods_for(books.company, years).items()}
    return _formatted(books, entries, year_ids)


def _formatted(
    books: Books, entries: Iterable[book.Entry], year_ids: dict[int, int]
) -> Iterator[tuple[str, str]]:
    numbers, company = dict.fromkeys(year_ids, 0), books.company.pk
    for pk, (day, reference, description, lines) in enumerate(entries, 1):
        number = numbers[day.year] = numbers[day.year] + 1
        when, total = day.isoformat(), book.decimal_text(sum(line.cents for line in lines if line.cents > 0))
        line_rows = []
        for place, (account, cents, partner, settles) in enumerate(lines, 1):
            amount = book.decimal_text(abs(cents))
            sides = f"{amount}\t0" if cents > 0 else f"0\t{amount}"
            named = r"\N" if partner is None else books.partners[partner]
            line_rows.append(
                f"{pk}\t{when}\t{place}\t{books.accounts[account]}\t{sides}\t{sides}\t"
                f"{named}\t{settles}\t{company}\tUSD\t1\t\t\n"
            )
        yield (
            f"{pk}\t{year_ids[day.year]}\t{number}\tJE-{day.year}-{number:04}\t{when}\t{reference}\t{description}\t{len(lines)}\t"
            f"{total}\t{pk}\t{company}\t{pk:032x}\tstandard\tmovement\tmanual\tposted\t\t\t{when}\t{when}\t{when}\n",
            "".join(line_rows),
        )
