"""The first page after logging in."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from accounting.middleware import member


def home(request: HttpRequest) -> HttpResponse:
    return redirect("trial-balance" if member(request) else "admin:accounting_company_add")
