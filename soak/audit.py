"""Reads a company's books back over REST, and compares them with the model's."""

from collections import Counter
from collections.abc import Callable, Hashable
from datetime import date, timedelta

from soak import audit_items
from soak.client import API
from soak.company import Company
from soak.model import Books
from soak.oracle import Fault, Reading
from soak.records import Entry, Line


def audit(company: Company) -> None:
    """Compare all of the company's books with the model. Call it only after the clients have stopped."""
    client = company.client
    for _attempt in client.patiently("the scheduler to make what is due"):
        check_running_schedules(company)
        if not company.oracle.may_have_due_occurrences():
            break
    audit_items.check_allocations(company)
    _check_journal(company)
    check_trial_balance(company)
    _check_partners(company)
    _check_agings(company)
    _check_histories(company)
    _check_statuses(company)
    client.site.command("verify", f"--company={client.company_id}")


def check_running_schedules(company: Company) -> None:
    found = {
        row["name"]: (row["execution_count"], row["next_execution_date"])
        for row in company.client.rows(f"{API}/recurring-entries?is_active=true")
    }

    def expected(books: Books) -> Reading:
        return {
            name: (each.made, str(each.next_date)) for name, each in books.schedules.items() if each.is_active
        }

    company.oracle.compare("the running schedules", found, expected)


def check_trial_balance(company: Company) -> None:
    found = {
        (row["account_code"], side): company.minor(row[f"total_{side}"])
        for row in company.client.get(f"{API}/ledger/trial-balance")
        for side in ("debit", "credit")
        if not row["is_header"] and row[f"total_{side}"]
    }
    company.oracle.compare(
        "the trial balance", found, lambda books: _totals(books, lambda line: line.account)
    )


def _check_partners(company: Company) -> None:
    found = {
        ((row["partner_name"], row["account_code"]), side): amount
        for ledger in ("ar", "ap")
        for row in company.client.get(f"{API}/{ledger}/balances")
        for side in ("debit", "credit")
        if (amount := company.minor(row[f"total_{side}"]))
    }

    def expected(books: Books) -> Reading:
        return _totals(books, lambda line: line.partner and (line.partner, line.account))

    company.oracle.compare("the partners' balances", found, expected)


def _check_agings(company: Company) -> None:
    """Audit the aging in the end, and around some of the days on which an allocation ended or was revalued."""
    books = company.oracle.states[0]
    ends = sorted({each.ended for each in books.items.allocations.values() if each.ended})
    revalued = sorted({each.day for each in books.entries.values() if each.reverse_on and not each.label})
    days = {*_some(revalued), *(day - timedelta(days=before) for day in _some(ends) for before in (0, 1))}
    for day in (*sorted(days), audit_items.LAST_DAY):
        audit_items.check_aging(company, day)
    audit_items.check_aging_by_currency(company, max(days, default=company.oracle.today))
    tally = company.client.tally
    tally.add("Allocations audited", len(books.items.allocations))
    tally.add("Exchange entries audited", sum(bool(each.gain) for each in books.items.allocations.values()))


def _some(days: list[date]) -> list[date]:
    """Return one day in five, starting from the last."""
    return days[::-5]


def _totals(books: Books, group_of: Callable[[Line], Hashable]) -> Reading:
    totals = Counter[Hashable]()
    for _day, line in books.posted_lines():
        if line.amount and (group := group_of(line)):
            totals[group, "debit" if line.amount > 0 else "credit"] += abs(line.amount)
    return totals


def _check_journal(company: Company) -> None:
    rows, tally = list(company.client.rows(f"{API}/journal-entries?")), company.client.tally
    if lost := set(company.acknowledged) - {(row["id"], row["entry_number"]) for row in rows}:
        raise Fault(f"These acknowledged entries are lost: {sorted(lost)}")
    found = Counter(_in_order(company.as_entry(row)) for row in rows)
    company.oracle.compare(
        "the journal", found, lambda books: Counter(map(_in_order, books.entries.values()))
    )
    tally.add("Journal entries audited", len(rows))
    by_worker = [row for row in rows if row["recurring_entry_id"] and row["created_by_id"] is None]
    tally.add("Occurrences made by the worker", len(by_worker))


def _in_order(entry: Entry) -> Entry:
    return entry._replace(lines=tuple(sorted(line._replace(terms=None) for line in entry.lines)))


def _check_histories(company: Company) -> None:
    client = company.client
    found = {
        row["name"]: tuple(
            (date.fromisoformat(each["scheduled_date"]), each["outcome"])
            for each in client.get(f"{API}/recurring-entries/{row['id']}/history")
        )
        for row in client.rows(f"{API}/recurring-entries?")
    }

    def expected(books: Books) -> Reading:
        return {name: schedule.history for name, schedule in books.schedules.items()}

    company.oracle.compare("the schedules' histories", found, expected)
    client.tally.add("Occurrences audited", sum(map(len, found.values())))


def _check_statuses(company: Company) -> None:
    client, oracle = company.client, company.oracle
    closed = Counter(row["start_date"] for row in client.rows(f"{API}/fiscal-periods?status=closed"))
    oracle.compare("the closed periods", closed, lambda books: Counter(map(str, books.closed_months)))

    def expected(books: Books) -> Reading:
        return Counter((f"[{name}]", each.amount, each.status) for name, each in books.dealings.items())

    rows = client.rows("/api/entries?")
    dealings = Counter((row["description"], row["amountCents"], row["entryStatus"]) for row in rows)
    oracle.compare("income and expenses", dealings, expected)
