"""`moonledger verify` on books that were altered with the guards switched off."""

import re
import subprocess
import sys
from decimal import Decimal
from io import StringIO

import pytest
from django.conf import settings
from django.core.management import CommandError, call_command

from accounting.actor import Actor
from accounting.reports import integrity
from accounting.services import chart, journal
from accounting.tests import files
from accounting.tests.books import BANK, CASH, RECEIVABLE, SALES, day
from accounting.tests.checks import journal_of, sql
from accounting.tests.rest import API

CHANGED = "JE-2026-0002 does not match its hash"


@pytest.fixture
def books(books):
    for amount in (10, 20, 30):
        books.move("2026-03-01", CASH, SALES, amount)
    return books


def verify(books, *options):
    """The exit status, and all that was printed."""
    output = StringIO()
    try:
        call_command("verify", f"--company={books.company.pk}", *options, stdout=output)
    except CommandError as error:
        return error.returncode, f"{output.getvalue()}{error}"
    return 0, output.getvalue()


def tamper(books, *statements):
    first, second, third = journal_of(books, "pk")[:3]
    sql("SET LOCAL session_replication_role = replica")
    for statement in statements:
        sql(
            statement.format(
                first=first, second=second, third=third, bank=books.id(BANK), company=books.company.pk
            )
        )
    sql("SET LOCAL session_replication_role = DEFAULT")


def remove(entry):
    return (
        f"DELETE FROM journal_entry_lines WHERE journal_entry_id = {entry}",
        f"DELETE FROM journal_entries WHERE id = {entry}",
    )


def head_of(books):
    return integrity.check(books.company).head.hash


def findings(books):
    return {name: found for name, found in integrity.check(books.company).findings.items() if found}


def test_sound_books_pass_and_their_head_is_printed(books):
    status, output = verify(books)

    assert status == 0
    assert f"Postings: 3\n  Head: {journal_of(books, 'hash')[-1]}\n  No findings." in output


def test_without_a_company_every_one_is_checked(books, new_books):
    sound, output = new_books(), StringIO()
    tamper(books, "UPDATE journal_entries SET reference = 'X' WHERE id = {second}")

    with pytest.raises(CommandError, match="did not pass"):
        call_command("verify", stdout=output)
    assert re.search(f"{CHANGED}.*\nCompany {sound.company.pk}: ", output.getvalue())


def test_a_wrong_argument_is_not_a_finding(books):
    assert verify(books, "--company=0") == (2, "There is no company with the id 0.")
    with pytest.raises(CommandError, match="64 hexadecimal digits"):
        call_command("verify", "--head=")


@pytest.mark.parametrize(
    "change",
    [
        "reference = 'X'",
        "description_ar = 'س'",
        "entry_type = 'opening'",
        "counts_as = 'closing'",
        "counts_as = ''",
        "reversal_of_id = {first}",
        "posted_by_id = NULL",
        "posted_at = posted_at - interval '1 microsecond'",
        "date = '2026-02-01'",
    ],
)
def test_a_changed_entry_is_named(books, change):
    tamper(books, f"UPDATE journal_entries SET {change} WHERE id = {{second}}")
    status, output = verify(books, "--rebuild-totals")

    assert (status, CHANGED in output) == (1, True)
    assert len(findings(books)["broken_chain"]) == 1


@pytest.mark.parametrize(
    "change",
    [
        "debit = 2 * debit, credit = 2 * credit",
        "base_debit = base_credit, base_credit = base_debit",
        "account_id = {bank}",
        "currency = 'USD'",
        "exchange_rate = 0",
        "partner_id = 1",
        "due_date = '2026-04-01'",
        "settles = 'INV-1'",
        "line_number = 9 - line_number",
    ],
)
def test_changed_lines_are_named_even_if_they_balance_and_the_totals_agree(books, change):
    tamper(
        books,
        "ALTER TABLE journal_entry_lines DROP CONSTRAINT line_is_on_one_side",
        f"UPDATE journal_entry_lines SET {change} WHERE journal_entry_id = {{second}}",
    )
    status, output = verify(books, "--rebuild-totals")

    assert (status, CHANGED in output, list(findings(books))) == (1, True, ["broken_chain"])


def test_the_checks_file_names_each_finding_and_the_head(books, api):
    tamper(books, "UPDATE journal_entries SET reference = 'x' WHERE id = {second}")
    url = f"{API}/integrity-check?format="
    rows = dict(row[:2] for row in files.csv_rows(api.get(f"{url}csv")))

    assert rows["Breaks in the hash chain"].startswith(CHANGED)
    assert (rows["Unbalanced entries"], rows["Checksum (head of the hash chain)"]) == (
        "Nothing",
        head_of(books),
    )
    assert "JE-2026-0002" in files.page_texts(files.pdf(api.get(f"{url}pdf")))[0]
    assert api.get(f"{url}doc").status_code == 422


def test_an_unbalanced_entry_is_named(books):
    tamper(
        books,
        "UPDATE journal_entry_lines SET base_debit = 21 WHERE journal_entry_id = {second} AND debit > 0",
    )

    assert list(findings(books)) == ["unbalanced_entries", "balance_drift", "broken_chain"]
    assert "JE-2026-0002 does not balance" in verify(books)[1]


