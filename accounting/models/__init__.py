"""The accounting app's models, gathered from their modules so that they can be imported from here."""

from accounting.models.access import (
    ApiToken,
    IdempotencyRecord,
    Invitation,
    LoginAttempt,
    Membership,
    RecoveryCode,
    Role,
    User,
)
from accounting.models.attachment import JournalAttachment
from accounting.models.audit import Change
from accounting.models.audit_pack import AuditPack
from accounting.models.chart import (
    Account,
    AccountGroup,
    Activity,
    Classification,
    Control,
    CostCenter,
    ExchangeRate,
    Nature,
)
from accounting.models.company import Company, CompanyLogo, DocumentType
from accounting.models.integrity import IntegrityRun
from accounting.models.journal import (
    CountsAs,
    EntrySource,
    EntryStatus,
    EntryType,
    JournalEntry,
    JournalLine,
    LedgerHead,
)
from accounting.models.periods import FiscalPeriod, FiscalYear, PeriodStatus
from accounting.models.totals import LedgerTotal

__all__ = [
    "Account",
    "AccountGroup",
    "Activity",
    "ApiToken",
    "AuditPack",
    "Change",
    "Classification",
    "Company",
    "CompanyLogo",
    "Control",
    "CostCenter",
    "CountsAs",
    "DocumentType",
    "EntrySource",
    "EntryStatus",
    "EntryType",
    "ExchangeRate",
    "FiscalPeriod",
    "FiscalYear",
    "IdempotencyRecord",
    "IntegrityRun",
    "Invitation",
    "JournalAttachment",
    "JournalEntry",
    "JournalLine",
    "LedgerHead",
    "LedgerTotal",
    "LoginAttempt",
    "Membership",
    "Nature",
    "PeriodStatus",
    "RecoveryCode",
    "Role",
    "User",
]
