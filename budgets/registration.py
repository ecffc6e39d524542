"""What this app adds to the menu, the change log, the chart's rules and the imports."""

from django.utils.translation import gettext_lazy as _

from accounting import menu
from accounting.links import admin_url_name
from accounting.services import audit, chart
from budgets.admin.importing import import_details
from budgets.api.upload import BudgetOptionsSerializer
from budgets.limits import MAX_LINES
from budgets.models import Budget
from budgets.readers.layout import LAYOUT
from budgets.services import file_import
from budgets.services.budgets import account_change_problems, budgets
from entries.admin.import_forms import ReadingForm
from entries.imports import kinds
from entries.imports.layouts import PERIOD_COLUMNS


def register() -> None:
    menu.register(menu.REPORTS, 80, _("Budgets"), Budget)
    audit.register_kinds(budget=Budget)
    chart.change_checks.append(account_change_problems)
    _register_import_kind()


def _register_import_kind() -> None:
    reader = kinds.OwnReader(
        file_import.load,
        file_import.target_of,
        undo=None,
        role=budgets.role,
        own_options=("budget_id",),
        fields=BudgetOptionsSerializer,
        form=ReadingForm,
        upload_url_name=admin_url_name(Budget, "changelist"),
        template="budgets/import.html",
        details=import_details,
    )
    kinds.register(
        kinds.ImportKind(
            file_import.KIND,
            _("Budget"),
            LAYOUT,
            reader,
            blank_columns=("account", "cost_center", *PERIOD_COLUMNS),
            route_description=(
                "Columns: `account`, optionally `cost_center`, and then a column for each month, or `period` and\n"
                "`amount`, or only a `year_total` to spread. Lines that the file does not name are kept."
            ),
            most_rows_in_request=MAX_LINES,
            created_label=_("Budget lines"),
            is_told_by_headings=False,
        )
    )
