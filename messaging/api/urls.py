"""This app's REST routes, under /api/."""

from django.urls import include, path

from accounting.api.base import routes
from messaging.api.emails import EmailViewSet, MailingView, ReminderView, StatementView
from messaging.api.webhooks import DeliveryViewSet, WebhookViewSet

urlpatterns = [
    *routes({"accounting/webhooks": WebhookViewSet, "accounting/emails": EmailViewSet}),
    path("accounting/webhooks/<int:webhook_id>/", include(routes({"deliveries": DeliveryViewSet}))),
    path("accounting/partners/<int:pk>/send-statement", StatementView.as_view()),
    path("accounting/partners/<int:pk>/send-reminder", ReminderView.as_view()),
    path("accounting/reminders", MailingView.as_view()),
]
