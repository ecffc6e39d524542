"""The admin screens for budgets: the list, a new budget, and a budget's own page with its downloads."""

from datetime import date
from typing import Any

from django import forms
from django.contrib import admin
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.urls import URLPattern, path
from django.utils.html import format_html
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from accounting import limits
from accounting.actor import Actor
from accounting.admin.actions import Action
from accounting.admin.base import RecordForm, ServiceAdmin
from accounting.dates import DAY, in_range
from accounting.forms.fields import AmountField
from accounting.links import url_of
from accounting.middleware import actor_of
from accounting.models import Company, FiscalYear
from accounting.presentation.links import report_url
from accounting.presentation.presets import this_year
from accounting.presentation.report import worded
from accounting.reports.totals import Dates
from accounting.services.years import year_bounds
from accounting.templatetags.ledger import isolated
from accounting.views.report import download_or_back
from budgets.admin.grid import GridAction
from budgets.admin.importing import BudgetUploadForm, preview_file
from budgets.limits import ROWS_PER_PAGE
from budgets.models import Budget
from budgets.presentation.comparison import BudgetReport, usual_query
from budgets.presentation.notices import notices_of
from budgets.presentation.sheet import budget_document, readable_table
from budgets.reports.sheet import sheet_of
from budgets.services.budgets import budgets, budgets_of
from budgets.services.starting import Source

GRID = GridAction(
    "amounts",
    _("Enter amounts"),
    budgets.revise,
    "",
    budgets.role,
    question=_("Enter amounts"),
    template="budgets/grid.html",
)
IMPORT = Action(
    "import",
    _("Import a file"),
    preview_file,
    "",
    budgets.role,
    question=_("The file sets the lines that it names, and the others stay. You will see a preview first."),
    form=BudgetUploadForm,
    template="budgets/upload.html",
    opens_result=True,
)


def _year_choices(company: Company) -> list[tuple[str, str]]:
    """Each year by its first day, latest first. This year and the next are offered even before they exist."""
    years = {year.start_date: str(year) for year in FiscalYear.objects.of(company)}
    current = this_year(company)
    for day in filter(in_range, (current.first, current.last + DAY)):
        dates = Dates(*year_bounds(company, day))
        years.setdefault(dates.first, gettext("New fiscal year: {dates}").format(dates=worded(dates)))
    return [(start.isoformat(), label) for start, label in sorted(years.items(), reverse=True)]


class NewBudgetForm(RecordForm):
    year_of = forms.ChoiceField(label=capfirst(_("fiscal year")))
    start_from = forms.ChoiceField(
        label=_("Start from"),
        choices=[("", _("An empty budget")), *Source.choices],
        required=False,
        help_text=_("It takes the active revenue and expense accounts, by month and cost centre."),
    )
    percent = AmountField(
        label=_("Change in per cent"),
        required=False,
        help_text=_("Such as 5 or -2.5. It applies to every amount that the budget starts from."),
    )

    def prepare(self) -> None:
        field: Any = self.fields["year_of"]
        field.choices = _year_choices(self.actor.company)
        self.initial["year_of"] = this_year(self.actor.company).first.isoformat()

    def clean_year_of(self) -> date:
        return date.fromisoformat(self.cleaned_data["year_of"])


@admin.register(Budget)
class BudgetAdmin(ServiceAdmin):
    service = budgets
    detail_template = "budgets/budget.html"
    search_fields = ["name", "name_ar"]
    record_actions = [GRID, IMPORT]
    file_bytes = limits.IMPORT_BYTES
    empty_hint = _(
        "A budget plans a year's revenue and expenses by month. Add one to compare it with the actuals."
    )

    def records(self, actor: Actor) -> QuerySet[Budget]:
        return budgets_of(actor.company)

    def get_list_display(self, request: HttpRequest) -> Any:
        @admin.display(description=_("Actions"))
        def buttons(budget: Budget) -> str:
            url = _report_url(actor_of(request).company, budget)
            return format_html('<a class="btn" href="{}">{}</a>', url, BudgetReport.title)

        return ["title", "fiscal_year", "updated_at", buttons]

    @admin.display(description=_("name"), ordering="name")
    def title(self, budget: Budget) -> str:
        return isolated(budget)

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return [("name", "name_ar"), *([] if obj else ["year_of", ("start_from", "percent")])]

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        return super().get_form(request, obj, change, **kwargs, form=RecordForm if obj else NewBudgetForm)

    def response_add(
        self, request: HttpRequest, obj: Any, post_url_continue: str | None = None
    ) -> HttpResponse:
        """An empty budget opens in the grid."""
        response = super().response_add(request, obj)
        return response if "_addanother" in request.POST or obj.lines.exists() else redirect(GRID.url(obj))

    def details(self, request: HttpRequest, record: Budget) -> dict[str, Any]:
        company = actor_of(request).company
        sheet = sheet_of(company, record)
        table = readable_table(sheet)
        return {
            "columns": table.columns,
            "page": Paginator(list(table.rows) if sheet.rows else [], ROWS_PER_PAGE).get_page(
                request.GET.get("page")
            ),
            "query": request.GET,
            "notices": notices_of(company, record),
            "report_url": _report_url(company, record),
        }

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view(require_safe(self.export_view))
        return [
            path("<int:pk>/export.<slug:wanted>", view, name="budgets_budget_export"),
            *super().get_urls(),
        ]

    def export_view(self, request: HttpRequest, pk: int, wanted: str) -> HttpResponseBase:
        company, budget = actor_of(request).company, self.found(request, pk)
        return download_or_back(
            request, lambda: budget_document(company, budget, to_read=wanted == "pdf"), wanted, url_of(budget)
        )


def _report_url(company: Company, budget: Budget) -> object:
    return report_url(BudgetReport.name, **usual_query(company, budget))
