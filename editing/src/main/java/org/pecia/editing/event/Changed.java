package org.pecia.editing.event;

/** A part of the core's state that is worth looking at again. */
public enum Changed implements Event {
    /** Another document is open, or the open one has arrived, gone or come back. */
    DOCUMENT,
    OUTLINE,
    /** Who holds, waits and views, and the rules. */
    HOLDERS,
    /** The section that has the caret. */
    SECTION,
    /** An edit's state, or whether its text is saved. */
    EDITS,
    SAVED_TEXT,
    LIVE_TEXT,
    REVIEW,
    /** Where threads and suggestions stand in the text, or which of them the writer is at. */
    MARKS,
    INBOX,
    UNREAD,
    IDLE_COUNTDOWN,
    CONNECTION,
    CATALOGUE,
    /** The syncs of this window, or the conflicts that any sync has found. */
    SYNC,
    PEOPLE,
    WORD_LIST,
    DRAFTS,
    JOB
}
