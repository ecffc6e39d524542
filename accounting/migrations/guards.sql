-- The last guard: what PostgreSQL refuses, whoever asks. Also keeps the totals that reports read.
--
-- The functions run for one entry and for thousands on the same cached plan, so they are written as
-- index lookups per entry and may not choose a scan, a sort or a compilation.

ALTER TABLE journal_entry_lines ADD CONSTRAINT lines_follow_their_entry
    FOREIGN KEY (company_id, date, journal_entry_id) REFERENCES journal_entries (company_id, date, id);

ALTER TABLE fiscal_years ADD CONSTRAINT years_do_not_overlap EXCLUDE USING gist (
    int8range(company_id, company_id, '[]') WITH &&, daterange(start_date, end_date, '[]') WITH &&);

-- Room on each page lets a posting update a total in place, without touching the indexes.
ALTER TABLE ledger_totals SET (fillfactor = 80);


CREATE FUNCTION ledger_refuse() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE integrity_constraint_violation USING MESSAGE = TG_ARGV[0];
END $$;

CREATE TRIGGER final_entries_never_change BEFORE UPDATE ON journal_entries
    FOR EACH ROW WHEN (OLD.status IN ('posted', 'cancelled'))
    EXECUTE FUNCTION ledger_refuse('A posted or cancelled entry cannot be changed.');
CREATE TRIGGER entries_are_never_deleted BEFORE DELETE ON journal_entries
    FOR EACH ROW EXECUTE FUNCTION ledger_refuse('A journal entry cannot be deleted.');
CREATE TRIGGER entries_are_never_truncated BEFORE TRUNCATE ON journal_entries
    EXECUTE FUNCTION ledger_refuse('The journal cannot be truncated.');
CREATE TRIGGER lines_are_never_truncated BEFORE TRUNCATE ON journal_entry_lines
    EXECUTE FUNCTION ledger_refuse('The journal cannot be truncated.');


CREATE FUNCTION ledger_guard_changed_line() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off AS $$
BEGIN
    -- The row lock waits for a posting that is under way, and then sees its result.
    IF (SELECT bool_or(status = 'posted') FROM (
            SELECT status FROM journal_entries
            WHERE id IN (OLD.journal_entry_id, NEW.journal_entry_id) FOR SHARE) touched) THEN
        RAISE integrity_constraint_violation USING MESSAGE = 'The lines of a posted entry cannot be changed.';
    END IF;
    RETURN coalesce(NEW, OLD);
END $$;

CREATE TRIGGER posted_lines_never_change BEFORE UPDATE OR DELETE ON journal_entry_lines
    FOR EACH ROW EXECUTE FUNCTION ledger_guard_changed_line();


-- A posted entry has exactly the lines 1 to line_count, so any further line is either a duplicate
-- or out of that range. This lets one statement insert a posted entry together with its lines.
CREATE FUNCTION ledger_guard_new_lines() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET jit = off AS $$
BEGIN
    IF EXISTS (
        SELECT FROM (SELECT journal_entry_id, min(line_number) AS first, max(line_number) AS last
                     FROM new_lines GROUP BY journal_entry_id) added,
        LATERAL (SELECT status, line_count FROM journal_entries
                 WHERE id = added.journal_entry_id OFFSET 0 FOR SHARE) entry
        WHERE entry.status = 'posted' AND (added.first < 1 OR added.last > entry.line_count)
    ) THEN
        RAISE integrity_constraint_violation USING MESSAGE = 'A posted entry cannot take more lines.';
    END IF;
    RETURN NULL;
END $$;

CREATE TRIGGER posted_entries_never_grow AFTER INSERT ON journal_entry_lines
    REFERENCING NEW TABLE AS new_lines EXECUTE FUNCTION ledger_guard_new_lines();


-- The totals that one line counts towards, by LedgerTotal's Scope and Span. Posting and verifying both go by this.
CREATE FUNCTION ledger_total_keys(day date, partner_id bigint, cost_center_id bigint)
RETURNS TABLE (scope smallint, scope_id bigint, span smallint, start date) LANGUAGE sql IMMUTABLE AS $$
    SELECT scopes.scope::smallint, scopes.id, spans.span::smallint, date_trunc(spans.unit, day::timestamp)::date
    FROM (VALUES (0, 0), (1, partner_id), (2, cost_center_id)) scopes (scope, id),
         (VALUES (1, 'day'), (2, 'month'), (3, 'year')) spans (span, unit)
    WHERE scopes.id IS NOT NULL
