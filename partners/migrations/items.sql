-- Keeps the cache of items. Posting, rebuilding and verifying all go by the first three functions.

CREATE FUNCTION ledger_items_of(entry_id bigint, sequence bigint, source text, entry_type text, reference text)
RETURNS TABLE (
    line_id bigint, company_id bigint, journal_entry_id bigint, partner_id bigint, account_id bigint, kind text,
    name text, settles text, floats boolean, date date, document_date date, due_date date, currency text,
    amount numeric, base_amount numeric
) LANGUAGE sql STABLE AS $$
    SELECT line.id, line.company_id, line.journal_entry_id, line.partner_id, line.account_id, found.kind,
           coalesce(nullif(line.reference, ''), $5), line.settles,
           found.kind = 'review' OR found.kind IN ('journal', 'netting') AND line.settles = '',
           line.date, found.day,
           -- The terms are those that the partner had when the entry was posted.
           coalesce(line.due_date, found.day + coalesce(
               (SELECT days FROM past_terms WHERE partner_id = line.partner_id AND last_posting >= $2
                ORDER BY last_posting LIMIT 1),
               (SELECT payment_terms_days FROM partners WHERE id = line.partner_id))),
           line.currency, line.debit - line.credit, line.base_debit - line.base_credit
    FROM journal_entry_lines line,
    LATERAL (SELECT coalesce(line.document_date, line.date) AS day,
                    CASE WHEN line.debit = line.credit
                         THEN CASE WHEN $3 = 'revaluation' THEN 'revaluation' ELSE 'difference' END
                         WHEN $4 = 'netting' THEN 'netting'
                         WHEN $3 IN ('payment', 'review') THEN $3 ELSE 'journal' END AS kind) found
    WHERE line.journal_entry_id = $1 AND line.partner_id IS NOT NULL
      AND (SELECT control FROM accounts WHERE id = line.account_id) <> ''
$$;


CREATE FUNCTION ledger_shares_of(line_id bigint)
RETURNS TABLE (amount numeric, base numeric, date date, ended_on date, released boolean, is_own boolean)
LANGUAGE sql STABLE AS $$
    SELECT debit_amount, debit_base, date, ended_on, released, named_by_id = $1
    FROM allocations WHERE debit_line_id = $1
    UNION ALL
    SELECT credit_amount, credit_base, date, ended_on, released, named_by_id = $1
    FROM allocations WHERE credit_line_id = $1
$$;


CREATE FUNCTION ledger_item_state(line_id bigint, entry_id bigint, day date, amount numeric, base numeric)
RETURNS TABLE (reversed_on date, first_allocated_on date, closed_on date) LANGUAGE sql STABLE AS $$
    SELECT reversal.date, shares.first, least(reversal.date, CASE
        WHEN shares.amount = abs($4) AND shares.base = abs($5) THEN shares.last
        -- An exchange entry that belongs to an allocation is accounted for by that allocation.
        WHEN $4 = 0 AND (SELECT true FROM allocations WHERE exchange_entry_id = $2) THEN $3 END)
    FROM (SELECT (SELECT date FROM journal_entries WHERE reversal_of_id = $2 AND status = 'posted') OFFSET 0) reversal,
         (SELECT min(share.date) AS first, max(share.date) FILTER (WHERE ended_on IS NULL) AS last,
                 sum(share.amount) FILTER (WHERE ended_on IS NULL) AS amount,
                 sum(share.base) FILTER (WHERE ended_on IS NULL) AS base
          FROM ledger_shares_of($1) share) shares
$$;


CREATE FUNCTION ledger_refresh_items(line_ids bigint[]) RETURNS void LANGUAGE plpgsql
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan AS $$
BEGIN
    UPDATE items SET (reversed_on, first_allocated_on, closed_on) = (
        SELECT * FROM ledger_item_state(line_id, journal_entry_id, date, amount, base_amount))
    WHERE line_id = ANY(line_ids);
END $$;


-- Adds the items that these accounts lack, for books that were posted before the accounts had items.
CREATE FUNCTION ledger_add_items(company bigint, account_ids bigint[], first_posting bigint, last_posting bigint)
RETURNS void LANGUAGE plpgsql SET jit = off SET plan_cache_mode = force_custom_plan AS $$
BEGIN
    INSERT INTO items (line_id, company_id, journal_entry_id, partner_id, account_id, kind, name, settles, floats,
                       date, document_date, due_date, currency, amount, base_amount,
                       reversed_on, first_allocated_on, closed_on)
    SELECT item.*, state.*
    FROM journal_entries entry,
         LATERAL (SELECT * FROM ledger_items_of(entry.id, posting_sequence, source, entry_type, reference) OFFSET 0) item,
         ledger_item_state(line_id, entry.id, item.date, amount, base_amount) state
    WHERE entry.company_id = $1 AND account_id = ANY($2) AND posting_sequence BETWEEN $3 AND $4
      AND reversal_of_id IS NULL
    ON CONFLICT DO NOTHING;
END $$;


CREATE FUNCTION ledger_items_on_posting() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET jit = off AS $$
BEGIN
    INSERT INTO items (line_id, company_id, journal_entry_id, partner_id, account_id, kind, name, settles, floats,
                       date, document_date, due_date, currency, amount, base_amount)
    SELECT item.* FROM new_entries entry,
    LATERAL (SELECT * FROM ledger_items_of(entry.id, posting_sequence, source, entry_type, reference) OFFSET 0) item
    WHERE status = 'posted' AND reversal_of_id IS NULL;

    IF EXISTS (SELECT FROM new_entries WHERE status = 'posted' AND reversal_of_id IS NOT NULL) THEN
        PERFORM ledger_refresh_items(array_agg(line.id)) FROM new_entries entry,
        LATERAL (SELECT id FROM journal_entry_lines
                 WHERE journal_entry_id = entry.reversal_of_id AND partner_id IS NOT NULL OFFSET 0) line
        WHERE status = 'posted';
    END IF;
    RETURN NULL;
END $$;

CREATE TRIGGER entries_inserted_as_posted_make_items AFTER INSERT ON journal_entries
    REFERENCING NEW TABLE AS new_entries EXECUTE FUNCTION ledger_items_on_posting();
CREATE TRIGGER entries_updated_to_posted_make_items AFTER UPDATE ON journal_entries
    REFERENCING NEW TABLE AS new_entries EXECUTE FUNCTION ledger_items_on_posting();
