package org.pecia.editing.typing;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Makes the selected lines a heading, a list, a quote or code, or plain again if they are that already. */
public final class Blocks {
    private static final Pattern HEADING = Pattern.compile("^ {0,3}#{1,6}(?: +|$)");

    public enum ListKind {
        BULLETS,
        NUMBERS,
        TASKS
    }

    private Blocks() {}

    /** Level 0 is plain text. */
    public static Selection heading(Selection at, int level) {
        String mark = level == 0 ? "" : "#".repeat(level) + " ";
        boolean already = at.lines().get(0).startsWith(mark);
        return each(at, line -> (already ? "" : mark) + HEADING.matcher(line).replaceFirst(""));
    }

    public static Selection list(Selection at, ListKind kind) {
        boolean already = at.lines().stream()
                .filter(line -> at.lines().size() == 1 || !line.isBlank())
                .map(Prefix::of)
                .allMatch(prefix -> prefix.isItem()
                        && kind
                                == (!prefix.box().isEmpty()
                                        ? ListKind.TASKS
                                        : prefix.isNumbered() ? ListKind.NUMBERS : ListKind.BULLETS));
        int[] count = {0};
        return each(at, line -> {
            Prefix old = Prefix.of(line);
            String marker = already
                    ? ""
                    : kind == ListKind.NUMBERS ? ++count[0] + ". " : kind == ListKind.TASKS ? "- [ ] " : "- ";
            return old.quote() + old.indent() + marker + line.substring(old.length());
        });
    }

    public static Selection quote(Selection at) {
        boolean already = at.lines().stream().allMatch(line -> line.startsWith(">"));
        return at.withLines(at.lines().stream()
                .map(line -> already
                        ? line.replaceFirst("> ?", "")
                        : line.isEmpty() && at.start() < at.end() ? ">" : "> " + line)
                .toList());
    }

    public static Selection code(Selection at) {
        List<String> lines = at.lines();
        if (lines.size() > 2
                && lines.get(0).startsWith("```")
                && lines.get(lines.size() - 1).matches("`{3,}")) {
            return at.withLines(lines.subList(1, lines.size() - 1));
        }
        String code = String.join("\n", lines);
        String fence = "```";
        while (code.contains(fence)) {
            fence += "`";
        }
        int caret = fence.length() + (code.isEmpty() ? 1 : 0);
        return at.replace(at.lineStart(), at.lineEnd(), fence + "\n" + code + "\n" + fence, caret, caret);
    }

    private static Selection each(Selection at, UnaryOperator<String> change) {
        List<String> lines = at.lines();
        return at.withLines(lines.stream()
                .map(line -> line.isBlank() && lines.size() > 1 ? line : change.apply(line))
                .toList());
    }
}
