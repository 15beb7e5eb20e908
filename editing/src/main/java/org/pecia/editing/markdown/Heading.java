package org.pecia.editing.markdown;

/**
 * A top-level heading.
 *
 * @param offset where its first line starts
 * @param title its plain text, on one line
 */
public record Heading(int offset, int level, String title) {}
