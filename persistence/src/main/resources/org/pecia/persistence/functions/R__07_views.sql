-- The views. They have a file of their own, as replacing one holds up everybody who reads it.

-- What stands in others' way now: live leases, and reservations, which have no session and the token 0.
CREATE OR REPLACE VIEW pecia.claim AS
    SELECT section_id, document_id, session_id, holder, host, since, token, offered_until AS until FROM pecia.lease
    WHERE pecia.is_alive(session_id) AND (offered_until IS NULL OR offered_until > statement_timestamp())
    UNION ALL
    SELECT section_id, document_id, NULL, holder, host, since, 0, until FROM pecia.reservation
    WHERE until > statement_timestamp();

-- Who still waits.
CREATE OR REPLACE VIEW pecia.queue AS
    SELECT * FROM pecia.waiter WHERE pecia.is_alive(session_id) AND (until IS NULL OR until > statement_timestamp());
