"""Seeded formulas against an evaluator that shares no code with the product, and formulas that are wrong."""

import calendar
import re
from collections import defaultdict
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction
from math import floor
from random import Random

import pytest

from accounting.models import JournalEntry
from accounting.services import journal
from accounting.tests.books import ACCRUED, BANK, PREPAID, RENT, SALARIES, SALES, day
from accounting.tests.rest import API, data, errors
from entries.limits import MAX_FORMULA_DEPTH, MAX_LINE_FORMULA_LENGTH
from entries.recurring import plan
from entries.reports.forecast import forecast
from entries.tests.scheduling import entries_of, line, on, run_on, schedule, set_rate

CODES = [BANK, PREPAID, ACCRUED, SALES, RENT, SALARIES]
CREDIT_NATURE = {ACCRUED, SALES}
RATES = {"2026-01-01": "0.307", "2026-05-10": "0.30515", "2026-09-01": "0.3111"}


def tree(random, depth, earlier_lines):
    """A formula as nested tuples. It never divides by zero."""
    if depth == 0 or random.random() < 0.2:
        leaves = [
            ("number", f"{random.randint(0, 500)}.{random.randint(0, 9999):04}"),
            ("number", str(random.randint(0, 12))),
            ("name", random.choice(["amount", "n", "days"])),
            (random.choice(["balance", "movement", "booked"]), random.choice(CODES)),
        ]
        return random.choice(leaves + [("line", number) for number in earlier_lines[-1:]])
    kind = random.choice(["+", "-", "*", "/", "min", "max", "negative"])
    left, right = (tree(random, depth - 1, earlier_lines) for _side in range(2))
    if kind == "/":
        right = random.choice([("name", "days"), ("name", "n"), ("number", "3"), ("number", "0.7")])
    return (kind, left) if kind == "negative" else (kind, left, right)


def written(node, binding=0):
    """With only the brackets that precedence needs."""
    kind, *parts = node
    if kind in ("number", "name"):
        return parts[0]
    if kind in ("balance", "movement", "booked", "line"):
        return f"line({parts[0]})" if kind == "line" else f'{kind}("{parts[0]}")'
    if kind in ("min", "max"):
        return f"{kind}({written(parts[0])}, {written(parts[1])})"
    if kind == "negative":
        return f"-{written(parts[0], 3)}"
    level = 1 if kind in "+-" else 2
    text = f"{written(parts[0], level)} {kind} {written(parts[1], level + 1)}"
    return f"({text})" if level < binding else text


def value(node, known):
    kind, *parts = node
    if kind == "number":
        return Fraction(parts[0])
    if kind in ("name", "balance", "movement", "booked", "line"):
        return known(kind, parts[0])
    if kind == "negative":
        return -value(parts[0], known)
    a, b = (value(part, known) for part in parts)
    return (
        a / b
        if kind == "/"
        else {"+": a + b, "-": a - b, "*": a * b, "min": min(a, b), "max": max(a, b)}[kind]
    )


def half_up(number):
    return Fraction(floor(abs(number) * 1000 + Fraction(1, 2)), 1000) * (1 if number > 0 else -1)


def mentions(node, *kinds):
    return node[0] in kinds or any(mentions(part, *kinds) for part in node[1:] if isinstance(part, tuple))


def plans_of(seed):
    random = Random(seed)
    for _schedule in range(5):
        lines = []
        for number in range(1, random.randint(2, 4)):
            # The bounds keep amounts that feed on each other from growing past the ledger's limit.
            bounded = (
                "max",
                ("min", tree(random, 3, list(range(1, number))), ("number", "90000")),
                ("negative", ("number", "900")),
            )
            lines.append((random.choice(CODES), random.choice(["debit", "credit"]), bounded))
        yield {
            "lines": lines,
            "rest": random.choice(CODES),
            "day": random.choice([1, 15, 31, 31]),
            "amount": random.randint(1, 2000),
            "auto_post": random.random() < 0.7,
            "auto_reverse": random.random() < 0.25,
        }


def sales_of(seed):
    random = Random(seed)
    return [
        (date(2026, 1, 1) + timedelta(random.randrange(365)), random.randint(1, 900)) for _sale in range(12)
    ]


