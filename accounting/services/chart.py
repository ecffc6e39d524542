"""Services that create, change and delete accounts, cost centres and exchange rates."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Protocol

from django.db.models import Exists, OuterRef
from django.utils.translation import gettext_lazy as _

from accounting import dates, money, warnings
from accounting.actor import Actor
from accounting.errors import Problem, filled, refuse_any
from accounting.models import (
    Account,
    Classification,
    Company,
    CostCenter,
    ExchangeRate,
    FiscalPeriod,
    JournalLine,
    LedgerTotal,
    Nature,
    PeriodStatus,
    Role,
)
from accounting.models.chart import GROUPS_OF
from accounting.services import audit
from accounting.services.records import RecordService, Values, code_problems
from accounting.transactions import acting
from accounting.warnings import WriteWarning

PRESENTED_ANEW = _("This also applies to the statements of closed periods, such as {period}.")
_BOOKED_BY = ("classification", "control", "nature", "parent_id")
_PLACED_BY = ("group", "cash_flow")


def natural_side(classification: str) -> str:
    debit = classification in (Classification.ASSETS, Classification.EXPENSES)
    return Nature.DEBIT.value if debit else Nature.CREDIT.value


class ControlListener(Protocol):
    """Keeps another app's records right when an account gains, loses or changes its `control`."""

    def problems(self, account: Account) -> Iterator[Problem]: ...
    def changed(self, actor: Actor, account: Account) -> None: ...


# An app adds its own in its `registration` module.
control_listeners: list[ControlListener] = []
# Each is given an account as it would be and as it is, and says what another app has against that change.
change_checks: list[Callable[[Account, Account], Iterable[Problem]]] = []
# Each is given an account as it is and as it was, after a change.
change_listeners: list[Callable[[Actor, Account, Account], None]] = []


class AccountService(RecordService[Account]):
    """With the value `strict`, a new account also has to have its header's classification."""

    model = Account
    role = Role.ACCOUNTANT

    def prepare(self, actor: Actor, record: Account, before: Account | None, values: Values) -> None:
        reclassified = before is not None and before.classification != record.classification
        if not record.nature or (reclassified and "nature" not in values):
            record.nature = natural_side(record.classification)
        if record.is_header and "is_cash" not in values:
            record.is_cash = False
        # A program that knows nothing of groups may reclassify an account that has one.
        if before and reclassified and record.group == before.group and not _has_fitting_group(record):
            record.group = ""
        record.currency = record.currency.upper()

    def check(
        self, actor: Actor, record: Account, before: Account | None, values: Values
    ) -> Iterator[Problem]:
        yield from code_problems(record)
        yield from _parent_problems(record)
        balance_sheet_side = record.classification in (Classification.ASSETS, Classification.LIABILITIES)
        if record.control and (record.is_header or not balance_sheet_side):
            yield Problem("control", _("A control account is a detail account among assets or liabilities."))
        if record.is_cash and record.is_header:
            yield Problem("is_cash", _("Only a detail account holds cash."))
        if not _has_fitting_group(record):
            message = _("An account among “{classification}” cannot be in this group.")
            yield Problem("group", message, classification=record.get_classification_display())
        yield from _currency_problems(record, before, balance_sheet_side)
        if before:
            yield from _change_problems(record, before)
            yield from _closed_problems(actor.company, record, before)
        elif values.get("strict"):
            yield from _header_problems(record, None)

    def after_change(self, actor: Actor, record: Account, before: Account | None, changed: set[str]) -> None:
        if before is None:
            return
        for listener in control_listeners if "control" in changed else ():
            listener.changed(actor, record)
        for follow in change_listeners:
            follow(actor, record, before)


def _has_fitting_group(account: Account) -> bool:
    return not account.group or account.group in GROUPS_OF.get(account.classification, ())


