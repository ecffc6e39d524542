"""A program written against the manual of release 0.1, in chapters that each get a company of their own.

It may only ever use what that manual offers. What a later release corrects belongs in `corrections.py`.
"""

import tempfile
from pathlib import Path

from moonledger.tests.upgrade.client import (
    BANK,
    CAPITAL,
    CASH,
    PAYABLE,
    RECEIVABLE,
    RENT,
    SALES,
    SUPPLIES,
    Client,
    Raw,
    csv_file,
    document,
)
from moonledger.tests.visitor import printed

CHAPTERS = {}
EMPTY_FORM = Raw(b"", "application/x-www-form-urlencoded")
# No body at all, what `curl -d ''` sends, and an empty object.
NOTHING = (None, EMPTY_FORM, {})
HEADINGS = "entry,date,account,debit,credit"
YEAR = "date_from=2025-01-01&date_to=2025-12-31"


def chapter(function):
    CHAPTERS[function.__name__] = function
    return function


def entry(answer):
    return f"journal-entries/{answer.id}"


@chapter
def journal(owner):
    draft = entry(owner.draft("2025-02-01", reference="R-1", description="Rent", description_ar="إيجار"))
    owner.patch(draft, {"description": "February rent"})
    owner.put(draft, {"lines": owner.lines(RENT, BANK, 12.5)})
    owner.post(f"{draft}/reverse", expect=422)
    owner.post(f"{draft}/approve")
    owner.post(f"{draft}/post")
    owner.post(f"{draft}/post", expect=422)
    owner.patch(draft, {"description": "Too late"}, expect=422)
    owner.delete(draft, expect=422)
    owner.post(f"{draft}/reverse", {"date": "2025-02-05"})
    owner.post(f"{draft}/reverse", expect=422)
    owner.get(f"{draft}/")
    cancelled = entry(owner.draft("2025-02-02"))
    owner.delete(cancelled)
    owner.get(cancelled)
    owner.post(f"{cancelled}/post", expect=422)
    for body in NOTHING:
        path = entry(owner.draft("2025-02-03"))
        owner.post(f"{path}/approve", body)
        owner.post(f"{path}/post", body)
        owner.post(f"{path}/reverse", body)
    owner.post(f"{entry(owner.draft('2025-02-04'))}/post")
    owner.book("2025-02-28", reverse_on="2025-03-01")
    owner.book("2090-01-01")
    owner.book("2019-01-01")
    for query in (
        "status=posted&per_page=3&page=2",
        "search=february&status=",
        "entry_type=reversal",
        "reference=R-1",
    ):
        owner.get(f"journal-entries?{query}")


@chapter
def bad_input(owner):
    owner.post("journal-entries", {"date": "2025-02-01", "lines": [{"debit": 5}]}, expect=422)
    owner.post("journal-entries", Raw(b"{", "application/json"), expect=422)
    unbalanced = [owner.lines(RENT, BANK, "1")[0], owner.lines(RENT, BANK, "2")[1]]
    owner.book("2025-02-01", lines=unbalanced, expect=422)
    owner.book("2025-02-01", amount="1.0005", expect=422)
    owner.book("2025-02-01", "52", expect=422)
    owner.book("2025-02-01", RECEIVABLE, SALES, expect=422)
    owner.book("2200-01-01", expect=422)
    owner.get("journal-entries/999999", expect=404)
    Client(owner.stack, "no token", transcript=owner.transcript).get("accounts", expect=401)


@chapter
def batches_and_retries(owner):
    good = {"date": "2025-02-01", "lines": owner.lines(RENT, BANK, "10")}
    owner.post("journal-entries/batch", {"entries": [good, good | {"post": True}]})
    owner.post("journal-entries/batch", {"entries": [good, good | {"lines": good["lines"][:1]}]}, expect=422)
    key = {"Idempotency-Key": "rent-2025-02"}
    for _ in range(2):
        owner.note(
            "replayed", owner.post("journal-entries", good, headers=key).headers["Idempotent-Replayed"]
        )
    owner.post("journal-entries", good | {"post": True}, headers=key, expect=409)
    owner.get("journal-entries")


