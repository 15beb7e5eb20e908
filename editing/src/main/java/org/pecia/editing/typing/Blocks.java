package org.pecia.editing.typing;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pecia.editing.text.Lines;
import org.pecia.editing.text.Splice;

/** Makes the selected lines a heading, a list, a quote or code, or plain again if they are that already. */
public final class Blocks {
    private static final Pattern HEADING = Pattern.compile("^ {0,3}#{1,6}(?: +|$)");

    private static final Pattern UNDERLINE = Pattern.compile("\\n {0,3}(?:=++|-++) *+(?=\\n|\\z)");
    private static final Pattern EMPTY_CODE = Pattern.compile("[ >]*+(```++|~~~++|\\$\\$).*+\\n[ >]*+\\n[ >]*+\\1");
    private static final Pattern BOX = Pattern.compile("\\[([ xX])\\]");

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
        Matcher underline =
                UNDERLINE.matcher(at.text()).region(at.lineEnd(), at.text().length());
        boolean underlined = underline.lookingAt()
                && !at.lines().get(0).isBlank()
                && !HEADING.matcher(at.lines().get(0)).find();
        Selection bare = underlined
                ? new Selection(
                        at.text().substring(0, underline.start()) + at.text().substring(underline.end()),
                        at.start(),
                        Math.min(at.end(), underline.start()))
                : at;
        return each(bare, line -> {
            Prefix old = Prefix.of(line);
            String words = HEADING.matcher(line.substring(old.length())).replaceFirst("");
            return old.quote() + (already ? "" : mark) + words;
        });
    }

    /** Takes away the innermost mark of the caret's line, whose content starts at an offset. A nested item moves out a level. */
    public static Selection unmark(Selection at, int content) {
        String marks = at.text().substring(at.lineStart(), content);
        Prefix prefix = Prefix.of(marks);
        if (prefix.isItem() && !prefix.indent().isEmpty() && !Lists.isOutermost(at, prefix)) {
            return Lists.outdent(at).orElse(at);
        }
        String rest = prefix.isItem()
                ? prefix.quote() + prefix.indent()
                : prefix.quote().replaceFirst(" *> ?$", "");
        // Directly below another line, the words would only continue that.
        boolean touches = at.lineStart() > 1 && at.text().charAt(at.lineStart() - 2) != '\n';
        String put = (touches ? rest.stripTrailing() + "\n" : "") + rest;
        return at.replace(at.lineStart(), content, put, put.length(), put.length());
    }

    /** Takes away a fenced block that has nothing but the caret's empty line. */
    public static Optional<Selection> deleteEmptyCode(Selection at) {
        int from = at.lineStart() == 0 ? 0 : Lines.startOf(at.text(), at.lineStart() - 1);
        Matcher block = EMPTY_CODE.matcher(at.text()).region(from, at.text().length());
        return block.lookingAt() && at.isInCode()
                ? Optional.of(at.replace(from, block.end(), "", 0, 0))
                : Optional.empty();
    }

    /** Puts a block on the caret's line if that is blank, and else below its paragraph, and selects it. */
    public static Selection insert(Selection at, String block) {
        String text = at.text();
        boolean blank = at.lines().get(0).isBlank();
        int gap = text.indexOf("\n\n", at.start());
        int from = blank ? at.lineStart() : gap >= 0 ? gap : text.endsWith("\n") ? text.length() - 1 : text.length();
        int to = blank ? Math.max(from, text.indexOf('\n', from)) : from;
        String before = !blank ? "\n\n" : from > 1 && text.charAt(from - 2) != '\n' ? "\n" : "";
        String after = text.startsWith("\n\n", to) ? "" : "\n";
        return at.replace(from, to, before + block + after, before.length(), before.length() + block.length());
    }

    /** A rule, and the caret at its end. */
    public static Selection rule(Selection at) {
        Selection rule = insert(at, "---");
        return new Selection(rule.text(), rule.end(), rule.end());
    }

    /** Cites a footnote at the caret, and starts its text at the end of the section. */
    public static Selection footnote(Selection at, String label) {
        String cited = at.text().substring(0, at.end()) + "[^" + label + "]"
                + at.text().substring(at.end());
        String body = cited.stripTrailing();
        String noted = body + "\n\n[^" + label + "]: ";
        return new Selection(noted + cited.substring(body.length()).replace(" ", ""), noted.length(), noted.length());
    }

    /** Ticks the task on the line at an offset, or clears it. */
    public static Optional<Splice> tick(String text, int offset) {
        int start = Lines.startOf(text, offset);
        Matcher box = BOX.matcher(text).region(start, Lines.endOf(text, start));
        return box.find()
                ? Optional.of(new Splice(box.start(1), box.end(1), box.group(1).equals(" ") ? "x" : " "))
                : Optional.empty();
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