def _currency_problems(
    account: Account, before: Account | None, balance_sheet_side: bool
) -> Iterator[Problem]:
    if account.is_header or not balance_sheet_side:
        message = _("This is only for a detail account among assets or liabilities.")
        yield from (Problem(name, message) for name in ("currency", "revalue") if getattr(account, name))
    elif account.currency and (problem := money.currency_problem("currency", account.currency)):
        yield problem
    elif before and account.currency not in ("", before.currency):
        lines = JournalLine.objects.of(account.company_id).filter(account=account)
        others = lines.exclude(currency=account.currency).exclude(journal_entry__status="cancelled")
        if account.currency == account.company.currency and not account.control:
            # Posted lines cannot change, so a dinar bank with one dollar line would be revalued for ever.
            others = others.exclude(journal_entry__status="posted")
        for line in others.order_by()[:1]:
            message = _("This account has a line in {currency}, in {number}. Add a new account instead.")
            yield Problem("currency", message, currency=line.currency, number=line.journal_entry)


def _parent_problems(account: Account) -> Iterator[Problem]:
    if account.parent_id is None:
        return
    accounts = Account.objects.of(account.company)
    parent = accounts.get(pk=account.parent_id)
    if not parent.is_header:
        yield Problem("parent_id", _("{account} is not a header account."), account=parent)
    elif account.pk:
        parents = dict(accounts.values_list("pk", "parent_id"))
        ancestor: int | None = parent.pk
        while ancestor is not None and ancestor != account.pk:
            ancestor = parents[ancestor]
        if ancestor is not None:
            yield Problem("parent_id", _("An account cannot be placed under itself."))


def _change_problems(account: Account, before: Account) -> Iterator[Problem]:
    lines = JournalLine.objects.of(account.company).filter(account=account)
    if account.is_header and not before.is_header and lines.exists():
        yield Problem("account_type", _("An account with journal lines cannot be made a header."))
    if before.is_header and not account.is_header and account.children.exists():
        yield Problem("account_type", _("An account with accounts under it has to stay a header."))
    live = lines.exclude(journal_entry__status="cancelled")
    if account.control and not before.control and live.filter(partner=None).exists():
        yield Problem(
            "control", _("This account has lines without a partner, so it cannot be a control account.")
        )
    for listener in control_listeners if account.control != before.control else ():
        yield from listener.problems(account)
    for check in change_checks:
        yield from check(account, before)
    yield from _header_problems(account, before)


def _header_problems(account: Account, before: Account | None) -> Iterator[Problem]:
    """A header adds up its accounts, so a change may not put an account under one of another classification."""
    is_reclassified = before is None or account.classification != before.classification
    others = Account.objects.of(account.company_id).exclude(classification=account.classification)
    is_moved = before is not None and account.parent_id != before.parent_id
    if (is_reclassified or is_moved) and (header := others.filter(pk=account.parent_id or 0).first()):
        yield Problem(
            "classification" if is_reclassified else "parent_id",
            _("The header {header} is among “{classification}”. An account under it has to be so too."),
            header=header,
            classification=header.get_classification_display(),
        )
    if before and is_reclassified and (child := others.filter(parent=account).first()):
        message = _("The account {account} under this header has another classification. Move it first.")
        yield Problem("classification", message, account=child)


def _closed_problems(company: Company, account: Account, before: Account) -> Iterator[Problem]:
    """Refuse what would change the reports of closed periods. Names and codes may always change."""
    changed = [
        name
        for name in (*_BOOKED_BY, *_PLACED_BY, "is_cash")
        if getattr(account, name) != getattr(before, name)
    ]
    if not changed:
        return
    days = LedgerTotal.objects.of(company).filter(
        scope=LedgerTotal.Scope.ACCOUNT, span=LedgerTotal.Span.DAY, account__in=_with_descendants(account)
    )
    closed = FiscalPeriod.objects.of(company).filter(status=PeriodStatus.CLOSED)
    has_lines = Exists(days.filter(start__gte=OuterRef("start_date"), start__lte=OuterRef("end_date")))
    if (period := closed.filter(has_lines).first()) is None:
        return
    # Without a lock date, the nature and the header stay free to change, as programs expect.
    refused = {"classification", "control"} & {*changed}
    if company.is_locked_on(period.end_date):
        refused = {*_BOOKED_BY, *_moved_on_statements(account, before)} & {*changed}
    for name in changed:
        if name in refused and not (name in ("nature", "group") and "classification" in refused):
            message = _(
                "This would change the reports of {period}, which is closed. "
                "Move the balance to a new account instead."
            )
            yield Problem(name, message, period=period)
    if not refused and {*_PLACED_BY, "is_cash"} & {*changed}:
        warnings.give([WriteWarning("changes_closed_figures", filled(PRESENTED_ANEW, period=period))])


