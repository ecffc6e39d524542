"""Loads a chart of accounts from a table. It adds accounts, and never changes an existing one."""

from collections.abc import Callable, Iterable
from typing import Any

from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import Problem, Refusal
from accounting.models import Account, AccountGroup, Activity
from accounting.services import chart
from entries.imports.cells.account_kinds import control_called, finest, kind_called, read_kind
from entries.imports.cells.flags import flag_of, read_flag
from entries.imports.cells.names import folded, keyword
from entries.imports.chart import loose_currencies, parents
from entries.imports.chart.account_paths import Wanted, place_all
from entries.imports.chart.account_tree import NUMBERED, Tree, key_of, parts_of
from entries.imports.chart.classifier import Classifier
from entries.imports.chart.layout import FIELD_OF_COLUMN
from entries.imports.chart.rows import accounts_in, has_balances
from entries.imports.columns.table import Record, Table
from entries.imports.columns.values import one_of, read_cell
from entries.imports.layouts import Program, Trait
from entries.imports.options import Options
from entries.imports.outcome import Count, Outcome, Unreadable, excerpt

_read_type = one_of(
    {
        Account.Type.HEADER.value: "heading, group, parent, summary, title, رئيسي, تجميعي, حساب رئيسي",
        Account.Type.DETAIL.value: "posting, ledger, فرعي, تفصيلي, حساب فرعي",
    }
)
_READERS: dict[str, Callable[[str], object]] = {
    "name": str,
    "classification": lambda text: read_kind(text).classification,
    "name_ar": str,
    "account_type": lambda text: None if kind_called(text) else _read_type(text),
    "control": one_of(
        {"receivable": "ar, accounts receivable, ذمم مدينة", "payable": "ap, accounts payable, ذمم دائنة"}
    ),
    "nature": one_of({"debit": "dr, مدين, مدينة", "credit": "cr, دائن, دائنة"}),
    "is_cash": read_flag,
    "status": one_of({"active": "نشط", "inactive": "archived, disabled, not-active, غير نشط, موقوف"}),
    "currency": str.upper,
    "revalue": read_flag,
    "statement_group": one_of({group.value: "" for group in AccountGroup}),
    "cash_flow_section": one_of({activity.value: f"{activity.value} activities" for activity in Activity}),
}
_COLUMN_OF_FIELD = {
    "parent_id": "parent_code",
    **{field: column for column, field in FIELD_OF_COLUMN.items()},
}
_REQUIRED = ("name", "classification")
# Each of these columns says yes or no. It sets a field to the first value or to the second.
# A parent is a header whatever its flag says, so none of them makes an account a detail.
_FLAGS = {
    "is_header": ("account_type", Account.Type.HEADER, None),
    "is_detail": ("account_type", None, Account.Type.HEADER),
    "is_active": ("status", Account.Status.ACTIVE, Account.Status.INACTIVE),
    "is_inactive": ("status", Account.Status.INACTIVE, Account.Status.ACTIVE),
}
_BALANCES = _(
    "The file's balances are not imported with its accounts. Import a trial balance as opening balances."
)
_DIFFERS = _(
    "The account {account} already exists, with “{stored}” where the file has “{given}”. An import never "
    "changes an account: use another code, edit that account first, or start from an empty chart."
)


def load(actor: Actor, table: Table, options: Options, outcome: Outcome) -> None:
    classifier = Classifier(table, options.classify)
    records = accounts_in(table, outcome, classifier)
    classifier.warn(outcome)
    if has_balances(records):
        outcome.warn("balances_left_out", Problem("", _BALANCES))
    loose_currencies.set_aside(records)
    parents.inherit_classifications(records)
    tree = Tree(actor, outcome, {record.text("code") for record in records})
    has_codes = "code" in table.places
    if table.has(Trait.PATHS) or not (has_codes or table.places.keys() & {"parent_code", "parent_name"}):
        _load_by_path(actor, tree, records, outcome)
    else:
        # In our own layout a journal refers to accounts by code, so a blank code is an error. Files in other
        # layouts have their blank codes filled in.
        if not has_codes or keyword(table.heading("classification")) != "classification":
            _give_codes(tree, records)
        _load_by_code(actor, tree, _by_code(records, outcome), table.program, outcome)
    if not records and not outcome.problems:
        outcome.refuse(None, Problem("", _("The file has no accounts.")))


def _load_by_path(actor: Actor, tree: Tree, records: list[Record], outcome: Outcome) -> None:
    if records and all(record.text("name").isdigit() and not record.text("code") for record in records):
        message = _(
            "These names are all numbers. Say which columns hold the code and the name, in the option columns."
        )
        raise Unreadable(records[0].row, Problem("name", message))
    codes = _by_code((record for record in records if record.text("code")), outcome)
    by_row = {record.row: record for record in records}
    wanted: dict[int, Wanted] = {}
    first_rows: dict[tuple[str, ...], int] = {}
    for record in records:
        values = _implied(record, None) | _values(record, outcome)
        if code := record.text("code"):
            values["code"] = code
        if record.row in outcome.bad_rows:
            continue
        parts = tuple(_without_code(part, codes) for part in parts_of(values.pop("name")))
        first = first_rows.setdefault(key_of(parts), record.row)
        if first == record.row:
            wanted[record.row] = Wanted(parts, values)
        elif wanted[first].values == values:
            outcome.counts[Count.ACCOUNTS_KEPT] += 1
        else:
            message = _("Another account of this name is in row {row}.")
            outcome.refuse(record.row, Problem("name", message, row=first))
    for done, (row, placed) in enumerate(zip(wanted, place_all(tree, list(wanted.values())), strict=True)):
        if isinstance(placed, Refusal):
            _report(placed, row, outcome)
        else:
            loose_currencies.apply(actor, placed.account, by_row[row], outcome, is_new=placed.is_new)
            if not placed.is_new:
                outcome.counts[Count.ACCOUNTS_KEPT] += 1
        if outcome.is_full:
            return
        outcome.show_progress(done, len(wanted))
    outcome.created = tree.created


