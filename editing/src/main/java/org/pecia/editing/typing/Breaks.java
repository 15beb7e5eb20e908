package org.pecia.editing.typing;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pecia.editing.text.Lines;

/** What Enter does on the formatted page, where the writer sees paragraphs and not lines. */
public final class Breaks {
    private static final Pattern FENCE = Pattern.compile("(?m)^([ >]*+)(`{3,}+|~{3,}+|\\$\\$(?= *+$))([^`\\n]*+)$");

    private Breaks() {}

    /** Starts a paragraph, or in a list the next item. An empty item or quote ends instead. */
    public static Selection paragraph(Selection at) {
        String line = at.lines().get(0);
        Prefix own = Prefix.of(line);
        if (own.isItem() || (!own.quote().isEmpty() && line.length() == own.length())) {
            return own.isItem() ? Lists.enter(at).orElseGet(() -> put(at, "\n\n")) : endQuote(at);
        }
        return Lists.itemAbove(at).stream()
                .mapToObj(item ->
                        Lists.nextItem(at, Prefix.of(at.text().substring(item, Lines.endOf(at.text(), item)))))
                .findAny()
                .orElseGet(() -> put(
                        at,
                        "\n" + own.quote().stripTrailing() + "\n" + own.quote()
                                + (line.isBlank() || own.indent().equals(" ") ? "" : own.indent())));
    }

    /** Starts a line in the same paragraph. */
    public static Selection line(Selection at) {
        Prefix own = Prefix.of(at.lines().get(0));
        return put(
                at,
                (at.start() > at.lineStart() + own.length() ? "  " : "") + "\n"
                        + margin(at.lines().get(0)));
    }

    /** Keeps the indentation. After two empty lines at the end of a fenced block, it leaves the block. */
    public static Selection inCode(Selection at) {
        String text = at.text();
        Prefix own = Prefix.of(text.substring(at.lineStart(), at.start()));
        Matcher closing = FENCE.matcher(text).region(Math.min(text.length(), at.lineEnd() + 1), text.length());
        int above = at.lineStart() == 0 ? 0 : Lines.startOf(text, at.lineStart() - 1);
        if (above > 0
                && closing.lookingAt()
                && at.isInCode()
                && text.substring(above, at.lineEnd()).matches("[ >\\t\\n]*")) {
            String margin = closing.group(1);
            String rest = closing.group() + "\n" + margin.stripTrailing() + "\n" + margin;
            return at.replace(above, closing.end(), rest, rest.length(), rest.length());
        }
        return put(at, "\n" + own.quote() + own.indent());
    }

    /** After a fence that opens a block and has no partner, adds one, with a line to type on. */
    public static Optional<Selection> closeFence(Selection at) {
        Matcher fence = FENCE.matcher(at.text()).region(at.lineStart(), at.lineEnd());
        if (at.start() < at.lineEnd() || !fence.matches() || at.isInCode()) {
            return Optional.empty();
        }
        List<MatchResult> below = FENCE.matcher(at.text())
                .region(at.lineEnd(), at.text().length())
                .results()
                .filter(other -> other.group(2).startsWith(fence.group(2)))
                .toList();
        String line = "\n" + fence.group(1);
        return below.size() % 2 == 1
                ? Optional.empty()
                : Optional.of(
                        at.replace(at.start(), at.end(), line + line + fence.group(2), line.length(), line.length()));
    }

    /** What a line must start with to stand in the same quotes and items as this one. */
    public static String margin(String line) {
        Prefix own = Prefix.of(line);
        return own.quote()
                + own.indent()
                + " ".repeat(own.marker().length() + own.gap().length());
    }

    private static Selection endQuote(Selection at) {
        int from = at.lineStart();
        int above = from == 0 ? 0 : Lines.startOf(at.text(), from - 1);
        return at.replace(
                at.text().substring(above, from).matches("[> ]+\\n") ? above : from, at.lineEnd(), "\n", 1, 1);
    }

    private static Selection put(Selection at, String text) {
        return at.replace(at.start(), at.end(), text, text.length(), text.length());
    }
}
