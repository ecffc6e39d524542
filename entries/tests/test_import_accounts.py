import pytest
from django.core.exceptions import PermissionDenied

from accounting.models import Account
from entries.tests.importing import bad_rows, import_accounts, only_error


@pytest.fixture
def empty(new_books):
    return new_books(chart=False)


def chart(books, *fields):
    return list(Account.objects.of(books.company).values_list("code", *fields))


def test_a_parent_may_follow_its_children_and_becomes_a_header(empty):
    job = import_accounts(
        empty,
        """
        code,name,classification,name_ar,parent_code,control
        0110,Customers,assets,العملاء,01,receivable
        01,Current assets,Assets,,0,
        0,Assets,asset,,,
        4,Sales,revenue,,,
        """,
    )

    assert (job.status, job.created) == ("done", 4)
    assert chart(empty, "parent__code", "account_type", "nature", "control", "name_ar") == [
        ("0", None, "header", "debit", "", ""),
        ("01", "0", "header", "debit", "", ""),
        ("0110", "01", "detail", "debit", "receivable", "العملاء"),
        ("4", None, "detail", "credit", "", ""),
    ]


def test_every_bad_row_is_reported_and_nothing_is_written(empty):
    job = import_accounts(
        empty,
        f"""
        code,name,classification,account_type,parent_code,control
        1,Good,assets,,,
        1,Twice,assets,,,
        2,,assets,,,
        3,Odd,things,,,
        31,Good but for its parent,assets,,3,
        4,Orphan,assets,,99,
        5,Hen,assets,,6,
        6,Egg,assets,,5,
        7,Said to be a detail,assets,detail,,
        71,Under a detail,assets,,7,
        8,Sales,revenue,,,payable
        {"9" * 33},Long code,assets,,,
        ,No code,assets,,,
        """,
    )

    blamed = [(error.row, error.message.partition(":")[0]) for error in job.local_errors]
    assert blamed == [
        *[(3, "code"), (4, "name"), (5, "classification"), (7, "parent_code"), (8, "parent_code")],
        *[(9, "parent_code"), (11, "parent_code"), (12, "control"), (13, "code"), (14, "code")],
    ]
    assert (job.status, job.created, chart(empty)) == ("failed", 0, [])


def test_an_account_that_is_already_there_is_kept_and_may_be_a_parent(books):
    job = import_accounts(
        books,
        """
        code,name,classification,parent_code
        1301,ACCOUNTS RECEIVABLE,assets,
        1104,Petty cash,assets,11
        """,
    )

    assert (job.created, job.counts) == (1, {"accounts_kept": 1})
    assert books.account("1104").parent.code == "11"
    assert (books.account("1301").name, books.account("1301").control) == (
        "Accounts receivable",
        "receivable",
    )


def test_a_code_that_means_something_else_here_is_refused(books):
    before = chart(books, "name", "classification", "parent_id")

    job = import_accounts(
        books,
        """
        code,name,classification,parent_code
        1101,Machinery,assets,
        4101,Sales,expenses,
        5202,Rent,expenses,51
        1104,Under a detail account,assets,1102
        """,
    )

    assert bad_rows(job) == [2, 3, 4, 5]
    assert "“Cash on hand” where the file has “Machinery”" in job.local_errors[0].message
    assert chart(books, "name", "classification", "parent_id") == before


def test_a_dry_run_counts_and_writes_nothing(empty):
    job = import_accounts(empty, "code,name,classification\n1,Cash,assets", dry_run=True)

    assert (job.status, job.created, chart(empty)) == ("done", 1, [])


def test_headings_alone_are_not_a_chart(empty):
    assert only_error(import_accounts(empty, "code,name,classification\n")) == "The file has no accounts."


def test_a_bookkeeper_may_not_import_accounts(empty):
    with pytest.raises(PermissionDenied):
        import_accounts(empty, "code,name,classification\n1,Cash,assets", by=empty.member("bookkeeper"))