@chapter
def foreign_lines(owner):
    dollars = [line | {"currency": "USD"} for line in owner.lines(RENT, BANK, "100")]
    owner.book("2025-02-01", lines=dollars, expect=422)
    owner.post("exchange-rates", {"currency": "USD", "date": "2025-01-01", "rate": "0.30715"})
    owner.book("2025-02-01", lines=dollars)
    rent, bank = dollars
    rounded = owner.book("2025-02-02", lines=[rent | {"debit": "0.01"}] * 7 + [bank | {"credit": "0.07"}])
    owner.post(f"{entry(rounded)}/reverse", {"date": "2025-02-03"})
    owner.book("2025-02-04", lines=[rent | {"exchange_rate": "0.31"}, owner.lines(RENT, BANK, "31")[1]])
    owner.get(f"ledger/account/{owner.account(BANK)}")


@chapter
def approval(owner):
    author, clerk = owner.colleague("author", "accountant"), owner.colleague("clerk", "bookkeeper")
    owner.change_settings(require_approval=True)
    author.book("2025-02-01", expect=422)
    for body in NOTHING:
        path = entry(author.draft("2025-02-01"))
        author.post(f"{path}/post", body, expect=422)
        author.post(f"{path}/approve", body, expect=422)
        clerk.post(f"{path}/approve", body, expect=403)
        owner.post(f"{path}/approve", body)
        author.post(f"{path}/post", body)
    author.post(f"{path}/reverse", {"date": "2025-02-02"})
    edited = entry(clerk.draft("2025-02-03"))
    owner.post(f"{edited}/approve")
    author.patch(edited, {"lines": author.lines(RENT, BANK, "11")})
    owner.post(f"{edited}/post", expect=422)
    author.post(f"{edited}/approve", expect=422)
    owner.post(f"{edited}/approve")
    owner.post(f"{edited}/post")

    template = author.template("Office rent")
    author.schedule(template, "2025-03-01", auto_post=True, max_executions=2)
    clerk.schedule(template, "2025-05-01", auto_post=True, expect=403)
    drafting = clerk.schedule(template, "2025-05-01", max_executions=1).id
    clerk.post("recurring-entries/run-due")
    author.post("recurring-entries/run-due")
    (made,) = author.get(f"journal-entries?recurring_entry_id={drafting}").data
    author.post(f"journal-entries/{made['id']}/post")
    applied = entry(author.post(f"entry-templates/{template}/apply", {"date": "2025-06-01"}))
    author.post(f"{applied}/post", expect=422)
    rows = HEADINGS, f"1,2025-06-02,{CASH},5,", f"1,2025-06-02,{BANK},,5"
    author.post("imports/journal", csv_file(*rows, post="true"), expect=422)
    expense = author.expense("2025-06-03", 1000)
    author.submit(expense)
    author.post(f"{expense}/approve", expect=422)
    owner.post(f"{expense}/approve")
    owner.get("journal-entries?date_from=2025-03-01")


@chapter
def closing(owner):
    accountant = owner.colleague("author", "accountant")
    owner.book("2024-06-01", BANK, SALES, "40")
    owner.book("2025-01-01", BANK, CAPITAL, "1000")
    owner.book("2025-11-10", BANK, SALES, "900")
    november, march = owner.period("2025-11-01"), owner.period("2025-03-01")
    waiting = entry(owner.draft("2025-03-10"))
    accountant.post(f"{november}/close")
    accountant.post(f"{march}/close", expect=422)
    owner.book("2025-11-11", expect=422)
    owner.draft("2025-11-11", expect=422)
    owner.book("2025-01-15")
    owner.post(f"{waiting}/post")
    accountant.post(f"{march}/close", EMPTY_FORM)
    owner.get(year := owner.year(2025))
    accountant.post(f"{november}/reopen", expect=403)
    owner.post(f"{november}/reopen")
    owner.book("2025-11-11")
    for body in NOTHING:
        accountant.post(f"{year}/close", body)
        owner.book("2025-12-31", expect=422)
        owner.post(f"{year}/reopen", body)
    accountant.post(f"{year}/close", {"retained_earnings_account_id": owner.account("3201")})
    # Years close independently too.
    owner.book("2024-06-02")
    accountant.post(f"{owner.year(2024)}/close")
    owner.book("2026-01-01")
    owner.post("fiscal-years", {"start_date": "2027-01-01", "end_date": "2027-12-31"})
    owner.get("journal-entries?entry_type=closing")
    for report in (f"ledger/trial-balance?{YEAR}", f"reports/income-statement?{YEAR}"):
        owner.get(report)
    owner.get("reports/balance-sheet?as_of_date=2025-12-31")


