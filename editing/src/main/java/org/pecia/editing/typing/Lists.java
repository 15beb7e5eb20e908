package org.pecia.editing.typing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.pecia.editing.text.Lines;

/** What Enter and Tab do in lists and quotes. Each is empty where the key should do what it always does. */
public final class Lists {
    private Lists() {}

    /** Starts the next item. On an empty one it goes up a level, or ends the list. */
    public static Optional<Selection> enter(Selection at) {
        String line = at.lines().get(0);
        Prefix prefix = Prefix.of(line);
        if (at.start() < at.end()
                || at.start() < at.lineStart() + prefix.length()
                || (!prefix.isItem() && prefix.quote().isEmpty())
                || at.isInCode()) {
            return Optional.empty();
        }
        if (line.substring(prefix.length()).isBlank()) {
            // Without the blank line, what is typed next would continue the last item.
            String rest = prefix.isItem() && !(prefix.quote() + prefix.indent()).isEmpty()
                    ? prefix.quote().strip() + "\n" + prefix.quote() + prefix.indent()
                    : "\n";
            return prefix.isItem() && !prefix.indent().isEmpty() && !isOutermost(at, prefix)
                    ? outdent(at)
                    : Optional.of(at.replace(at.lineStart(), at.lineEnd(), rest, rest.length(), rest.length()));
        }
        return Optional.of(nextItem(at, prefix));
    }

    /** Whether an item is indented by a call-out around its list, and not by another item. */
    static boolean isOutermost(Selection at, Prefix item) {
        return item.indent().replace("\t", "    ").length() >= 4
                && above(at, item.indent().length() - 1).isEmpty();
    }

    static Selection nextItem(Selection at, Prefix prefix) {
        Prefix next = new Prefix(
                prefix.quote(),
                prefix.indent(),
                prefix.marker(),
                prefix.gap(),
                prefix.box().isEmpty() ? "" : "[ ] ");
        String put = "\n" + (next.isNumbered() ? next.numbered(next.number() + 1) : next).text();
        return renumbered(at.replace(at.start(), at.end(), put, put.length(), put.length()), prefix);
    }

    /** Indents or outdents, also from a later line of an item's paragraph. */
    public static Optional<Selection> shift(Selection at, boolean out) {
        OptionalInt item =
                at.start() == at.end() && !Prefix.of(at.lines().get(0)).isItem() ? itemAbove(at) : OptionalInt.empty();
        Selection from = item.isPresent() ? new Selection(at.text(), item.getAsInt(), item.getAsInt()) : at;
        return (out ? outdent(from) : indent(from)).map(moved -> {
            int caret =
                    Math.max(0, at.start() + moved.text().length() - at.text().length());
            return item.isPresent() ? new Selection(moved.text(), caret, caret) : moved;
        });
    }

    /** Where the item starts whose first paragraph goes on down to the caret's line. */
    static OptionalInt itemAbove(Selection at) {
        for (int start = at.lineStart(); start > 0 && !at.lines().get(0).isBlank(); ) {
            start = Lines.startOf(at.text(), start - 1);
            String line = lineAt(at.text(), start);
            if (Prefix.of(line).isItem()) {
                return OptionalInt.of(start);
            } else if (Prefix.of(line).length() == line.length()) {
                break;
            }
        }
        return OptionalInt.empty();
    }

    /** Makes the items children of the item above them. */
    public static Optional<Selection> indent(Selection at) {
        Prefix own = Prefix.of(at.lines().get(0));
        if (!own.isItem() || at.isInCode()) {
            return Optional.empty();
        }
        return Optional.of(above(at, own.indent().length())
                .filter(sibling -> sibling.indent().equals(own.indent()))
                .map(sibling -> shifted(
                        at, own, sibling.indent() + " ".repeat(sibling.marker().length()) + sibling.gap()))
                .orElse(at));
    }

    public static Optional<Selection> outdent(Selection at) {
        Prefix own = Prefix.of(at.lines().get(0));
        return !own.isItem() || at.isInCode()
                ? Optional.empty()
                : Optional.of(shifted(
                        at,
                        own,
                        above(at, own.indent().length() - 1).map(Prefix::indent).orElse("")));
    }

    /** Moves the items with what belongs to them, and numbers them as their new neighbours are. */
    private static Selection shifted(Selection at, Prefix own, String indent) {
        String text = at.text();
        int end = at.lineEnd();
        while (end < text.length()
                && Prefix.of(lineAt(text, end + 1)).indent().length()
                        > own.indent().length()) {
            end += 1 + lineAt(text, end + 1).length();
        }
        Optional<Prefix> sibling =
                above(at, indent.length()).filter(item -> item.indent().equals(indent));
        int number = sibling.filter(Prefix::isNumbered).map(Prefix::number).orElse(0);
        List<String> lines = new ArrayList<>();
        for (String line : text.substring(at.lineStart(), end).split("\n", -1)) {
            Prefix old = Prefix.of(line);
            Prefix moved = old.indented(indent
                    + old.indent()
                            .substring(
                                    Math.min(old.indent().length(), own.indent().length())));
            lines.add(
                    line.isBlank()
                            ? line
                            : (old.isNumbered() && old.indent().equals(own.indent()) ? moved.numbered(++number) : moved)
                                            .text()
                                    + line.substring(old.length()));
        }
        String selected = String.join("\n", lines.subList(0, at.lines().size()));
        int caret = Math.max(0, selected.length() - (at.lineEnd() - at.start()));
        return at.replace(
                at.lineStart(),
                end,
                String.join("\n", lines),
                at.start() == at.end() ? caret : 0,
                at.start() == at.end() ? caret : selected.length());
    }

    /** The nearest item above that is indented no further than this. */
    private static Optional<Prefix> above(Selection at, int indent) {
        for (int start = at.lineStart(); start > 0; ) {
            start = Lines.startOf(at.text(), start - 1);
            String line = lineAt(at.text(), start);
            Prefix prefix = Prefix.of(line);
            if (prefix.isItem() && prefix.indent().length() <= indent) {
                return Optional.of(prefix);
            }
            if (!prefix.isItem() && prefix.indent().isEmpty() && line.length() > prefix.length()) {
                break;
            }
        }
        return Optional.empty();
    }

    /** Counts on in the items after a new one, as far as they had been counting. */
    private static Selection renumbered(Selection at, Prefix before) {
        StringBuilder text = new StringBuilder(at.text().substring(0, at.lineEnd()));
        int position = at.lineEnd();
        int expected = before.isNumbered() ? before.number() + 1 : -1;
        while (expected > 0 && position < at.text().length()) {
            String line = lineAt(at.text(), position + 1);
            Prefix prefix = Prefix.of(line);
            boolean sibling =
                    prefix.isNumbered() && prefix.indent().equals(before.indent()) && prefix.number() == expected;
            if (!sibling
                    && !line.isBlank()
                    && prefix.indent().length() <= before.indent().length()) {
                break;
            }
            text.append('\n')
                    .append(sibling ? prefix.numbered(++expected).text() + line.substring(prefix.length()) : line);
            position += 1 + line.length();
        }
        return new Selection(text + at.text().substring(position), at.start(), at.end());
    }

    private static String lineAt(String text, int start) {
        return text.substring(start, Lines.endOf(text, start)).replace("\n", "");
    }
}
