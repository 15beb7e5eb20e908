package org.pecia.editing.page;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.pecia.editing.markdown.Highlight;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.page.Look.Role;
import org.pecia.editing.text.Splice;
import org.pecia.editing.typing.Breaks;

/** What Enter and Backspace do at the edges of a call-out. */
record CalloutKeys(Sheet sheet, int caret) {
    private static final String INDENT = "    ";
    private static final Pattern FENCE = Pattern.compile(":{3,}+|/{3,}+");

    /** Of a title, without its marks. A mere name counts as a mark. */
    record Words(int start, int end) {}

    /** In the title it starts the first paragraph, and in an empty last paragraph it leaves the call-out. */
    Optional<Outcome> enter() {
        int start = sheet.blockStart(caret);
        int end = sheet.blockEnd(caret);
        if (sheet.type(caret) == Shape.Type.CALLOUT_TITLE) {
            return Optional.of(
                    caret == sheet.contentStart(caret) && start == marksStart()
                            ? Outcome.of(new Splice(start, start, "\n\n"), caret + 2)
                            : firstParagraph());
        } else if (sheet.type(caret) != Shape.Type.TEXT
                || !sheet.text(start, end).isBlank()) {
            return Optional.empty();
        } else if (sheet.shape(caret).endsCallout()) {
            String outer = sheet.text(start, end).replaceFirst("(?: {1,4}|\\t)$", "");
            return Optional.of(Outcome.of(
                    new Splice(start, end, (sheet.charAt(start - 2) == '\n' ? "" : "\n") + outer)));
        }
        int fence = sheet.reach(end + 1, 1, at -> sheet.type(at) == Shape.Type.GAP);
        if (sheet.type(fence) != Shape.Type.CALLOUT_END) {
            return Optional.empty();
        }
        int above = sheet.reach(start - 1, -1, at -> sheet.charAt(at) == '\n');
        String rest = sheet.text(end, sheet.blockEnd(fence));
        return Optional.of(Outcome.of(new Splice(
                above,
                sheet.blockEnd(fence),
                rest + "\n\n" + sheet.text(fence, sheet.contentStart(fence)).replaceAll("[:/]", ""))));
    }

    private Outcome firstParagraph() {
        int end = sheet.blockEnd(caret);
        String margin = Breaks.margin(line(caret)) + (isIndented() ? INDENT : "");
        String put = "\n" + margin;
        String after = "";
        if (sheet.shape(caret).level() == Shape.UNCLOSED) {
            after = put
                    + FENCE.matcher(line(caret))
                            .results()
                            .findFirst()
                            .orElseThrow()
                            .group();
        } else if (end < sheet.end()
                && sheet.type(end + 1) != Shape.Type.GAP
                && sheet.type(end + 1) != Shape.Type.CALLOUT_END) {
            after = put.stripTrailing().isEmpty() ? "\n" : put.stripTrailing();
        }
        return Outcome.of(new Splice(end, end, put + after), end + put.length());
    }

    /** Takes away the marks of the call-out in whose title the caret is. Its text stays, and an alert stays a quote. */
    Outcome unwrap() {
        String containers = sheet.shape(caret).containers();
        int start = marksStart();
        Words words = words();
        String margin = Breaks.margin(line(caret));
        StringBuilder text = new StringBuilder(sheet.text(words.start(), words.end()));
        int end = sheet.blockEnd(caret);
        boolean apart = text.isEmpty();
        while (end < sheet.end() && continues(end + 1, containers)) {
            int block = end + 1;
            end = sheet.blockEnd(block);
            if (sheet.type(block) == Shape.Type.CALLOUT_END
                    && sheet.shape(block).containers().equals(containers)) {
                text.append(sheet.charAt(end + 1) == '\n' ? "" : "\n");
                break;
            }
            if (!apart && sheet.type(block) != Shape.Type.GAP) {
                text.append('\n').append(margin.stripTrailing());
            }
            apart = true;
            for (String line : sheet.text(block, end).split("\n", -1)) {
                text.append('\n')
                        .append(
                                isIndented()
                                        ? line.replaceFirst("^(" + Pattern.quote(margin) + ")(?: {1,4}|\\t)", "$1")
                                        : line);
            }
        }
        String plain = text.toString()
                .replaceFirst(
                        "^(?:\\n" + Pattern.quote(margin.stripTrailing()) + "(?=\\n))*+\\n" + Pattern.quote(margin),
                        "");
        return Outcome.of(new Splice(start, end, plain), start);
    }

    /** Goes by the text: a fence that Enter has just made is not parsed yet when the next key comes. */
    boolean isAboveFence() {
        return FENCE.matcher(line(sheet.blockEnd(caret) + 1).strip()).matches();
    }

    /** Whether a closing fence that the caret cannot enter lies between it and an offset. */
    boolean endsBefore(int offset) {
        for (int at = sheet.blockEnd(caret) + 1; at < sheet.blockStart(offset); at = sheet.blockEnd(at) + 1) {
            if (sheet.type(at) == Shape.Type.CALLOUT_END) {
                return true;
            }
        }
        return false;
    }

    Words words() {
        int end = sheet.blockEnd(caret);
        IntPredicate mark = at -> sheet.role(at) == Role.PREFIX
                || sheet.role(at) == Role.SUFFIX
                || (sheet.role(at) == Role.TEXT && sheet.look(at).has(Highlight.Kind.MARKUP));
        int first = Math.min(end, sheet.reach(sheet.blockStart(caret), 1, mark));
        int last = Math.max(first, sheet.reach(end, -1, mark));
        boolean named = sheet.role(first) == Role.SYMBOL && Character.isLetter(sheet.charAt(first));
        return new Words(named ? last : first, last);
    }

    private boolean continues(int block, String containers) {
        String inner = sheet.shape(block).containers();
        return inner.startsWith(containers)
                && !(inner.equals(containers) && sheet.type(block) == Shape.Type.CALLOUT_TITLE);
    }

    private int marksStart() {
        return sheet.blockStart(caret) + Breaks.margin(line(caret)).length();
    }

    private boolean isIndented() {
        return "!?=".indexOf(sheet.charAt(marksStart())) >= 0;
    }

    private String line(int offset) {
        return sheet.text(sheet.blockStart(offset), sheet.blockEnd(offset));
    }
}
