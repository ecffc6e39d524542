"""Checks the auditor's pack that this file lies in. It needs only Python 3 and its standard library.

    python3 verify.py [--head CHECKSUM]

1. Every file has the SHA-256 that SHA256SUMS gives, and no file was added.
2. Hashing chain/postings.jsonl from the first posting on gives the head that manifest.json names.
3. The journal's CSV holds exactly the chain's postings that are dated in the year.
4. Both trial balances are the sums of the chain's postings.

It prints what it finds, changes nothing, and exits with 1 if anything disagrees.
"""

import argparse
import csv
import hashlib
import json
import re
import sys
from collections import defaultdict
from collections.abc import Iterable, Iterator
from decimal import Decimal, getcontext
from itertools import groupby, islice
from pathlib import Path
from typing import Any, NamedTuple

FOLDER = Path(__file__).resolve().parent
JOURNAL = "journal/journal.csv"
BEFORE_CLOSING = "statements/trial-balance-before-closing.csv"
AFTER_CLOSING = "statements/trial-balance-after-closing.csv"
PROBLEMS_SHOWN = 20
ZERO = Decimal(0)
# File managers leave these in any folder that they show.
LITTER = (".DS_Store", "Thumbs.db", "desktop.ini")
DIRECTION_MARKS = re.compile("[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]")
# The journal's columns that are compared with the chain, in the order that `journal_rows` gives them.
TEXT_COLUMNS = (
    *("date", "reference", "description", "description_ar"),
    *("account", "currency", "memo", "memo_ar", "settles", "line_reference", "document_date"),
)
NUMBER_COLUMNS = ("debit", "credit", "base_debit", "base_credit")


class Posting(NamedTuple):
    """The start of what is hashed for an entry, after the hash of the posting before it."""

    sequence: int
    number: str
    date: str
    entry_type: str
    counts_as: str
    reference: str
    description: str
    description_ar: str
    reversal_of_id: Any
    posted_at: str
    posted_by_id: Any
    lines: list[list[Any]]


class Line(NamedTuple):
    """What is hashed for a line."""

    account_id: int
    debit: str
    credit: str
    currency: str
    exchange_rate: str
    base_debit: str
    base_credit: str
    memo: str
    memo_ar: str
    cost_center_id: Any
    partner_id: Any
    due_date: Any
    settles: str
    more: dict[str, Any] = {}


class Sums:
    """An account's opening balance, as debits less credits, and its debits and credits in the year."""

    opening = debit = credit = ZERO

    def columns(self) -> list[Decimal]:
        closing = self.opening + self.debit - self.credit
        return [*sides(self.opening), self.debit, self.credit, *sides(closing)]


class Pack:
    """Each check yields the problems that it finds. The last two compare with what `check_chain` has read."""

    def __init__(self, earlier_head: str) -> None:
        self.earlier_head = earlier_head
        self.manifest: dict[str, Any] = {}
        self.entries: dict[str, bytes] = {}  # A digest of each of the year's entries, by its number.
        self.sums: dict[str, dict[str, Sums]] = {
            name: defaultdict(Sums) for name in (BEFORE_CLOSING, AFTER_CLOSING)
        }

    def check_files(self) -> Iterator[str]:
        listed = {line[66:]: line[:64] for line in (FOLDER / "SHA256SUMS").read_text("ascii").splitlines()}
        paths = (path for path in FOLDER.rglob("*") if path.is_file() and path.name not in LITTER)
        found = {path.relative_to(FOLDER).as_posix() for path in paths} - {"SHA256SUMS"}
        for name in sorted({*found, *listed}):
            if name not in found:
                yield f"{name} is missing."
            elif name not in listed:
                yield f"{name} was added."
            elif sha256_of(FOLDER / name) != listed[name]:
                yield f"{name} was changed."

    def check_chain(self) -> Iterator[str]:
        self.manifest = json.loads((FOLDER / "manifest.json").read_bytes())
        count, head = 0, "0" * 64
        is_intact, has_earlier_head = True, self.earlier_head in ("", head)
        with (FOLDER / "chain/postings.jsonl").open("rb") as file:
            for count, stored in enumerate(map(json.loads, file), 1):
                posting = Posting(*stored["posting"][: len(Posting._fields)])
                text = json.dumps(
                    [head, *stored["posting"]], ensure_ascii=False, separators=(",", ":"), sort_keys=True
                )
                if (hashlib.sha256(text.encode()).hexdigest(), posting.sequence) != (stored["hash"], count):
                    if is_intact:
                        yield f"{posting.number} does not match its hash, or a posting before it was removed."
                    is_intact = False
                head = stored["hash"]
                has_earlier_head = has_earlier_head or (is_intact and head == self.earlier_head)
                self.add(posting)
        if (count, head) != (self.manifest["postings"], self.manifest["head"]):
            yield f"The chain ends after {count} postings with {head}, which is not the head in manifest.json."
        if not has_earlier_head:
            yield f"The chain does not lead to {self.earlier_head}."

    def check_journal(self) -> Iterator[str]:
        with (FOLDER / JOURNAL).open(encoding="utf-8-sig", newline="") as file:
            for number, rows in groupby(csv.DictReader(file), lambda row: row["entry"]):
                cells = ([row[name] for name in (*TEXT_COLUMNS, *NUMBER_COLUMNS)] for row in rows)
                if number not in self.entries:
                    yield f"{number} is in the journal once more than in the chain."
                elif self.entries.pop(number) != digest_of(cells):
                    yield f"{number} differs from its posting in the chain."
        yield from (f"{number} is in the chain, but not in the journal." for number in self.entries)

    def check_trial_balances(self) -> Iterator[str]:
        for name, sums in self.sums.items():
            with (FOLDER / name).open(encoding="utf-8-sig", newline="") as file:
                _headings, *rows, total = csv.reader(file)
            right = {code: each.columns() for code, each in sums.items() if any(each.columns())}
            totals = [sum((columns[at] for columns in right.values()), ZERO) for at in range(6)]
            for code, _account, *cells in rows:
                if list(map(amount, cells)) != right.pop(code, None):
                    yield f"{name}: the account {code} differs from the chain."
            yield from (f"{name}: the account {code} is missing." for code in right)
            if list(map(amount, total[2:])) != totals:
                yield f"{name}: the totals differ from the chain."

    def add(self, posting: Posting) -> None:
        """Count a posting as the trial balances do, and remember it for the journal if it is of the year."""
        year = self.manifest["year"]
        if posting.date > year["end"]:
            return
        lines, is_earlier = [Line(*line) for line in posting.lines], posting.date < year["start"]
        accounts = [self.manifest["accounts"][str(line.account_id)] for line in lines]
        if not is_earlier:
            self.entries[posting.number] = digest_of(journal_rows(posting, lines, accounts))
        for at, line in enumerate(lines):
            code, debit, credit = accounts[at]["code"], Decimal(line.base_debit), Decimal(line.base_credit)
            # The profit of earlier years is shown as retained earnings, whether or not they were closed.
            if is_earlier and accounts[at]["classification"] in ("revenue", "expenses"):
                code = self.manifest["retained_earnings"]
            for name, sums in self.sums.items():
                if is_earlier or posting.counts_as == "opening":
                    sums[code].opening += debit - credit
                elif posting.counts_as != "closing" or name == AFTER_CLOSING:
                    sums[code].debit += debit
                    sums[code].credit += credit


