"""Importing a chart of accounts. It adds accounts, and never changes one that is there."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import Problem, Refusal
from accounting.models import Account, Classification, Control, Nature
from accounting.services import chart
from entries.imports.columns import Layout, Record
from entries.imports.names import folded
from entries.imports.options import Options
from entries.imports.outcome import Count, Outcome, excerpt
from entries.imports.values import one_of, read_cell

LAYOUT = Layout(
    columns=(
        *("code", "name", "classification", "name_ar", "account_type", "parent_code", "control"),
        *("nature", "is_cash", "status"),
    ),
    required=(("code", "name", "classification"),),
    max_rows=100_000,  # a chart is held in memory, here and by every report
)

_CLASSIFICATION_SYNONYMS = {
    "asset": Classification.ASSETS.value,
    "liability": Classification.LIABILITIES.value,
    "income": Classification.REVENUE.value,
    "revenues": Classification.REVENUE.value,
    "expense": Classification.EXPENSES.value,
}
_read_flag = one_of(["true", "false"], {"yes": "true", "1": "true", "no": "false", "0": "false"})
_READERS: dict[str, Callable[[str], object]] = {
    "name": str,
    "classification": one_of(Classification.values, _CLASSIFICATION_SYNONYMS),
    "name_ar": str,
    "account_type": one_of(Account.Type.values),
    "control": one_of(Control.values),
    "nature": one_of(Nature.values),
    "is_cash": lambda text: _read_flag(text) == "true",
    "status": one_of(Account.Status.values),
}
_DIFFERS = _(
    "The account {account} already exists, with “{stored}” where the file has “{given}”. An import never "
    "changes an account: use another code, edit that account first, or start from an empty chart."
)


def load(actor: Actor, records: Iterable[Record], options: Options, outcome: Outcome) -> None:
    by_code = _by_code(records, outcome)
    parent_codes = {record.text("parent_code") for record in by_code.values()}
    accounts = {
        account.code: account for account in Account.objects.of(actor.company).select_related("parent")
    }
    for done, record in enumerate(_parents_first(by_code, outcome)):
        if outcome.is_full:
            return
        code, parent_code = record.text("code"), record.text("parent_code")
        values = _values(record, outcome)
        if parent_code and parent_code not in accounts and parent_code not in by_code:
            message = _("Neither the file nor the company has an account with the code “{code}”.")
            outcome.refuse(record.row, Problem("parent_code", message, code=excerpt(parent_code)))
        if code in accounts:
            _compare(accounts[code], record, values, outcome)
        elif record.row not in outcome.bad_rows:
            if code in parent_codes:
                values.setdefault("account_type", Account.Type.HEADER)
            # If the parent's own row is wrong, this one is still checked, without it.
            parent_id = accounts[parent_code].pk if parent_code in accounts else None
            if account := _create(actor, record, {**values, "code": code, "parent_id": parent_id}, outcome):
                accounts[code] = account
        outcome.show_progress(done, len(by_code))
    if not by_code and not outcome.problems:
        outcome.refuse(None, Problem("", _("The file has no accounts.")))


def _by_code(records: Iterable[Record], outcome: Outcome) -> dict[str, Record]:
    by_code: dict[str, Record] = {}
    for record in records:
        code = read_cell(record, "code", str, outcome, required=True)
        if code and (first := by_code.setdefault(code, record)) is not record:
            message = _("The code {code} is also in row {row}.")
            outcome.refuse(record.row, Problem("code", message, code=excerpt(code), row=first.row))
    return by_code


def _parents_first(by_code: dict[str, Record], outcome: Outcome) -> Iterator[Record]:
    waiting = dict(by_code)
    for code in by_code:
        lineage: dict[str, Record] = {}
        while code in waiting:
            lineage[code] = waiting.pop(code)
            code = lineage[code].text("parent_code")
        if code in lineage:
            for looped in list(lineage.values())[list(lineage).index(code) :]:
                outcome.refuse(
                    looped.row, Problem("parent_code", _("An account cannot be placed under itself."))
                )
        yield from reversed(lineage.values())


def _values(record: Record, outcome: Outcome) -> dict[str, Any]:
    """What the row states. A blank cell states nothing."""
    return {
        column: value
        for column, read in _READERS.items()
        if (value := read_cell(record, column, read, outcome, required=column in LAYOUT.required[0]))
        is not None
    }


def _compare(account: Account, record: Record, values: dict[str, Any], outcome: Outcome) -> None:
    pairs = {column: (getattr(account, column), given) for column, given in values.items()}
    if parent_code := record.text("parent_code"):
        pairs["parent_code"] = (account.parent.code if account.parent else "", parent_code)
    for column, (stored, given) in pairs.items():
        if folded(str(stored)) != folded(str(given)):
            problem = Problem(column, _DIFFERS, account=account, stored=stored, given=excerpt(str(given)))
            outcome.refuse(record.row, problem)
            return
    outcome.counts[Count.ACCOUNTS_KEPT] += 1


def _create(actor: Actor, record: Record, values: dict[str, Any], outcome: Outcome) -> Account | None:
    try:
        account = chart.accounts.save(actor, values)
    except Refusal as refused:
        for problem in refused.problems:
            column = "parent_code" if problem.field == "parent_id" else problem.field
            outcome.refuse(record.row, Problem(column, problem.template, **problem.values))
        return None
    outcome.created += 1
    return account
