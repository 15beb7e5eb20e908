package org.pecia.editing.markdown;

import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.Locale;

/** An alert or an admonition. Its first child is its title, and its last may be its closing fence. */
final class Callout extends Block {
    enum Form {
        QUOTED,
        FENCED,
        INDENTED
    }

    private final Title title;

    /** Whether a fenced one has its closing fence. */
    boolean closed;

    Callout(Title title) {
        this.title = title;
    }

    Title title() {
        return title;
    }

    @Override
    public BasedSequence[] getSegments() {
        return EMPTY_SEGMENTS;
    }

    /** The line that opens a call-out. Its children are its words. */
    static final class Title extends Block {
        final Form form;
        final BasedSequence name;
        final BasedSequence words;
        CalloutKind kind;

        /** {@code words} may be empty. */
        Title(Form form, BasedSequence line, BasedSequence name, BasedSequence words) {
            super(line);
            this.form = form;
            this.name = name;
            this.words = words;
            kind = CalloutKind.named(name.toString()).orElse(CalloutKind.NOTE);
        }

        /** Without the options that may stand below it. */
        BasedSequence firstLine() {
            return getChars().subSequence(0, getChars().endOfLine(0));
        }

        /** The title of one that has no words. */
        String label() {
            String lower = name.toString().toLowerCase(Locale.ROOT);
            return lower.substring(0, 1).toUpperCase(Locale.ROOT) + lower.substring(1);
        }

        @Override
        public BasedSequence[] getSegments() {
            return EMPTY_SEGMENTS;
        }
    }

    /** A line of colons or slashes: one that closes, or one that opens a part that is no call-out, such as a column. */
    static final class Fence extends Block {
        final boolean opens;

        Fence(BasedSequence line, boolean opens) {
            super(line);
            this.opens = opens;
        }

        @Override
        public BasedSequence[] getSegments() {
            return EMPTY_SEGMENTS;
        }
    }
}
