"""What PostgreSQL refuses by itself. Nothing here goes through a service's checks, and everything commits."""

from decimal import Decimal

import pytest
from django.db import DatabaseError, transaction

from accounting.models import JournalEntry, JournalLine
from accounting.reports import integrity
from accounting.services import chart, closing, journal
from accounting.tests.books import BANK, CASH, SALES, Books
from accounting.tests.checks import period_of, sql

LINE_COLUMNS = """company_id, date, account_id, debit, credit, currency, exchange_rate, base_debit, base_credit,
                  description, description_ar, settles"""
ADD_LINE = f"""INSERT INTO journal_entry_lines (journal_entry_id, line_number, {LINE_COLUMNS})
               SELECT journal_entry_id, {{number}}, {LINE_COLUMNS} FROM journal_entry_lines
               WHERE journal_entry_id = {{entry}} AND line_number = 1"""
POST = """UPDATE journal_entries SET status = 'posted', posted_at = now(), posting_sequence = {sequence}
          WHERE id = {draft}"""

ENTRY_IS_FINAL = "A posted or cancelled entry cannot be changed"
LINES_ARE_FINAL = "The lines of a posted entry cannot be changed"


class Ledger:
    """A posted entry of 10, a draft of 7 and a cancelled one, all on one day."""

    def __init__(self, books):
        self.books = books
        self.ids = {
            "posted": books.move("2026-03-01", CASH, SALES, 10).pk,
            "draft": books.move("2026-03-01", CASH, SALES, 7, post=False).pk,
            "cancelled": books.move("2026-03-01", CASH, SALES, 1, post=False).pk,
            "company": books.company.pk,
            "bank": books.id(BANK),
            "march": period_of(books, "2026-03-01").pk,
            "sequence": 2,
        }
        journal.cancel(books.owner, self.ids["cancelled"])

    def commit(self, *statements, **values):
        with transaction.atomic():
            for statement in statements:
                sql(statement.format(**self.ids | values))

    def refuses(self, *statements, saying, **values):
        before = self._rows()
        with pytest.raises(DatabaseError, match=saying):
            self.commit(*statements, **values)
        assert self._rows() == before
        assert integrity.check(self.books.company).messages == []

    def _rows(self):
        return [
            list(model.objects.of(self.books.company).order_by("pk").values())
            for model in (JournalEntry, JournalLine)
        ]


@pytest.fixture
def ledger(committed):
    return Ledger(committed)


@pytest.mark.parametrize(
    "change",
    [
        "debit = 11, base_debit = 11 WHERE line_number = 1 AND",
        "debit = 2 * debit, base_debit = 2 * base_debit, credit = 2 * credit, base_credit = 2 * base_credit WHERE",
        "account_id = {bank} WHERE",
        "description = 'Changed' WHERE",
        "journal_entry_id = {draft}, line_number = line_number + 2 WHERE",
    ],
    ids=["unbalance", "double", "account", "text", "move away"],
)
def test_a_posted_line_cannot_change(ledger, change):
    ledger.refuses(
        f"UPDATE journal_entry_lines SET {change} journal_entry_id = {{posted}}", saying=LINES_ARE_FINAL
    )


@pytest.mark.parametrize(
    "change", ["description = 'Changed'", "date = '2026-03-02'", "status = 'draft', posting_sequence = NULL"]
)
@pytest.mark.parametrize("entry", ["{posted}", "{cancelled}"])
def test_a_posted_or_cancelled_entry_cannot_change(ledger, change, entry):
    ledger.refuses(f"UPDATE journal_entries SET {change} WHERE id = {entry}", saying=ENTRY_IS_FINAL)


def test_a_posted_entry_cannot_be_extended(ledger):
    for number, reason in (
        (3, "cannot take more lines"),
        (0, "cannot take more lines"),
        (2, "one_line_per_number"),
    ):
        ledger.refuses(ADD_LINE, entry=ledger.ids["posted"], number=number, saying=reason)
    ledger.refuses(
        """UPDATE journal_entry_lines SET journal_entry_id = {posted}, line_number = line_number + 2
           WHERE journal_entry_id = {draft}""",
        saying=LINES_ARE_FINAL,
    )


def test_nothing_posted_is_deleted_or_truncated(ledger):
    ledger.refuses(
        "DELETE FROM journal_entry_lines WHERE journal_entry_id = {posted}", saying=LINES_ARE_FINAL
    )
    for entry in ("{posted}", "{draft}", "{cancelled}"):
        ledger.refuses(f"DELETE FROM journal_entries WHERE id = {entry}", saying="cannot be deleted")
    for table in ("journal_entry_lines", "journal_entries", "accounts", "companies"):
        ledger.refuses(f"TRUNCATE {table} CASCADE", saying="cannot be truncated")
    ledger.refuses(
        "DELETE FROM accounts WHERE company_id = {company} AND code = '1101'", saying="foreign key"
    )


def test_the_orm_is_refused_like_any_other_client(ledger):
    lines = JournalLine.objects.filter(journal_entry=ledger.ids["posted"], line_number=1)

    with pytest.raises(DatabaseError, match=LINES_ARE_FINAL):
        lines.update(debit=Decimal(11), base_debit=Decimal(11))


