"""The admin site, whose layout and navigation every other page also uses."""

from typing import Any

from django.contrib import admin
from django.contrib.admin.apps import AdminConfig
from django.http import HttpRequest
from django.shortcuts import redirect


class LedgerAdminConfig(AdminConfig):
    default_site = "moonledger.site.LedgerSite"


class LedgerSite(admin.AdminSite):
    site_header = site_title = "moonledger"
    site_url = None
    enable_nav_sidebar = False
    final_catch_all_view = False
    empty_value_display = ""

    def __init__(self, name: str = "admin") -> None:
        super().__init__(name)
        self.disable_action("delete_selected")

    def get_urls(self) -> list[Any]:
        """Remove Django's “view on site” route, which would look up any company's record by its id."""
        return [url for url in super().get_urls() if getattr(url, "name", "") != "view_on_site"]

    # This module loads before the models do, so the methods below import what they need when called.

    def each_context(self, request: HttpRequest) -> dict[str, Any]:
        from moonledger.navigation import frame

        return {**super().each_context(request), **frame(request)}

    def index(self, request: HttpRequest, extra_context: Any = None) -> Any:
        from moonledger.views.home import home

        return home(request)

    def login(self, request: HttpRequest, extra_context: Any = None) -> Any:
        from moonledger.views.login import PasswordStep
        from moonledger.views.setup import needs_setup

        if needs_setup():
            return redirect("setup")
        if request.method == "GET" and self.has_permission(request):
            return redirect("admin:index")
        return PasswordStep.as_view(extra_context=extra_context)(request)

    def i18n_javascript(self, request: HttpRequest, extra_context: Any = None) -> Any:
        from moonledger.framework_texts import ScriptCatalogue

        return ScriptCatalogue.as_view(packages=["django.contrib.admin"])(request)

    def app_index(self, request: HttpRequest, app_label: str, extra_context: Any = None) -> Any:
        return redirect("admin:index")

    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> list[Any]:
        return []  # The menu comes from moonledger.navigation, and is grouped by subject instead of by app.
