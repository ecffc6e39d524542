"""The page of what the search box has found."""

from django import forms
from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from accounting import limits
from accounting.middleware import actor_of
from accounting.presentation.search import groups


class SearchForm(forms.Form):
    q = forms.CharField(max_length=limits.SEARCH_LENGTH, required=False)


@require_safe
def search(request: HttpRequest) -> HttpResponse:
    company, form = actor_of(request).company, SearchForm(request.GET)
    text = form.cleaned_data["q"] if form.is_valid() else ""
    context = {
        **admin.site.each_context(request),
        "title": gettext("Search"),
        "subtitle": text,
        "searched": text,
        "problems": form.errors.get("q"),
        "groups": groups(company, text),
    }
    return TemplateResponse(request, "accounting/search.html", context)
