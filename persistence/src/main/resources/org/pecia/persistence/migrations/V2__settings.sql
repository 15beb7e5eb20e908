-- The workspace's settings.

CREATE TABLE pecia.setting (
    name  text PRIMARY KEY,
    value text NOT NULL,
    -- What else it may be: a duration within these bounds, or one of these words.
    shortest interval,
    longest  interval,
    words text[] NOT NULL DEFAULT '{}'
);

INSERT INTO pecia.setting VALUES
    ('heartbeat', '2s',  '100 ms', '1 min',     '{}'),
    ('timeout',   '10s', '1 s',    '10 min',    '{}'),
    ('idle',      '15m', '1 s',    '7 days',    '{off}'),
    ('take-over', '5m',  '0 s',    '7 days',    '{admin, anyone}'),
    ('hand-over', '1m',  '1 s',    '1 day',     '{}'),
    ('history',   '30d', '1 s',    '3650 days', '{off}'),
    ('locking',   'on',  NULL,     NULL,        '{on, off}');

-- A number with ms, s, m, h or d, or without a unit for seconds. Null for anything else.
CREATE FUNCTION pecia.duration(p_value text) RETURNS interval LANGUAGE sql IMMUTABLE AS $$
    SELECT part[1]::integer * CASE part[2] WHEN 'ms' THEN interval '1 ms' WHEN 'm' THEN interval '1 min'
        WHEN 'h' THEN interval '1 hour' WHEN 'd' THEN interval '24 hours' ELSE interval '1 s' END
    FROM regexp_match(p_value, '^([0-9]{1,7})(ms|s|m|h|d)?$') part
$$;

CREATE FUNCTION pecia.setting_of(p_name text) RETURNS text LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN (SELECT value FROM setting WHERE name = p_name);
END $$;

CREATE FUNCTION pecia.millis(p_name text) RETURNS bigint LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN 1000 * extract(epoch FROM duration(setting_of(p_name)));
END $$;

CREATE FUNCTION pecia.settings() RETURNS TABLE (name text, value text)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT name, value FROM setting ORDER BY name
$$;

-- Changes several at once, as heartbeat and timeout must fit each other.
CREATE FUNCTION pecia.configure(p_values jsonb) RETURNS void
LANGUAGE plpgsql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
DECLARE
    given record;
    known setting;
BEGIN
    PERFORM require_role('admin');
    LOCK TABLE setting IN EXCLUSIVE MODE;
    FOR given IN SELECT key, lower(btrim(value)) AS value FROM jsonb_each_text(p_values) LOOP
        UPDATE setting SET value = coalesce(given.value, '') WHERE name = given.key RETURNING * INTO known;
        IF NOT FOUND THEN
            PERFORM refuse(format('There is no setting "%s". There are: %s.', given.key,
                                  (SELECT string_agg(name, ', ' ORDER BY name) FROM setting)));
        ELSIF (known.value = ANY (known.words) OR duration(known.value) BETWEEN known.shortest AND known.longest) IS NOT TRUE THEN
            PERFORM refuse(format('"%s" does not fit the setting %s. It takes %s.', given.value, known.name,
                concat_ws(' or ', nullif(array_to_string(known.words, ' or '), ''),
                          'a duration such as 30s or 5m, from ' || known.shortest || ' to ' || known.longest)));
        END IF;
    END LOOP;
    IF millis('timeout') < 3 * millis('heartbeat') THEN
        PERFORM refuse(format('The timeout (%s) must be at least three heartbeats (%s each). Change the other one first.',
                              setting_of('timeout'), setting_of('heartbeat')));
    END IF;
    PERFORM pg_notify('pecia', '');
END $$;

REVOKE ALL ON FUNCTION pecia.duration, pecia.setting_of, pecia.millis FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.settings, pecia.configure TO PUBLIC;
