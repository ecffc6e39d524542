"""The SQL that finds what is outstanding on a date. The aging and the open items both select from it.

An item's rest is its amount less the allocations that count on that date. Payments that name nothing are then
shown against the oldest debts of their partner, account and currency. So of those "pooled" items the open ones
are the newest, as many as add up to their net. Debts are positive here, and credits negative.
"""

# The conditions that every source of rows shares. PostgreSQL drops the two that are not asked for.
_CHOSEN = """company_id = %(company)s AND account_id = ANY(%(accounts)s::bigint[])
    AND (%(partner)s::bigint IS NULL OR partner_id = %(partner)s)
    AND (%(currency)s::text IS NULL OR currency = %(currency)s)"""
_UNTOUCHED = "closed_on IS NULL AND first_allocated_on IS NULL AND floats"
_OF_POOL = f"""FROM items WHERE company_id = %(company)s AND account_id = pool.account_id
    AND partner_id = pool.partner_id AND currency = pool.currency AND date <= %(date)s AND {_UNTOUCHED}
    AND (%(sign)s * amount > 0) = (net > 0)"""
_POOL = "partner_id, account_id, currency"
_FACTS = f"{_POOL}, line_id, journal_entry_id, document_date, due_date"
# A line's date and id in one number, so that `max` finds the latest line, in whatever order they were entered.
_ID_RANGE = 2**46
_DATED_ID = f"(date - DATE '1900-01-01')::bigint * {_ID_RANGE} + line_id"


def _counts(first: str, end: str) -> str:
    return f"(({first} <= %(date)s AND coalesce({end}, 'infinity') > %(date)s) IS TRUE)"


_STANDS, _IS_BOOKED = _counts("date", "ended_on"), _counts("booked_on", "booking_reversed_on")

# The items that have allocations, close later, wait for an item, or have a base amount only.
_TOUCHED = f"""
    SELECT {_FACTS}, date, CASE WHEN kind = 'revaluation' THEN kind WHEN rest = 0 THEN 'difference' ELSE 'item' END AS kind,
           rest, base, rest > 0 OR rest < 0 AND CASE WHEN floats THEN settles = '' OR NOT is_held
                                                     ELSE has_paid AND NOT is_held AND kind <> 'payment' END AS is_pooled
    FROM (SELECT * FROM items WHERE {_CHOSEN} AND closed_on IS NULL AND NOT (first_allocated_on IS NULL AND floats)
          UNION ALL
          SELECT * FROM items WHERE {_CHOSEN} AND closed_on > date AND closed_on > %(date)s) item,
    LATERAL (SELECT %(sign)s * (item.amount - coalesce(sum(side * share.amount) FILTER (WHERE stands), 0)) AS rest,
                    %(sign)s * (base_amount - coalesce(sum(side * base) FILTER (WHERE stands), 0)) AS base,
                    bool_or(is_own AND stands) IS TRUE AS has_paid,
                    bool_or(is_own AND released AND ended_on <= %(date)s) IS TRUE AS is_held
             FROM (SELECT *, {_STANDS} AS stands, sign(item.amount) AS side FROM ledger_shares_of(line_id)) share
             WHERE first_allocated_on <= %(date)s) shares
    WHERE item.date <= %(date)s AND (rest <> 0 OR base <> 0)
"""

_PAYING_LINE = "CASE WHEN %(sign)s > 0 THEN credit_line_id ELSE debit_line_id END"
_DEBT_LINE = "CASE WHEN %(sign)s > 0 THEN debit_line_id ELSE credit_line_id END"
_BOTH_ITEMS = f"""
    LATERAL (SELECT * FROM items WHERE company_id = %(company)s AND line_id = {_DEBT_LINE} OFFSET 0) debt,
    LATERAL (SELECT * FROM items WHERE company_id = %(company)s AND line_id = {_PAYING_LINE} OFFSET 0) paying
"""

# Exchange differences on the days when the allocation counts and its exchange entry does not, or the reverse.
_UNBOOKED = f"""
    SELECT {_FACTS}, 'difference', 0, base FROM (
        SELECT debt.company_id, debt.partner_id, debt.account_id, paying.line_id, paying.journal_entry_id,
               CASE WHEN debt.currency = %(base)s THEN paying.currency ELSE debt.currency END AS currency,
               day AS document_date, day AS due_date, base
        FROM (SELECT debit_line_id, credit_line_id, date AS day,
                     %(sign)s * (debit_base - credit_base) * ({_STANDS}::int - {_IS_BOOKED}::int) AS base
              FROM allocations WHERE company_id = %(company)s AND debit_base <> credit_base
                AND (booked_on IS NULL OR booked_on > date OR booking_reversed_on > ended_on)
                AND {_STANDS} <> {_IS_BOOKED} AND (%(partner)s::bigint IS NULL OR partner_id = %(partner)s)) allocation,
        {_BOTH_ITEMS}
    ) found WHERE {_CHOSEN}
"""

