"""Every limit of this app. Those that all apps share are in `accounting.limits`."""

MAX_PAYMENT_TERMS_DAYS = 3_650
