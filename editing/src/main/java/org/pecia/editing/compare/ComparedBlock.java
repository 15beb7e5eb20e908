package org.pecia.editing.compare;

import org.pecia.editing.page.Block;

/** A block of the page, and what has happened to it. Its changed runs are highlighted as inserted or deleted. */
public record ComparedBlock(Block block, State state) {
    public enum State {
        SAME,
        INSERTED,
        DELETED,
        CHANGED
    }
}
