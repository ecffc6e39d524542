"""This app's limits on what is sent, how often it is tried, and how long it is kept."""

from datetime import timedelta

# The pause after each failed attempt. A message fails for good after about four days.
RETRY_PAUSES = (
    *(timedelta(seconds=each) for each in (5, 15, 30)),
    *(timedelta(minutes=each) for each in (1, 2, 5, 15, 30)),
    *(timedelta(hours=each) for each in (1, 2, 4, 8, 12, 24, 24, 24)),
)
# After this long, a sending thread leaves the rest of its queue to the next tick, so that others get a turn.
TURN_SECONDS = 10
# Of the other side's answer, only the start is kept.
ANSWER_LENGTH = 1_000

# Webhooks
WEBHOOKS_PER_COMPANY = 20
URL_LENGTH = 2_000
# From connecting to the end of the answer.
DELIVERY_SECONDS = 10
# In each worker process. Each thread has a database connection while it works.
WEBHOOK_THREADS = 4
DELIVERY_LIFETIME = timedelta(days=30)

# Email
SMTP_SECONDS = 30
EMAILS_PER_DAY = 2_000  # for each company
PARTNERS_PER_MAILING = 500
NOTE_LENGTH = 2_000
SUBJECT_LENGTH = 255
ITEMS_PER_REMINDER = 50
SCHEDULES_PER_NOTICE = 20

# Requests for a reset link, within the window
RESET_WINDOW = timedelta(hours=1)
RESETS_PER_EMAIL = 5
RESETS_PER_IP_ADDRESS = 50

# The latest deliveries on a webhook's page, and the latest emails on a partner's.
ROWS_ON_A_PAGE = 20
