"""This app's admin screens. Importing a module registers its models."""

from messaging.admin import emails, webhooks

__all__ = ["emails", "webhooks"]