def test_a_removed_entry_is_named(books):
    tamper(books, *remove("{second}"))
    status, output = verify(books, "--rebuild-totals")

    assert status == 1
    assert "The entries JE-2026-0002 to JE-2026-0002 are missing." in output
    assert "The postings 2 to 2, just before JE-2026-0003, were removed." in output


def test_a_removed_last_entry_is_found(books):
    tamper(books, *remove("{third}"))

    assert (
        "ends at posting 2, which is not its recorded end, posting 3" in verify(books, "--rebuild-totals")[1]
    )


@pytest.mark.parametrize("sequence", [0, 4, 9])
def test_an_inserted_entry_is_named(books, sequence):
    forged = books.move("2026-03-01", CASH, SALES, 5, post=False)
    tamper(
        books,
        f"""UPDATE journal_entries SET status = 'posted', posted_at = now(), posting_sequence = {sequence},
            hash = repeat('a', 64) WHERE id = {forged.pk}""",
    )
    status, output = verify(books, "--rebuild-totals")

    assert status == 1
    assert {finding.get("entry_number") for finding in findings(books)["broken_chain"]} <= {
        "JE-2026-0004",
        None,
    }
    assert "JE-2026-0004" in output


def test_a_noted_head_shows_history_that_was_cut_and_written_anew(books):
    noted = head_of(books)
    tamper(
        books,
        *remove("{third}"),
        """UPDATE ledger_heads SET sequence = 2, hash = (SELECT hash FROM journal_entries WHERE id = {second})
           WHERE company_id = {company}""",
    )
    books.move("2026-03-01", CASH, SALES, 3)
    decoy = books.move("2026-03-01", CASH, SALES, 3, post=False)
    sql("UPDATE journal_entries SET hash = %s WHERE id = %s", noted, decoy.pk)

    assert verify(books, "--rebuild-totals")[0] == 0
    status, output = verify(books, f"--head={noted}")
    assert (status, "not in the chain" in output) == (1, True)


def test_a_noted_head_passes_after_further_postings_but_only_in_its_company(books, new_books):
    noted = head_of(books)
    books.move("2026-03-01", CASH, SALES, 3)

    assert verify(books, f"--head={noted.upper()}")[0] == 0
    assert verify(new_books(), f"--head={noted}")[0] == 1


@pytest.mark.parametrize(
    "drift",
    [
        "UPDATE ledger_totals SET debit = debit + 0.001 WHERE span = 2 AND",
        "UPDATE ledger_totals SET line_count = 1 WHERE span = 1 AND",
        "UPDATE ledger_totals SET start = '2025-01-01' WHERE span = 3 AND",
        "DELETE FROM ledger_totals WHERE",
    ],
)
def test_drifted_totals_are_named_and_rebuilt(books, drift):
    sql(f"{drift} account_id = %s", books.id(CASH))
    status, output = verify(books)
    assert (status, "totals of account 1101 differ" in output) == (1, True)

    assert verify(books, "--rebuild-totals")[0] == 0
    assert books.balance(CASH) == books.balance(CASH, "2026-03-31") == 60


def test_lines_on_a_header_or_without_an_entry_are_found(books):
    tamper(
        books,
        "UPDATE accounts SET account_type = 'header' WHERE company_id = {company} AND code = '1101'",
        "DELETE FROM journal_entries WHERE id = {first}",
    )
    found = findings(books)

    assert [finding["account_code"] for finding in found["posted_lines_on_header_accounts"]] == [CASH]
    assert len(found["lines_off_their_entry"]) == 2


def test_a_chain_longer_than_one_query_verifies(books, monkeypatch):
    monkeypatch.setattr(integrity, "ENTRIES_PER_QUERY", 2)

    assert verify(books)[0] == 0


def test_the_manuals_recipe_recomputes_the_head_with_the_standard_library(books):
    awkward = "".join(map(chr, range(1, 160))) + "إيجار \u2028\u200f😀"
    center = chart.cost_centers.save(books.owner, {"code": "S", "name": "Shop"})
    usd = {"currency": "USD", "exchange_rate": Decimal("0.307150")}
    invoice = books.draft(
        "2026-03-02",
        books.dr(
            RECEIVABLE, "1e2", partner_id=books.partner().pk, due_date=day("2026-04-01"), settles="A", **usd
        ),
        books.cr(SALES, 100, cost_center_id=center.pk, description="en", description_ar=awkward, **usd),
        reference="INV-1",
        description=awkward,
        description_ar="فاتورة",
        entry_type="opening",
    )
    journal.post(books.owner, invoice.pk)
    journal.reverse(Actor.system(books.company), invoice.pk)
    rate = {"currency": "XAU", "exchange_rate": Decimal(1000)}
    books.post("2026-03-03", books.dr(CASH, 1, **rate), books.cr(SALES, 1000))

    manual = (settings.ASSETS_DIR / "docs/guarantees.md").read_text()
    (query,), (program,) = (
        re.findall(f"```{kind}\n(.*?)```", manual, re.DOTALL) for kind in ("sql", "python")
    )
    assert re.findall(r"^(?:import|from) (\w+)", program, re.MULTILINE) == ["hashlib", "json", "sys"]
    exported = "".join(f"{row}\n" for (row,) in sql(query.replace(":company", str(books.company.pk))))
    result = subprocess.run(
        [sys.executable, "-I", "-S", "-c", program], input=exported.encode(), capture_output=True, check=True
    )

    assert result.stdout.decode().split() == ["6", head_of(books)]
