"""The URLs of this app's pages outside the admin."""

from django.contrib import admin
from django.urls import path

from messaging.views.forgot_password import forgot_password
from messaging.views.letters import reminders, send_reminder, send_statement

urlpatterns = [
    path("forgot-password", forgot_password, name="forgot-password"),
    path("emails/statement", admin.site.admin_view(send_statement), name="send-statement"),
    path("emails/reminder", admin.site.admin_view(send_reminder), name="send-reminder"),
    path("reminders", admin.site.admin_view(reminders), name="reminders"),
]
