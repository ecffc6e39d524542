"""The admin pages for entry templates, with the action that makes a draft from one."""

from decimal import Decimal
from typing import Any, cast

from django import forms
from django.contrib import admin
from django.db.models import Count, F, Max, QuerySet, Sum, Value
from django.db.models.functions import Coalesce, NullIf
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import URLPattern, path
from django.utils.html import format_html
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.admin.actions import Action, ActionForm
from accounting.admin.base import RecordForm, RecordList, ServiceAdmin, active_column
from accounting.forms.fields import AmountField, DateField
from accounting.links import admin_url
from accounting.middleware import actor_of
from accounting.models import Role
from accounting.templatetags.ledger import amount, isolated
from entries.admin.template_grid import TemplateLinesField, entry_to_follow
from entries.models import EntryTemplate
from entries.recurring.calculation import finest_currency
from entries.recurring.formulas import AMOUNT
from entries.recurring.from_entries import lines_like, names_like
from entries.recurring.lines import currencies_of, currency_of, has_formulas, lines_of, uses
from entries.recurring.templates import role_to_change, schedules_of, templates


class TemplateForm(RecordForm):
    lines = forms.Field()

    def prepare(self) -> None:
        company = self.actor.company
        lines = lines_of(self.instance) if self.instance.pk else []
        if entry := entry_to_follow(company, self.initial):
            lines = lines_like(company, entry)
            self.initial.update(names_like(entry))
        self.fields["lines"] = TemplateLinesField(company, lines)


class ApplyForm(ActionForm):
    date = DateField(label=_("Date"))
    amount = AmountField(
        label=_("Amount"),
        required=False,
        help_text=_("The lines are scaled to this total. Leave empty for the template's own amounts."),
    )

    def prepare(self) -> None:
        self.fields["date"].initial = self.actor.company.today()
        if uses(lines := lines_of(self.record), AMOUNT):
            self.fields["amount"].required = True
            self.fields["amount"].help_text = gettext("What “amount” stands for in the formulas.")
        elif has_formulas(lines):
            self.fields["amount"].widget, self.fields["amount"].help_text = forms.HiddenInput(), ""


def shown_lines(template: EntryTemplate) -> dict[str, Any]:
    """Returns the context for entries/template_lines.html."""
    own, base = lines_of(template), template.company.currency
    stored = template.lines.select_related("account", "partner", "cost_center")
    is_summable = not has_formulas(own) and len(currencies_of(own, base)) == 1
    return {
        "lines": [
            (line, each.formula, each.currency or base) for line, each in zip(stored, own, strict=False)
        ],
        "total": sum(line.debit for line in own) if is_summable else None,
        "lines_currency": currency_of(own, base),
        "finest_currency": finest_currency(own, base),
    }


def line_summary(prefix: str = "") -> dict[str, Any]:
    """The annotations that `shown_total` needs, for a list of templates or, with a prefix, of schedules."""
    lines, base = f"{prefix}lines", F("company__currency")
    currency = Coalesce(NullIf(f"{lines}__currency", Value("")), base)
    return {
        "line_count": Count(lines),
        "total": Sum(f"{lines}__debit"),
        "currency_count": Count(currency, distinct=True),
        "lines_currency": Max(currency),
        "any_formula": Max(f"{lines}__side"),
    }


def shown_total(record: Any, total: Decimal) -> str:
    """An amount in the currency of the record's lines, if they have one fixed total."""
    if record.any_formula:
        return gettext("By formula")
    if record.currency_count > 1:
        return gettext("Several currencies")
    code = "" if record.lines_currency == record.base_currency else f" {record.lines_currency}"
    return format_html("{}{}", amount(total, record.lines_currency), code)


class SharedTemplates(RecordList):
    """Leaves out the lines that are one schedule's own. Their page is reached from that schedule."""

    def get_queryset(self, request: HttpRequest, exclude_parameters: Any = None) -> QuerySet[EntryTemplate]:
        return super().get_queryset(request, exclude_parameters).filter(made_for_schedule=False)


@admin.register(EntryTemplate)
class EntryTemplateAdmin(ServiceAdmin):
    service = templates
    form = TemplateForm
    fieldsets = [
        (
            None,
            {"fields": [("name", "name_ar"), ("description", "description_ar"), ("entry_type", "is_active")]},
        ),
        (None, {"fields": ["lines"]}),
    ]
    detail_template = "entries/template.html"
    list_display = ["title", "entry_type", "line_count", "amount", active_column]
    list_filter = ["is_active"]
    ordering = ["name"]
    search_fields = ["name", "name_ar", "entry_type"]
    empty_hint = _("Add a template for an entry that you make often. Apply it by hand, or make it recurring.")
    record_actions = [
        Action(
            "apply",
            _("Make an entry"),
            lambda actor, pk, date, amount: templates.apply(actor, pk, date, amount),
            _("{result} is saved as a draft."),
            Role.BOOKKEEPER,
            lambda template: template.is_active,
            _("A draft is made from “{record}”."),
            ApplyForm,
            opens_result=True,
            prefilled=["date"],
        )
    ]
    row_actions = ["apply"]

    def records(self, actor: Actor) -> QuerySet[EntryTemplate]:
        return super().records(actor).annotate(**line_summary())

    def get_changelist(self, request: HttpRequest, **kwargs: Any) -> type[RecordList]:
        return SharedTemplates

    @admin.display(description=_("name"), ordering="name")
    def title(self, template: EntryTemplate) -> str:
        return isolated(template)

    @admin.display(description=_("lines"))
    def line_count(self, template: Any) -> int:
        return template.line_count

    @admin.display(description=_("amount"), ordering="total")
    def amount(self, template: Any) -> str:
        return shown_total(template, template.total)

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_role(request, role_to_change(obj))

    has_delete_permission = has_change_permission

    def details(self, request: HttpRequest, record: EntryTemplate) -> dict[str, Any]:
        return {**shown_lines(record), "schedules": schedules_of(record)}

    def get_urls(self) -> list[URLPattern]:
        rows = path("rows/", self.admin_site.admin_view(self.rows_view), name="entries_entrytemplate_rows")
        return [rows, *super().get_urls()]

    def rows_view(self, request: HttpRequest) -> HttpResponse:
        """Returns a template's names and lines as JSON, for filling in the lines of a form."""
        template = self.found(request, request.GET.get("id", ""))
        lines = lines_of(template)
        grid = TemplateLinesField(actor_of(request).company, lines).widget
        answer = {
            "name": template.name,
            "name_ar": template.name_ar,
            "rows": list(map(grid.as_typed, cast(Any, lines))),
        }
        if has_formulas(lines) or any(line.due_days is not None for line in lines):
            answer["apply_url"] = admin_url(EntryTemplate, "action", template.pk, "apply")
        return JsonResponse(answer)
