"""Shorthand for tests of GraphQL."""

from accounting.tests.books import BANK, RENT

URL = "/graphql"
FIELDS = """
    id name memoTemplate frequency interval dayOfMonth dayOfWeek startDate endDate occurrencesRemaining
    nextRunDate lastRunAt lastLedgerEntryId isActive nameAr memoTemplateAr autoPost lastError
    lines { id recurringJournalId accountId debitAmount creditAmount memo memoAr partnerId costCenterId }
"""
LIST = f"{{ recurringJournals {{ {FIELDS} }} }}"
ONE = f"query ($id: UUID!) {{ recurringJournal(recurringJournalId: $id) {{ {FIELDS} }} }}"
ENTRIES = """query ($id: UUID!) { entriesForRecurringJournal(id: $id) {
    id recurringJournalId entryNumber date description descriptionAr status total
    lines { accountId debitAmount creditAmount memo } } }"""
CREATE = f"mutation ($new: RecurringJournalInput!) {{ createRecurringJournal(recurringJournal: $new) {{ {FIELDS} }} }}"
PAUSE, RESUME, SKIP, MATERIALIZE = STEERING = [
    f"mutation ($id: UUID!) {{ {verb}RecurringJournal(recurringJournalId: $id) {{ {FIELDS} }} }}"
    for verb in ("pause", "resume", "skip", "materialize")
]
RUN_DUE = "mutation { runRecurringJournalsDueToday }"


def send(api, query, **variables):
    return api.post(URL, {"query": query, "variables": variables})


def result(response):
    """The value of the operation's one field."""
    assert response.status_code == 200, response.content.decode()
    assert "errors" not in response.json(), response.json()["errors"]
    (value,) = response.json()["data"].values()
    return value


def failures(response):
    assert response.status_code == 200, response.content.decode()
    assert response.json()["data"] is None
    return response.json()["errors"]


def reasons(response):
    """The code and the field of each error."""
    return [(error["extensions"]["code"], error["extensions"].get("field")) for error in failures(response)]


def ask(api, query, **variables):
    return result(send(api, query, **variables))


def line(books, code, **fields):
    return {"accountId": str(books.account(code).uuid), **fields}


def rent(books, debit="100", credit=None, **fields):
    lines = [line(books, RENT, debitAmount=debit), line(books, BANK, creditAmount=credit or debit)]
    return {"name": "Rent", "frequency": "MONTHLY", "startDate": "2026-01-31", "lines": lines, **fields}


def create(api, books, **fields):
    """The id of a new journal."""
    return ask(api, CREATE, new=rent(books, **fields))["id"]
