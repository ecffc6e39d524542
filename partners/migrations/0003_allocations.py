import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounting", "0005_payments_and_currencies"),
        ("partners", "0002_closing_and_approval"),
    ]

    operations = [
        migrations.CreateModel(
            name="Allocation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("amount", models.DecimalField(decimal_places=3, max_digits=18, verbose_name="amount")),
                ("currency", models.CharField(max_length=3, verbose_name="currency")),
                ("crosses_currencies", models.BooleanField(default=False)),
                ("debit_amount", models.DecimalField(decimal_places=3, max_digits=18)),
                ("credit_amount", models.DecimalField(decimal_places=3, max_digits=18)),
                ("debit_base", models.DecimalField(decimal_places=3, max_digits=18)),
                ("credit_base", models.DecimalField(decimal_places=3, max_digits=18)),
                ("date", models.DateField(verbose_name="date")),
                ("ended_on", models.DateField(null=True, verbose_name="ended on")),
                ("released", models.BooleanField(default=False, verbose_name="released")),
                ("booked_on", models.DateField(null=True)),
                ("booking_reversed_on", models.DateField(null=True)),
                (
                    "company",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.company",
                    ),
                ),
                (
                    "credit_account",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.account",
                    ),
                ),
                (
                    "credit_line",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.journalline",
                        verbose_name="credit line",
                    ),
                ),
                (
                    "debit_account",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.account",
                    ),
                ),
                (
                    "debit_line",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.journalline",
                        verbose_name="debit line",
                    ),
                ),
                (
                    "exchange_entry",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.journalentry",
                        verbose_name="Exchange difference",
                    ),
                ),
                (
                    "named_by",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.journalline",
                    ),
                ),
                (
                    "partner",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="partners.partner",
                        verbose_name="partner",
                    ),
                ),
            ],
            options={
                "verbose_name": "allocation",
                "verbose_name_plural": "allocations",
                "db_table": "allocations",
                "ordering": ["-id"],
                "indexes": [
                    models.Index(fields=["debit_line"], name="allocations_of_debit"),
                    models.Index(fields=["credit_line"], name="allocations_of_credit"),
                    models.Index(fields=["company", "partner", "id"], name="allocations_of_partner"),
                    models.Index(
                        condition=models.Q(
                            models.Q(("debit_base", models.F("credit_base")), _negated=True),
                            models.Q(
                                ("booked_on", None),
                                ("booked_on__gt", models.F("date")),
                                ("booking_reversed_on__gt", models.F("ended_on")),
                                _connector="OR",
                            ),
                        ),
                        fields=["company"],
                        name="allocations_unbooked",
                    ),
                    models.Index(
                        condition=models.Q(("debit_account", models.F("credit_account")), _negated=True),
                        fields=["company"],
                        name="allocations_across_accounts",
                    ),
                    models.Index(
                        condition=models.Q(("crosses_currencies", True)),
                        fields=["company"],
                        name="allocations_converted",
                    ),
                ],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(
                            ("credit_amount__gt", 0),
                            ("credit_base__gte", 0),
                            ("debit_amount__gt", 0),
                            ("debit_base__gte", 0),
                            models.Q(
                                ("amount", models.F("debit_amount")),
                                ("amount", models.F("credit_amount")),
                                _connector="OR",
                            ),
                        ),
                        name="allocation_is_positive",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(("ended_on", None), ("released", False)),
                            models.Q(("ended_on__gte", models.F("date")), ("ended_on__isnull", False)),
                            _connector="OR",
                        ),
                        name="allocation_ends_after_it_starts",
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("exchange_entry__isnull", False)),
                        fields=("exchange_entry",),
                        name="one_allocation_per_exchange_entry",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Item",
            fields=[
                (
                    "line",
                    models.OneToOneField(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="accounting.journalline",
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("journal", "Journal"),
                            ("review", "Review"),
                            ("payment", "Payment"),
                            ("netting", "Netting"),
                            ("difference", "Difference"),
                            ("revaluation", "Revaluation"),
                        ],
                        max_length=11,
                    ),
                ),
                ("name", models.CharField(max_length=255)),
                ("settles", models.CharField(max_length=255)),
                ("floats", models.BooleanField()),
                ("date", models.DateField()),
                ("document_date", models.DateField()),
                ("due_date", models.DateField()),
                ("currency", models.CharField(db_collation="C", max_length=3)),
                ("amount", models.DecimalField(decimal_places=3, max_digits=18)),
                ("base_amount", models.DecimalField(decimal_places=3, max_digits=18)),
                ("reversed_on", models.DateField(null=True)),
                ("first_allocated_on", models.DateField(null=True)),
                ("closed_on", models.DateField(null=True)),
                (
                    "account",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.account",
                    ),
                ),
                (
                    "company",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.company",
                    ),
                ),
                (
                    "journal_entry",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.journalentry",
                    ),
                ),
                (
                    "partner",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="partners.partner",
                    ),
                ),
            ],
            options={
                "db_table": "items",
                "indexes": [
                    models.Index(
                        condition=models.Q(
                            ("closed_on", None), ("first_allocated_on", None), ("floats", True)
                        ),
                        fields=["company", "account", "partner", "currency", "document_date", "date"],
                        include=("amount", "base_amount", "line"),
                        name="items_untouched",
                    ),
                    models.Index(
                        condition=models.Q(
                            ("closed_on", None),
                            models.Q(("first_allocated_on", None), ("floats", True), _negated=True),
                        ),
                        fields=["company", "account", "partner"],
                        name="items_touched",
                    ),
                    models.Index(
                        condition=models.Q(("closed_on__gt", models.F("date"))),
                        fields=["company", "closed_on", "date", "partner"],
                        name="items_closed",
                    ),
                    models.Index(
                        condition=models.Q(("name", ""), _negated=True),
                        fields=["partner", "name"],
                        name="items_by_name",
                    ),
                    models.Index(
                        condition=models.Q(("closed_on", None), models.Q(("settles", ""), _negated=True)),
                        fields=["partner", "settles"],
                        name="items_waiting",
                    ),
                ],
            },
        ),
    ]
