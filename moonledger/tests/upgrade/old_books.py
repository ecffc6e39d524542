"""Fills a release's home with every kind of state that an upgrade must carry, and asks what it holds."""

from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

from moonledger.tests.upgrade.client import (
    BANK,
    CAPITAL,
    CASH,
    PAYABLE,
    RECEIVABLE,
    RENT,
    SALES,
    SUPPLIES,
    TIMEZONE,
    Client,
    csv_file,
    document,
)
from moonledger.tests.visitor import printed

KEY = {"Idempotency-Key": "rent-2025-05"}
HEADINGS = "entry,date,account,debit,credit"
IMPORTED = csv_file(HEADINGS, f"1,2025-05-06,{CASH},5,", f"1,2025-05-06,{BANK},,5")
EXTERNAL = {"externalSource": "shop", "externalId": "purchase:1"}
LISTS = [
    "accounts",
    "changes",
    "companies",
    "cost-centers",
    "entry-templates",
    "exchange-rates",
    "fiscal-periods",
    "fiscal-years",
    "imports",
    "invitations",
    "journal-entries",
    "members",
    "partners",
    "recurring-entries",
    "tokens",
    "/api/entries",
]
JOURNALS = (
    "/graphql?query={recurringJournals{id,name,nextRunDate,occurrencesRemaining,lastRunAt,lastLedgerEntryId,"
    "isActive,autoPost,lastError,lines{id,accountId,debitAmount,creditAmount}}}"
)


def fill(stack):
    """Returns the users and the paths of the records that the tests carry on with."""
    token, email, password, company = (
        printed(label, stack.log) for label in ("Token", "Login", "Password", "Company")
    )
    demo = Client(stack, token, email, password, int(company))
    demo.change_settings(timezone=TIMEZONE)
    owner = Client.of_new_owner(stack, "Old Books", "owner@example.com")
    books = SimpleNamespace(
        demo=demo,
        owner=owner,
        author=owner.colleague("author", "accountant"),
        editor=owner.colleague("editor", "accountant"),
        clerk=owner.colleague("clerk", "bookkeeper"),
        viewer=owner.colleague("viewer", "viewer"),
        invitation=owner.invite("Newcomer", "bookkeeper"),
    )
    books.named_token = books.clerk.post("tokens", {"name": "Payroll"}).data["token"]
    books.logged_out = books.viewer.log_in()
    books.logged_out.post("/api/auth/logout")
    for step in (_postings, _partners, _imports, _income_and_expenses, _closings, _approvals, _schedules):
        step(books)
    # With nothing left due, the scheduler changes neither company before or after the upgrade.
    for each in (demo, owner):
        each.post("recurring-entries/run-due")
    return books


def _postings(books):
    author = books.author
    author.book("2024-01-01", BANK, CAPITAL, "50000", entry_type="opening")
    author.book("2024-06-30", BANK, SALES, "1900.125", description="Fees", description_ar="أتعاب")
    author.book("2025-01-31", reverse_on="2025-02-01")
    author.post(f"journal-entries/{author.book('2025-02-10').id}/reverse", {"date": "2025-02-11"})
    author.delete(f"journal-entries/{author.draft('2025-02-12').id}")
    author.post("exchange-rates", {"currency": "USD", "date": "2025-01-01", "rate": "0.30715"})
    centre = author.post("cost-centers", {"code": "HQ", "name": "Head office"}).id
    foreign = [
        line | {"currency": "USD", "cost_center_id": centre} for line in author.lines(RENT, BANK, "33.33")
    ]
    author.book("2025-02-13", lines=foreign)
    books.keyed_body = {"date": "2025-05-01", "post": True, "lines": author.lines(RENT, BANK, "1500")}
    books.keyed_answer = author.post("journal-entries", books.keyed_body, headers=KEY)


def _partners(books):
    author = books.author
    books.partner = author.post("partners", {"name": "Gulf Stores", "payment_terms_days": 30}).id
    theirs = {"partner_id": books.partner}
    author.book("2025-01-10", RECEIVABLE, SALES, "300", control=theirs, reference="INV-1")
    author.book(
        "2025-02-10", RECEIVABLE, SALES, "500", control=theirs | {"due_date": "2025-06-15"}, reference="INV-2"
    )
    author.book("2025-03-10", BANK, RECEIVABLE, "200", control=theirs | {"settles": "INV-2"})
    author.book("2025-03-11", BANK, RECEIVABLE, "50", control=theirs)
    author.book("2025-03-12", SUPPLIES, PAYABLE, "120", control=theirs, reference="BILL-1")
    author.post("netting", theirs | {"amount": "70", "date": "2025-03-20"})
    # In 0.1 this moves the due dates of past items, so an upgrade has to keep the moved ones.
    author.patch(f"partners/{books.partner}", {"payment_terms_days": 45})


def _imports(books):
    books.clerk.post("imports/journal", IMPORTED)
    rows = HEADINGS, f"1,2025-05-07,{CASH},7,"
    books.clerk.post("imports/journal", csv_file(*rows, "1,2025-05-07,9999,,7"), expect=422)
    books.author.post(
        "imports/journal", csv_file(*rows, f"1,2025-05-07,{BANK},,7", dry_run="true", post="true")
    )
    books.author.post(
        "imports/accounts", csv_file("code,name,classification,parent_code", "5214,Fuel,expenses,52")
    )


