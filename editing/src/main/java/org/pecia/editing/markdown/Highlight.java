package org.pecia.editing.markdown;

/** A span of Markdown source that the editor shows in a style of its own. */
public record Highlight(int start, int end, Kind kind) {
    public enum Kind {
        HEADING_1,
        HEADING_2,
        HEADING_3,
        STRONG,
        EMPHASIS,
        STRIKE,
        CODE,
        CODE_BLOCK,
        LINK,
        ADDRESS,
        QUOTE,
        TABLE,
        BULLET,
        HTML,
        COMMENTED,
        MISSPELT,
        FOUND,
        EMOJI,
        HANGUL,
        MARKUP
    }
}
