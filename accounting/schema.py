"""Migration operations for same-company foreign keys, which Django's models cannot express."""

from django.db.migrations import RunSQL


def referable(table: str) -> RunSQL:
    """Let other tables refer to this one's rows by company and id."""
    return RunSQL(
        f"ALTER TABLE {table} ADD CONSTRAINT {table}_by_company UNIQUE (id, company_id)",
        f"ALTER TABLE {table} DROP CONSTRAINT {table}_by_company",
    )


def same_company(table: str, column: str, target: str, company_column: str = "company_id") -> RunSQL:
    """Add a foreign key that can refer only to a row of the same company."""
    return RunSQL(
        f"ALTER TABLE {table} ADD CONSTRAINT {table}_{column}_same_company "
        f"FOREIGN KEY ({column}, {company_column}) REFERENCES {target} (id, company_id)",
        f"ALTER TABLE {table} DROP CONSTRAINT {table}_{column}_same_company",
    )