@chapter
def records(owner):
    """Each record is made with an unknown field, PUT back as it was read, changed and deleted."""
    lines = [line | {"colour": "blue"} for line in owner.lines(RENT, BANK, "10")]
    account = {"code": "5290", "name": "Fuel", "classification": "expenses", "parent_id": owner.account("52")}
    schedule = {"name": "Rent", "frequency": "monthly", "start_date": "2090-01-31"}
    for resource, body, change in [
        ("accounts", account, {"status": "inactive"}),
        ("cost-centers", {"code": "HQ", "name": "Head office"}, {"name_ar": "المقر"}),
        ("exchange-rates", {"currency": "EUR", "date": "2025-01-01", "rate": "0.33"}, {"rate": "0.34"}),
        ("partners", {"name": "Gulf Stores"}, {"kind": "vendor", "payment_terms_days": 10}),
        ("fiscal-years", {"start_date": "2023-01-01", "end_date": "2023-12-31"}, {"name": "First"}),
        ("entry-templates", {"name": "Rent", "lines": lines}, {"is_active": False}),
        ("recurring-entries", schedule | {"entry_template_id": owner.template("Kept")}, {"interval": 2}),
        ("journal-entries", {"date": "2025-02-01", "lines": lines}, {"reference": "R-2"}),
    ]:
        path = f"{resource}/{owner.post(resource, body | {'colour': 'blue'}).id}"
        read = owner.get(path).data
        owner.put(path, read)
        owner.patch(path, change | {"colour": "red", "id": 0})
        # A client may go on sending what it read before that change.
        owner.put(path, read)
        owner.delete(path)
        owner.get(path, expect=200 if resource == "journal-entries" else 404)
    owner.book("2025-02-02")
    owner.post(f"{owner.period('2025-03-01')}/close")
    rent = f"accounts/{owner.account(RENT)}"
    for path in (f"companies/{owner.company_id}", owner.expense("2025-02-03", 500, colour="blue"), rent):
        owner.put(path, owner.get(path).data)
    owner.delete(rent, expect=422)
    owner.patch(rent, {"account_type": "header"}, expect=422)
    for kind in ("cost_center", "exchange_rate", "partner"):
        owner.get(f"changes?kind={kind}")


@chapter
def members_and_tokens(owner):
    viewer = owner.colleague("viewer", "viewer")
    viewer.draft("2025-02-01", expect=403)
    member = f"members/{owner.get('members?role=viewer').data[0]['id']}"
    owner.put(member, owner.get(member).data | {"role": "bookkeeper"})
    viewer.draft("2025-02-01")
    viewer.book("2025-02-01", expect=403)
    named = viewer.post("tokens", {"name": "Payroll"})
    program = Client(owner.stack, named.data["token"], transcript=owner.transcript)
    program.get("partners")
    viewer.delete(f"tokens/{named.id}")
    program.get("partners", expect=401)
    again = viewer.log_in()
    again.post("/api/auth/logout")
    again.get("partners", expect=401)
    owner.delete(f"invitations/{owner.post('invitations', {'name': 'Nobody', 'role': 'viewer'}).id}")
    owner.delete(member)
    viewer.get("partners", expect=401)
    owner.get("changes?kind=member")


@chapter
def schedules(owner):
    template = owner.template("Office rent")
    owner.post(f"entry-templates/{template}/apply", {"date": "2025-01-05", "amount": "250"})
    monthly = owner.schedule(
        template, "2025-01-31", end_date="2025-06-30", memo_template="Rent {n}, {month} {year}"
    )
    path = f"recurring-entries/{monthly.id}"
    owner.get(f"{path}/preview?count=3")
    owner.post(f"{path}/execute")
    owner.post(f"{path}/skip")
    owner.post(f"{path}/pause")
    owner.post(f"{path}/execute", expect=422)
    owner.post(f"{path}/resume")
    owner.patch(path, {"day_of_month": 25})
    owner.patch(f"entry-templates/{template}", {"lines": owner.lines(RENT, BANK, "110")})
    owner.delete(f"entry-templates/{template}", expect=422)
    posting = {"auto_post": True, "max_executions": 3}
    owner.schedule(template, "2025-07-31", spread_total="1000", **posting)
    owner.schedule(template, "2025-07-15", frequency="quarterly", auto_reverse=True, **posting)
    owner.schedule(template, "2025-08-01", frequency="weekly", weekend_rule="previous", **posting)
    owner.schedule(template, "2018-01-01", frequency="daily", expect=422)
    owner.post(f"{owner.period('2025-12-01')}/close")
    failing = f"recurring-entries/{owner.schedule(template, '2025-12-10', max_executions=1).id}"
    owner.post("recurring-entries/run-due")
    owner.post("recurring-entries/run-due")
    owner.post(f"{failing}/execute", expect=422)
    owner.get(f"{path}/history")
    owner.get("recurring-entries")
    owner.get("journal-entries?per_page=100")