def _without_code(name: str, codes: dict[str, Record]) -> str:
    return numbered[2] if (numbered := NUMBERED.fullmatch(name)) and numbered[1] in codes else name


def _give_codes(tree: Tree, records: list[Record]) -> None:
    for record in records:
        if not record.text("code") and (kind := kind_called(record.text("classification"))):
            same = tree.at(key_of(parts_of(record.text("name"))))
            record.cells["code"] = same[0].code if same else tree.free_code(kind.classification)


def _load_by_code(
    actor: Actor, tree: Tree, by_code: dict[str, Record], program: Program | None, outcome: Outcome
) -> None:
    parents.find_codes(by_code, tree)
    parent_codes = {record.text("parent_code") for record in by_code.values()}
    accounts = {
        account.code: account for account in Account.objects.of(actor.company).select_related("parent")
    }
    for done, record in enumerate(parents.first(by_code, outcome)):
        if outcome.is_full:
            return
        code, parent_code = record.text("code"), record.text("parent_code")
        values = _values(record, outcome)
        if parent_code and parent_code not in accounts and parent_code not in by_code:
            message = _("Neither the file nor the company has an account with the code “{code}”.")
            outcome.refuse(record.row, Problem("parent_code", message, code=excerpt(parent_code)))
        if code in accounts:
            _compare(accounts[code], record, values, outcome)
            loose_currencies.apply(actor, accounts[code], record, outcome, is_new=False)
        elif record.row not in outcome.bad_rows:
            if code in parent_codes:
                values.setdefault("account_type", Account.Type.HEADER)
                if program == Program.ODOO:  # It marks its groups as inactive, to keep postings off them.
                    values.pop("status", None)
            if values.get("account_type") != Account.Type.HEADER:
                values = _implied(record, program) | values
            # If the parent's row has an error, this row is still checked, without the parent.
            parent = accounts.get(parent_code) or (
                tree.roots.get(values["classification"]) if program else None
            )
            try:
                accounts[code] = chart.accounts.save(
                    actor, {**values, "code": code, "parent_id": parent and parent.pk}
                )
                outcome.created += 1
                loose_currencies.apply(actor, accounts[code], record, outcome, is_new=True)
            except Refusal as refused:
                _report(refused, record.row, outcome)
        outcome.show_progress(done, len(by_code))


def _by_code(records: Iterable[Record], outcome: Outcome) -> dict[str, Record]:
    by_code: dict[str, Record] = {}
    for record in records:
        # A row without a valid classification could not be given a code. Report only the classification.
        is_needed = bool(kind_called(record.text("classification")))
        code = read_cell(record, "code", str, outcome, required=is_needed)
        if not code:
            _values(record, outcome)
        if code and (first := by_code.setdefault(code, record)) is not record:
            message = _("The code {code} is also in row {row}.")
            outcome.refuse(record.row, Problem("code", message, code=excerpt(code), row=first.row))
    return by_code


def _values(record: Record, outcome: Outcome) -> dict[str, Any]:
    """Returns the account's values that the row gives. Blank cells are left out."""
    values = {
        FIELD_OF_COLUMN.get(column, column): value
        for column, read in _READERS.items()
        if (value := read_cell(record, column, read, outcome, required=column in _REQUIRED)) is not None
    }
    if keyword(record.text("subtype")) == "header":
        values["account_type"] = Account.Type.HEADER
    for column, (field, if_yes, if_no) in _FLAGS.items():
        # “No posting” on a control account only bars entries by hand.
        is_control = column == "is_detail" and _implied(record, None).get("control")
        flag = None if is_control else flag_of(record.text(column))
        if flag is not None and (value := if_yes if flag else if_no):
            values[field] = value
    return values


def _implied(record: Record, program: Program | None) -> dict[str, Any]:
    """Returns the `control` and `is_cash` values that an account type such as Bank implies."""
    # Xero may export its two control accounts as ordinary current assets and liabilities.
    by_name = control_called(record.text("name")) if program == Program.XERO else ""
    kind = finest(record.text("classification"), by_name, record.text("account_type"), record.text("subtype"))
    # Odoo gives its tax accounts the type of receivables and payables, and marks them as not for trade.
    if kind is None or flag_of(record.text("non_trade")):
        return {}
    return {"control": kind.control, "is_cash": kind.is_cash}


def _compare(account: Account, record: Record, values: dict[str, Any], outcome: Outcome) -> None:
    pairs = {
        _COLUMN_OF_FIELD.get(field, field): (getattr(account, field), given)
        for field, given in values.items()
    }
    if parent_code := record.text("parent_code"):
        pairs["parent_code"] = (account.parent.code if account.parent else "", parent_code)
    for column, (stored, given) in pairs.items():
        if folded(str(stored)) != folded(str(given)):
            problem = Problem(column, _DIFFERS, account=account, stored=stored, given=excerpt(str(given)))
            outcome.refuse(record.row, problem)
            return
    outcome.counts[Count.ACCOUNTS_KEPT] += 1


def _report(refused: Refusal, row: int, outcome: Outcome) -> None:
    for problem in refused.problems:
        column = _COLUMN_OF_FIELD.get(problem.field, problem.field)
        outcome.refuse(row, Problem(column, problem.template, **problem.values))
