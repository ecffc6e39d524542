"""The journal's references to the apps above this one, whose tables need this one's first."""

import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounting", "0001_initial"),
        ("entries", "0001_initial"),
        ("partners", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="journalentry",
            name="recurring_entry",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="entries.recurringentry",
                verbose_name="schedule",
            ),
        ),
        migrations.AddIndex(
            model_name="journalentry",
            index=models.Index(
                condition=models.Q(("recurring_entry__isnull", False)),
                fields=["recurring_entry"],
                name="entries_of_schedule",
            ),
        ),
        migrations.AddField(
            model_name="journalline",
            name="partner",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="partners.partner",
                verbose_name="partner",
            ),
        ),
        migrations.AddIndex(
            model_name="journalline",
            index=models.Index(
                condition=models.Q(("partner__isnull", False)),
                fields=["company", "partner", "date", "journal_entry"],
                name="lines_of_partner",
            ),
        ),
    ]
