package org.pecia.ui.text;

import java.util.concurrent.ScheduledExecutorService;
import org.pecia.editing.markdown.MarkdownParser;

/** The parser and the thread that one window's text areas highlight with. */
public record Highlighting(MarkdownParser parser, ScheduledExecutorService thread) {}