def test_a_sound_draft_does_post_and_counts_in_the_totals(ledger):
    """So the refusals below are for what each of them spoils."""
    ledger.commit(POST)

    assert ledger.books.balance(CASH) == 17


@pytest.mark.parametrize(
    "damage",
    [
        "UPDATE journal_entry_lines SET debit = 8, base_debit = 8 WHERE journal_entry_id = {draft} AND debit > 0",
        "UPDATE journal_entry_lines SET line_number = 3 WHERE journal_entry_id = {draft} AND line_number = 2",
        "DELETE FROM journal_entry_lines WHERE journal_entry_id = {draft}",
        "UPDATE journal_entries SET line_count = 3 WHERE id = {draft}",
        "UPDATE journal_entries SET total = 8 WHERE id = {draft}",
    ],
    ids=["unbalanced", "room for a line between", "empty", "room for a line after", "wrong total"],
)
def test_an_unbalanced_or_incomplete_entry_cannot_be_posted(ledger, damage):
    ledger.refuses(damage, POST, saying="JE-2026-0002 does not balance")


def test_one_statement_cannot_post_an_entry_and_unbalance_it(ledger):
    damage = "UPDATE journal_entry_lines SET debit = 8, base_debit = 8 WHERE journal_entry_id = {draft} AND debit > 0"

    ledger.refuses(f"WITH damaged AS ({damage}) {POST}", saying=f"does not balance|{LINES_ARE_FINAL}")
    ledger.refuses(f"WITH posted AS ({POST}) {damage}", saying=f"does not balance|{LINES_ARE_FINAL}")


def test_an_entry_cannot_be_inserted_as_posted_without_lines(ledger):
    ledger.refuses(
        "CREATE TEMPORARY TABLE copied ON COMMIT DROP AS SELECT * FROM journal_entries WHERE id = {posted}",
        "UPDATE copied SET id = -id, uuid = gen_random_uuid(), number = 4, posting_sequence = 2",
        "INSERT INTO journal_entries SELECT * FROM copied",
        saying="does not balance, or lacks lines",
    )


@pytest.mark.parametrize(
    "amounts",
    ["debit = -7, base_debit = -7", "credit = 1", "debit = 0, base_debit = 0", "base_debit = 'NaN'"],
)
def test_a_line_is_a_positive_number_on_one_side(ledger, amounts):
    ledger.refuses(
        f"UPDATE journal_entry_lines SET {amounts} WHERE journal_entry_id = {{draft}} AND line_number = 1",
        saying="line_is_on_one_side",
    )


def test_nothing_is_posted_into_a_closed_or_missing_period(ledger):
    for change in ("UPDATE fiscal_periods SET status = 'closed'", "DELETE FROM fiscal_periods"):
        ledger.refuses(change + " WHERE id = {march}", POST, saying="2026-03-01 is not in an open period")


def test_a_draft_cannot_be_moved_into_a_closed_period_and_posted(ledger):
    closing.close_period(ledger.books.owner, period_of(ledger.books, "2026-02-01").pk)

    ledger.refuses(
        """WITH lines AS (UPDATE journal_entry_lines SET date = '2026-02-28' WHERE journal_entry_id = {draft})
           UPDATE journal_entries SET date = '2026-02-28' WHERE id = {draft}""",
        POST,
        saying="2026-02-28 is not in an open period",
    )
    ledger.refuses(
        "UPDATE journal_entry_lines SET date = '2026-02-28' WHERE journal_entry_id = {draft}",
        saying="lines_follow_their_entry",
    )


def test_the_posting_sequence_takes_no_gap_or_repeat(ledger):
    ledger.refuses(POST, sequence=3, saying="cannot have a gap")
    ledger.refuses(POST, sequence=1, saying="one_entry_per_sequence")


def test_an_old_snapshot_cannot_post(ledger):
    ledger.refuses("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ", POST, saying="needs READ COMMITTED")


def test_an_entry_is_reversed_at_most_once(ledger):
    journal.reverse(ledger.books.owner, ledger.ids["posted"])

    ledger.refuses(
        "UPDATE journal_entries SET reversal_of_id = {posted} WHERE id = {draft}",
        saying="reversed_at_most_once",
    )


def test_nothing_refers_across_companies(ledger):
    other = Books()
    entry = other.move("2026-03-01", CASH, SALES, 1, post=False)
    line, draft = (
        "journal_entry_lines SET {} WHERE journal_entry_id = {{draft}}",
        "journal_entries SET {} WHERE id = {{draft}}",
    )
    references = [
        (line, "account_id", other.id(CASH)),
        (line, "partner_id", other.partner().pk),
        (line, "cost_center_id", chart.cost_centers.save(other.owner, {"code": "S", "name": "Shop"}).pk),
        (draft, "fiscal_year_id", entry.fiscal_year_id),
        (draft, "reversal_of_id", entry.pk),
        ("accounts SET {} WHERE id = {{bank}}", "parent_id", other.id("11")),
        ("companies SET {} WHERE id = {{company}}", "retained_earnings_account_id", other.id(CASH)),
    ]

    for update, column, pk in references:
        ledger.refuses("UPDATE " + update.format(f"{column} = {pk}"), saying=f"{column}_same_company")
    ledger.refuses(
        "UPDATE " + line.format(f"journal_entry_id = {entry.pk}, line_number = line_number + 2"),
        saying="lines_follow_their_entry",
    )