# A payment on one account that is allocated to a debt on another leaves a balance on both. These rows cancel
# out, so they are given only where one account is asked for.
_ACROSS_ACCOUNTS = f"""
    SELECT {_FACTS}, 'across', rest, base FROM (
        SELECT paying.company_id, paying.partner_id, leg.account_id, paying.currency, paying.line_id,
               paying.journal_entry_id, day AS document_date, day AS due_date, leg.sign * own AS rest,
               leg.sign * allocation.base AS base
        FROM (SELECT debit_line_id, credit_line_id, date AS day,
                     CASE WHEN %(sign)s > 0 THEN credit_amount ELSE debit_amount END AS own,
                     CASE WHEN %(sign)s > 0 THEN credit_base ELSE debit_base END AS base
              FROM allocations WHERE %(one_account)s AND company_id = %(company)s
                AND debit_account_id <> credit_account_id AND {_STANDS}) allocation,
        {_BOTH_ITEMS}, LATERAL (VALUES (debt.account_id, 1), (paying.account_id, -1)) leg (account_id, sign)
    ) found WHERE {_CHOSEN}
"""

# The joins are all LATERAL look-ups, so that outdated statistics cannot lead to a slow plan.
OUTSTANDING = f"""
    WITH touched AS ({_TOUCHED}
    ), pools AS (
        SELECT {_POOL}, sum(rest) AS net, sum(base) AS base_net, max(payment_id) AS payment_id FROM (
            SELECT {_POOL}, %(sign)s * sum(amount) AS rest, %(sign)s * sum(base_amount) AS base,
                   max({_DATED_ID}) FILTER (WHERE (amount < 0) = (%(sign)s > 0)) AS payment_id
            FROM items WHERE {_CHOSEN} AND {_UNTOUCHED} AND date <= %(date)s GROUP BY account_id, partner_id, currency
            UNION ALL
            SELECT {_POOL}, rest, base, CASE WHEN rest < 0 THEN {_DATED_ID} END FROM touched WHERE is_pooled
        ) parts GROUP BY {_POOL}
    ), candidates AS (
        -- Untouched items are read from the newest back, and only until they add up to the net.
        SELECT {_FACTS}, rest, base, NULL::numeric AS net FROM pools pool,
        LATERAL (SELECT line_id, journal_entry_id, document_date, due_date,
                        %(sign)s * amount AS rest, %(sign)s * base_amount AS base
                 {_OF_POOL} AND document_date >= coalesce(CASE WHEN payment_id IS NOT NULL THEN (
                     SELECT document_date FROM (
                         SELECT document_date,
                                sum(amount) OVER (ORDER BY document_date DESC ROWS UNBOUNDED PRECEDING) AS newer
                         {_OF_POOL}) running
                     WHERE abs(newer) >= abs(net) LIMIT 1) END, '-infinity') OFFSET 0) item
        WHERE net <> 0
        UNION ALL SELECT {_FACTS}, rest, base, NULL FROM touched WHERE is_pooled
        -- This row sorts first in its pool, and so hands the net to the window below.
        UNION ALL SELECT {_POOL}, NULL, NULL, NULL, NULL, 0, 0, net FROM pools WHERE net <> 0
    ), stacked AS (
        SELECT *, CASE WHEN rest > 0 THEN least(rest, pool_net - debts + rest)
                       ELSE greatest(rest, pool_net - credits + rest) END AS shown
        FROM (SELECT *, first_value(net) OVER newest_first AS pool_net,
                     sum(rest) FILTER (WHERE rest > 0) OVER newest_first AS debts,
                     sum(rest) FILTER (WHERE rest < 0) OVER newest_first AS credits
              FROM candidates
              WINDOW newest_first AS (
                  PARTITION BY {_POOL}
                  ORDER BY document_date DESC, due_date DESC, journal_entry_id DESC, line_id DESC
                  ROWS UNBOUNDED PRECEDING)) running
        WHERE pool_net IS NOT NULL AND rest <> 0
    ), pooled AS (
        SELECT {_FACTS}, shown AS rest,
               CASE WHEN shown = rest THEN base WHEN currency = %(base)s THEN shown
                    ELSE round(base * shown / rest, %(places)s) END AS base
        FROM stacked WHERE sign(shown) = sign(rest)
    ), outstanding AS (
        SELECT {_FACTS}, 'item' AS kind, rest, base FROM pooled
        UNION ALL SELECT {_FACTS}, kind, rest, base FROM touched WHERE NOT is_pooled
        -- Foreign debts and payments that cover each other may still differ in the base currency.
        UNION ALL SELECT {_POOL}, payment_id, journal_entry_id, date, date, 'difference', 0, base
        FROM (SELECT {_POOL}, mod(max(payment_id), {_ID_RANGE}) AS payment_id, sum(base) AS base
              FROM (SELECT {_POOL}, payment_id, base_net AS base FROM pools
                    UNION ALL SELECT {_POOL}, NULL, -base FROM pooled) parts
              WHERE currency <> %(base)s GROUP BY {_POOL} HAVING sum(base) <> 0) left_over,
        LATERAL (SELECT journal_entry_id, date FROM items WHERE line_id = payment_id OFFSET 0) payment
        UNION ALL {_UNBOOKED}
        UNION ALL {_ACROSS_ACCOUNTS}
    ), aged AS (
        SELECT *, CASE WHEN kind = 'revaluation' THEN kind WHEN rest < 0 OR rest = 0 AND base < 0 THEN 'unapplied'
                       WHEN due_date >= %(date)s THEN 'current' WHEN %(date)s - due_date <= 30 THEN 'days_1_30'
                       WHEN %(date)s - due_date <= 60 THEN 'days_31_60' WHEN %(date)s - due_date <= 90 THEN 'days_61_90'
                       ELSE 'over_90' END AS bucket,
               CASE WHEN %(currency)s::text IS NULL THEN base ELSE rest END AS open_amount
        FROM outstanding WHERE %(currency)s::text IS NULL OR rest <> 0
    )
"""
