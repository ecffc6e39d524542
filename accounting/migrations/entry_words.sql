-- The index of the journal's search: one row of words for each entry. It is a cache, outside the hash.

-- The words of a search key, as `accounting.text.search_words` finds them. PostgreSQL's own parser is not used,
-- since it depends on the locale. A tsvector holds words of up to 2 kB, so longer ones are cut.
CREATE FUNCTION ledger_split(key text) RETURNS text[] LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
BEGIN
    RETURN ARRAY(
        SELECT left(word[1], 100) FROM regexp_matches(
            key COLLATE "C",
            '[0-9]+|[a-z\u00df-\u00f6\u00f8-\u05bd\u05d0-\u05f2\u0620-\u064a\u066e-\u06d3\u06d5-\u1fff'
            '\u2c00-\u2dff\u3040-\ud7ff\U00010000-\U0001efff\U00020000-\U0003ffff]+', 'g') word);
END $$;

-- A tsvector also holds at most 1 MB, which only an entry of thousands of lines with long texts would pass.
CREATE FUNCTION ledger_words(given text) RETURNS tsvector LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 500
RETURN array_to_tsvector(ledger_split(left(ledger_search_key(given), 150000)));


-- Beside its words, an entry has the marks #company, @partner and =amount. Partners are there by id, so that
-- a new name needs no change here.
CREATE FUNCTION ledger_index_entries(ids bigint[]) RETURNS void LANGUAGE plpgsql
SET enable_seqscan = off SET jit = off SET plan_cache_mode = force_generic_plan AS $$
BEGIN
    INSERT INTO entry_words (journal_entry_id, words)
    SELECT entry.id, ledger_words(entry.text) || array_to_tsvector(array_remove(array_remove(entry.marks, NULL), '=0'))
    FROM unnest(ids) AS wanted (id),
    LATERAL (
        SELECT id, concat_ws(' ', entry_number, reference, description, description_ar, lines.text) AS text,
               ARRAY['#' || company_id, '=' || trim_scale(total)] || lines.partners || lines.amounts
                   || lines.base_amounts AS marks
        FROM journal_entries,
        LATERAL (SELECT string_agg(concat_ws(' ', reference, settles, description, description_ar), ' ') AS text,
                        array_agg('@' || partner_id) AS partners,
                        array_agg('=' || trim_scale(debit + credit)) AS amounts,
                        array_agg('=' || trim_scale(base_debit + base_credit))
                            FILTER (WHERE base_debit <> debit OR base_credit <> credit) AS base_amounts
                 FROM journal_entry_lines WHERE journal_entry_id = wanted.id) lines
        WHERE id = wanted.id OFFSET 0) entry
    ON CONFLICT (journal_entry_id) DO UPDATE SET words = excluded.words;
END $$;

CREATE FUNCTION ledger_index_new_entries() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM ledger_index_entries(ARRAY(SELECT id FROM new_entries));
    RETURN NULL;
END $$;

CREATE TRIGGER entries_are_indexed AFTER INSERT ON journal_entries
    REFERENCING NEW TABLE AS new_entries EXECUTE FUNCTION ledger_index_new_entries();


-- With a limit, the planner would rather scan the table whenever it takes the words for common.
CREATE FUNCTION ledger_find_entries(query tsquery, most integer) RETURNS bigint[] LANGUAGE plpgsql STABLE
SET enable_seqscan = off SET jit = off AS $$
BEGIN
    RETURN ARRAY(SELECT journal_entry_id FROM entry_words WHERE words @@ query LIMIT most);
END $$;
