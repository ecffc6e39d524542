"""The wrong results of release 0.1 that were changed on purpose: all that the script may not rely on.

Each scenario gets the owner of a new company, and returns what came of it.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from moonledger.tests.upgrade.client import (
    ANY,
    BANK,
    LOANS,
    PAYABLE,
    RECEIVABLE,
    RENT,
    RETAINED,
    SALES,
    SUPPLIES,
    csv_file,
)
from moonledger.tests.upgrade.payments import WRONG_IN_0_1

ACCEPTED, REFUSED = "accepted", "refused"


class Correction(NamedTuple):
    scenario: Callable
    in_0_1: object
    right: object


def outcome(answer):
    return {200: ACCEPTED, 201: ACCEPTED, 403: REFUSED, 422: REFUSED}[answer.status]


def posting_before_the_first_year(owner):
    owner.book("2025-06-01", BANK, SALES, "1900")
    owner.post(f"{owner.year(2025)}/close")
    mistyped = owner.book("2016-03-01", amount="300", expect=ANY)
    return outcome(mistyped), owner.get("fiscal-years").body["meta"]["total"]


def changing_a_closed_account(code, change, owner):
    # Without a header, only the closed period can stand in the way.
    owner.patch(path := f"accounts/{owner.account(code)}", {"parent_id": None})
    customer = {"partner_id": owner.post("partners", {"name": "Gulf Stores"}).id}
    owner.book("2025-06-01", RECEIVABLE, LOANS, "50000", control=customer)
    owner.post(f"{owner.year(2025)}/close")
    return outcome(owner.patch(path, change, expect=ANY))


def leaving_the_headers_classification(owner):
    owner.book("2025-06-01", SUPPLIES, BANK, "300")
    return outcome(
        owner.patch(f"accounts/{owner.account(SUPPLIES)}", {"classification": "assets"}, expect=ANY)
    )


def lengthening_payment_terms(owner):
    partner = owner.post("partners", {"name": "Gulf Stores", "payment_terms_days": 30}).id
    owner.book("2025-09-01", RECEIVABLE, SALES, "100", control={"partner_id": partner})
    owner.patch(f"partners/{partner}", {"payment_terms_days": 150})
    (row,) = owner.get("reports/aging?side=ar&as_of_date=2025-12-31").data
    return [bucket for bucket in ("current", "over_90") if row[bucket] == "100.000"]


def importing(role, kind, debit, credit, owner):
    """Each side is an account, then a comma and any partner."""
    rows = (
        "entry,date,type,account,partner,amount",
        f"1,2025-06-01,{kind},{debit},5000",
        f"1,2025-06-01,{kind},{credit},-5000",
    )
    return outcome(owner.colleague(role, role).post("imports/journal", csv_file(*rows), expect=ANY))


def draft_under_approval(owner):
    """An accountant, and the path of their draft."""
    owner.change_settings(require_approval=True)
    author = owner.colleague("author", "accountant")
    return author, f"journal-entries/{author.draft('2025-06-01').id}"


def approving_after_a_colleagues_empty_save(owner):
    author, draft = draft_under_approval(owner)
    owner.put(draft, owner.get(draft).data)
    return outcome(author.post(f"{draft}/approve", expect=ANY))


def approving_after_a_colleague_edits_the_text(owner):
    author, draft = draft_under_approval(owner)
    owner.patch(draft, {"description": "June rent"})
    return outcome(author.post(f"{draft}/approve", expect=ANY))


def saving_an_approved_draft_unchanged(owner):
    author, draft = draft_under_approval(owner)
    return author.put(draft, owner.post(f"{draft}/approve").data).data["status"]


def changing_a_proven_expense(field, value, owner):
    owner.prove(expense := owner.expense("2025-06-01", 10000))
    if field == "toPartyId":
        value = owner.post("partners", {"name": value}).id
    changed = owner.patch(expense, {"amountCents": 10000, field: value}).data
    return changed["isComplete"], {document["status"] for document in changed["documents"]}


def changing_the_rate_under_a_refund(owner):
    owner.change_settings(require_approval=True)
    owner.post("exchange-rates", {"currency": "USD", "date": "2025-01-01", "rate": "0.3"})
    owner.submit(expense := owner.expense("2025-06-01", 10000, baseCurrency="USD"))
    owner.submit(refund := f"/api/entries/{owner.post(f'{expense}/refund', {'amountCents': 5000}).id}")
    owner.post(f"{expense}/reject", {"reason": "Wrong rate"})
    owner.patch(expense, {"fx": {"currency": "KWD", "rate": "70"}})
    owner.submit(expense)
    return owner.get(refund).data["entryStatus"]


def removing_an_old_end_date(owner):
    made = owner.schedule(owner.template("Rent"), "2018-01-01", frequency="daily", end_date="2018-01-02")
    answer = owner.patch(path := f"recurring-entries/{made.id}", {"end_date": None}, expect=ANY)
    # Otherwise the scheduler would make thousands of drafts once it is let go.
    owner.delete(path)
    return outcome(answer)


def applying_a_template_in_dollars(owner):
    owner.post("exchange-rates", {"currency": "USD", "date": "2025-01-01", "rate": "0.307"})
    lines = [{**line, "currency": "USD"} for line in owner.lines(RENT, BANK, "200")]
    template = owner.post("entry-templates", {"name": "Hosting", "lines": lines}).id
    return owner.post(f"entry-templates/{template}/apply", {"date": "2025-06-01"}).data["total"]


def importing_a_sale(headings, cells, owner):
    """A sale of 62 with more columns, and what it adds to the bank."""
    owner.post("exchange-rates", {"currency": "USD", "date": "2025-01-01", "rate": "0.3"})
    rows = (
        f"entry,date,account,amount,{headings}",
        *(f"1,2025-06-01,{line},{cells}" for line in (f"{BANK},62", f"{SALES},-62")),
    )
    return owner.post("imports/journal", csv_file(*rows, post="true"), expect=ANY).body["data"]["counts"][
        "total"
    ]


def importing_flags(owner):
    owner.post(
        "imports/accounts",
        csv_file("code,name,classification,isHeader,is_active", "9,Misc,assets,true,false"),
    )
    (account,) = (each for each in owner.get("accounts?per_page=500").data if each["code"] == "9")
    return account["account_type"], account["status"]


def listing(resource, field, values, owner):
    for value in values:
        owner.post(resource, {"name": value, field: value})
    return [each[field] for each in owner.get(resource).data]


def now_refused(scenario, *arguments):
    return Correction(partial(scenario, *arguments), ACCEPTED, REFUSED)


def now_pending(field, value):
    return Correction(
        partial(changing_a_proven_expense, field, value), (True, {"APPROVED"}), (False, {"PENDING"})
    )


CORRECTIONS = {
    "no year before a closed period": Correction(posting_before_the_first_year, (ACCEPTED, 2), (REFUSED, 1)),
    "closed classification": now_refused(changing_a_closed_account, LOANS, {"classification": "equity"}),
    "closed control": now_refused(changing_a_closed_account, RECEIVABLE, {"control": None}),
    "classification of the header": now_refused(leaving_the_headers_classification),
    "due date fixed at posting": Correction(lengthening_payment_terms, ["current"], ["over_90"]),
    "closing entry on the bank": now_refused(importing, "accountant", "closing", f"{RENT},", f"{BANK},"),
    "closing entry by a bookkeeper": now_refused(
        importing, "bookkeeper", "closing", f"{SALES},", f"{RETAINED},"
    ),
    "netting on other accounts": now_refused(importing, "accountant", "netting", f"{RENT},", f"{BANK},"),
    "netting of two partners": now_refused(
        importing, "accountant", "netting", f"{PAYABLE},A", f"{RECEIVABLE},B"
    ),
    "netting by a bookkeeper": now_refused(
        importing, "bookkeeper", "netting", f"{PAYABLE},A", f"{RECEIVABLE},A"
    ),
    "empty save keeps the author": now_refused(approving_after_a_colleagues_empty_save),
    "empty save keeps the approval": Correction(saving_an_approved_draft_unchanged, "draft", "approved"),
    "writer of the lines cannot approve": now_refused(approving_after_a_colleague_edits_the_text),
    "proof of another amount": now_pending("amountCents", 99000000),
    "proof of another currency": now_pending("baseCurrency", "USD"),
    "proof of another party": now_pending("toPartyId", "Gulf Stores"),
    "new rate under a refund": Correction(changing_the_rate_under_a_refund, "UNDER_REVIEW", "PENDING"),
    "old schedule loses its end": now_refused(removing_an_old_end_date),
    "template in dollars": Correction(applying_a_template_in_dollars, "200.000", "61.400"),
    "imported amount in currency": Correction(
        partial(importing_a_sale, "currency,amount in currency", "USD,200"), "18.600", "62.000"
    ),
    "imported commodity": Correction(partial(importing_a_sale, "commodity", "USD"), "62.000", None),
    "imported cancelled entry": Correction(partial(importing_a_sale, "status", "cancelled"), "62.000", None),
    "imported unread tax": Correction(partial(importing_a_sale, "VAT", "3.1"), "62.000", None),
    "order of names": Correction(
        partial(listing, "partners", "name", ["Zahra", "al Bahar", "Émile", "Coral"]),
        ["Coral", "Zahra", "al Bahar", "Émile"],
        ["al Bahar", "Coral", "Émile", "Zahra"],
    ),
    "order of codes": Correction(
        partial(listing, "cost-centers", "code", ["12", "5.10", "5.2", "1101"]),
        ["1101", "12", "5.10", "5.2"],
        ["1101", "12", "5.2", "5.10"],
    ),
    "imported flags of a chart": Correction(importing_flags, ("detail", "active"), ("header", "inactive")),
    **{name: Correction(each.scenario, each.in_0_1, each.right) for name, each in WRONG_IN_0_1.items()},
}
