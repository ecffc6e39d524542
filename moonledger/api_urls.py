from django.http import HttpRequest, HttpResponse
from django.urls import include, path, re_path
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt

from accounting.api.auth import JoinView, LoginView, LogoutView
from accounting.api.docs import DocsView, SchemaView
from accounting.api.formats import json_response
from entries.graphql.view import GraphQLView


@csrf_exempt
def unknown_route(request: HttpRequest) -> HttpResponse:
    return json_response({"message": _("There is no such route. They are listed at /api/docs.")}, 404)


urlpatterns = [
    path("api/auth/login", LoginView.as_view(), name="api-login"),
    path("api/auth/join", JoinView.as_view(), name="api-join"),
    path("api/auth/logout", LogoutView.as_view(), name="api-logout"),
    path("api/schema", SchemaView.as_view(), name="api-schema"),
    path("api/docs", DocsView.as_view(), name="api-docs"),
    path("graphql", GraphQLView.as_view(), name="graphql"),
    path("api/accounting/", include("accounting.api.urls")),
    path("api/accounting/", include("partners.api.urls")),
    path("api/accounting/", include("entries.api.urls")),
    path("api/accounting/", include("accounting.api.reports")),
    path("api/accounting/", include("accounting.api.statements")),
    path("api/accounting/", include("entries.imports.api")),
    path("api/accounting/", include("entries.exports.api")),
    path("api/", include("entries.api.review.urls")),
    re_path(r"^api(?:/|$)", unknown_route),  # stays last
]
