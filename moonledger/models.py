"""The project's only model, which records the demo company and its login."""

from django.db import models

from accounting.models import Company, User


class DemoCompany(models.Model):
    """Marks a company and a login as made by `up --demo`. A real one could have the same name or email."""

    company = models.OneToOneField(Company, models.PROTECT, primary_key=True, related_name="+")
    user = models.OneToOneField(User, models.PROTECT, related_name="+")

    class Meta:
        db_table = "demo_companies"

    def __str__(self) -> str:
        return str(self.pk)
