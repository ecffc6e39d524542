-- How texts are compared and sorted. Nothing here asks the database's locale, so every PostgreSQL agrees.
--
-- A function that calls another has its body in RETURN, which binds the name at once. A restore runs without a
-- search path, and would not find it otherwise.

-- The migration fills in `replacements`, a JSON object from each letter to what it counts as, and its keys.
CREATE FUNCTION ledger_fold(given text) RETURNS text LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
    folded text COLLATE "C" := regexp_replace(
        lower(normalize(given, NFKD) COLLATE "C"),
        '[\u00ad\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u0610-\u061a\u061c\u0640\u064b-\u065f\u0670'
        '\u06d6-\u06ed\u08ca-\u08ff\u1ab0-\u1aff\u1dc0-\u1dff\u200b-\u200f\u202a-\u202e\u2060-\u2069'
        '\u20d0-\u20ff\ufe00-\ufe0f\ufe20-\ufe2f\ufeff]+', '', 'g');
    letter text;
BEGIN
    -- A text has few such letters, so this is much quicker than translate() with a table of a thousand.
    LOOP
        letter := substring(folded FROM $letters$[{letters}]$letters$);
        EXIT WHEN letter IS NULL;
        folded := replace(folded, letter, $json${replacements}$json$::jsonb ->> letter);
    END LOOP;
    RETURN folded;
END $$;

-- The same as `accounting.text.search_key`.
CREATE FUNCTION ledger_search_key(given text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN octet_length(given) = length(given) THEN lower(given COLLATE "C") ELSE ledger_fold(given) END;


-- Hyphens count as spaces and quotes as nothing, so that “Al-Bahar” stands beside “al Bahar”.
CREATE FUNCTION ledger_name_order(name text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN ltrim(translate(ledger_search_key(name), '-"''«»“”‘(', ' '));

-- A code's leading digits give its place in the chart, so they compare as text: 1101 before 12. Any later
-- number is padded, and so compares by its value: 5.2 before 5.10.
CREATE FUNCTION ledger_pad_numbers(code text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN (SELECT string_agg(CASE WHEN place > 1 AND part[1] ~ '^[0-9]' THEN lpad(part[1], 32, '0') ELSE part[1] END,
                          '' ORDER BY place)
        FROM regexp_matches(code, '[0-9]+|[^0-9]+', 'g') WITH ORDINALITY AS parts (part, place));

CREATE FUNCTION ledger_code_order(code text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN ltrim(code, '0123456789') = '' THEN code
            ELSE coalesce(ledger_pad_numbers(ledger_search_key(code)), '') END;
