from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from entries.imports.journal import loader
from entries.tests.importing import HEADINGS, sales, stored_lines


@pytest.fixture
def run(books, tmp_path):
    def command(name, content, *arguments, **streams):
        path = tmp_path / "books.csv"
        path.write_text(content, encoding="utf-8")
        output = StringIO()
        call_command(name, path, f"--company={books.company.pk}", *arguments, stdout=output, **streams)
        return output.getvalue().splitlines()

    return command


def test_each_command_prints_what_it_did(books, run):
    chart = "Konto,name,classification,Notes\n1104,Till,assets,\n1101,Cash on hand,assets,"
    lines = "entry;date;account;amount\n1;03/04/2026;Till;1,500\n1;;4101;-1,500\n1;;5202;0"

    assert run("import_accounts", chart, '--columns={"code": "Konto"}') == [
        "Accounts created: 1",
        "Accounts that were already there: 1",
        "Columns ignored: Notes",
    ]
    assert run("import_journal", lines, "--post", "--date-order=dmy", "--decimal-mark=,") == [
        "Entries posted: 1",
        "Journal lines: 2",
        "Zero lines dropped: 1",
        "Total of each side: 1.500 KWD, from 2026-04-03 to 2026-04-03",
    ]
    assert str(books.balance("1104", "2026-04-03")) == "1.500"


def test_a_progress_bar_is_shown_only_on_a_terminal(run, monkeypatch):
    monkeypatch.setattr(loader, "BATCH_ROWS", 2)
    terminal, pipe = StringIO(), StringIO()
    terminal.isatty = lambda: True

    run("import_journal", sales(2), stderr=terminal)
    run("import_journal", sales(3), stderr=pipe)

    assert " 50%|" in terminal.getvalue()
    assert pipe.getvalue() == ""


def test_a_dry_run_says_that_it_wrote_nothing(books, run):
    first, second, *_ = run("import_journal", sales(2), "--dry-run")

    assert "nothing was written" in first
    assert second == "Draft entries created: 2"
    assert stored_lines(books) == []


def test_a_failure_lists_the_rows_and_exits_with_1(run):
    errors = StringIO()

    with pytest.raises(CommandError, match="Nothing was imported") as failure:
        run("import_journal", f"{HEADINGS}\n1,2026-03-01,9\x1b[2J,5,\n1,2026-03-01,4101,,x", stderr=errors)

    assert failure.value.returncode == 1
    assert [line[:6] for line in errors.getvalue().splitlines()] == ["Row 2:", "Row 3:"]
    assert "\x1b" not in errors.getvalue()


@pytest.mark.parametrize(
    ("argument", "message"),
    [
        ("--company=99999999999999999999", "no company"),
        ("--columns={", "not JSON"),
        ('--columns={"konto": "x"}', "There is no column 'konto'"),
        ("--encoding=hex", "not a known encoding"),
    ],
)
def test_a_bad_argument_is_explained(run, argument, message):
    with pytest.raises(CommandError, match=message):
        run("import_journal", sales(1), argument)


def test_a_missing_file_is_named(books, tmp_path):
    with pytest.raises(CommandError, match=r"Cannot read .*absent\.csv"):
        call_command("import_accounts", tmp_path / "absent.csv", company=books.company.pk)
