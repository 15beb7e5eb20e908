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
    private static final Pattern FENCE = Pattern.compile("[ \\t]*+[`~+.$-]*+");

    private final String text;
    private final PageLayout.View view;
    private final Look[] looks;

    Looks(String text, List<Highlight> highlights, PageLayout.View view) {
        this.text = text;
        this.view = view;
        looks = new Look[text.length()];
        Arrays.fill(looks, Look.PLAIN);
        highlights.forEach(span -> change(span.start(), span.end(), look -> look.with(span)));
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
                case FORMULA -> formula(inline, around.size());
                case TITLE -> title(inline);
                case DISPLAY -> {}
                default -> pair(inline, around.size(), visibility(view.touches(inline.start(), inline.end())));
            }
            around.push(inline);
        }
    }

    /** Hides a line's marks. {@code nearCaret} says whether the caret is in its block of code. */
    void addLine(SourceLine line, boolean flows, boolean nearCaret, boolean inFormula) {
        Shape.Type type = line.shape().type();
        if (view.mode() == MarkMode.SOURCE) {
            boolean onlyMarks = line.join() == SourceLine.Join.HIDDEN
                    || type.isFence()
                    || type == Shape.Type.RULE
                    || type == Shape.Type.CALLOUT_END;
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
            } else if (inFormula) {
                change(line.content(), type.isFence() ? line.end() : 0, look -> look.with(Highlight.Kind.MARKUP));
            } else if (type.isFence() || type == Shape.Type.CALLOUT_END) {
                fence(line, nearCaret || view.touches(line.start(), line.end()));
            } else if (type == Shape.Type.RULE) {
                atom(line.content(), line.end(), 1, look -> look.as(Role.RULE, Visibility.SHOWN));
            }
        }
    }

    /** Whether a formula is shown as its source. As there is no other way to change one, that does not depend on the mode. */
    boolean isOpen(Inline formula) {
        return view.mode() == MarkMode.SOURCE
                || formula.value().isEmpty()
                || view.touches(
                        formula.start(), formula.kind() == Inline.Kind.DISPLAY ? lineEnd(formula.end()) : formula.end())
                || isWanted(formula.start(), formula.end());
    }

    /** Makes one picture of a formula's lines. */
    void addDisplay(Inline formula, int start, int end) {
        hide(start, formula.start(), Role.PREFIX);
        picture(formula, end);
    }

    private void formula(Inline formula, int depth) {
        if (isOpen(formula)) {
            pair(formula, depth, Visibility.SHOWN);
        } else {
            picture(formula, formula.end());
        }
    }

    private void picture(Inline formula, int end) {
        change(
                formula.start(),
                formula.start() + 1,
                look -> look.as(Role.FORMULA, Visibility.SHOWN).showing(formula.value()));
        hide(formula.start() + 1, end, Role.TAIL);
    }

    /** A title that is only a name has nothing else to edit, so its marks show at the caret in every mode. */
    private void title(Inline title) {
        boolean named = !title.value().isEmpty();
        boolean atCaret = view.touches(title.start(), lineEnd(title.end()));
        boolean wanted = isWanted(title.start(), title.contentStart()) || isWanted(title.contentEnd(), title.end());
        Visibility marks = wanted || (named && atCaret) ? Visibility.SHOWN : visibility(atCaret);
        if (marks == Visibility.HIDDEN) {
            hide(title.start(), title.contentStart(), Role.PREFIX);
            hide(pastCaret(title.contentEnd(), title.end()), title.end(), Role.SUFFIX);
        } else {
            UnaryOperator<Look> mark = look -> look.with(Highlight.Kind.MARKUP).as(Role.TEXT, marks);
            change(title.start(), title.contentStart(), mark);
            change(named && marks == Visibility.SHOWN ? title.contentStart() : title.contentEnd(), title.end(), mark);
        }
        if (named && marks != Visibility.SHOWN) {
            atom(
                    title.contentStart(),
                    title.contentEnd(),
                    title.contentEnd() - title.contentStart(),
                    look -> Look.PLAIN.as(Role.SYMBOL, Visibility.SHOWN).showing(title.value()));
        }
    }

    private void pair(Inline inline, int depth, Visibility usual) {
        if (inline.kind() == Inline.Kind.LINK || inline.kind() == Inline.Kind.NOTE) {
            String address = (inline.kind() == Inline.Kind.NOTE ? Look.NOTE : "") + inline.value();
            change(inline.start(), inline.end(), look -> look.leadingTo(address));
        }
        Visibility visibility =
                isWanted(inline.start(), inline.contentStart()) || isWanted(inline.contentEnd(), inline.end())
                        ? Visibility.SHOWN
                        : usual;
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
        if (inline.kind() == Inline.Kind.NOTE && text.startsWith("[^", inline.end())) {
            change(inline.end() - 1, inline.end(), look -> look.showing(","));
        }
    }

    private void image(Inline image) {
        String description = text.substring(image.contentStart(), image.contentEnd());
        atom(
                image.start(),
                image.end(),
                1,
                look -> look.as(Role.IMAGE, Visibility.SHOWN)
                        .showing(description)
                        .sized(image.width())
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

    /** Whether the caret stands inside these characters, or some of them have been found or suggested. */
    private boolean isWanted(int start, int end) {
        return view.isInside(start, end)
                || IntStream.range(start, end).anyMatch(offset -> at(offset).isPointedOut());
    }

    /** Spaces that have just been typed at the end of the content are not padding yet. */
    private int pastCaret(int contentEnd, int end) {
        return view.caret() > contentEnd && view.caret() <= end ? view.caret() : contentEnd;
    }

    private int lineEnd(int offset) {
        int found = text.indexOf('\n', offset);
        return found < 0 ? text.length() : found;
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
