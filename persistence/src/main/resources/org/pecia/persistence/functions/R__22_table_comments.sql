-- What the tables are for. docs/tables.sql shows these beside their columns.

COMMENT ON TABLE pecia.member IS
    'Who belongs to the workspace, and as what. Whoever can act as the schema''s owner is an admin without a row.';

COMMENT ON TABLE pecia.person IS
    'Outlives membership, so that the history keeps its names.';
COMMENT ON COLUMN pecia.person.made IS
    'Set if Pecia made the login. It sets the password of no other, as that may belong to anything on the server.';
COMMENT ON COLUMN pecia.person.channel IS
    'The secret part of the name of the channel on which this person hears of restricted documents.';

COMMENT ON TABLE pecia.setting IS
    'The workspace''s settings. A value is a duration between shortest and longest, or one of the words.';

COMMENT ON TABLE pecia.compatibility IS
    'For each version of the schema, the oldest Pecia that may use it, and the oldest whose backup leaves nothing out.';

COMMENT ON TABLE pecia.document IS
    'A document, without its text. Every write to it, its leases included, first locks this row.';
COMMENT ON COLUMN pecia.document.review IS
    'Counts the changes to its comments and suggestions.';
COMMENT ON COLUMN pecia.document.line_end IS
    'With the two before it, how the imported file was written: n (LF), w (CRLF) or r (CR).';
COMMENT ON COLUMN pecia.document.most_bytes IS
    'Like most_sections an upper bound, counted exactly when it passes the limit. So a save does not depend on the size.';

COMMENT ON TABLE pecia.access IS
    'Who can see a restricted document, besides the admins.';

COMMENT ON TABLE pecia.revision IS
    'Append-only, like section_text and section_place. Together they give the document as of any revision.';
COMMENT ON COLUMN pecia.revision.save_id IS
    'Made by the client. With the sections that its text became, it is what a retry after a lost reply is told.';
COMMENT ON COLUMN pecia.revision.suggested_by IS
    'The authors of the suggestions that it accepted.';

COMMENT ON TABLE pecia.section IS
    'The present state of each section, without its text.';
COMMENT ON COLUMN pecia.section.position IS
    'There is always room between two numerics, so an insert moves no other section.';
COMMENT ON COLUMN pecia.section.revision IS
    'The last revision to change its words.';
COMMENT ON COLUMN pecia.section.changed IS
    'The last revision to change anything about it.';
COMMENT ON COLUMN pecia.section.born IS
    'The revision that made it.';

COMMENT ON TABLE pecia.section_text IS
    'Every text that a section has had.';
COMMENT ON COLUMN pecia.section_text.since IS
    'The revision of its words. It is earlier where a move only added line ends.';
COMMENT ON COLUMN pecia.section_text.line_ends IS
    'One line end for each line, where an imported text differs from the document''s usual one.';

COMMENT ON TABLE pecia.section_place IS
    'Every position that a section has had. Null is removed.';

COMMENT ON TABLE pecia.session IS
    'A lease session. It counts only while its advisory lock is held.';
COMMENT ON COLUMN pecia.session.document_id IS
    'The document that it has open.';
COMMENT ON COLUMN pecia.session.watching IS
    'The section whose unsaved text it wants to see.';
COMMENT ON COLUMN pecia.session.active_at IS
    'When its writer last typed, give or take a few seconds.';

COMMENT ON TABLE pecia.lease IS
    'A section has one live lease, unless locking is off. A key to session would delete leases without their document''s lock.';
COMMENT ON COLUMN pecia.lease.yields IS
    'Its holder has saved and gone quiet, so it ends when somebody else asks for the section.';
COMMENT ON COLUMN pecia.lease.offered_until IS
    'Set on a lease that the queue has handed over: it passes on unless its holder acquires it by then.';

COMMENT ON TABLE pecia.reservation IS
    'Keeps a section for a login without a connection. To save, that login takes a lease as always.';

COMMENT ON TABLE pecia.waiter IS
    'The queue for sections, in the order of id.';
COMMENT ON COLUMN pecia.waiter.message IS
    'With a message, it asks the holder to hand over.';

COMMENT ON TABLE pecia.lease_log IS
    'Past leases and reservations, one row for all the sections of each.';

COMMENT ON TABLE pecia.shared_text IS
    'A holder''s unsaved text, for its watchers. It is worth nothing after a crash, and should cost no disk writes.';

COMMENT ON TABLE pecia.news IS
    'Notifications that a heartbeat has yet to send. After a crash, listeners read everything again anyway.';

COMMENT ON TABLE pecia.seen IS
    'The revision at which a login last looked at a section. The row for the document itself stands for the sections without one.';

COMMENT ON TABLE pecia.thread IS
    'A thread of comments has its place in one revision of the section, in UTF-16 units. Clients follow it from there.';

COMMENT ON TABLE pecia.comment IS
    'The comments of a thread, in the order of id.';

COMMENT ON TABLE pecia.suggestion IS
    'A text that is suggested for a base, which is a list of sections and their revisions.';
COMMENT ON COLUMN pecia.suggestion.closed IS
    'Its author has seen the decision, or has withdrawn it.';

COMMENT ON TABLE pecia.image IS
    'Append-only. An image stands under the path by which the text names it.';
COMMENT ON COLUMN pecia.image.revision IS
    'The document''s when the image came, which tells an export of the past which one to take.';

COMMENT ON TABLE pecia.search_text IS
    'The search index: each section without case and accents, and its words.';

COMMENT ON TABLE pecia.search_state IS
    'The revision up to which each document is indexed.';

COMMENT ON TABLE pecia.word IS
    'The words that the whole team''s spelling check accepts.';

COMMENT ON TABLE pecia.restoring IS
    'The transaction that is restoring a backup. No other may add rows, or an admin could write history.';
COMMENT ON TABLE pecia.tree IS
    'The folders that were imported or synced. A link that starts with a slash starts at the innermost.';
COMMENT ON TABLE pecia.tree_file IS
    'Every version of the images that a folder''s documents share, and of its mkdocs.yml. The path starts at the top of the workspace.';
COMMENT ON COLUMN pecia.tree_file.documents IS
    'Those that it came with. Whoever can see none of them cannot see it.';
COMMENT ON COLUMN pecia.tree_file.content IS
    'Null is removed.';
COMMENT ON TABLE pecia.document_extension IS
    'What follows a document''s name in its file''s, unless that is .md.';
COMMENT ON TABLE pecia.file_conflict IS
    'What a sync could not merge. One without details is settled. The next sync finds an open one again, so no backup holds them.';
COMMENT ON TABLE pecia.reviewer IS
    'The readers who are there to review. Their window starts in suggesting mode.';
COMMENT ON TABLE pecia.comment_edit IS
    'When a comment was last edited.';
COMMENT ON TABLE pecia.suggestion_change IS
    'The one range, in UTF-16 units, that a suggestion replaces in its section. One without a row is a whole copy.';
COMMENT ON TABLE pecia.inbox_item IS
    'Who is to hear of a comment or a suggestion.';
