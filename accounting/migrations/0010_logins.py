"""Adds recovery codes, the setting that requires two-factor login, and the mark on login tokens."""

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounting", "0009_journal_attachments"),
    ]

    operations = [
        migrations.AddField(
            model_name="apitoken",
            name="is_login",
            field=models.BooleanField(db_default=False, default=False, editable=False),
        ),
        migrations.AddField(
            model_name="company",
            name="require_two_factor",
            field=models.BooleanField(
                db_default=False,
                default=False,
                help_text="Members have to turn it on before they can open the books. Existing API tokens keep working.",
                verbose_name="require two-factor login",
            ),
        ),
        migrations.CreateModel(
            name="RecoveryCode",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("digest", models.CharField(max_length=64)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "db_table": "recovery_codes",
            },
        ),
        # Earlier releases told a login token from others only by this name.
        migrations.RunSQL(
            "UPDATE api_tokens SET is_login = true WHERE name = 'Login'", migrations.RunSQL.noop
        ),
    ]
