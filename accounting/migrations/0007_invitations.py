import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

PROTECT = django.db.models.deletion.PROTECT
ROLES = [("viewer", "Viewer"), ("bookkeeper", "Bookkeeper"), ("accountant", "Accountant"), ("owner", "Owner")]


class Migration(migrations.Migration):
    dependencies = [("accounting", "0006_login_attempts")]

    operations = [
        migrations.AddField(
            model_name="user",
            name="is_self_registered",
            field=models.BooleanField(default=False, editable=False),
        ),
        migrations.CreateModel(
            name="Invitation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=255, verbose_name="name")),
                ("role", models.CharField(choices=ROLES, max_length=10, verbose_name="role")),
                ("digest", models.CharField(editable=False, max_length=64, unique=True)),
                ("expires_at", models.DateTimeField(editable=False, verbose_name="valid until")),
                (
                    "company",
                    models.ForeignKey(
                        editable=False,
                        on_delete=PROTECT,
                        related_name="+",
                        to="accounting.company",
                        verbose_name="company",
                    ),
                ),
                (
                    "invited_by",
                    models.ForeignKey(
                        editable=False,
                        on_delete=PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="invited by",
                    ),
                ),
            ],
            options={
                "verbose_name": "invitation",
                "verbose_name_plural": "invitations",
                "db_table": "invitations",
                "ordering": ["-id"],
            },
        ),
    ]