def _moved_on_statements(account: Account, before: Account) -> Iterator[str]:
    """The fields whose value, own or inherited, is replaced. A chart that has none yet may still gain them."""
    # Sales have no group. That is meant, and not missing, where they have been given a section.
    is_sales = before.classification == Classification.REVENUE and _own_or_inherited(before, "cash_flow")
    for name in _PLACED_BY:
        inherited = _own_or_inherited(before.parent, name)
        old, new = (getattr(each, name) or inherited for each in (before, account))
        if old != new and (old or is_sales):
            yield name


def _own_or_inherited(account: Account | None, name: str) -> str:
    return getattr(account, name) or _own_or_inherited(account.parent, name) if account else ""


def _with_descendants(account: Account) -> list[int]:
    found = level = [account.pk]
    accounts = Account.objects.of(account.company_id)
    while level := list(accounts.filter(parent__in=level).values_list("pk", flat=True)):
        found = found + level
    return found


class CostCenterService(RecordService[CostCenter]):
    model = CostCenter

    def check(
        self, actor: Actor, record: CostCenter, before: CostCenter | None, values: Values
    ) -> Iterator[Problem]:
        return code_problems(record)


class ExchangeRateService(RecordService[ExchangeRate]):
    model = ExchangeRate

    def prepare(
        self, actor: Actor, record: ExchangeRate, before: ExchangeRate | None, values: Values
    ) -> None:
        record.currency = record.currency.upper()

    def check(
        self, actor: Actor, record: ExchangeRate, before: ExchangeRate | None, values: Values
    ) -> Iterator[Problem]:
        same_day = ExchangeRate.objects.of(actor.company).filter(currency=record.currency, date=record.date)
        return _rate_problems(actor.company, record, is_taken=same_day.exclude(pk=record.pk).exists())

    def add_all(self, actor: Actor, rates: Sequence[ExchangeRate]) -> None:
        """Store many new rates at once, or none. In a refusal, each problem's `line` is its rate's position."""
        with acting(actor, self.role) as actor:
            taken = set(ExchangeRate.objects.of(actor.company).values_list("currency", "date"))
            problems = []
            for at, rate in enumerate(rates):
                rate.company, key = actor.company, (rate.currency, rate.date)
                problems += [
                    each.on_line(at) for each in _rate_problems(actor.company, rate, is_taken=key in taken)
                ]
                taken.add(key)
            refuse_any(problems)
            audit.log_creations(actor, ExchangeRate.objects.bulk_create(rates, batch_size=2_000))


def _rate_problems(company: Company, record: ExchangeRate, *, is_taken: bool) -> Iterator[Problem]:
    if problem := money.currency_problem("currency", record.currency):
        yield problem
    if problem := money.rate_problem("rate", record.rate):
        yield problem
    if record.currency == company.currency:
        yield Problem("currency", _("{currency} is the base currency."), currency=record.currency)
    if not dates.in_range(record.date):
        yield Problem("date", dates.OUT_OF_RANGE)
    if is_taken:
        message = _("{currency} already has a rate for {date}.")
        yield Problem("date", message, currency=record.currency, date=record.date)


accounts = AccountService()
cost_centers = CostCenterService()
exchange_rates = ExchangeRateService()
