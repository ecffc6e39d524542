"""Times the reports. Each call has new dates, follows a posting, and has its figures checked."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from datetime import date, timedelta
from random import Random
from statistics import median
from typing import Any, NamedTuple

from benchmarks import book
from benchmarks.book import FIRST_DAY, Answers
from benchmarks.protocol import Contestant
from benchmarks.results import Result, at_least, at_most, duration, size

DAY = timedelta(days=1)
BALANCE_SHEET = range(book.CLASSIFICATIONS["revenue"].start)
PROFIT_AND_LOSS = range(BALANCE_SHEET.stop, book.ACCOUNTS)


class Ledger(NamedTuple):
    contestant: Contestant
    answers: Answers


class Question(NamedTuple):
    """The parameters of one round of reports. The dates span about a year, from mid-month to mid-month."""

    first: date
    last: date
    bank: int
    customer: int


class Read(NamedTuple):
    label: str
    method: str
    arguments: Callable[[Question], tuple[object, ...]]
    answer: Callable[[Answers, Question], Any]
    most_growth: float | None


def _customers(answers: Answers, asked: Question) -> dict[int, int]:
    return {partner: answers.partner(partner, asked.last) for partner in range(book.CUSTOMERS)}


TRIAL_BALANCE = Read(
    "Trial balance",
    "trial_balance",
    lambda asked: (asked.first, asked.last),
    lambda answers, asked: {
        each: (
            answers.account(each, FIRST_DAY, asked.first - DAY),
            answers.account(each, asked.first, asked.last),
        )
        for each in range(book.ACCOUNTS)
    },
    1.5,
)
AGING = Read("Aging", "aging", lambda asked: (asked.last,), _customers, None)
READS = [
    TRIAL_BALANCE,
    Read(
        "Balance sheet",
        "balance_sheet",
        lambda asked: (asked.last,),
        lambda answers, asked: {each: answers.account(each, FIRST_DAY, asked.last) for each in BALANCE_SHEET},
        1.5,
    ),
    Read(
        "Income statement",
        "income_statement",
        lambda asked: (asked.first, asked.last),
        lambda answers, asked: {
            each: answers.account(each, asked.first, asked.last) for each in PROFIT_AND_LOSS
        },
        1.5,
    ),
    Read("Partner balances", "partner_balances", lambda asked: (asked.last,), _customers, 1.5),
    Read(
        "A page of an account ledger",
        "ledger_page",
        lambda asked: (asked.bank, asked.first, asked.last),
        lambda answers, asked: answers.account(asked.bank, FIRST_DAY, asked.first - DAY),
        2,
    ),
    Read(
        "A page of a statement",
        "statement_page",
        lambda asked: (asked.customer, asked.first, asked.last),
        lambda answers, asked: answers.partner(asked.customer, asked.last),
        2,
    ),
    Read("The admin's journal list", "journal_list", lambda asked: (), lambda answers, asked: 50, 2),
]


def check(label: str, found: Any, right: Any) -> None:
    if isinstance(right, dict):  # A report may leave out rows that are zero.
        found, right = (
            {key: value for key, value in each.items() if value not in (0, (0, 0))} for each in (found, right)
        )
    if found != right:
        raise AssertionError(f"{label} is wrong")


def _timed(ledger: Ledger, read: Read, asked: Question, random: Random, post_on: date | None = None) -> float:
    entry = book.transfer(random, post_on or asked.first + random.randrange(300) * DAY)
    ledger.contestant.call("post", [entry])
    ledger.answers.add(entry)
    seconds, found = ledger.contestant.call(read.method, *read.arguments(asked))
    check(read.label, found, read.answer(ledger.answers, asked))
    return seconds


def _questions(random: Random, rounds: int) -> Iterator[tuple[bool, Question]]:
    """Yield (whether the round counts, its parameters). The first round is a warm-up and does not count."""
    for index in range(rounds + 1):
        first = date(random.choice((2023, 2024)), random.randint(1, 12), random.randint(10, 20))
        last = first.replace(year=first.year + 1, day=random.randint(10, 20))
        yield index > 0, Question(first, last, random.choice(book.BANKS), random.randrange(book.CUSTOMERS))


def growth(ours: Mapping[int, Ledger], rounds: int) -> Iterator[Result]:
    """Time each report at every size, and compare the largest book with the second largest."""
    random, sizes = Random(2), sorted(ours)
    times: dict[tuple[str, int], list[float]] = defaultdict(list)
    for counts, asked in _questions(random, rounds):
        for read in READS:
            for lines in sizes:
                seconds = _timed(ours[lines], read, asked, random)
                times[read.label, lines] += [seconds] if counts else []
    for read in READS:
        *smaller, largest = (median(times[read.label, lines]) for lines in sizes)
        beside = "; ".join(
            f"{size(lines)}: {duration(seconds)}" for lines, seconds in zip(sizes, smaller, strict=False)
        )
        yield at_most(
            f"{read.label}, {size(sizes[-1])} lines",
            duration(largest),
            beside,
            largest / smaller[-1],
            read.most_growth or 0,
        )


def against_peers(lines: int, ours: Ledger, peers: Mapping[str, Ledger], rounds: int) -> Iterator[Result]:
    random, times = Random(3), defaultdict(list)
    for counts, asked in _questions(random, rounds):
        taken = {
            name: _timed(ledger, TRIAL_BALANCE, asked, random)
            for name, ledger in {"ours": ours, **peers}.items()
        }
        for name, seconds in taken.items() if counts else ():
            times[name].append(seconds)
    middle = {name: median(seconds) for name, seconds in times.items()}
    if peers:
        beside = "; ".join(f"{name}: {duration(middle[name])}" for name in peers)
        ratio = min(middle[name] for name in peers) / middle["ours"]
        yield at_least(f"Trial balance, {size(lines)} lines", duration(middle["ours"]), beside, ratio, 20)


def aging_against_scan(lines: int, ours: Ledger, rounds: int) -> Result:
    random = Random(3)
    pairs = [
        (counts, _timed(ours, AGING, asked, random), ours.contestant.call("scan").seconds)
        for counts, asked in _questions(random, rounds)
    ]
    aging, scan = (median(pair[at] for pair in pairs if pair[0]) for at in (1, 2))
    beside = f"one GROUP BY scan: {duration(scan)}"
    return at_most(f"Aging, {size(lines)} lines", duration(aging), beside, aging / scan, 0.5)


def against_closings(lines: int, ours: Ledger, peer: Ledger, rounds: int) -> Result:
    """Compare the trial balance with django-ledger's, after that has stored its monthly closing balances.

    Closed months take no postings, so the entry before each report is dated on the book's last day.
    """
    peer.contestant.call("close_months", book.LAST_DAY.replace(day=1))
    random = Random(6)
    pairs = [
        [_timed(ledger, TRIAL_BALANCE, asked, random, book.LAST_DAY) for ledger in (ours, peer)]
        for _counts, asked in _questions(random, rounds)
    ]
    own, theirs = map(median, zip(*pairs[1:], strict=True))
    beside = f"django-ledger with stored closings: {duration(theirs)}"
    return at_least(
        f"Trial balance, {size(lines)} lines, months closed", duration(own), beside, theirs / own, 20
    )
