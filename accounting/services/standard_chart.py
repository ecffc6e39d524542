"""The chart of accounts that a new company starts with."""

from accounting.models import Account, AccountGroup, Activity, Classification, Company
from accounting.services.chart import natural_side

RETAINED_EARNINGS, INPUT_TAX, OUTPUT_TAX = "3301", "1305", "2105"
EXCHANGE_GAINS, EXCHANGE_LOSSES = "4202", "5302"

# An account's parent is the longest other code that its own starts with.
_NAMES = {
    "1": ("Assets", "الأصول"),
    "11": ("Cash and banks", "النقد والبنوك"),
    "1101": ("Cash on hand", "النقد في الصندوق"),
    "1102": ("Bank current account", "الحساب الجاري لدى البنك"),
    "1103": ("Bank foreign-currency account", "حساب البنك بالعملة الأجنبية"),
    "12": ("Inventory", "المخزون"),
    "1201": ("Goods for resale", "مخزون البضاعة"),
    "13": ("Receivables and prepayments", "الذمم المدينة والمدفوعات المقدمة"),
    "1301": ("Accounts receivable", "ذمم العملاء"),
    "1302": ("Allowance for doubtful debts", "مخصص الديون المشكوك في تحصيلها"),
    "1303": ("Prepaid expenses", "مصروفات مدفوعة مقدماً"),
    "1304": ("Employee advances", "سلف الموظفين"),
    "1305": ("Input tax", "ضريبة المدخلات"),
    "1306": ("Refundable deposits", "تأمينات مستردة"),
    "15": ("Property and equipment", "الممتلكات والمعدات"),
    "1501": ("Furniture and equipment", "الأثاث والمعدات"),
    "1502": ("Vehicles", "السيارات"),
    "1509": ("Accumulated depreciation", "مجمع الإهلاك"),
    "2": ("Liabilities", "الالتزامات"),
    "21": ("Current liabilities", "الالتزامات المتداولة"),
    "2101": ("Accounts payable", "ذمم الموردين"),
    "2102": ("Accrued expenses", "مصروفات مستحقة"),
    "2103": ("Salaries payable", "رواتب مستحقة"),
    "2104": ("Due to employees", "مستحقات الموظفين"),
    "2105": ("Output tax", "ضريبة المخرجات"),
    "2106": ("Deferred revenue", "إيرادات مقبوضة مقدماً"),
    "22": ("Non-current liabilities", "الالتزامات غير المتداولة"),
    "2201": ("Long-term loans", "قروض طويلة الأجل"),
    "2202": ("End-of-service provision", "مخصص مكافأة نهاية الخدمة"),
    "3": ("Equity", "حقوق الملكية"),
    "3101": ("Capital", "رأس المال"),
    "3201": ("Statutory reserve", "الاحتياطي القانوني"),
    "3301": ("Retained earnings", "الأرباح المرحّلة"),
    "3401": ("Owners' drawings", "مسحوبات الشركاء"),
    "4": ("Revenue", "الإيرادات"),
    "41": ("Operating revenue", "إيرادات النشاط"),
    "4101": ("Sales", "المبيعات"),
    "4102": ("Service revenue", "إيرادات الخدمات"),
    "4103": ("Sales returns and discounts", "مردودات وخصومات المبيعات"),
    "42": ("Other revenue", "الإيرادات الأخرى"),
    "4201": ("Miscellaneous income", "إيرادات متنوعة"),
    "4202": ("Exchange gains", "أرباح فروق العملة"),
    "5": ("Expenses", "المصروفات"),
    "51": ("Cost of sales", "تكلفة المبيعات"),
    "5101": ("Cost of goods sold", "تكلفة البضاعة المباعة"),
    "5102": ("Freight and customs", "الشحن والجمارك"),
    "52": ("General and administrative expenses", "المصروفات العمومية والإدارية"),
    "5201": ("Salaries and wages", "الرواتب والأجور"),
    "5202": ("Rent", "الإيجار"),
    "5203": ("Electricity and water", "الكهرباء والماء"),
    "5204": ("Telephone and internet", "الهاتف والإنترنت"),
    "5205": ("Insurance", "التأمين"),
    "5206": ("Office supplies", "القرطاسية واللوازم المكتبية"),
    "5207": ("Advertising", "الدعاية والإعلان"),
    "5208": ("Repairs and maintenance", "الصيانة والإصلاح"),
    "5209": ("Travel and transport", "السفر والانتقالات"),
    "5210": ("Professional and government fees", "الأتعاب المهنية والرسوم الحكومية"),
    "5211": ("Depreciation", "مصروف الإهلاك"),
    "5212": ("End-of-service benefits", "مكافأة نهاية الخدمة"),
    "5213": ("Bad debts", "الديون المعدومة"),
    "53": ("Finance costs", "تكاليف التمويل"),
    "5301": ("Bank charges", "المصروفات البنكية"),
    "5302": ("Exchange losses", "خسائر فروق العملة"),
}
_CONTRA = {"1302": "credit", "1509": "credit", "3401": "debit", "4103": "debit"}
_CASH = ("1101", "1102", "1103")
_CONTROL = {"1301": "receivable", "1304": "receivable", "2101": "payable", "2104": "payable"}
# The accounts under a header follow it.
_GROUPS = {
    **dict.fromkeys(("11", "12", "13"), AccountGroup.CURRENT_ASSETS),
    "15": AccountGroup.NON_CURRENT_ASSETS,
    "21": AccountGroup.CURRENT_LIABILITIES,
    "22": AccountGroup.NON_CURRENT_LIABILITIES,
    "42": AccountGroup.OTHER_INCOME,
    "51": AccountGroup.COST_OF_SALES,
    "52": AccountGroup.OPERATING_EXPENSES,
    "53": AccountGroup.FINANCE_COSTS,
}
_ACTIVITIES = {
    **dict.fromkeys(("11", "12", "13", "21", "2202", "4", "5"), Activity.OPERATING),
    "15": Activity.INVESTING,
    **dict.fromkeys(("22", "3"), Activity.FINANCING),
}


def install(company: Company) -> None:
    made: dict[str, Account] = {}
    for code, (name, name_ar) in _NAMES.items():
        classification = Classification.values[int(code[0]) - 1]
        made[code] = Account.objects.create(
            company=company,
            code=code,
            name=name,
            name_ar=name_ar,
            parent=made.get(code[:2]) or made.get(code[:1]),
            classification=classification,
            nature=_CONTRA.get(code) or natural_side(classification),
            account_type=Account.Type.DETAIL if len(code) == 4 else Account.Type.HEADER,
            is_cash=code in _CASH,
            control=_CONTROL.get(code, ""),
            group=_GROUPS.get(code, ""),
            cash_flow=_ACTIVITIES.get(code, ""),
        )
    company.retained_earnings_account = made[RETAINED_EARNINGS]
    company.input_tax_account, company.output_tax_account = made[INPUT_TAX], made[OUTPUT_TAX]
    company.exchange_gain_account, company.exchange_loss_account = made[EXCHANGE_GAINS], made[EXCHANGE_LOSSES]
    company.save()
