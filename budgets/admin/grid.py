"""The page on which a budget's amounts are typed."""

from __future__ import annotations

from collections import Counter
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.admin import ModelAdmin
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext

from accounting import money
from accounting.admin.actions import Action
from accounting.links import url_of
from accounting.middleware import actor_of
from accounting.models import CostCenter
from accounting.presentation.filters import FlagField, RecordField, ReportForm
from accounting.waiting import Busy
from budgets.forms.grid import Grid
from budgets.presentation.notices import notices_of


class _PartForm(ReportForm):
    """Which part of the budget the grid shows."""

    cost_center_id = RecordField(CostCenter)
    all_accounts = FlagField()
    page = forms.CharField(required=False)


class GridAction(Action):
    def respond(self, admin: ModelAdmin[Any], request: HttpRequest, record: Any) -> HttpResponse:
        actor = actor_of(request)
        actor.require(self.role)
        company, status = actor.company, 200
        part = _PartForm(request.GET, company=company)
        if not part.is_valid():
            raise Http404
        center, all_accounts = part.cleaned_data["cost_center_id"], part.cleaned_data["all_accounts"]
        grid = Grid(
            company, record, center and center.pk, all_accounts=all_accounts, page=part.cleaned_data["page"]
        )
        try:
            if request.method == "POST" and grid.save(actor, request.POST):
                messages.success(request, gettext("“{record}” is saved.").format(record=record))
                return redirect(request.get_full_path() if "_continue" in request.POST else url_of(record))
        except Busy as busy:
            grid.errors.append(str(busy))
            status = 503
        counts = Counter(record.lines.values_list("cost_center", flat=True))
        centers = (each for each in CostCenter.objects.of(company) if each.is_active or counts[each.pk])
        context = {
            **admin.admin_site.each_context(request),
            "title": f"{self.label}: {record}",
            "record": record,
            "grid": grid,
            "page": grid.page,
            "query": request.GET,
            "center": center,
            "centers": [(each, counts[each.pk]) for each in centers],
            "lines_without_center": counts[None],
            "all_accounts": all_accounts,
            "notices": notices_of(company, record),
            "places": money.PLACES[company.currency],
        }
        return TemplateResponse(request, self.template, context, status=status)
