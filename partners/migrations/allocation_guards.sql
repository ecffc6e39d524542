-- What PostgreSQL refuses of allocations, whoever asks. The integrity check goes by the first two functions too.

-- Whether an allocation joins a debit and a credit of one partner, on one side, while both stand.
CREATE FUNCTION ledger_allocation_is_sound(given allocations) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN EXISTS (
        SELECT FROM (SELECT * FROM items WHERE line_id = given.debit_line_id OFFSET 0) debit,
                    (SELECT * FROM items WHERE line_id = given.credit_line_id OFFSET 0) credit
        WHERE debit.company_id = given.company_id AND debit.amount > 0 AND credit.amount < 0
          AND debit.partner_id = given.partner_id AND credit.partner_id = given.partner_id
          AND debit.account_id = given.debit_account_id AND credit.account_id = given.credit_account_id
          AND (debit.account_id = credit.account_id
               OR (SELECT control FROM accounts WHERE id = debit.account_id)
                = (SELECT control FROM accounts WHERE id = credit.account_id))
          AND given.crosses_currencies = (debit.currency <> credit.currency)
          AND given.currency IN (debit.currency, credit.currency)
          AND CASE WHEN given.crosses_currencies
                   THEN given.currency = (SELECT currency FROM companies WHERE id = given.company_id)
                   ELSE given.debit_amount = given.credit_amount END
          AND given.date >= greatest(debit.date, credit.date)
          AND coalesce(given.ended_on, 'infinity')
              <= greatest(given.date, coalesce(least(debit.reversed_on, credit.reversed_on), 'infinity'))
    ) AND CASE WHEN given.exchange_entry_id IS NULL
               THEN given.booked_on IS NULL AND given.booking_reversed_on IS NULL
               ELSE EXISTS (
        SELECT FROM journal_entry_lines line, LATERAL (SELECT * FROM items WHERE line_id = line.id OFFSET 0) item
        WHERE line.journal_entry_id = given.exchange_entry_id AND item.kind = 'difference'
          AND item.partner_id = given.partner_id AND item.base_amount = given.credit_base - given.debit_base
          AND item.account_id IN (given.debit_account_id, given.credit_account_id)
          AND item.date = given.booked_on AND item.date >= given.date
          AND item.reversed_on IS NOT DISTINCT FROM given.booking_reversed_on
          AND coalesce(item.reversed_on >= given.ended_on, item.reversed_on IS NULL AND given.ended_on IS NULL)
    ) END;
END $$;


-- The first day, if any, on which more than the whole of an item is allocated.
CREATE FUNCTION ledger_over_allocated(line_id bigint, amount numeric, base numeric)
RETURNS TABLE (day date) LANGUAGE sql STABLE AS $$
    SELECT day FROM (
        SELECT step.day, sum(step.sign * share.amount) OVER days AS amount,
               sum(step.sign * share.base) FILTER (WHERE share.ended_on IS NULL) OVER days AS base
        FROM ledger_shares_of($1) share, LATERAL (VALUES (share.date, 1), (share.ended_on, -1)) step (day, sign)
        WHERE step.day IS NOT NULL WINDOW days AS (ORDER BY step.day)
    ) running WHERE running.amount > abs($2) OR running.base > abs($3) ORDER BY day LIMIT 1
$$;


CREATE TRIGGER allocations_are_never_deleted BEFORE DELETE ON allocations
    FOR EACH ROW EXECUTE FUNCTION ledger_refuse('An allocation cannot be deleted, only ended.');
CREATE TRIGGER allocations_are_never_truncated BEFORE TRUNCATE ON allocations
    EXECUTE FUNCTION ledger_refuse('An allocation cannot be deleted, only ended.');


CREATE FUNCTION ledger_guard_changed_allocation() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    changeable text[] := '{ended_on, released, exchange_entry_id, booked_on, booking_reversed_on}';
BEGIN
    IF to_jsonb(NEW) - changeable <> to_jsonb(OLD) - changeable
       OR coalesce(NEW.ended_on, 'infinity') > OLD.ended_on
       OR OLD.ended_on IS NOT NULL AND NEW.released <> OLD.released
       OR OLD.exchange_entry_id IS NOT NULL AND NEW.exchange_entry_id IS DISTINCT FROM OLD.exchange_entry_id THEN
        RAISE integrity_constraint_violation
        USING MESSAGE = 'An allocation can only be ended, or given its exchange entry.';
    END IF;
    IF NEW.ended_on IS DISTINCT FROM OLD.ended_on THEN
        PERFORM FROM ledger_heads WHERE company_id = NEW.company_id FOR UPDATE;
        IF NEW.ended_on <= (SELECT lock_date FROM companies WHERE id = NEW.company_id) THEN
            RAISE integrity_constraint_violation USING MESSAGE = NEW.ended_on || ' is on or before the lock date.';
        END IF;
    END IF;
    RETURN NEW;
END $$;

CREATE TRIGGER allocations_only_end BEFORE UPDATE ON allocations
    FOR EACH ROW EXECUTE FUNCTION ledger_guard_changed_allocation();


CREATE FUNCTION ledger_on_allocating() RETURNS trigger LANGUAGE plpgsql
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan AS $$
DECLARE
    culprit text;
    line_ids bigint[] := ARRAY(SELECT debit_line_id FROM changed UNION SELECT credit_line_id FROM changed);
BEGIN
    IF current_setting('transaction_isolation') <> 'read committed' THEN
        -- An older snapshot would hide allocations that were committed since.
        RAISE integrity_constraint_violation USING MESSAGE = 'Allocating needs READ COMMITTED isolation.';
    END IF;
    PERFORM FROM ledger_heads WHERE company_id = ANY(ARRAY(SELECT DISTINCT company_id FROM changed)) FOR UPDATE;

    SELECT date INTO culprit FROM changed
    WHERE TG_OP = 'INSERT' AND date <= (SELECT lock_date FROM companies WHERE id = company_id);
    IF culprit IS NOT NULL THEN
        RAISE integrity_constraint_violation USING MESSAGE = culprit || ' is on or before the lock date.';
    END IF;

    IF EXISTS (SELECT FROM changed WHERE NOT ledger_allocation_is_sound(changed)) THEN
        RAISE integrity_constraint_violation USING MESSAGE =
            'An allocation needs a posted debit and credit of one partner on one side, and its own exchange entry.';
    END IF;

    SELECT line_id INTO culprit FROM items, ledger_over_allocated(line_id, amount, base_amount)
    WHERE TG_OP = 'INSERT' AND line_id = ANY(line_ids);
    IF culprit IS NOT NULL THEN
        RAISE integrity_constraint_violation USING MESSAGE = format('Line %s would be over-allocated.', culprit);
    END IF;

    PERFORM ledger_refresh_items(line_ids || ARRAY(
        SELECT line.id FROM changed,
        LATERAL (SELECT id FROM journal_entry_lines WHERE journal_entry_id = exchange_entry_id OFFSET 0) line
        WHERE exchange_entry_id IS NOT NULL));
    RETURN NULL;
END $$;

CREATE TRIGGER allocations_inserted AFTER INSERT ON allocations
    REFERENCING NEW TABLE AS changed EXECUTE FUNCTION ledger_on_allocating();
CREATE TRIGGER allocations_updated AFTER UPDATE ON allocations
    REFERENCING NEW TABLE AS changed EXECUTE FUNCTION ledger_on_allocating();
