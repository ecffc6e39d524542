"""Times the work on a bank statement of two sizes against one large book, and checks every line's suggestion."""

from collections.abc import Iterator
from contextlib import closing
from statistics import median
from typing import NamedTuple

from benchmarks.bench import Bench
from benchmarks.protocol import Contestant
from benchmarks.reading import check
from benchmarks.results import Result, at_most, duration, memory, size
from benchmarks.statement import Expected

# A partner's items sometimes add up to a line's amount in two ways, and the product then rightly asks.
_MOST_QUESTIONS_PERCENT = 1


class _Prepared(NamedTuple):
    """A database that waits for its statement, and the statement."""

    database: str
    file: bytes
    expected: list[Expected]


class _Round(NamedTuple):
    importing: float
    suggesting: float
    peak: int


def results(bench: Bench, book_lines: int, counts: tuple[int, int], rounds: int) -> Iterator[Result]:
    prepared = [_prepare(bench, book_lines, count) for count in counts]
    taken: list[list[_Round]] = [[], []]
    for _round in range(rounds):
        for each, own in zip(prepared, taken, strict=True):
            with closing(bench.ours(bench.create("run_statement", each.database))) as ours:
                own.append(_import_and_suggest(ours, each))
    small, large = (median(each.importing + each.suggesting for each in own) for own in taken)
    work = f"Importing {counts[1]:,} bank lines and suggesting for all, book of {size(book_lines)} lines"
    yield at_most(work, duration(large), f"{counts[0]:,} lines: {duration(small)}", large / small, 15)
    for label, part in (("Of that, the import", "importing"), ("Of that, the suggestions", "suggesting")):
        small, large = (median(getattr(each, part) for each in own) for own in taken)
        beside = f"{counts[0]:,} lines: {duration(small)}"
        yield Result(label, duration(large), beside, f"{large / small:.2f}× the time")
    small, large = (max(each.peak for each in own) for own in taken)
    yield memory("The same: memory", large, 300, f"{counts[0]:,} lines: {small / 10**6:,.0f} MB")
    # The last round has left the large statement in this database.
    with closing(bench.ours("run_statement")) as ours:
        yield from _working_through(ours, prepared[1].expected)
    for database in ("run_statement", *(each.database for each in prepared)):
        bench.drop(database)


def _prepare(bench: Bench, book_lines: int, count: int) -> _Prepared:
    database = bench.create(f"statement_{count}", bench.template(book_lines))
    with closing(bench.ours(database)) as ours:
        return _Prepared(database, *ours.call("prepare_statement", count).value)


def _import_and_suggest(ours: Contestant, prepared: _Prepared) -> _Round:
    ours.call("warm_up")
    importing, created = ours.call("import_statement", prepared.file)
    check("The number of imported lines", created, len(prepared.expected))
    suggesting, (found, peak) = ours.call("suggest_all")
    questions = 0
    for number, (one, right) in enumerate(zip(found, prepared.expected, strict=True), 1):
        if right.kind == "payment" and one == right._replace(items=0):
            questions += 1
        elif one != right:
            raise AssertionError(f"Line {number} has the suggestion {one}, and not {right}")
    check("The share of questions", questions * 100 <= len(found) * _MOST_QUESTIONS_PERCENT, True)
    return _Round(importing, suggesting, peak)


def _working_through(ours: Contestant, expected: list[Expected]) -> Iterator[Result]:
    kinds = [each.kind for each in expected]
    ours.call("bank_page")  # The first page of a process also loads the routes and templates.
    seconds, found = ours.call("bank_lines_over_rest")
    check("The kinds over REST", found, ["entry" if kind == "rule" else kind for kind in kinds])
    yield Result("Reading them all over REST, in pages of 500", duration(seconds))
    seconds, has_suggestions = ours.call("bank_page")
    check("The bank account's page", has_suggestions, True)
    yield Result("A page of the bank account in the admin", duration(seconds))
    seconds, (matched, posted) = ours.call("auto_match")
    check("The number of lines that auto-match links", matched - posted, kinds.count("match"))
    yield Result(
        f"`auto-match`, which links {matched - posted:,} lines and posts {posted:,}", duration(seconds)
    )
    seconds, accepted = ours.call("accept_one")
    yield Result("Accepting one suggestion", duration(seconds))
    yield _report(ours, "before the first reconciliation", len(expected) - matched - accepted)
    seconds, (booked, cleared) = ours.call("finish_first_day")
    yield Result(f"Finishing the first, which brings {cleared:,} journal lines forward", duration(seconds))
    yield _report(ours, "after it", len(expected) - matched - accepted - booked)


def _report(ours: Contestant, when: str, open_lines: int) -> Result:
    seconds, found = ours.call("reconciliation_report")
    check("The reconciliation's difference and open lines", found, (0, open_lines))
    return Result(f"The reconciliation report with {open_lines:,} open lines, {when}", duration(seconds))
