package org.pecia.editing.page;

/** When the marks of Markdown show. */
public enum MarkMode {
    AT_CARET,
    NEVER,
    SOURCE
}
