"""Times the journal's search at several sizes, and what its index costs: `python -m benchmarks.search [LINES ...]`.

Each size gets a database of its own in a throw-away home.
"""

import os
import sys
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from itertools import product
from random import Random
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any

import django
from django.core.management import call_command
from django.db import connection
from django.test import Client

from benchmarks import book

ROUNDS = 9
BATCH = 1_000
SEARCHES = ("", "INV-1042", "JE-2023-0095", "1,640.25", "partner 0017", "invoice", "sales voucher")
PAGES = {"list": "/admin/accounting/journalentry/", "box": "/search"}


def seconds(work: Callable[[], object]) -> float:
    start = perf_counter()
    work()
    return perf_counter() - start


def execute(statement: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(statement)


def use(lines: int) -> None:
    connection.close()
    connection.settings_dict["NAME"] = f"lines_{lines}"


def loaded(lines: int) -> Any:
    from benchmarks.ours.books import load, new_books

    execute(f"CREATE DATABASE lines_{lines}")
    use(lines)
    call_command("migrate", verbosity=0)
    books = new_books("Search")
    load(books, book.entries(lines))
    return books


def show(client: Client, path: str, text: str) -> None:
    assert client.get(path, {"q": text}).status_code == 200


def time_searches(sizes: dict[int, Any]) -> None:
    """The sizes take turns, so that a change in the machine's speed falls on all of them."""
    taken = defaultdict[tuple[str, str], dict[int, list[float]]](lambda: defaultdict(list))
    for _round in range(ROUNDS):
        for lines, books in sizes.items():
            use(lines)
            client = Client(SERVER_NAME="localhost")
            client.force_login(books.actor.user)
            # The first pass warms the new connection up.
            for is_timed, text, page in product((False, True), SEARCHES, PAGES):
                duration = seconds(partial(show, client, PAGES[page], text))
                taken[page, text][lines] += [duration] if is_timed else []
    for (page, text), by_size in taken.items():
        figures = (f"{median(each) * 1000:.0f} ms at {lines:,}" for lines, each in by_size.items())
        print(f"{page} {text!r}:", "; ".join(figures))


def time_posting(books: Any, size: int, batches: int) -> None:
    """The rounds alternate. Their sums are compared, since only some batches merge the index's waiting words."""
    from accounting.services import journal

    random, taken = Random(1), {"ENABLE": 0.0, "DISABLE": 0.0}
    for _round in range(ROUNDS):
        for state in taken:
            execute(f"ALTER TABLE journal_entries {state} TRIGGER entries_are_indexed")
            for _batch in range(batches):
                made = (
                    book.invoice(random, book.LAST_DAY, f"NEW-{random.getrandbits(24)}") for _ in range(size)
                )
                entries = list(map(books.to_post, made))
                taken[state] += seconds(partial(journal.create_batch, books.actor, entries))
    print(
        f"  posting {size:,} at a time: {taken['ENABLE'] / taken['DISABLE']:.2f}× the time without the index"
    )


def time_indexing() -> None:
    """The same steps as the migration, beside the rebuilding of the journal's other indexes."""
    indexing = seconds(
        partial(
            execute,
            """TRUNCATE entry_words; DROP INDEX entries_by_words;
               SELECT ledger_index_entries(array_agg(id)) FROM journal_entries GROUP BY id / 10000;
               CREATE INDEX entries_by_words ON entry_words USING gin (words)""",
        )
    )
    others = sum(
        seconds(partial(execute, f"REINDEX TABLE {table}"))
        for table in ("journal_entries", "journal_entry_lines")
    )
    print(
        f"  indexing all: {indexing:.1f} s, {indexing / others:.1f}× the time of the journal's other indexes"
    )


def main() -> None:
    with TemporaryDirectory() as home:
        os.environ.pop("DATABASE_URL", None)
        os.environ |= {"MOONLEDGER_HOME": home, "DJANGO_SETTINGS_MODULE": "moonledger.settings"}
        django.setup()
        from moonledger.runtime.database import database_running

        with database_running():
            sizes = {lines: loaded(lines) for lines in map(int, sys.argv[1:] or (100_000, 1_000_000))}
            time_searches(sizes)
            for lines, books in sizes.items():
                use(lines)
                print(f"{lines:,} lines")
                time_posting(books, BATCH, 1)
                time_posting(books, 1, 30)
                time_indexing()
            connection.close()


if __name__ == "__main__":
    main()
