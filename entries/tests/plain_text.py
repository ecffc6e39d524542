"""Running ledger and hledger on a plain-text journal, and reading what they print."""

import csv
import os
import re
import shutil
import subprocess
from decimal import Decimal

import pytest

from accounting.reports.chart import Chart
from accounting.reports.totals import Dates
from accounting.reports.trial_balance import trial_balance

PROGRAMS = ["ledger", "hledger"]


def run(program, journal, *arguments):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    # hledger reads in the locale's encoding, and the empty home keeps a developer's own options out.
    environment = {"PATH": os.environ["PATH"], "LC_ALL": "C.UTF-8", "HOME": os.devnull}
    done = subprocess.run(
        [program, "-f", "-", *arguments], input=journal, capture_output=True, env=environment, check=False
    )
    assert (done.returncode, done.stderr.decode()) == (0, "")
    return done.stdout.decode()


def balances(program, journal):
    """What a plain `balance` prints for each account without subaccounts, by the last part of its name."""
    rows = re.findall(r"^ *(-?[\d.]+)(?: [A-Z]{3})?  ( *)(.+)$", run(program, journal, "balance"), re.M)
    # ledger prints a tree, in which a header is followed by a deeper line.
    depths = [len(indent) for _amount, indent, _name in rows]
    leaves = [
        row for row, own, following in zip(rows, depths, [*depths[1:], 0], strict=False) if following <= own
    ]
    found = {name.rpartition(":")[2]: Decimal(amount) for amount, _indent, name in leaves if Decimal(amount)}
    assert len(found) == sum(bool(Decimal(row[0])) for row in leaves)
    return found


def postings(program, journal):
    """The date, code, description, account, amount and status mark of each posting."""
    if program == "ledger":
        rows = csv.reader(run(program, journal, "csv").splitlines(), escapechar="\\")
        return [(row[0].replace("/", "-"), *row[1:4], Decimal(row[5]), row[6]) for row in rows]
    rows = csv.DictReader(run(program, journal, "print", "-O", "csv").splitlines())
    dated = csv.DictReader(run(program, journal, "register", "-O", "csv").splitlines())
    return [
        (own["date"], row["code"], row["description"], row["account"], Decimal(row["amount"]), row["status"])
        for row, own in zip(rows, dated, strict=True)
    ]


def assert_agrees_with_trial_balance(program, journal, company, dates=Dates()):  # noqa: B008
    """Accounts are matched by the code that their names start with, so no code may have a space or a colon."""
    assert not any(re.search("[ :]", account.code) for account in Chart(company).accounts.values())
    theirs = balances(program, journal)
    ours = {row.account.code: row.movement.closing for row in trial_balance(company, dates).rows}
    assert sorted((name.split()[0], amount) for name, amount in theirs.items()) == sorted(
        (code, amount) for code, amount in ours.items() if amount
    )
    assert theirs