$$;


CREATE FUNCTION ledger_on_posting() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET jit = off SET enable_sort = off AS $$
DECLARE
    batch record;
    culprit text;
BEGIN
    IF NOT EXISTS (SELECT FROM new_entries WHERE status = 'posted') THEN
        RETURN NULL;
    END IF;
    IF current_setting('transaction_isolation') <> 'read committed' THEN
        -- An older snapshot would hide lines and closings that were committed since.
        RAISE integrity_constraint_violation USING MESSAGE = 'Posting needs READ COMMITTED isolation.';
    END IF;

    SELECT entry.entry_number INTO culprit
    FROM new_entries entry,
    LATERAL (SELECT count(*) AS lines, min(line_number) AS first, max(line_number) AS last,
                    sum(base_debit) AS debit, sum(base_credit) AS credit
             FROM journal_entry_lines WHERE journal_entry_id = entry.id) found
    WHERE entry.status = 'posted' AND NOT (
        found.lines >= 2 AND found.lines = entry.line_count AND found.first = 1 AND found.last = found.lines
        AND found.debit = found.credit AND found.debit = entry.total);
    IF culprit IS NOT NULL THEN
        RAISE integrity_constraint_violation
        USING MESSAGE = format('Entry %s does not balance, or lacks lines.', culprit);
    END IF;

    SELECT days.date INTO culprit
    FROM (SELECT DISTINCT company_id, date FROM new_entries WHERE status = 'posted') days
    LEFT JOIN LATERAL (SELECT start_date, status FROM fiscal_periods
                       WHERE company_id = days.company_id AND end_date >= days.date
                       ORDER BY end_date LIMIT 1 FOR SHARE) period ON period.start_date <= days.date
    WHERE period.status IS DISTINCT FROM 'open';
    IF culprit IS NOT NULL THEN
        RAISE integrity_constraint_violation USING MESSAGE = format('%s is not in an open period.', culprit);
    END IF;

    FOR batch IN
        SELECT company_id, count(*) AS size, min(posting_sequence) AS first, max(posting_sequence) AS last,
               (array_agg(hash ORDER BY posting_sequence DESC))[1] AS head
        FROM new_entries WHERE status = 'posted' GROUP BY company_id
    LOOP
        UPDATE ledger_heads SET sequence = batch.last, hash = batch.head
        WHERE company_id = batch.company_id AND sequence = batch.first - 1
          AND batch.size = batch.last - batch.first + 1;
        IF NOT FOUND THEN
            RAISE integrity_constraint_violation USING MESSAGE = 'The posting sequence cannot have a gap.';
        END IF;
    END LOOP;

    INSERT INTO ledger_totals AS total
        (company_id, scope, span, start, account_id, scope_id, counts_as, debit, credit, line_count)
    SELECT day.company_id, key.scope, key.span, key.start, day.account_id, key.scope_id, day.counts_as,
           sum(debit) AS debit, sum(credit) AS credit, sum(line_count) AS line_count
    FROM (SELECT entry.company_id, entry.date, account_id, partner_id, cost_center_id, counts_as,
                 sum(base_debit) AS debit, sum(base_credit) AS credit, count(*) AS line_count
          FROM new_entries entry,
          LATERAL (SELECT account_id, partner_id, cost_center_id, base_debit, base_credit
                   FROM journal_entry_lines WHERE journal_entry_id = entry.id OFFSET 0) line
          WHERE entry.status = 'posted' GROUP BY 1, 2, 3, 4, 5, 6) day,
    LATERAL ledger_total_keys(day.date, day.partner_id, day.cost_center_id) key
    GROUP BY 1, 2, 3, 4, 5, 6, 7
    ON CONFLICT (company_id, scope, span, start, account_id, scope_id, counts_as) DO UPDATE
    SET debit = total.debit + excluded.debit, credit = total.credit + excluded.credit,
        line_count = total.line_count + excluded.line_count;
    RETURN NULL;
END $$;

CREATE TRIGGER entries_inserted_as_posted AFTER INSERT ON journal_entries
    REFERENCING NEW TABLE AS new_entries EXECUTE FUNCTION ledger_on_posting();
CREATE TRIGGER entries_updated_to_posted AFTER UPDATE ON journal_entries
    REFERENCING NEW TABLE AS new_entries EXECUTE FUNCTION ledger_on_posting();