@chapter
def graphql(owner):
    fields = """{
        id name frequency interval dayOfMonth startDate endDate occurrencesRemaining nextRunDate lastRunAt
        lastLedgerEntryId isActive autoPost lastError lines { id accountId debitAmount creditAmount memo }
    }"""
    # The chart is read off the record, since a later standard chart may have more accounts.
    chart = owner.on(owner.stack).graphql("{ accounts { id code name nameAr isHeader isActive } }")
    accounts = {account["code"]: account for account in chart.data["accounts"]}
    owner.note("accounts", [accounts[code] for code in (RENT, BANK, "52")])

    def create(start, paid="1500.000"):
        lines = [
            {"accountId": accounts[RENT]["id"], "debitAmount": 1500, "memo": "Office"},
            {"accountId": accounts[BANK]["id"], "creditAmount": paid},
        ]
        new = {"name": "Rent", "frequency": "MONTHLY", "dayOfMonth": 31, "startDate": start, "lines": lines}
        return owner.graphql(
            f"mutation ($new: RecurringJournalInput!) {{ createRecurringJournal(recurringJournal: $new) {fields} }}",
            new=new | {"occurrencesRemaining": 3, "memoTemplate": "Rent {n}"},
        )

    def act(verb, uuid):
        owner.graphql(
            f"mutation ($id: UUID!) {{ {verb}RecurringJournal(recurringJournalId: $id) {fields} }}", id=uuid
        )

    owner.change_settings(require_approval=True)
    made = create("2025-01-01").data["createRecurringJournal"]["id"]
    create("2025-01-01", "1499.999")
    for verb in ("materialize", "skip", "pause", "materialize", "resume"):
        act(verb, made)
    owner.post(f"{owner.period('2025-09-01')}/close")
    act("materialize", create("2025-09-01").data["createRecurringJournal"]["id"])
    act("pause", accounts[RENT]["id"])
    owner.graphql("mutation { runRecurringJournalsDueToday }")
    owner.graphql(f"{{ recurringJournals {fields} }}")
    owner.graphql(
        f"""query ($id: UUID!) {{
            recurringJournal(recurringJournalId: $id) {fields}
            entriesForRecurringJournal(id: $id) {{ entryNumber date description status total lines {{ debitAmount }} }}
        }}""",
        id=made,
    )
    owner.get("/graphql?query={recurringJournals{name}}")
    owner.get("recurring-entries")


