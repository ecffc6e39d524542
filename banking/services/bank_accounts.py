"""The service that creates, changes and deletes bank accounts."""

import re
from collections.abc import Iterator

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import Problem, Refusal
from accounting.models import Account, Classification, Company, Role
from accounting.models.chart import PROFIT_AND_LOSS
from accounting.services.records import RecordService, Values, not_found
from accounting.text import western_digits
from banking.models import BankAccount, BankStatement, Reconciliation

_STANDARD_FEE_ACCOUNT = {"code": "5301", "name": "Bank charges"}
_BALANCE_SHEET_SIDES = (Classification.ASSETS, Classification.LIABILITIES)


def bank_accounts_of(company: Company) -> QuerySet[BankAccount]:
    """The company's bank accounts, with all that their names and currencies need."""
    return BankAccount.objects.of(company).select_related("account", "company", "fee_account")


def chosen_bank_account(company: Company, pk: int | None) -> BankAccount:
    """The bank account that a request's field `bank_account_id` names."""
    if pk is None:
        raise Refusal(Problem("bank_account_id", _("This field is required.")))
    if (bank := bank_accounts_of(company).filter(pk=pk).first()) is None:
        raise Refusal(not_found("bank_account_id", BankAccount, pk))
    return bank


def possible_accounts(company: Company) -> QuerySet[Account]:
    """The ledger accounts that can be a bank, cash or card account."""
    return Account.objects.of(company).filter(
        account_type=Account.Type.DETAIL, control="", classification__in=_BALANCE_SHEET_SIDES
    )


def bare_number(number: str) -> str:
    """An IBAN or account number without spaces or punctuation."""
    return re.sub(r"[\W_]", "", western_digits(number)).upper()


class BankAccountService(RecordService[BankAccount]):
    model = BankAccount
    role = Role.ACCOUNTANT

    def prepare(self, actor: Actor, record: BankAccount, before: BankAccount | None, values: Values) -> None:
        record.iban = bare_number(record.iban)
        if before is None and "fee_account_id" not in values:
            record.fee_account = standard_fee_account(actor.company)

    def check(
        self, actor: Actor, record: BankAccount, before: BankAccount | None, values: Values
    ) -> Iterator[Problem]:
        others = BankAccount.objects.of(actor.company).exclude(pk=record.pk)
        if not _can_be_bank(record.account):
            message = _(
                "A bank account is a detail account among assets or liabilities, and no control account."
            )
            yield Problem("account_id", message)
        elif others.filter(account=record.account_id).exists():
            yield Problem("account_id", _("{account} is already a bank account."), account=record.account)
        elif before and before.account_id != record.account_id and _has_history(before):
            message = _("This bank account has statements or reconciliations. Add a new one instead.")
            yield Problem("account_id", message)
        if (fees := record.fee_account) and (fees.is_header or fees.classification not in PROFIT_AND_LOSS):
            yield Problem("fee_account_id", _("Choose a detail account among expenses or revenue."))


def standard_fee_account(company: Company) -> Account | None:
    return (
        Account.objects.of(company).filter(account_type=Account.Type.DETAIL, **_STANDARD_FEE_ACCOUNT).first()
    )


def account_change_problems(account: Account, before: Account) -> Iterator[Problem]:
    """Refuse a change of a ledger account that would leave its bank account without meaning."""
    if (bank := BankAccount.objects.of(account.company_id).filter(account=account).first()) is None:
        return
    if not _can_be_bank(account):
        field = "account_type" if account.is_header else "control" if account.control else "classification"
        yield Problem(field, _("This is the ledger account of a bank account. Delete that first."))
    base = account.company.currency
    if (account.currency or base) != (before.currency or base) and _has_history(bank):
        message = _("This account has bank statements in {currency}. Add a new account instead.")
        yield Problem("currency", message, currency=before.currency or base)


def _can_be_bank(account: Account) -> bool:
    return account.classification in _BALANCE_SHEET_SIDES and not (account.is_header or account.control)


def _has_history(bank: BankAccount) -> bool:
    return any(
        rows.filter(bank_account=bank).exists()
        for rows in (BankStatement.objects.of(bank.company_id), Reconciliation.objects.of(bank.company_id))
    )


bank_accounts = BankAccountService()
