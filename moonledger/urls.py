from django.contrib import admin
from django.urls import include, path
from django.views.generic import RedirectView
from django.views.i18n import set_language

from accounting.views.changes import changes
from moonledger.health import healthz
from moonledger.navigation import switch_company
from moonledger.views.closing import closing
from moonledger.views.join import join
from moonledger.views.setup import setup

handler500 = "moonledger.outage.server_error"

urlpatterns = [
    path("", RedirectView.as_view(pattern_name="admin:index")),
    path("healthz", healthz, name="healthz"),
    path("language", set_language, name="set-language"),
    path("company", admin.site.admin_view(switch_company), name="switch-company"),
    path("setup", setup, name="setup"),
    path("join", join, name="join"),
    path("changes", admin.site.admin_view(changes), name="changes"),
    path("closing", admin.site.admin_view(closing), name="closing"),
    path("admin/", admin.site.urls),
    path("reports/", include("accounting.views.urls")),
    path("reports/", include("partners.urls")),
    path("reports/", include("entries.urls")),
    path("exports/", include("entries.exports.views")),
    path("", include("moonledger.api_urls")),
]