@chapter
def income_and_expenses(owner):
    customer = owner.post("partners", {"name": "Gulf Stores", "kind": "customer"}).id
    employee = owner.post("partners", {"name": "Sara", "kind": "employee"}).id
    amounts = {"PRODUCT": 105000, "DISCOUNT": 10000, "TAX": 5000}
    items = [{"itemType": kind, "amountCents": cents} for kind, cents in amounts.items()]
    income = owner.expense("2025-02-01", 100000, entryType="INCOME", items=items, fromPartyId=customer)
    owner.change_settings(require_complete_entries=True)
    owner.submit(income, SALES)
    owner.post(f"{income}/approve", expect=422)
    owner.prove(income)
    owner.post(f"{income}/approve")
    owner.change_settings(require_complete_entries=False)
    extra = f"{income}/documents/{owner.post(f'{income}/documents', document('SUPPORTING')).id}"
    owner.post(f"{extra}/reject", {"reason": "Unreadable"})
    owner.note("downloaded", owner.get(f"{extra}/download").content)
    owner.post(f"{income}/notes", {"text": "Agreed by telephone"})
    owner.post(f"{income}/reconcile", {"isReconciled": True})

    def follow(original, action, body, **accounts):
        path = f"/api/entries/{owner.post(f'{original}/{action}', body).id}"
        owner.post(f"{path}/submit", {name: owner.account(code) for name, code in accounts.items()})
        owner.post(f"{path}/approve")

    follow(income, "refund", {"amountCents": 40000, "entryDate": "2025-02-02"})
    owner.post(f"{income}/refund", {"amountCents": 60001}, expect=422)
    travel = owner.expense("2025-02-03", 30000, fromPartyId=employee)
    owner.submit(travel, "5209", "2104")
    owner.post(f"{travel}/approve")
    follow(travel, "reimburse", {"entryDate": "2025-02-04"}, paymentAccountId=BANK)
    for body in NOTHING:
        plain = owner.expense("2025-02-05", 2000)
        owner.submit(plain)
        owner.post(f"{plain}/approve", body)
    follow(plain, "correct", {"amountCents": 2500}, categoryAccountId=SUPPLIES, paymentAccountId=CASH)

    external = {
        "entryType": "EXPENSE",
        "amountCents": 50000,
        "baseCurrency": "USD",
        "entryDate": "2025-02-06",
    }
    external |= {"externalSource": "shop", "externalId": "1", "fx": {"currency": "KWD", "rate": "0.30715"}}
    foreign = f"/api/entries/{owner.post('/api/entries', external, expect=201).id}"
    owner.post("/api/entries", external, expect=200)
    owner.post("/api/entries", external | {"amountCents": 1}, expect=409)
    many = [external, external | {"amountCents": 1}, external | {"externalId": "2"}, {"entryType": "INCOME"}]
    owner.post("/api/entries/ingest", {"entries": many})
    owner.submit(foreign)
    owner.post(f"{foreign}/reject", {"reason": "Wrong amount"})
    owner.patch(foreign, {"amountCents": 40000})
    owner.post(f"journal-entries/{owner.submit(foreign).data['journalEntryId']}/post")
    owner.post(f"{foreign}/void", {"reason": "Sent twice", "date": "2025-02-07"})
    owner.get("/api/entries?per_page=100")
    owner.get("/api/entries?entryStatus=COMPLETED&isComplete=true")
    owner.get("journal-entries?per_page=100")


@chapter
def partners_and_netting(owner):
    partner = owner.post("partners", {"name": "Gulf Stores", "code": "GULF", "payment_terms_days": 30}).id
    theirs = {"partner_id": partner}
    owner.book("2025-01-10", RECEIVABLE, SALES, "300", control=theirs, reference="INV-1")
    owner.book(
        "2025-02-10", RECEIVABLE, SALES, "500", control=theirs | {"due_date": "2025-06-15"}, reference="INV-2"
    )
    owner.book("2025-02-11", SUPPLIES, PAYABLE, "120", control=theirs, reference="BILL-1")
    owner.book("2025-02-12", SUPPLIES, PAYABLE, "30", control=theirs, reference="BILL-1")
    owner.book("2025-03-10", BANK, RECEIVABLE, "200", control=theirs | {"settles": "INV-2"})
    owner.book("2025-03-11", BANK, RECEIVABLE, "50", control=theirs)
    owner.get(f"partners/{partner}/position?date=2025-03-31")
    owner.change_settings(require_approval=True)
    netting = theirs | {"date": "2025-03-20"}
    owner.post("netting", netting | {"amount": "151"}, expect=422)
    owner.post("netting", netting | {"amount": "70"})
    owner.post(f"{entry(owner.post('netting', netting | {'amount': 5}))}/reverse", {"date": "2025-03-21"})
    for side in ("ar", "ap"):
        owner.get(f"{side}/balances")
        owner.get(f"{side}/statement/{partner}?start_date=2025-02-01&end_date=2025-12-31")
        for day in ("2025-02-28", "2025-06-30"):
            owner.get(f"reports/aging?side={side}&as_of_date={day}")
            owner.get(f"reports/open-items?side={side}&as_of_date={day}")
    owner.delete(f"partners/{partner}", expect=422)


