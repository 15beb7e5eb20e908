package org.pecia.editing.word;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A piece of a paragraph.
 *
 * @param link an address, "#" and a bookmark, or ""
 */
record Span(Kind kind, String text, Set<Mark> marks, String link) {
    /** What the text is. */
    enum Kind {
        /** As the reader sees it, with line ends and tabs. */
        WORDS,
        /** Markdown that is ready, such as an image's. */
        MARKDOWN,
        /** TeX. */
        FORMULA,
        /** A note's key. */
        NOTE,
        /** The bookmark around another mark of the same note. */
        NOTE_AGAIN,
        /** A bookmark's name. */
        BOOKMARK
    }

    /** In the order in which they nest. Without a delimiter, a mark is written as HTML. */
    enum Mark {
        HIGHLIGHT("mark", ""),
        UNDERLINE("u", ""),
        STRIKE("del", "~~"),
        BOLD("strong", "**"),
        ITALIC("em", "*"),
        RAISED("sup", ""),
        LOWERED("sub", ""),
        CODE("code", ""),
        /** Set in a typewriter font by hand. It is written as code, and a paragraph of it as a block. */
        TYPEWRITER("code", "");

        final String tag;
        final String delimiter;

        Mark(String tag, String delimiter) {
            this.tag = tag;
            this.delimiter = delimiter;
        }
    }

    static Span of(Kind kind, String text) {
        return new Span(kind, text, Set.of(), "");
    }

    static String plain(List<Span> spans) {
        return spans.stream()
                .filter(span -> span.kind == Kind.WORDS)
                .map(Span::text)
                .collect(Collectors.joining());
    }

    boolean isSpace() {
        return kind == Kind.WORDS && text.chars().allMatch(Span::isSpace);
    }

    static boolean isSpace(int letter) {
        return Character.isWhitespace(letter) || Character.isSpaceChar(letter);
    }

    boolean shows() {
        return kind != Kind.BOOKMARK && !isSpace();
    }

    Span withText(String other) {
        return new Span(kind, other, marks, link);
    }

    Span withLink(String other) {
        return new Span(kind, text, marks, other);
    }

    Span with(Mark mark, boolean on) {
        Set<Mark> changed = EnumSet.of(mark);
        changed.addAll(marks);
        if (!on) {
            changed.remove(mark);
        }
        return new Span(kind, text, changed, link);
    }
}
