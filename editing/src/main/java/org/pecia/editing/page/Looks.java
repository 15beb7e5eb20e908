package org.pecia.editing.page;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pecia.editing.markdown.Cells;
import org.pecia.editing.markdown.Highlight;
import org.pecia.editing.markdown.Inline;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.markdown.SourceLine;
import org.pecia.editing.page.Look.Role;
import org.pecia.editing.page.Look.Visibility;
import org.pecia.editing.text.Emoji;

/** Gives each character of a section its look. */
final class Looks {
    private static final Pattern FENCE = Pattern.compile("[ \\t]*+[`~+.-]*+");

    private final String text;
    private final PageLayout.View view;
    private final Look[] looks;

    Looks(String text, List<Highlight> highlights, PageLayout.View view) {
        this.text = text;
        this.view = view;
        looks = new Look[text.length()];
        Arrays.fill(looks, Look.PLAIN);
        highlights.forEach(span -> change(span.start(), span.end(), look -> look.with(span.kind())));
    }

    Look at(int offset) {
        return looks[offset];
    }

    /** Each comes before those inside it. */
    void addInlines(List<Inline> inlines) {
        Deque<Inline> around = new ArrayDeque<>();
        for (Inline inline : inlines) {
            while (!around.isEmpty() && around.peek().end() <= inline.start()) {
                around.pop();
            }
            switch (inline.kind()) {
                case IMAGE -> image(inline);
                case SYMBOL -> symbol(inline);
                default -> pair(inline, around.size());
            }
            around.push(inline);
        }
    }

    /** Hides a line's marks. {@code nearCaret} says whether the caret is in its block. */
    void addLine(SourceLine line, boolean flows, boolean nearCaret) {
        Shape.Type type = line.shape().type();
        if (view.mode() == MarkMode.SOURCE) {
            boolean onlyMarks = line.join() == SourceLine.Join.HIDDEN || type.isFence() || type == Shape.Type.RULE;
            change(line.start(), onlyMarks ? line.end() : line.content(), look -> look.with(Highlight.Kind.MARKUP));
            change(line.contentEnd(), line.end(), look -> look.with(Highlight.Kind.MARKUP));
            change(line.start(), type.isTable() ? line.end() : 0, look -> look.with(Highlight.Kind.TABLE));
        } else if (line.join() == SourceLine.Join.HIDDEN) {
            hide(line.start() - 1, line.end(), Role.SUFFIX);
        } else {
            boolean inMark = flows && at(line.start() - 1).visibility() != Visibility.SHOWN;
            if (inMark) {
                change(line.start(), line.content(), look -> at(line.start() - 1));
            } else if (flows) {
                change(line.start() - 1, line.start(), look -> look.as(Role.LINE_END, Visibility.SHOWN));
                hide(line.start(), line.content(), Role.TAIL);
            } else {
                hide(line.start(), line.content(), Role.PREFIX);
            }
            hide(pastCaret(line.contentEnd(), line.end()), line.end(), Role.SUFFIX);
            if (type.isTable()) {
                row(line);
            } else if (type.isFence()) {
                fence(line, nearCaret);
            } else if (type == Shape.Type.RULE) {
                atom(line.content(), line.end(), 1, look -> look.as(Role.RULE, Visibility.SHOWN));
            }
        }
    }

    private void pair(Inline inline, int depth) {
        if (inline.kind() != Inline.Kind.STYLE) {
            String address = (inline.kind() == Inline.Kind.NOTE ? Look.NOTE : "") + inline.value();
            change(inline.start(), inline.end(), look -> look.leadingTo(address));
        }
        Visibility visibility =
                isWanted(inline.start(), inline.contentStart()) || isWanted(inline.contentEnd(), inline.end())
                        ? Visibility.SHOWN
                        : visibility(view.touches(inline.start(), inline.end()));
        change(
                inline.start(),
                inline.contentStart(),
                look -> look.with(Highlight.Kind.MARKUP)
                        .as(Role.OPENING, visibility)
                        .atDepth(depth));
        change(
                inline.contentEnd(),
                inline.end(),
                look -> look.with(Highlight.Kind.MARKUP)
                        .as(Role.CLOSING, visibility)
                        .atDepth(depth));
    }

