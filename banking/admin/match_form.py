"""The forms that find what a bank line goes with: posted lines, or the other side of a transfer."""

import datetime
from functools import cached_property
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.forms.directory import Directory
from accounting.forms.fields import IdField
from accounting.forms.named import NamedField
from accounting.models import Account
from accounting.reports.totals import Dates
from banking.admin.reloading import Ids, ReloadingForm
from banking.limits import MAX_CANDIDATES_LISTED, MAX_DAYS_AFTER, MAX_DAYS_BEFORE
from banking.models import BankLine
from banking.reports import bank_lines
from banking.services import balances, booking, ledger_lines, matching
from banking.services.ledger_lines import LedgerLine
from banking.services.suggestions.words import words_of


def account_directory(form: ReloadingForm, **offered: str) -> Directory:
    return Directory(
        Account.objects.of(form.actor.company), account_type="detail", status="active", **offered
    )


class MatchForm(ReloadingForm):
    search = forms.CharField(
        label=_("Find by text, number or amount"), required=False, max_length=limits.NAME_LENGTH
    )
    include_reversed = forms.BooleanField(label=_("Also reversed entries"), required=False)
    line_ids = Ids()
    bank_line_ids = Ids()

    def prepare(self) -> None:
        self.accounts = account_directory(self, control="")
        if booking.may_post(self.actor):
            self.fields["difference_account"] = NamedField(
                self.accounts, "accounts", label=_("Post any difference to"), required=False
            )

    def clean(self) -> dict[str, Any]:
        values = self.cleaned_data
        if not (self.errors or values["line_ids"] or values["bank_line_ids"]):
            raise forms.ValidationError(_("Tick the lines that go with this bank line."))
        ids = {name: values.get(name, []) for name in ("line_ids", "bank_line_ids")}
        return {**ids, "difference_account_id": values.get("difference_account")}

    @cached_property
    def ledger_rows(self) -> list[tuple[LedgerLine, bool]]:
        """Ticked lines first, then those of the same amount, then the nearest in time."""
        line, text, ticked = self.record, self.typed("search") or "", self.typed("line_ids") or []
        bank, amount, words = line.bank_account, bank_lines.amount_in(text), words_of(text)
        found = ledger_lines.uncleared(bank, Dates() if text else self._near(MAX_DAYS_BEFORE))
        found = [each for each in found if _has_words(each, words) or abs(each.amount) == abs(amount or 0)]
        found = [each for each in found if each.twin_id is None or self.typed("include_reversed")]
        if not text and (start := balances.brought_forward(bank)):
            settled = start.settled_ids
            found = [each for each in found if each.id not in settled]
        found.sort(key=lambda each: (each.amount != line.value, abs(each.date - line.date)))
        listed = {
            each.id: each for each in (*ledger_lines.by_id(bank, ticked), *found[:MAX_CANDIDATES_LISTED])
        }
        self.left_out = max(len(found) - MAX_CANDIDATES_LISTED, 0)
        return [(each, each.id in ticked) for each in listed.values()]

    @cached_property
    def bank_rows(self) -> list[tuple[BankLine, bool]]:
        line, text, ticked = self.record, self.typed("search"), self.typed("bank_line_ids") or []
        others = matching.bank_lines_of(self.actor.company).filter(
            bank_account=line.bank_account_id, match=None
        )
        others = others.exclude(pk=line.pk)
        found = (
            bank_lines.search(others, text) if text else others.filter(date__range=self._near(MAX_DAYS_AFTER))
        )
        listed = dict.fromkeys([*others.filter(pk__in=ticked), *found[:MAX_CANDIDATES_LISTED]])
        return [(each, each.pk in ticked) for each in listed if not each.waiting_draft]

    @property
    def has_bank_ticks(self) -> bool:
        return any(is_ticked for _line, is_ticked in self.bank_rows)

    def _near(self, days_before: int) -> Dates:
        day = self.record.date
        return Dates(day - datetime.timedelta(days_before), day + datetime.timedelta(MAX_DAYS_AFTER))


def _has_words(line: LedgerLine, words: list[str]) -> bool:
    if not words:
        return True
    text = " ".join(
        words_of(f"{line.entry_number} {line.reference} {line.description} {line.description_ar} {line.date}")
    )
    return all(word in text for word in words)


class TransferForm(ReloadingForm):
    other_pk = IdField(error_messages={"required": _("Choose the other side of the transfer.")})

    def prepare(self) -> None:
        self.may_post = booking.may_post(self.actor)

    @cached_property
    def rows(self) -> list[BankLine]:
        """The open lines of other bank accounts that go the other way, those of the same amount first."""
        line, span = self.record, datetime.timedelta(MAX_DAYS_AFTER)
        found = matching.bank_lines_of(self.actor.company).exclude(bank_account=line.bank_account_id)
        found = found.filter(match=None, date__range=(line.date - span, line.date + span))
        found = found.filter(amount__lt=0) if line.value > 0 else found.filter(amount__gt=0)
        listed = [
            *found.filter(amount=-line.value),
            *found.exclude(currency=line.currency)[:MAX_CANDIDATES_LISTED],
        ]
        return [each for each in dict.fromkeys(listed) if not each.waiting_draft]
