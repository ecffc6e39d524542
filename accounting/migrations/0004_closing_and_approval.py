import django.contrib.postgres.fields
import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import accounting.dates

FIND_LINES_AUTHORS = """
    UPDATE journal_entries entry SET lines_author_id = coalesce(
        (SELECT user_id FROM changes
         WHERE company_id = entry.company_id AND model = 'accounting.journalentry' AND object_id = entry.id
           AND fields ? 'lines' ORDER BY id DESC LIMIT 1),
        CASE WHEN source IN ('manual', 'import') THEN created_by_id END)
    WHERE status IN ('draft', 'approved') AND author_id IS NOT NULL
"""

# Triggers fire in the order of their names, so these follow ledger_on_posting. That has taken the company's
# lock by then, which a closing holds too, so this sees a lock date that was committed meanwhile.
LOCK_DATE_GUARD = """
    CREATE FUNCTION ledger_guard_lock_date() RETURNS trigger LANGUAGE plpgsql
    SET enable_seqscan = off SET jit = off AS $$
    DECLARE
        culprit date;
    BEGIN
        SELECT entry.date INTO culprit
        FROM new_entries entry
        WHERE entry.status = 'posted'
          AND entry.date <= (SELECT lock_date FROM companies WHERE id = entry.company_id)
          -- A year's own closing: on the last day of a year that is still open, and off the assets and liabilities.
          AND NOT (
              entry.source = 'year_end' AND entry.entry_type = 'closing' AND entry.counts_as = 'closing'
              AND EXISTS (SELECT FROM fiscal_years
                          WHERE id = entry.fiscal_year_id AND end_date = entry.date AND status = 'open')
              AND NOT EXISTS (SELECT FROM journal_entry_lines line JOIN accounts ON accounts.id = line.account_id
                              WHERE journal_entry_id = entry.id AND classification IN ('assets', 'liabilities')));
        IF culprit IS NOT NULL THEN
            RAISE integrity_constraint_violation USING MESSAGE = culprit || ' is on or before the lock date.';
        END IF;
        RETURN NULL;
    END $$;

    CREATE TRIGGER entries_inserted_as_posted_after_lock_date AFTER INSERT ON journal_entries
        REFERENCING NEW TABLE AS new_entries EXECUTE FUNCTION ledger_guard_lock_date();
    CREATE TRIGGER entries_updated_to_posted_after_lock_date AFTER UPDATE ON journal_entries
        REFERENCING NEW TABLE AS new_entries EXECUTE FUNCTION ledger_guard_lock_date();
"""


class Migration(migrations.Migration):
    dependencies = [
        ("accounting", "0003_guards"),
        ("entries", "0003_closing_and_approval"),
        ("partners", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="IntegrityRun",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("language", models.CharField(max_length=2)),
                ("asked_at", models.DateTimeField()),
                ("finished_at", models.DateTimeField(null=True)),
                ("result", models.JSONField(default=dict)),
            ],
            options={
                "db_table": "integrity_runs",
            },
        ),
        migrations.AddField(
            model_name="company",
            name="cancelled_holidays",
            field=django.contrib.postgres.fields.ArrayField(
                base_field=models.DateField(validators=[accounting.dates.validate_date]),
                blank=True,
                default=list,
                size=None,
                verbose_name="cancelled holidays",
            ),
        ),
        migrations.AddField(
            model_name="company",
            name="lock_date",
            field=models.DateField(blank=True, editable=False, null=True, verbose_name="books locked until"),
        ),
        migrations.AddField(
            model_name="company",
            name="require_schedule_approval",
            field=models.BooleanField(
                db_default=False,
                default=False,
                help_text="A recurring journal runs only after someone other than its last editor approves it. Without this, an accountant can post alone by setting one up.",
                verbose_name="require approval of recurring journals",
            ),
        ),
        migrations.AddField(
            model_name="journalentry",
            name="lines_author",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to=settings.AUTH_USER_MODEL,
            ),
        ),
        migrations.AddField(
            model_name="journalentry",
            name="version",
            field=models.PositiveIntegerField(db_default=1, default=1, editable=False),
        ),
        migrations.AlterField(
            model_name="journalentry",
            name="recurring_entry",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="entries.recurringentry",
                verbose_name="recurring journal",
            ),
        ),
        migrations.AlterField(
            model_name="journalentry",
            name="source",
            field=models.CharField(
                choices=[
                    ("manual", "Manual"),
                    ("schedule", "Recurring journal"),
                    ("import", "Import"),
                    ("year_end", "Year end"),
                    ("netting", "Netting"),
                    ("review", "Income or expense"),
                ],
                default="manual",
                max_length=8,
                verbose_name="source",
            ),
        ),
        migrations.AddIndex(
            model_name="journalentry",
            index=models.Index(
                condition=models.Q(("reference", ""), _negated=True),
                fields=["company", "reference"],
                name="entries_by_reference",
            ),
        ),
        migrations.AddIndex(
            model_name="journalline",
            index=models.Index(
                condition=models.Q(("settles", ""), _negated=True),
                fields=["company", "settles"],
                name="lines_by_settles",
            ),
        ),
        migrations.AddField(
            model_name="integrityrun",
            name="company",
            field=models.ForeignKey(
                editable=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="accounting.company",
                verbose_name="company",
            ),
        ),
        migrations.AddConstraint(
            model_name="integrityrun",
            constraint=models.UniqueConstraint(fields=("company", "language"), name="one_run_per_language"),
        ),
        migrations.RunSQL(FIND_LINES_AUTHORS, migrations.RunSQL.noop),
        migrations.RunSQL([LOCK_DATE_GUARD], "DROP FUNCTION ledger_guard_lock_date CASCADE"),
    ]
