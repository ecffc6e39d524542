"""The API's URLs: GraphQL, each app's REST routes, and a JSON 404 for any other path under /api."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.urls import include, path, re_path
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt

from accounting.api.formats import json_response
from entries.graphql.view import GraphQLView


@csrf_exempt
def unknown_route(request: HttpRequest) -> HttpResponse:
    return json_response({"message": _("There is no such route. They are listed at /api/docs.")}, 404)


urlpatterns = [
    path("graphql", GraphQLView.as_view(), name="graphql"),
    *(path("api/", include(f"{app}.api.urls")) for app in settings.LEDGER_APPS),
    re_path(r"^api(?:/|$)", unknown_route),  # This catch-all must stay last.
]
