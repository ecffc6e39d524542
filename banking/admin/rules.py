"""The admin's list and form for bank rules. With `?line=ID`, the form starts from that bank line."""

from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.actor import Actor
from accounting.admin.base import RecordForm, ServiceAdmin, active_column
from accounting.links import url_of
from accounting.middleware import actor_of
from accounting.models import JournalLine, Role
from accounting.templatetags.ledger import isolated
from banking.models import BankLine, ReconciliationRule
from banking.reports.bank_lines import described
from banking.services import matching
from banking.services.bank_accounts import bank_accounts_of
from banking.services.rules import proposed_pattern, rules
from partners.services.payment_input import postable_accounts
from partners.services.retired import offered_partners


class RuleForm(RecordForm):
    def prepare(self) -> None:
        company, fields = self.actor.company, dict[str, Any](self.fields)
        own = fields["account"].queryset.filter(pk=self.instance.account_id)
        fields["account"].queryset = postable_accounts(company) | own
        fields["partner"].queryset = offered_partners(company, self.instance.partner_id)
        fields["bank_account"].queryset = bank_accounts_of(company)
        fields["direction"].choices = [("", _("Either")), *ReconciliationRule.Direction.choices]
        fields["auto_post"].disabled = not self.actor.can(Role.ACCOUNTANT)


@admin.register(ReconciliationRule)
class RuleAdmin(ServiceAdmin):
    service = rules
    form = RuleForm
    fieldsets = [
        (None, {"fields": ["name", "is_active"]}),
        (
            _("For these bank lines"),
            {"fields": ["description_pattern", ("bank_account", "direction"), ("amount_min", "amount_max")]},
        ),
        (_("Suggest this entry"), {"fields": ["account", ("partner", "cost_center"), "auto_post"]}),
    ]
    list_display = ["title", "pattern", "target", "posts", active_column]
    search_fields = ["name", "description_pattern"]
    empty_hint = _(
        "A rule sends the bank lines that have certain words to an account. Make one from any bank line."
    )

    def records(self, actor: Actor) -> QuerySet[ReconciliationRule]:
        return super().records(actor).select_related("account")

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_role(request, Role.ACCOUNTANT if obj and obj.auto_post else self.role)

    has_delete_permission = has_change_permission

    @admin.display(description=_("name"), ordering="name")
    def title(self, rule: ReconciliationRule) -> str:
        return isolated(rule.name)

    @admin.display(description=_("words in the bank's text"))
    def pattern(self, rule: ReconciliationRule) -> str:
        return isolated(rule.description_pattern)

    @admin.display(description=_("account"))
    def target(self, rule: ReconciliationRule) -> str:
        return isolated(rule.account)

    @admin.display(description=_("post by itself"))
    def posts(self, rule: ReconciliationRule) -> str:
        return str(_("Yes") if rule.auto_post else _("No"))

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        if (line := _starting_line(request)) is None:
            return {}
        pattern = proposed_pattern(line.text)[: limits.NAME_LENGTH]
        initial = {
            "name": pattern.replace(" * ", " "),
            "description_pattern": pattern,
            "direction": line.direction,
        }
        (row,) = described(line.company, [line])
        booked = JournalLine.objects.of(line.company).filter(journal_entry=row.journal_entry_id or 0)
        if source := row.suggestion or booked.exclude(account=line.bank_account.account_id).first():
            initial |= {name: getattr(source, f"{name}_id") for name in ("account", "partner", "cost_center")}
        return initial

    def response_change(self, request: HttpRequest, obj: Any) -> HttpResponse:
        response = super().response_change(request, obj)
        line = None if "_addanother" in request.POST else _starting_line(request)
        return redirect(url_of(line.bank_account)) if line else response


def _starting_line(request: HttpRequest) -> BankLine | None:
    pk = request.GET.get("line", "")
    lines = matching.bank_lines_of(actor_of(request).company)
    return lines.filter(pk=pk).first() if pk.isdecimal() and len(pk) < 19 else None
