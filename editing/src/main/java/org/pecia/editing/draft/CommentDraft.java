package org.pecia.editing.draft;

import java.util.UUID;
import org.pecia.editing.review.CommentThread;

/**
 * A comment that is being written.
 *
 * @param thread where it goes, without its comments. The database need not have it yet
 * @param edits the comment that it replaces, or 0
 */
public record CommentDraft(String login, UUID document, CommentThread thread, String text, long edits) {}