    private void image(Inline image) {
        String description = text.substring(image.contentStart(), image.contentEnd());
        atom(
                image.start(),
                image.end(),
                1,
                look -> look.as(Role.IMAGE, Visibility.SHOWN)
                        .showing(description)
                        .leadingTo(image.value()));
    }

    private void symbol(Inline symbol) {
        String shown = symbol.value();
        if (shown.equals("\n") || visibility(view.touches(symbol.start(), symbol.end())) != Visibility.SHOWN) {
            atom(
                    symbol.start(),
                    symbol.end(),
                    shown.length(),
                    look -> (Emoji.ONE.matcher(shown).find() ? look.with(Highlight.Kind.EMOJI) : look)
                            .as(Role.SYMBOL, Visibility.SHOWN)
                            .showing(shown));
        }
    }

    /** It keeps its place when the caret passes, so that the page does not jump. */
    private void atom(int start, int end, int shown, UnaryOperator<Look> first) {
        if (view.mode() != MarkMode.SOURCE && !isWanted(start, end)) {
            change(start, start + shown, first);
            hide(start + shown, end, Role.TAIL);
        }
    }

    private void row(SourceLine line) {
        int at = line.content();
        boolean first = true;
        for (Cells.Range cell : Cells.of(text, line.content(), line.end())) {
            Cells.Range content = Cells.content(text, cell);
            hide(at, cell.start(), first ? Role.PREFIX : Role.BORDER);
            hide(cell.start(), content.start(), Role.PREFIX);
            hide(pastCaret(content.end(), cell.end()), cell.end(), Role.SUFFIX);
            at = cell.end();
            first = false;
        }
        hide(at, line.end(), Role.SUFFIX);
    }

    private void fence(SourceLine line, boolean nearCaret) {
        Matcher marks = FENCE.matcher(text).region(line.content(), line.end());
        int end = marks.lookingAt() && line.shape().type() == Shape.Type.FENCE_START ? marks.end() : line.end();
        change(line.content(), line.end(), look -> look.with(Highlight.Kind.MARKUP));
        if (view.mode() == MarkMode.NEVER) {
            hide(line.content(), end, line.shape().type() == Shape.Type.FENCE_START ? Role.PREFIX : Role.SUFFIX);
        } else {
            change(line.content(), end, look -> look.as(Role.TEXT, visibility(nearCaret)));
        }
    }

    private Visibility visibility(boolean atCaret) {
        return switch (view.mode()) {
            case SOURCE -> Visibility.SHOWN;
            case NEVER -> Visibility.HIDDEN;
            case AT_CARET -> atCaret ? Visibility.SHOWN : Visibility.AT_CARET;
        };
    }

    /** Whether the caret stands inside these characters, or some of them have been found. */
    private boolean isWanted(int start, int end) {
        return view.isInside(start, end)
                || IntStream.range(start, end).anyMatch(offset -> at(offset).has(Highlight.Kind.FOUND));
    }

    /** Spaces that have just been typed at the end of the content are not padding yet. */
    private int pastCaret(int contentEnd, int end) {
        return view.caret() > contentEnd && view.caret() <= end ? view.caret() : contentEnd;
    }

    private void hide(int start, int end, Role role) {
        change(start, end, look -> Look.PLAIN.as(role, Visibility.HIDDEN));
    }

    /** Neighbours that look alike go on sharing one look. */
    private void change(int start, int end, UnaryOperator<Look> change) {
        Look before = null;
        Look after = Look.PLAIN;
        for (int i = start; i < Math.min(end, looks.length); i++) {
            if (!looks[i].equals(before)) {
                before = looks[i];
                after = change.apply(before);
            }
            looks[i] = after;
        }
    }
}
