from collections import Counter

import time_machine

from accounting.models import User
from accounting.tests.books import PASSWORD
from entries.models import EntryDocument
from entries.review.queries import entries_of
from moonledger.demo.build import write_books


@time_machine.travel("2027-03-01 09:00Z")  # the day with the fewest open days behind it
def test_the_demo_has_income_and_expenses_at_every_stage(db):
    company = write_books(User.objects.create_user("owner@example.com", PASSWORD))
    entries = entries_of(company)

    assert Counter(entries.values_list("status", flat=True)) == {
        "PENDING": 3,
        "UNDER_REVIEW": 2,
        "COMPLETED": 11,
        "REJECTED": 1,
        "VOIDED": 3,
    }
    assert {each.relation_type for each in entries} == {"", "REFUND", "REIMBURSEMENT", "CORRECTION"}
    assert {each.currency for each in entries if each.fx_rate} == {"USD", "AED"}
    assert {(each.is_complete, each.is_reconciled) for each in entries.filter(status="COMPLETED")} == {
        (True, True),
        (True, False),
        (False, False),
    }
    for document in EntryDocument.objects.of(company).select_related("entry"):
        with document.file.open("rb") as file:
            assert document.entry.reference in file.read().decode()
