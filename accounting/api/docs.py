"""Serves the OpenAPI description and its Swagger UI page. Neither needs a token."""

from functools import cache

from django.http import HttpResponse
from django.utils import translation
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.views import SpectacularSwaggerSplitView
from rest_framework.request import Request

from accounting.api.base import ApiView
from accounting.api.formats import JSON, to_json


@cache
def _description() -> bytes:
    with translation.override("en"):
        return to_json(SchemaGenerator().get_schema(public=True))


class SchemaView(ApiView):
    permission_classes = ()
    schema = None

    def get(self, request: Request) -> HttpResponse:
        return HttpResponse(_description(), content_type=JSON)


class DocsView(SpectacularSwaggerSplitView):
    """With its script apart from the page, as the content security policy demands."""

    url_name = "api-schema"
