package org.pecia.editing.desk;

/** What a window is told, on the owner's thread. */
public interface DeskListener {
    /** Something that the {@link Desk} shows may have changed. */
    void changed();

    /**
     * The text in the editor must become this.
     *
     * @param loaded whether it holds text that the writer did not type, which undo must not reach
     */
    void textReplaced(String text, boolean loaded);

    void notice(Notice notice);

    /** A save has stopped at a block that this line would close. */
    void unclosed(String closingLine);
}
