"""The root URL configuration: the project's own pages, the admin, each app's pages and the API."""

from django.conf import settings
from django.contrib import admin
from django.urls import include, path
from django.views.generic import RedirectView
from django.views.i18n import set_language

from moonledger.health import healthz
from moonledger.navigation import switch_company
from moonledger.views.join import join
from moonledger.views.login import code_step
from moonledger.views.move_in import move_in
from moonledger.views.reset_password import reset_password
from moonledger.views.setup import setup
from moonledger.views.two_factor import two_factor_page

handler500 = "moonledger.outage.server_error"

urlpatterns = [
    path("", RedirectView.as_view(pattern_name="admin:index")),
    path("healthz", healthz, name="healthz"),
    path("language", set_language, name="set-language"),
    path("company", admin.site.admin_view(switch_company), name="switch-company"),
    path("setup", setup, name="setup"),
    path("join", join, name="join"),
    path("login-code", code_step, name="login-code"),
    path("reset-password", reset_password, name="reset-password"),
    path("two-factor", admin.site.admin_view(two_factor_page), name="two-factor"),
    path("move-in", admin.site.admin_view(move_in), name="move-in"),
    path("admin/", admin.site.urls),
    *(path("", include(f"{app}.urls")) for app in settings.LEDGER_APPS),
    path("", include("moonledger.api_urls")),
]