def journal_rows(posting: Posting, lines: list[Line], accounts: list[dict[str, str]]) -> Iterator[list[str]]:
    for at, line in enumerate(lines):
        yield [
            *(posting.date, posting.reference, posting.description, posting.description_ar),
            *(accounts[at]["code"], line.currency, line.memo, line.memo_ar, line.settles),
            *(line.more.get("reference", ""), line.more.get("document_date", "")),
            *(line.debit, line.credit, line.base_debit, line.base_credit),
        ]


def digest_of(rows: Iterable[list[str]]) -> bytes:
    """A CSV file drops direction marks, and puts an apostrophe before what a spreadsheet would run."""
    digest = hashlib.sha256()
    for row in rows:
        texts = [DIRECTION_MARKS.sub("", text).lstrip("'") for text in row[: len(TEXT_COLUMNS)]]
        numbers = [amount(text).normalize() for text in row[len(TEXT_COLUMNS) :]]
        digest.update(repr((texts, numbers)).encode())
    return digest.digest()


def amount(text: str) -> Decimal:
    return Decimal(text or 0)


def sides(balance: Decimal) -> tuple[Decimal, Decimal]:
    return max(balance, ZERO), max(-balance, ZERO)


def sha256_of(path: Path) -> str:
    digest = hashlib.sha256()
    with path.open("rb") as file:
        while piece := file.read(2**20):
            digest.update(piece)
    return digest.hexdigest()


def passes(title: str, check: Iterator[str]) -> bool:
    try:
        problems = list(islice(check, PROBLEMS_SHOWN))
    except Exception as error:  # A damaged file can fail in any way, and the other checks should still run.
        problems = [f"A file cannot be read: {error!r}"]
    say(f"{'FAILED' if problems else 'OK'}: {title}", *(f"    {problem}" for problem in problems))
    return not problems


def say(*lines: str) -> None:
    # Not every terminal can show every character of an account's code.
    sys.stdout.write("".join(f"{line}\n" for line in lines).encode("ascii", "backslashreplace").decode())


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--head", default="", metavar="CHECKSUM", help="a head that the chain has to contain")
    pack = Pack(parser.parse_args().head.strip().lower())
    getcontext().prec = 60
    csv.field_size_limit(2**31 - 1)
    results = [
        passes("the files match SHA256SUMS", pack.check_files()),
        passes("the postings form one unbroken hash chain", pack.check_chain()),
        passes("the journal holds exactly the year's postings", pack.check_journal()),
        passes("the trial balances are the sums of the postings", pack.check_trial_balances()),
    ]
    if not all(results):
        return 1
    say(f"Postings: {pack.manifest['postings']}", f"Head: {pack.manifest['head']}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
