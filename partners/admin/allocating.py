"""The page that allocates one payment or credit to the items that are ticked, after showing the result."""

from decimal import Decimal
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import money, warnings
from accounting.admin.actions import confirmed_in
from accounting.errors import Refusal
from accounting.forms.fields import AmountField, DateField, add_problems
from accounting.links import url_of
from accounting.middleware import actor_of
from accounting.models import Company, Role
from accounting.text import search_key
from accounting.transactions import acting
from accounting.waiting import Busy
from partners.models import Partner
from partners.presentation.paging import Paged
from partners.services import previewed
from partners.services.item_store import ItemStore
from partners.services.open_lines import open_lines
from partners.services.shares import Line, common_currency, most
from partners.sides import Side


class AllocateForm(forms.Form):
    """Has an amount field for each item. An item counts as chosen if it is ticked or has an amount."""

    date = DateField(
        label=_("Date"),
        required=False,
        help_text=_("Leave empty for the later of the two items' dates, or the first open day after it."),
    )

    def __init__(self, data: QueryDict | None, company: Company, line: Line, listed: list[Line]) -> None:
        super().__init__(data)
        self.line, self._base = line, company.currency
        self.ticked = _chosen_in(data) if data is not None else []
        # A chosen item stays on the page even if it has been paid meanwhile, so that its error has a place.
        items = {item.id: item for item in (*listed, *ItemStore(company).by_id(self.ticked))}
        self.items = list(items.values())
        if data is None and len(listed) == 1:
            self.ticked = list(items)
        for item in self.items:
            self.fields[previewed.amount_field(item.id)] = field = AmountField(required=False)
            field.widget.attrs["aria-label"] = gettext("Amount for {item}").format(item=item.label)
            field.widget.attrs["placeholder"] = gettext("All that fits")

    def rows(self) -> list[dict[str, Any]]:
        return [
            {
                "item": item,
                "is_ticked": item.id in self.ticked,
                "field": self[previewed.amount_field(item.id)],
                "currency": common_currency(item.currency, self.line.currency, self._base),
            }
            for item in self.items
        ]

    def amounts(self) -> dict[int, Decimal | None]:
        return {pk: self.cleaned_data.get(previewed.amount_field(pk)) for pk in self.ticked}


def allocate_view(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    actor.require(Role.ACCOUNTANT)
    company, search = actor.company, request.GET.get("q", "").strip()
    line = next(iter(ItemStore(company).by_id(_ids([request.GET.get("line", "")]))), None)
    if line is None:
        raise Http404
    partner = Partner.objects.of(company).get(pk=line.partner_id)
    back = request.GET.get("next", "")
    if not (back.startswith("/") and url_has_allowed_host_and_scheme(back, None)):
        back = url_of(partner)
    paged = Paged(_candidates(company, line, search), request.GET)
    form = AllocateForm(request.POST if request.method == "POST" else None, company, line, paged.rows)
    plan, found, status = None, [], 200
    if form.is_valid():
        seen = "" if "_preview" in request.POST else request.POST.get("_confirmed_figures", "")
        try:
            with warnings.collected() as found, acting(actor, Role.ACCOUNTANT) as actor:
                done = previewed.allocate_to(actor, line.id, form.amounts(), form.cleaned_data["date"], seen)
                warnings.require_confirmed(found, confirmed_in(request))
        except previewed.Unseen as stopped:
            plan = stopped.plan
        except warnings.Unconfirmed:
            plan = done
        except Busy as busy:
            form.add_error(None, str(busy))
            status = 503
        except Refusal as refused:
            add_problems(form, refused)
        else:
            messages.success(request, _success(line, done))
            return redirect(back)
    context = {
        **admin.site.each_context(request),
        "title": gettext("Allocate"),
        "partner": partner,
        "line": line,
        "search": search,
        "paged": paged,
        "form": form,
        "plan": plan,
        "unconfirmed": found if plan else [],
        "back": back,
    }
    return TemplateResponse(request, "partners/allocate.html", context, status=status)


def _candidates(company: Company, line: Line, search: str) -> list[Line]:
    """What the line can pay: items of exactly its amount first, then the oldest that the aging shows."""
    side = Side.of_control(line.control)
    wanted = search_key(search)
    found = [
        (item, shown)
        for item, shown in open_lines(company, line.partner_id, side)
        if line.is_open and item.is_debit != line.is_debit and most(line, item, company.currency)
        if wanted in search_key(f"{item.name} {item.entry_number}")
    ]
    found.sort(key=lambda each: ((each[0].currency, each[0].rest) != (line.currency, line.rest), not each[1]))
    return [item for item, _shown in found]


def _chosen_in(data: QueryDict) -> list[int]:
    """The ids of the chosen items, in the order of the rows that were sent."""
    ticked = data.getlist("items")
    rows = {name.removeprefix("amount-"): str(data[name]) for name in data if name.startswith("amount-")}
    return _ids([*(pk for pk, typed in rows.items() if typed.strip() or pk in ticked), *ticked])


def _ids(texts: list[str]) -> list[int]:
    return list(dict.fromkeys(int(text) for text in texts if text.isdecimal() and len(text) < 19))


def _success(line: Line, plan: previewed.Plan) -> str:
    return gettext("{amount} {currency} of {item} is allocated.").format(
        amount=money.grouped(line.rest - plan.line.rest, line.currency),
        currency=line.currency,
        item=line.label,
    )
