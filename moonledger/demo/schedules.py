"""The demo's templates and schedules: rent and its allocation, payroll, a loan, depreciation and others."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from accounting.dates import month_end
from accounting.services import chart
from entries.recurring.guides.allocation import CostAllocation, Share
from entries.recurring.guides.base import set_up
from entries.recurring.guides.loan import Loan
from entries.recurring.lines import TemplateLine
from entries.recurring.schedules import schedules
from entries.recurring.templates import templates
from moonledger.demo import codes
from moonledger.demo.books import Books, Text

INSURANCE_RENEWAL_MONTH = 4  # counted from the first month of the books
INSURANCE_BROUGHT_FORWARD = 760
INSURANCE_PREMIUM = 2500
LOAN_MONTH = 3
LEFT_TO_DEPRECIATE = 20_000


def create(books: Books) -> None:
    _rent(books)
    _payroll(books)
    _insurance(books)
    _depreciation(books)
    _accrual(books)
    _subscription(books)


def create_campaign(books: Books) -> int:
    """Create the advertising schedule, which the demo later pauses, and return its id."""
    name = Text("Online advertising", "الإعلانات الإلكترونية")
    lines = [books.dr(codes.ADVERTISING, 180, center=codes.SHOWROOM), books.cr(codes.BANK, 180)]
    return _schedule(
        books, _template(books, name, "expense", lines), name, day_of_month=15, weekend_rule="next"
    )


def borrow(books: Books) -> None:
    """Book a bank loan on the first working day of its month, and schedule its repayment from the next month."""
    interest = {
        **Text("Loan interest", "فوائد القروض").as_name,
        "code": codes.INTEREST,
        "classification": "expenses",
        "parent_id": books.accounts[codes.FINANCE_COSTS],
    }
    loan = Loan(
        name="Bank loan",
        name_ar="قرض البنك",
        auto_post=True,
        amount=Decimal(6000),
        yearly_percent=Decimal("5.5"),
        runs=36,
        received_on=books.working_day(books.months[LOAN_MONTH]),
        start_date=books.months[LOAN_MONTH + 1].replace(day=5),
        loan_account_id=books.accounts[codes.LOANS],
        interest_account_id=chart.accounts.save(books.actor, interest).pk,
        payment_account_id=books.accounts[codes.BANK],
    )
    set_up(books.actor, loan)


def _rent(books: Books) -> None:
    """The rent rises each year. It is booked as one amount, and shared out at the month's end."""
    name = Text("Rent", "الإيجار")
    template = _template(books, name, "expense", [books.dr(codes.RENT, 1250), books.cr(codes.BANK, 1250)])
    _schedule(
        books,
        template,
        name,
        day_of_month=1,
        weekend_rule="next",
        increase_percent=Decimal(3),
        increase_every=12,
    )
    shares = {codes.SHOWROOM: 60, codes.WHOLESALE: 40}
    allocation = CostAllocation(
        name="Rent by floor area",
        name_ar="توزيع الإيجار حسب المساحة",
        auto_post=True,
        account_id=books.accounts[codes.RENT],
        start_date=books.months[0],
        shares=[Share(books.cost_centers[code], Decimal(weight)) for code, weight in shares.items()],
    )
    set_up(books.actor, allocation)


def _subscription(books: Books) -> None:
    """A fee in dollars, which the dinar account pays at each month's rate."""
    name = Text("Online shop subscription", "اشتراك المتجر الإلكتروني")
    lines = [
        books.dr(codes.FEES, 79, center=codes.SHOWROOM, currency="USD"),
        TemplateLine(books.accounts[codes.BANK], side="credit", formula="rest"),
    ]
    template = _template(books, name, "expense", lines)
    _schedule(
        books, template, name, day_of_month=12, weekend_rule="next", reference_template="SHOP-{year}-{n}"
    )


def _payroll(books: Books) -> None:
    name = Text("Payroll", "الرواتب")
    lines = [
        books.dr(codes.SALARIES, 2150, center=codes.OFFICE),
        books.dr(codes.SALARIES, 1280, center=codes.SHOWROOM),
        books.dr(codes.SALARIES, 1920, center=codes.WHOLESALE),
        books.dr(codes.END_OF_SERVICE, "257.200", center=codes.OFFICE),
        books.cr(codes.BANK, 5350),
        books.cr(codes.END_OF_SERVICE_PROVISION, "257.200"),
    ]
    _schedule(books, _template(books, name, "payroll", lines), name, day_of_month=25, weekend_rule="previous")


def _insurance(books: Books) -> None:
    """Create two schedules that expense prepaid insurance: the previous policy's, and its renewal's."""
    name = Text("Insurance", "التأمين")
    lines = [books.dr(codes.INSURANCE, 200, center=codes.OFFICE), books.cr(codes.PREPAID, 200)]
    template = _template(books, name, "prepayment", lines)
    _schedule(
        books,
        template,
        Text("Insurance, previous policy", "التأمين، الوثيقة السابقة"),
        spread_total=INSURANCE_BROUGHT_FORWARD,
        max_executions=INSURANCE_RENEWAL_MONTH,
    )
    renewed = month_end(books.months[INSURANCE_RENEWAL_MONTH])
    _schedule(books, template, name, start_date=renewed, spread_total=INSURANCE_PREMIUM, max_executions=12)


def _depreciation(books: Books) -> None:
    name = Text("Depreciation", "الإهلاك")
    lines = [
        books.dr(codes.DEPRECIATION, 104, center=codes.SHOWROOM),
        books.dr(codes.DEPRECIATION, 146, center=codes.WHOLESALE),
        books.cr(codes.ACCUMULATED_DEPRECIATION, 250),
    ]
    template = _template(books, name, "depreciation", lines)
    _schedule(books, template, name, spread_total=LEFT_TO_DEPRECIATE, max_executions=48)


def _accrual(books: Books) -> None:
    name = Text("Accrued electricity and water", "الكهرباء والماء المستحقة")
    lines = [books.dr(codes.UTILITIES, 240, center=codes.SHOWROOM), books.cr(codes.ACCRUED, 240)]
    _schedule(books, _template(books, name, "accrual", lines), name, auto_reverse=True)


def _template(books: Books, name: Text, category: str, lines: Sequence[object]) -> int:
    return templates.save(books.actor, {**name.as_name, "entry_type": category, "lines": lines}).pk


def _schedule(books: Books, template_id: int, name: Text, **terms: Any) -> int:
    usual = {
        "entry_template_id": template_id,
        "frequency": "monthly",
        "day_of_month": 31,
        "start_date": books.months[0],
        "auto_post": True,
        "memo_template": "{name}, {month} {year}",
        "memo_template_ar": "{name}، {month} {year}",
    }
    return schedules.save(books.actor, {**usual, **name.as_name, **terms}).pk