def _income_and_expenses(books):
    author, clerk = books.author, books.clerk
    items = [{"itemType": "SERVICE", "amountCents": 95000}, {"itemType": "TAX", "amountCents": 5000}]
    income = clerk.expense("2025-05-08", 100000, entryType="INCOME", items=items, fromPartyId=books.partner)
    author.prove(income)
    clerk.submit(income, SALES)
    author.post(f"{income}/approve")
    author.post(f"{income}/reconcile", {})
    clerk.post(f"{income}/notes", {"text": "Agreed by telephone"})
    clerk.post(f"{income}/refund", {"amountCents": 40000, "entryDate": "2025-05-09"})
    books.under_review = clerk.expense(
        "2025-05-10", 5000, baseCurrency="USD", fx={"currency": "KWD", "rate": "0.3"}
    )
    author.prove(books.under_review)
    author.submit(books.under_review)
    rejected = clerk.expense("2025-05-11", 700, **EXTERNAL)
    author.post(
        f"{rejected}/documents/{clerk.post(f'{rejected}/documents', document('BASIS')).id}/reject", {}
    )
    clerk.submit(rejected)
    author.post(f"{rejected}/reject", {"reason": "No receipt"})


def _closings(books):
    author = books.author
    author.post(f"{author.year(2024)}/close")
    # January and February stay open.
    author.post(f"{author.period('2025-03-01')}/close")


def _approvals(books):
    author, editor = books.author, books.editor
    books.draft, books.approved, books.edited, books.self_approved = (
        f"journal-entries/{author.draft('2025-06-01', amount=amount).id}" for amount in ("1", "2", "3", "4")
    )
    author.post(f"{books.self_approved}/approve")
    books.owner.change_settings(require_approval=True, require_complete_entries=True)
    editor.post(f"{books.approved}/approve")
    books.owner.post(f"{books.edited}/approve")
    editor.patch(books.edited, {"lines": editor.lines(RENT, BANK, "33")})


def _schedules(books):
    author, editor, clerk = books.author, books.editor, books.clerk
    shared, clerks = author.template("Office rent"), clerk.template("Cleaning", "20")
    editor.patch(f"entry-templates/{shared}", {"lines": editor.lines(RENT, BANK, "110")})
    soon = str(datetime.now(UTC).date() + timedelta(days=10))
    books.posting = (
        f"recurring-entries/{author.schedule(shared, soon, auto_post=True, memo_template='Rent {n}').id}"
    )
    editor.patch(books.posting, {"max_executions": 12})
    author.post(f"{books.posting}/execute")
    author.post(f"{books.posting}/skip")
    author.schedule(shared, "2025-07-31", auto_post=True, spread_total="1000", max_executions=3)
    drafting = clerk.schedule(clerks, "2025-07-01", max_executions=2, auto_reverse=True).id
    author.patch(f"recurring-entries/{drafting}", {"name": "Cleaning"})
    clerk.post(f"recurring-entries/{clerk.schedule(clerks, soon, frequency='weekly').id}/pause")
    failing = clerk.schedule(clerks, "2025-03-15", max_executions=1).id
    clerk.post(f"recurring-entries/{failing}/execute", expect=422)
    clerk.delete(f"recurring-entries/{clerk.schedule(clerks, soon).id}")


def questions(client):
    """The paths whose answers show all of a company's books."""
    found = {}
    for name in LISTS:
        found[name], page, last = [], 0, 1
        while (page := page + 1) <= last:
            yield (path := f"{name}?per_page=500&page={page}")
            body = client.get(path).body
            found[name] += body["data"]
            last = body["meta"]["last_page"]
    today = datetime.now(UTC).date()
    span = f"date_from=2024-01-01&date_to={today}"
    yield from (JOURNALS, "integrity-check", "exports/journal", "exports/accounts")
    yield from (f"ledger/trial-balance?{span}&level=all", f"reports/income-statement?{span}")
    yield f"reports/forecast?until={today + timedelta(days=90)}"
    yield from (f"ledger/trial-balance?fiscal_year_id={year['id']}" for year in found["fiscal-years"])
    yield from (f"ledger/account/{client.account(code)}" for code in (BANK, RECEIVABLE, PAYABLE))
    for day in ("2025-03-31", today):
        yield f"reports/balance-sheet?as_of_date={day}"
        for side in ("ar", "ap"):
            yield from (f"reports/{name}?side={side}&as_of_date={day}" for name in ("aging", "open-items"))
            yield f"{side}/balances?as_of_date={day}"
    for partner in found["partners"]:
        yield f"partners/{partner['id']}/position"
        yield from (f"{side}/statement/{partner['id']}?{span}" for side in ("ar", "ap"))
    for schedule in found["recurring-entries"]:
        yield from (f"recurring-entries/{schedule['id']}/{name}" for name in ("history", "preview"))


def answers(client, paths):
    """The site's address is left out of the links, since each stack has its own port."""
    answers = {path: client.get(path) for path in paths}
    site = client.stack.url.encode()
    return {
        path: each._replace(content=each.content.replace(site, b"")).body for path, each in answers.items()
    }


def documents(client):
    """Each document's bytes, with the name and the type that it is sent under."""
    found = {}
    for entry in client.get("/api/entries?per_page=500").data:
        for each in entry["documents"]:
            sent = client.get(path := f"/api/entries/{entry['id']}/documents/{each['id']}/download")
            found[path] = sent.headers["Content-Disposition"], sent.headers["Content-Type"], sent.content
    return found
