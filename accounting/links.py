"""Builds the URLs of records' admin pages."""

from django.contrib import admin
from django.db.models import Model
from django.urls import reverse


def admin_url_name(model: type[Model], page: str) -> str:
    return f"admin:{model._meta.app_label}_{model._meta.model_name}_{page}"


def admin_url(model: type[Model], page: str, *args: object, **query: object) -> str:
    given = {key: value for key, value in query.items() if value is not None}
    return reverse(admin_url_name(model, page), args=args, query=given)


def url_of(record: Model) -> str:
    """The URL of the record's detail page if it has one, or else of its change form."""
    has_page = getattr(admin.site.get_model_admin(type(record)), "detail_template", "")
    return admin_url(type(record), "detail" if has_page else "change", record.pk)
