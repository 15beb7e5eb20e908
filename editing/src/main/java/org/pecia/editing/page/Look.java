package org.pecia.editing.page;

import org.pecia.editing.markdown.Highlight;

/**
 * How a character is drawn, and what it is to the caret.
 *
 * @param styles a bit for each kind of highlight
 * @param depth how many elements lie around the one whose mark it is
 * @param shown what a symbol or a hidden mark shows in its place, an image's description, or a formula's TeX
 * @param address where a link, an image or a footnote leads
 * @param width of an image, in pixels or per cent, or nothing
 */
public record Look(
        int styles, Role role, Visibility visibility, int depth, String shown, String address, String width) {
    public static final Look PLAIN = new Look(0, Role.TEXT, Visibility.SHOWN, 0, "", "", "");

    /** Of text that gets no glyphs at all, as it is folded or not yet parsed. */
    public static final Look OMITTED = PLAIN.as(Role.OMITTED, Visibility.SHOWN);

    /** What a footnote's address starts with. No address of a link can hold it. */
    public static final String NOTE = "\0";

    /** The styles' highest bits hold a person's colour. */
    private static final int COLOUR_SHIFT = 27;

    public enum Role {
        TEXT,
        /** The marks around an element's content. */
        OPENING,
        CLOSING,
        /** A block's or a cell's own marks, before and after its content. */
        PREFIX,
        SUFFIX,
        /** The bar between two cells. */
        BORDER,
        /** The first character of what the caret passes in one step. A line end inside a paragraph is drawn as a space. */
        SYMBOL,
        LINE_END,
        IMAGE,
        FORMULA,
        RULE,
        /** Its other characters. */
        TAIL,
        OMITTED
    }

    public enum Visibility {
        SHOWN,
        /** Hidden until the caret touches it. */
        AT_CARET,
        HIDDEN
    }

    public boolean has(Highlight.Kind kind) {
        return (styles & bit(kind)) != 0;
    }

    public Look with(Highlight.Kind kind) {
        return has(kind) ? this : new Look(styles | bit(kind), role, visibility, depth, shown, address, width);
    }

    /** From 1, or 0 for none. */
    public int colour() {
        return styles >>> COLOUR_SHIFT;
    }

    Look with(Highlight span) {
        Look styled = with(span.kind());
        return span.colour() == 0
                ? styled
                : new Look(
                        (styled.styles & ((1 << COLOUR_SHIFT) - 1)) | (span.colour() << COLOUR_SHIFT),
                        role,
                        visibility,
                        depth,
                        shown,
                        address,
                        width);
    }

    /** Whether it must be seen, even if it is a mark. */
    boolean isPointedOut() {
        return has(Highlight.Kind.FOUND) || has(Highlight.Kind.INSERTED) || has(Highlight.Kind.DELETED);
    }

    public boolean isMark() {
        return role == Role.OPENING || role == Role.CLOSING;
    }

    /** Whether it is the hidden end of a footnote's mark, which keeps that apart from the next. */
    public boolean isSeparator() {
        return role == Role.CLOSING && !shown.isEmpty();
    }

    /** What a character looks like that is typed beside this one, until it has been parsed. */
    public Look typed() {
        return role == Role.TEXT && visibility == Visibility.SHOWN
                ? new Look(
                        styles & ~(bit(Highlight.Kind.EMOJI) | bit(Highlight.Kind.FOUND) | bit(Highlight.Kind.DELETED)),
                        role,
                        visibility,
                        0,
                        "",
                        address,
                        "")
                : PLAIN;
    }

    /** The text as it is drawn, which has the same length. A hidden character is one without width. */
    public String draw(String text) {
        if (visibility != Visibility.SHOWN) {
            return isSeparator() ? shown : "\u200B".repeat(text.length());
        }
        return switch (role) {
            case LINE_END -> " ".repeat(text.length());
            case SYMBOL -> (shown + "\u200B".repeat(text.length())).substring(0, text.length());
            default -> text;
        };
    }

    Look as(Role otherRole, Visibility otherVisibility) {
        return new Look(styles, otherRole, otherVisibility, depth, shown, address, width);
    }

    Look atDepth(int other) {
        return new Look(styles, role, visibility, other, shown, address, width);
    }

    Look showing(String other) {
        return new Look(styles, role, visibility, depth, other, address, width);
    }

    Look sized(String other) {
        return new Look(styles, role, visibility, depth, shown, address, other);
    }

    Look leadingTo(String other) {
        return new Look(styles, role, visibility, depth, shown, other, width);
    }

    @SuppressWarnings("EnumOrdinal") // The bits are never stored.
    private static int bit(Highlight.Kind kind) {
        return 1 << kind.ordinal();
    }
}