@chapter
def imports(owner):
    chart = "code,name,classification,parent_code,control", "6,Projects,expenses,,", "601,Fuel,expenses,6,"
    owner.post("imports/accounts", csv_file(*chart))
    rows = (
        f"{HEADINGS},description,partner,Checked by",
        f"A,2025-03-01,{RECEIVABLE},250.000,,March fees,Gulf Stores,Sara",
        "A,2025-03-01,Sales,,250.000,March fees,,Sara",
        "A,2025-03-01,Fuel,0,,March fees,,Sara",
    )
    owner.post("imports/journal", csv_file(*rows, post="true", dry_run="true"))
    done = owner.post("imports/journal", csv_file(*rows, post="true"))
    owner.post("imports/journal", csv_file(*rows, post="true"), expect=422)
    owner.post("imports/journal", csv_file(*rows, colour="blue"), expect=422)
    owner.post(
        "imports/journal", csv_file(HEADINGS, "1,2025-03-02,9999,5,", "1,2025-03-02,601,,x"), expect=422
    )
    german = "Nr;Tag;Konto;Betrag", "1;03.04.2025;601;1.500,25", f"1;03.04.2025;{BANK};-1.500,25"
    columns = '{"entry": "Nr", "date": "Tag", "account": "Konto", "amount": "Betrag"}'
    owner.post("imports/journal", csv_file(*german, columns=columns, date_order="dmy", decimal_mark=","))
    opening = f"{HEADINGS},type", f"1,2025-01-01,{BANK},900,,opening", f"1,2025-01-01,{CAPITAL},,900,opening"
    owner.post("imports/journal", csv_file(*opening, post="true"))
    for path in (f"imports/{done.id}", "imports?kind=journal", "journal-entries", "partners"):
        owner.get(path)


@chapter
def reports(owner):
    centre = owner.post("cost-centers", {"code": "HQ", "name": "Head office"}).id
    owner.book("2024-05-01", BANK, SALES, "70")
    owner.book("2025-01-01", BANK, CAPITAL, "5000", entry_type="opening")
    owner.book("2025-02-01", BANK, SALES, "1900.125", description="=Fees")
    owner.book(
        "2025-03-01", lines=[line | {"cost_center_id": centre} for line in owner.lines(RENT, BANK, "300")]
    )
    owner.book("2025-03-02", SUPPLIES, CASH, "45")
    owner.draft("2025-03-03")
    owner.schedule(owner.template("Office rent"), "2025-04-01", max_executions=2)
    bank, year = owner.account(BANK), owner.year(2025).split("/")[1]
    for path in (
        "ledger/trial-balance",
        f"ledger/trial-balance?{YEAR}&level=all",
        f"ledger/trial-balance?fiscal_year_id={year}&level=header",
        f"ledger/trial-balance?{YEAR}&format=csv",
        f"ledger/account/{bank}?from_date=2025-02-01&to_date=2025-12-31",
        f"ledger/account/{bank}?cost_center_id={centre}&page=1",
        f"ledger/balances?account_ids={bank},{owner.account(SALES)}&as_of_date=2025-02-28",
        *(
            f"reports/income-statement?{YEAR}&breakdown={by}"
            for by in ("", "month", "previous_year", "cost_center")
        ),
        "reports/balance-sheet?as_of_date=2025-12-31",
        *(f"reports/balance-sheet?as_of_date=2025-12-31&format={kind}" for kind in ("xlsx", "pdf")),
        "reports/forecast",
        "exports/journal",
        "exports/accounts?classification=equity",
        "integrity-check",
    ):
        owner.get(path)
    owner.get(f"ledger/trial-balance?{YEAR}", headers={"Accept-Language": "ar"})
    owner.get("reports/aging", expect=422)


@chapter
def commands(owner):
    def run(*arguments, expect=0):
        done = owner.stack.run(*arguments)
        assert done.returncode == expect, done.stdout + done.stderr
        owner.note(f"moonledger {arguments[0]}", done.returncode)
        return done.stdout

    options = "--currency=USD", "--timezone=UTC", "--year-start-month=4", "--language=ar", "--chart=empty"
    made = run("create_company", "By command", "--owner", "commands@example.com", *options)
    company = "--company", printed("Company", made)
    client = Client(owner.stack, made.splitlines()[-1], company_id=company[1], transcript=owner.transcript)
    client.change_settings(require_approval=True)
    with tempfile.TemporaryDirectory() as folder:
        chart, rows, backup = (Path(folder, name) for name in ("chart.csv", "journal.csv", "books.zip"))
        chart.write_text("code,name,classification\n1010,Bank,assets\n4010,Fees,revenue\n")
        rows.write_text(f"{HEADINGS}\n1,2025-03-01,1010,250.25,\n1,2025-03-01,Fees,,250.25\n")
        run("import_accounts", chart, *company)
        run("import_journal", rows, *company, "--post", "--dry-run")
        run("import_journal", rows, *company, "--post")
        run("backup", backup)
    head = client.get("integrity-check").data["head"]
    assert head in run("verify", *company, "--head", head, "--rebuild-totals")
    run("verify", *company, "--head", "1" * 64, expect=1)
    for path in ("accounts", "fiscal-years", "journal-entries", "imports"):
        client.get(path)
