"""The admin's list of bank accounts, and each one's page, where its lines are worked through."""

from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.html import format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.actor import Actor
from accounting.admin.actions import Action, ActionForm
from accounting.admin.base import RecordForm, ServiceAdmin
from accounting.errors import Refusal
from accounting.middleware import actor_of
from accounting.models import Role
from accounting.models.chart import PROFIT_AND_LOSS
from accounting.models.keys import BY_CODE
from accounting.templatetags.ledger import isolated
from accounting.transactions import snapshot
from banking.admin.finishing import FINISH
from banking.admin.statement_import import StatementUploadForm, preview_statement
from banking.models import BankAccount, BankLine
from banking.reports import bank_lines
from banking.reports.overview import with_progress
from banking.services import accepting, balances, booking, ledger_lines, matching
from banking.services.bank_accounts import (
    bank_accounts,
    bank_accounts_of,
    possible_accounts,
    standard_fee_account,
)
from partners.services.payment_input import postable_accounts

LINES_PER_PAGE = 50
_TABS = {"open": _("Open lines"), "matched": _("Matched lines"), "all": _("All lines")}


class BankAccountForm(RecordForm):
    def prepare(self) -> None:
        company, fields = self.actor.company, dict[str, Any](self.fields)
        taken = BankAccount.objects.of(company).exclude(pk=self.instance.pk).values("account")
        fields["account"].queryset = (
            possible_accounts(company).exclude(pk__in=taken).order_by("-is_cash", *BY_CODE)
        )
        fields["fee_account"].queryset = postable_accounts(company).filter(classification__in=PROFIT_AND_LOSS)
        for name in ("account_number", "iban"):
            fields[name].widget.attrs["dir"] = "ltr"
        if not self.instance.pk:
            self.initial.setdefault("fee_account", standard_fee_account(company))


class ShownSuggestions(forms.Field):
    """The ticked suggestions, each sent as its bank line's id and its key."""

    widget = forms.MultipleHiddenInput

    def to_python(self, value: Any) -> dict[int, str]:
        pairs = (text.partition(" ") for text in value or ())
        return {int(pk): key or "-" for pk, _space, key in pairs if pk.isdecimal() and len(pk) < 19}


class TickedForm(ActionForm):
    keys = ShownSuggestions(required=False)


def _accept_ticked(actor: Actor, pk: int, keys: dict[int, str]) -> accepting.Accepted:
    return accepting.accept_many(actor, keys)


def _report_accepted(request: HttpRequest, done: accepting.Accepted) -> None:
    if done.matched:
        messages.success(request, gettext("Bank lines matched: {count}.").format(count=done.matched))
    if done.drafted:
        message = gettext("Drafts made: {count}. Their lines are matched once they are posted.")
        messages.success(request, message.format(count=done.drafted))
    _report_refused(request, done.refused)


def _report_auto_matched(request: HttpRequest, done: accepting.AutoMatched) -> None:
    if done.matched:
        message = gettext("Bank lines matched: {count}. Of these, posted by rules: {posted}.")
        messages.success(request, message.format(count=done.matched, posted=done.posted))
    else:
        messages.info(request, gettext("No line has a match that is beyond doubt."))
    _report_refused(request, done.refused)


def _report_refused(request: HttpRequest, refused: list[tuple[BankLine, Refusal]]) -> None:
    for line, reason in refused[: limits.REFUSALS_SHOWN]:
        messages.error(request, f"{line}: {reason}")
    if len(refused) > limits.REFUSALS_SHOWN:
        messages.error(request, gettext("Lines that stay open in all: {count}.").format(count=len(refused)))


IMPORT = Action(
    "import",
    _("Import a statement"),
    preview_statement,
    "",
    Role.BOOKKEEPER,
    question=_("You will see a preview first. Lines that are already here are not imported again."),
    form=StatementUploadForm,
    opens_result=True,
)
AUTO_MATCH = Action(
    "auto_match",
    _("Match automatically"),
    accepting.auto_match,
    "",
    Role.BOOKKEEPER,
    offered=lambda bank: bank.open_lines,
    report=_report_auto_matched,
)
ACCEPT_TICKED = Action(
    "accept",
    _("Accept the ticked lines"),
    _accept_ticked,
    "",
    Role.BOOKKEEPER,
    form=TickedForm,
    report=_report_accepted,
)


@admin.register(BankAccount)
class BankAccountAdmin(ServiceAdmin):
    service = bank_accounts
    form = BankAccountForm
    fields = ["account", "bank_name", "account_number", "iban", "fee_account"]
    detail_template = "banking/bank_account.html"
    list_display = ["title", "currency_code", "open_count", "statement_date", "reconciled_date"]
    record_actions = [IMPORT, AUTO_MATCH, ACCEPT_TICKED, FINISH]
    row_actions = ["import"]
    file_bytes = limits.IMPORT_BYTES
    empty_hint = _("Add each bank, cash or card account that has statements. Then import a statement.")

    def records(self, actor: Actor) -> QuerySet[BankAccount]:
        return with_progress(bank_accounts_of(actor.company))

    @admin.display(description=_("bank account"))
    def title(self, bank: BankAccount) -> str:
        return format_html("{}<small>{}</small>", isolated(bank), isolated(bank.bank_name))

    @admin.display(description=_("currency"))
    def currency_code(self, bank: BankAccount) -> str:
        return bank.currency

    @admin.display(description=_("Open lines"))
    def open_count(self, bank: Any) -> str:
        return format_html(
            '<span class="badge {}">{}</span>', "pending" if bank.open_lines else "good", bank.open_lines
        )

    @admin.display(description=_("Statements up to"))
    def statement_date(self, bank: Any) -> str:
        return isolated(bank.last_statement_date or "")

    @admin.display(description=_("Reconciled up to"))
    def reconciled_date(self, bank: Any) -> str:
        return isolated(bank.reconciled_to or "")

    def details(self, request: HttpRequest, record: Any) -> dict[str, Any]:
        actor, query = actor_of(request), request.GET.copy()
        tab = query["status"] if query.get("status") in _TABS else "open"
        lines = matching.bank_lines_of(actor.company).filter(bank_account=record)
        lines = lines.filter(status=tab) if tab != "all" else lines
        if text := query.get("q", "").strip():
            lines = bank_lines.search(lines, text)
        with snapshot():
            page = Paginator(lines if tab == "open" else lines.reverse(), LINES_PER_PAGE).get_page(
                query.get("page")
            )
            rows = bank_lines.described(actor.company, list(page))
            day = record.last_statement_date or actor.company.today()
            has_balance = balances.statements_of(record).exclude(closing_balance=None).exists()
            figures = {
                "balance_date": day,
                "ledger_balance": ledger_lines.ledger_balance(record, day),
                "statement_balance": balances.statement_balance(record, day, None) if has_balance else None,
            }
        return {
            **figures,
            "actions": [IMPORT, AUTO_MATCH, FINISH],
            "tabs": _TABS.items(),
            "tab": tab,
            "search": text,
            "query": query,
            "page": page,
            "rows": rows,
            "has_suggestions": any(row.suggestion and not row.suggestion.needs_choice for row in rows),
            "can_work": actor.can(Role.BOOKKEEPER),
            "may_post": booking.may_post(actor),
        }
