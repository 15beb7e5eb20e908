-- The workspace's settings.

-- A number with ms, s, m, h or d, or without a unit for seconds. Null for anything else. It is one expression, so that the
-- planner puts it in line.
CREATE OR REPLACE FUNCTION pecia.duration(p_value text) RETURNS interval LANGUAGE sql IMMUTABLE AS $$
    SELECT substring(p_value FROM '^([0-9]{1,7})(?:ms|s|m|h|d)?$')::integer
           * CASE ltrim(p_value, '0123456789') WHEN 'ms' THEN interval '1 ms' WHEN 'm' THEN interval '1 min'
                 WHEN 'h' THEN interval '1 hour' WHEN 'd' THEN interval '24 hours' ELSE interval '1 s' END
$$;

CREATE OR REPLACE FUNCTION pecia.setting_of(p_name text) RETURNS text LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN (SELECT value FROM setting WHERE name = p_name);
END $$;

CREATE OR REPLACE FUNCTION pecia.millis(p_name text) RETURNS bigint LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN 1000 * extract(epoch FROM duration(setting_of(p_name)));
END $$;

CREATE OR REPLACE FUNCTION pecia.settings() RETURNS TABLE (name text, value text)
LANGUAGE sql STABLE SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT require_role('reader');
    SELECT name, value FROM setting ORDER BY name
$$;

-- Changes several at once, as heartbeat and timeout must fit each other.
CREATE OR REPLACE FUNCTION pecia.store_settings(p_values jsonb) RETURNS void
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

CREATE OR REPLACE FUNCTION pecia.configure(p_values jsonb) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog, pecia, pg_temp AS $$
    SELECT store_settings(p_values), announce(NULL)
$$;

REVOKE ALL ON FUNCTION pecia.duration, pecia.setting_of, pecia.millis, pecia.store_settings FROM PUBLIC;
GRANT EXECUTE ON FUNCTION pecia.settings, pecia.configure TO PUBLIC;
