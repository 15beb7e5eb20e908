package org.pecia.editing.document;

import java.util.UUID;

/** A section's text as one revision left it, and that revision's author. */
public record SectionText(UUID id, long revision, int level, String title, String text, String author) {}
