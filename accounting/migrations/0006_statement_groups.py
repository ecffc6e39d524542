"""Gives accounts a statement group and a cash flow section, and sets them in charts that began as the standard one."""

from django.db import migrations, models
from django.db.models import Q

# Each row holds an account of the standard chart: code, classification, names, group and cash flow section.
STANDARD = [
    ("11", "assets", "Cash and banks", "النقد والبنوك", "current_assets", "operating"),
    ("12", "assets", "Inventory", "المخزون", "current_assets", "operating"),
    (
        "13",
        "assets",
        "Receivables and prepayments",
        "الذمم المدينة والمدفوعات المقدمة",
        "current_assets",
        "operating",
    ),
    ("15", "assets", "Property and equipment", "الممتلكات والمعدات", "non_current_assets", "investing"),
    ("21", "liabilities", "Current liabilities", "الالتزامات المتداولة", "current_liabilities", "operating"),
    (
        "22",
        "liabilities",
        "Non-current liabilities",
        "الالتزامات غير المتداولة",
        "non_current_liabilities",
        "financing",
    ),
    ("2202", "liabilities", "End-of-service provision", "مخصص مكافأة نهاية الخدمة", "", "operating"),
    ("3", "equity", "Equity", "حقوق الملكية", "", "financing"),
    ("4", "revenue", "Revenue", "الإيرادات", "", "operating"),
    ("42", "revenue", "Other revenue", "الإيرادات الأخرى", "other_income", ""),
    ("5", "expenses", "Expenses", "المصروفات", "", "operating"),
    ("51", "expenses", "Cost of sales", "تكلفة المبيعات", "cost_of_sales", ""),
    (
        "52",
        "expenses",
        "General and administrative expenses",
        "المصروفات العمومية والإدارية",
        "operating_expenses",
        "",
    ),
    ("53", "expenses", "Finance costs", "تكاليف التمويل", "finance_costs", ""),
]
# Other charts share its codes and its plainest names, but not most of these codes together with their names.
LEAST_UNCHANGED = 8


def set_standard_groups(apps, schema_editor):
    accounts = apps.get_model("accounting", "Account").objects.using(schema_editor.connection.alias)
    for company_id in accounts.order_by().values_list("company_id", flat=True).distinct():
        found, unchanged = [], 0
        for code, classification, name, name_ar, group, cash_flow in STANDARD:
            kind = "detail" if len(code) == 4 else "header"
            alike = accounts.filter(company_id=company_id, classification=classification, account_type=kind)
            named = alike.filter(Q(name=name) | Q(name_ar=name_ar))
            # An account may have been given another code, or another name.
            account = named.filter(code=code).first() or named.first() or alike.filter(code=code).first()
            if account:
                is_named = account in named
                found.append((is_named, account.pk, {"group": group, "cash_flow": cash_flow}))
                unchanged += is_named and account.code == code
        if unchanged >= LEAST_UNCHANGED:
            # A match by name is written last, so that it wins over a match by code.
            for _is_named, pk, values in sorted(found, key=lambda match: match[0]):
                accounts.filter(pk=pk).update(**values)


class Migration(migrations.Migration):
    dependencies = [
        ("accounting", "0005_payments_and_currencies"),
    ]

    operations = [
        migrations.AddField(
            model_name="account",
            name="cash_flow",
            field=models.CharField(
                blank=True,
                choices=[
                    ("operating", "Operating activities"),
                    ("investing", "Investing activities"),
                    ("financing", "Financing activities"),
                ],
                db_default="",
                default="",
                help_text="Where money paid or received for this account is shown. Leave empty to follow its header.",
                max_length=9,
                verbose_name="cash flow section",
            ),
        ),
        migrations.AddField(
            model_name="account",
            name="group",
            field=models.CharField(
                blank=True,
                choices=[
                    ("current_assets", "Current assets"),
                    ("non_current_assets", "Non-current assets"),
                    ("current_liabilities", "Current liabilities"),
                    ("non_current_liabilities", "Non-current liabilities"),
                    ("cost_of_sales", "Cost of sales"),
                    ("operating_expenses", "Operating expenses"),
                    ("other_income", "Other income"),
                    ("finance_costs", "Finance costs"),
                    ("income_tax", "Income tax"),
                ],
                db_default="",
                default="",
                help_text="Its place on the balance sheet or the income statement. Leave empty to follow its header.",
                max_length=23,
                verbose_name="statement group",
            ),
        ),
        migrations.AlterField(
            model_name="account",
            name="is_cash",
            field=models.BooleanField(
                default=False,
                help_text="It counts as cash on the home page and in the cash flow statement.",
                verbose_name="cash or bank account",
            ),
        ),
        migrations.RunPython(set_standard_groups, migrations.RunPython.noop),
    ]