def modelled(seed):
    """For each schedule, the date and signed lines of each entry."""
    # A row is a date, a code, a debit, whether it is posted, and its schedule.
    rows = [
        (dated, code, sign * amount, True, None)
        for dated, amount in sales_of(seed)
        for code, sign in ((BANK, 1), (SALES, -1))
    ]
    plans, made = list(plans_of(seed)), defaultdict(list)
    turns = [
        (
            date(2026, month, min(each["day"], calendar.monthrange(2026, month)[1])),
            any(mentions(node, "balance", "movement") for *_line, node in each["lines"]),
            at,
        )
        for at, each in enumerate(plans)
        for month in range(1, 13)
    ]
    for today, _reads, at in sorted(turns):
        own, results = plans[at], []

        def known(kind, name, today=today, at=at, own=own, results=results, rows=rows):
            if kind == "name":
                return Fraction(
                    {
                        "amount": own["amount"],
                        "n": len(made[at]) + 1,
                        "days": calendar.monthrange(2026, today.month)[1],
                    }[name]
                )
            if kind == "line":
                return results[name - 1]
            first = today.replace(day=1) if kind == "movement" else date.min
            if kind == "booked":
                net = sum(debit for _day, lines in made[at] for code, debit in lines if code == name)
            else:
                seen = (row for row in rows if first <= row[0] <= today and (row[3] or row[4] == at))
                net = sum(debit for _day, code, debit, *_whose in seen if code == name)
            return Fraction(-net if name in CREDIT_NATURE else net)

        for _code, _side, node in own["lines"]:
            results.append(half_up(value(node, known)))
        signed = [
            (code, result if side == "debit" else -result)
            for (code, side, _node), result in zip(own["lines"], results, strict=True)
        ]
        signed = [
            pair for pair in (*signed, (own["rest"], -sum(debit for _code, debit in signed))) if pair[1]
        ]
        if signed:
            made[at].append((today, signed))
        rows += [(today, code, debit, own["auto_post"], at) for code, debit in signed]
        if own["auto_reverse"]:
            rows += [
                ((today.replace(day=28) + timedelta(4)).replace(day=1), code, -debit, own["auto_post"], at)
                for code, debit in signed
            ]
    return [made[at] for at in range(len(plans))]


def set_up(books, seed, currencies=("",)):
    for dated, amount in sales_of(seed):
        books.move(dated, BANK, SALES, amount)
    records, random = [], Random(seed)
    for each in plans_of(seed):
        lines = [
            line(books, code, side, f"={written(node)}", currency=random.choice(currencies))
            for code, side, node in each["lines"]
        ]
        lines.append(line(books, each["rest"], "credit", "=rest", currency=random.choice(currencies)))
        terms = {name: each[name] for name in ("auto_post", "auto_reverse")}
        terms |= {
            "amount": Decimal(each["amount"]),
            "day_of_month": each["day"],
            "end_date": day("2026-12-31"),
        }
        records.append(schedule(books, "2026-01-01", lines=lines, **terms))
    return records


def booked_by(records):
    return [
        [
            (
                entry.date,
                [(each.account.code, each.base_debit - each.base_credit) for each in entry.lines.all()],
            )
            for entry in entries_of(record).prefetch_related("lines__account")
        ]
        for record in records
    ]


@pytest.mark.parametrize("seed", range(12))
def test_a_year_caught_up_at_once_is_what_an_independent_evaluator_gives(books, seed):
    records = set_up(books, seed)
    run_on(books, "2026-12-31")

    assert (made := booked_by(records)) == modelled(seed)
    assert sum(map(len, made)) > 20


@pytest.mark.parametrize("seed", range(4))
def test_preview_forecast_catching_up_and_running_day_by_day_agree_in_two_currencies(new_books, seed):
    at_once, daily = new_books(), new_books()
    for books in (at_once, daily):
        for when, rate in RATES.items():
            set_rate(books, when, rate)
    ours, theirs = (set_up(books, seed, ("", "", "USD")) for books in (at_once, daily))
    previewed = [
        [run.amount for run in plan.upcoming(daily.company, each) if not run.is_skip] for each in theirs
    ]
    with on("2026-01-01"):
        expected = {
            row.account.code: row.balances[-1] for row in forecast(daily.company, day("2026-12-31")).rows
        }

    run_on(at_once, "2026-12-31")
    for days in range(365):
        run_on(daily, date(2026, 1, 1) + timedelta(days))

    assert (made := booked_by(ours)) == booked_by(theirs)
    assert [record.occurrences.count() for record in ours] == [12] * 5
    assert all(sum(amount for _code, amount in lines) == 0 for entries in made for _day, lines in entries)
    assert [[entry.total for entry in entries_of(record)] for record in theirs] == previewed
    drafts = JournalEntry.objects.of(daily.company).filter(status="draft").values_list("pk", flat=True)
    journal.post_many(daily.owner, list(drafts))
    assert {code: daily.balance(code, "2026-12-31") for code in expected} == expected


