import csv
import datetime
from collections import defaultdict
from decimal import Decimal

import pytest

from accounting.tests.fixtures import PUBLIC_BOOKS
from banking.tests.files import errors_of, reading_of, statement_of

FOLDER = PUBLIC_BOOKS.parent / "bank"
pytestmark = pytest.mark.skipif(not FOLDER.is_dir(), reason="The public statements are not in ../shared/bank")


def expected_by_file():
    rows = defaultdict(list)
    if FOLDER.is_dir():
        for row in csv.DictReader((FOLDER / "expected.csv").read_text(encoding="utf-8").splitlines()):
            rows[row["file"]].append(row)
    return rows


EXPECTED = expected_by_file()


@pytest.mark.parametrize("name", EXPECTED)
def test_public_file(name):
    rows = EXPECTED[name]
    order = "mdy" if "ambiguous date" in rows[0]["quirk"] else ""

    reading = reading_of((FOLDER / name).read_bytes(), rows[0]["currency"] or "AUD", date_order=order)

    assert reading.format == name.partition("/")[0].replace("csv", "table")
    for statement, row in zip(reading.statements, rows, strict=True):
        opening, closing = (Decimal(row[end]) if row[end] else None for end in ("opening", "closing"))
        assert (statement.opening, statement.closing) == (opening, closing)
        assert (len(statement.lines), statement.total) == (int(row["lines"]), Decimal(row["sum"]))
        assert statement.currency == row["currency"] or (name.startswith("csv") and not statement.currency)
        assert bool(statement.difference) == ("DOES NOT BALANCE" in row["quirk"] or "BREAKS" in row["quirk"])
        assert bool(statement.broken_at) == ("BREAKS" in row["quirk"])


@pytest.mark.parametrize("path", sorted(FOLDER.glob("invented/*")), ids=lambda path: path.name)
def test_invented_file(path):
    statement = statement_of(path.read_bytes())

    assert [(line.amount, line.text) for line in statement.lines] == [
        (Decimal("-1.250"), "رسوم تحويل"),
        (Decimal("12.005"), "INV 7"),
    ]
    assert (statement.currency, statement.closing, statement.difference) == ("KWD", Decimal("1010.880"), 0)
    assert statement.pending == ("pending" in path.name)


def test_dates_that_nothing_settles_are_refused():
    errors = errors_of((FOLDER / "csv/payoneer.csv").read_bytes(), "USD")

    assert [row for row, message in errors if "date_order" in message] == [2, 3]


def test_the_order_of_the_rows_and_a_later_day_settle_the_dates():
    reading = reading_of((FOLDER / "csv/suntrust.csv").read_bytes(), "USD")

    assert (reading.date_order, reading.statements[0].lines[1].date) == ("mdy", datetime.date(2014, 11, 2))
