"""Times posting: single entries, batches, and entries from schedules."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from random import Random
from statistics import median

from benchmarks import book
from benchmarks.reading import Ledger, check
from benchmarks.results import Result, at_least

REFERENCE = "django-hordak"


def rates(
    ours: Ledger, peers: Mapping[str, Ledger], rounds: int, batch: int, schedules: tuple[int, int]
) -> Iterator[Result]:
    """Measure the entries posted per second in each way.

    Single entries have two lines, as the peers' do. A batch is a sample of the book, with partners and 2.5
    lines per entry.
    """
    random, measured, samples = Random(4), defaultdict(list), book.entries(10**7, seed=5)

    def post(name: str, ledger: Ledger, method: str, entries: list[book.Entry]) -> None:
        measured[name].append(len(entries) / ledger.contestant.call(method, entries).seconds)
        for entry in entries:
            ledger.answers.add(entry)

    for _round in range(rounds):
        for name, ledger in {"single": ours, **peers}.items():
            post(
                name, ledger, "post", [book.transfer(random, book.LAST_DAY) for _entry in range(batch // 20)]
            )
        post(
            "batch",
            ours,
            "post_batch",
            [next(samples)._replace(day=book.LAST_DAY) for _entry in range(batch)],
        )
    for name, ledger in {"moonledger": ours, **peers}.items():
        found = ledger.contestant.call("trial_balance", book.LAST_DAY, book.LAST_DAY).value
        right = {
            each: ledger.answers.account(each, book.LAST_DAY, book.LAST_DAY) for each in range(book.ACCOUNTS)
        }
        check(f"What {name} posted", {account: moved for account, (_opening, moved) in found.items()}, right)

    companies, each = schedules
    ours.contestant.call("add_schedules", companies, each)
    seconds, made = ours.contestant.call("tick", companies * each)
    check("The number of scheduled entries", made, companies * each)
    measured["tick"].append(made / seconds)

    rate = {name: median(values) for name, values in measured.items()}
    beside = "; ".join(f"{name}: {rate[name]:,.0f}/s" for name in peers)
    for name, work, target in (
        ("single", "One entry in its own transaction", 2),
        ("batch", f"Batches of {batch:,} entries", 20),
        ("tick", f"One tick with {made:,} due schedules in {companies} companies", 10),
    ):
        text = f"{rate[name]:,.0f} entries/s"
        yield (
            at_least(work, text, beside, rate[name] / rate[REFERENCE], target)
            if peers
            else Result(work, text)
        )