def saved(books, api, formula, *, second=None):
    lines = [
        {"account_id": books.id(RENT), "side": "debit", "formula": formula},
        {"account_id": books.id(SALARIES), **(second or {"debit": "1"})},
        {"account_id": books.id(BANK), "side": "credit", "formula": "rest"},
    ]
    return api.post(f"{API}/entry-templates", {"name": "T", "lines": lines})


WRONG = {
    "1 +": 4,
    "(1 + 2": 7,
    "1 + 2)": 6,
    "2 ** 3": 4,
    "1e9": 2,
    "5%": 2,
    "1,000": 2,
    "1.2.3": 4,
    "2 amount": 3,
    "amuont * 2": 1,
    "rest + 1": 1,
    "min(1)": 6,
    "balance(2201)": 9,
    'balance("2201)': 9,
    'balance("")': 9,
    '1 + balance("9999")': 13,
    'movement("4101", "none")': 18,
    '"4101" * 2': 1,
    "line(0)": 1,
    "1 + line(4)": 5,
    "line(3)": 1,
    "2 * line(1)": 5,
    "line(n)": 6,
    "line(²)": 6,
    "१ + ²": 5,
    "__import__('os').system('true')": 1,
    "1 + \x00": 5,
    "9" * 31: 1,
    "line(" + "9" * 900 + ")": 1,
    "(" * 400 + "1" + ")" * 400: MAX_FORMULA_DEPTH + 2,
    "1+" * 5000 + "1": MAX_LINE_FORMULA_LENGTH + 1,
}


def test_a_wrong_formula_is_refused_with_its_position(books, api):
    found = {formula: errors(saved(books, api, formula))["lines.0.formula"][0] for formula in WRONG}
    assert {formula: int(re.search(r"position (\d+)", text)[1]) for formula, text in found.items()} == WRONG


def test_seeded_damage_is_either_refused_with_a_position_or_can_be_applied(books, api):
    random, outcomes = Random(1), set()
    for _attempt in range(300):
        text = written(tree(random, 3, [2]))
        at = random.randrange(len(text) + 1)
        text = (
            text[:at]
            + random.choice([*"()+-*/,.\"'%=^٣ e", "rest", "line(", "/0", "9" * 20])
            + text[at + random.randint(0, 2) :]
        )
        response = saved(books, api, text)
        if response.status_code == 201:
            body = {"date": "2026-03-01", "amount": "7"}
            outcomes.add(
                api.post(f"{API}/entry-templates/{data(response, 201)['id']}/apply", body).status_code
            )
        elif text.strip() not in ("", "rest"):
            position = re.search(r"position (\d+)", errors(response)["lines.0.formula"][0])
            assert 1 <= int(position[1]) <= len(text) + 1, text
            outcomes.add("refused")
    assert outcomes == {201, 422, "refused"}


@pytest.mark.parametrize(
    ("formula", "second", "field"),
    [
        ("rest", None, "lines"),
        ("1", {"formula": "1"}, "lines.1.side"),
        ("1", {"side": "debit", "formula": "1", "debit": "1"}, "lines.1.formula"),
        ("1", {"side": "credit", "debit": "1"}, "lines.1.side"),
        ("1", {"debit": "1", "due_days": -1}, "lines.1.due_days"),
        ("1", {"side": "debit", "formula": "1", "currency": "XYZ"}, "lines.1.currency"),
    ],
)
def test_lines_that_make_no_template(books, api, formula, second, field):
    assert list(errors(saved(books, api, formula, second=second))) == [field]


def test_two_lines_cannot_wait_for_each_other(books, api):
    (problem,) = errors(saved(books, api, "line(2)", second={"side": "debit", "formula": "line(1)"})).values()
    assert "leads back to the line itself" in problem[0]


def test_a_comma_that_may_mean_thousands_is_pointed_out(books, api):
    assert [each["type"] for each in saved(books, api, "min(1,500, n)").json()["warnings"]] == [
        "comma_in_formula"
    ]
    assert "warnings" not in saved(books, api, "min(١٥٠٠٫٥، n)").json()
