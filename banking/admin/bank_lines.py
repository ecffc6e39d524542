"""The admin's list and page for bank lines, and the actions that match, book and unmatch one."""

from functools import partial
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.html import format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.actor import Actor
from accounting.admin.actions import Action, ActionForm
from accounting.admin.base import ReadOnlyAdmin
from accounting.admin.filters import DateRangeFilter
from accounting.middleware import actor_of
from accounting.models import JournalEntry, Role
from accounting.templatetags.ledger import amount, isolated
from banking.admin.book_forms import PaymentForm, SplitForm
from banking.admin.match_form import MatchForm, TransferForm
from banking.models import BankLine
from banking.reports import bank_lines
from banking.services import accepting, booking, matching
from banking.templatetags.bank_matches import line_badge
from entries.models import Import


class KeyForm(ActionForm):
    key = forms.CharField(required=False, max_length=limits.NAME_LENGTH, widget=forms.HiddenInput)


def _report_entry(request: HttpRequest, entry: JournalEntry | None) -> None:
    if entry is None:
        message = gettext("The bank line is matched.")
    elif entry.is_unposted:
        message = gettext("{record} is saved as a draft. The bank line is matched once it is posted.")
    else:
        message = gettext("{record} is posted, and the bank line is matched.")
    messages.success(request, message.format(record=entry))


def _is_free(line: BankLine) -> bool:
    return not (line.match_id or line.waiting_draft)


def _can_be_unmatched(line: BankLine) -> bool:
    return line.match is not None and not line.match.reconciliation_id


_working: Any = partial(Action, done="", role=Role.BOOKKEEPER, offered=_is_free, report=_report_entry)
ACCEPT = _working("accept", _("Accept"), accepting.accept, form=KeyForm, pinned=["key"])
MATCH = _working(
    "match",
    _("Find a match"),
    booking.match_with_difference,
    question=_("Tick what is already in the books for this line. The sums have to agree."),
    form=MatchForm,
    template="banking/match.html",
)
BOOK = _working(
    "book",
    _("Book or split"),
    booking.split,
    question=_("Choose an account, or several. A row without an amount takes the rest."),
    form=SplitForm,
    template="banking/book.html",
)
PAY = _working(
    "pay",
    _("Settle invoices"),
    booking.pay,
    question=_("Choose the partner, and tick the items that this line pays."),
    form=PaymentForm,
    template="banking/pay.html",
)
TRANSFER = _working(
    "transfer",
    _("Transfer"),
    booking.transfer,
    question=_("Choose the line of another bank account that is the other side of this one."),
    form=TransferForm,
    template="banking/transfer.html",
)
UNMATCH = Action(
    "unmatch",
    _("Unmatch"),
    matching.unmatch,
    _("The bank line is open again."),
    Role.BOOKKEEPER,
    _can_be_unmatched,
)
UNDO = Action(
    "reverse",
    _("Unmatch and reverse"),
    partial(matching.unmatch, reverse=True),
    _("The entry is reversed, and the bank line is open again."),
    offered=lambda line: _can_be_unmatched(line) and line.match.booked_entry_id,
    question=_(
        "The entry that was made from this bank line is reversed, so that the line can be booked anew."
    ),
)


@admin.register(BankLine)
class BankLineAdmin(ReadOnlyAdmin):
    detail_template = "banking/bank_line.html"
    list_display = ["day", "bank", "wording", "figure", "state"]
    list_filter = ["status", DateRangeFilter]
    search_fields = ["text", "reference"]
    ordering = ["-date", "-id"]
    record_actions = [ACCEPT, MATCH, BOOK, PAY, TRANSFER, UNMATCH, UNDO]
    empty_hint = _("Import a statement from the page of a bank account.")

    def records(self, actor: Actor) -> QuerySet[BankLine]:
        return matching.bank_lines_of(actor.company)

    def search(self, request: HttpRequest, records: Any, text: str) -> Any:
        return bank_lines.search(records, text) if text else records

    @admin.display(description=_("date"), ordering="date")
    def day(self, line: BankLine) -> str:
        return isolated(line.date)

    @admin.display(description=_("bank account"))
    def bank(self, line: BankLine) -> str:
        return isolated(line.bank_account)

    @admin.display(description=_("bank's text"))
    def wording(self, line: BankLine) -> str:
        return isolated(line.text)

    @admin.display(description=_("amount"), ordering="amount")
    def figure(self, line: BankLine) -> str:
        return format_html("{}<small>{}</small>", amount(line.value, line.currency), line.currency)

    @admin.display(description=_("status"))
    def state(self, line: BankLine) -> str:
        return line_badge(line)

    def details(self, request: HttpRequest, record: BankLine) -> dict[str, Any]:
        actor = actor_of(request)
        return {
            "actions": self.record_actions[1:],
            "row": bank_lines.described(actor.company, [record])[0],
            "others": record.match.bank_lines.exclude(pk=record.pk) if record.match else (),
            "sources": Import.objects.of(actor.company).filter(
                pk__in=record.rows.values("statement__source")
            ),
            "can_work": actor.can(Role.BOOKKEEPER),
        }
