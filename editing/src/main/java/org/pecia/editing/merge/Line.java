package org.pecia.editing.merge;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pecia.editing.text.Lines;

/**
 * A line and its part in the Markdown, as far as a merge needs to know. A line that may be code counts as code, so a
 * doubt ends in a conflict and never in changed spaces.
 *
 * @param text with its line end
 * @param indent the length of the spaces and quote marks before its first word or list marker
 */
record Line(String text, Kind kind, int indent) {
    enum Kind {
        BLANK,
        /** The first line of a paragraph. */
        PARAGRAPH,
        /** The first line of a list's item. */
        ITEM,
        /** A later line of a paragraph or an item. */
        CONTINUATION,
        /** A row in a table's body. */
        ROW,
        /** A link's definition. */
        DEFINITION,
        /** Code, front matter, formulas, HTML, headings, rules and a table's head. */
        OTHER
    }

    static final Pattern MARKER = Pattern.compile("(?:[-+*]|(\\d{1,9})[.)])(?:[ \\t]++|$)");
    static final Pattern LABEL = Pattern.compile("\\[[^\\]]++]:");
    private static final Pattern FENCE = Pattern.compile("`{3,}+(?!.*`)|~{3,}+|\\$\\$(?!.*\\$)");
    private static final Pattern RAW = Pattern.compile("(?i)<(pre|script|style|textarea)\\b");
    private static final Pattern TABLE_RULE = Pattern.compile("(?=.*\\|)(?=.*-)[-|: \\t]++");
    private static final Pattern NO_PROSE =
            Pattern.compile("#{1,6}(?:\\s|$)|[-=*_ \\t]++$|\\||<[a-zA-Z/!?]|:::|!!!|///|: |\\{[{%]|\\$\\$");

    static List<Line> read(String text) {
        List<Line> lines = new ArrayList<>();
        Kind before = Kind.BLANK;
        String closer = "";
        boolean inTable = false;
        for (String line : Lines.split(text)) {
            int indent = indentOf(line);
            String words = line.substring(indent).stripTrailing();
            Kind kind = Kind.OTHER;
            if (!closer.isEmpty()) {
                closer = closes(words, closer) ? "" : closer;
            } else if (lines.isEmpty() && (line.equals("---\n") || line.equals("+++\n"))) {
                closer = words;
            } else {
                closer = closerOf(words);
                boolean codeIndent = line.startsWith("    ") || line.startsWith("\t");
                kind = !closer.isEmpty() ? Kind.OTHER : kindOf(words, before, inTable, codeIndent);
                inTable = kind == Kind.ROW || TABLE_RULE.matcher(words).matches();
            }
            lines.add(new Line(line, kind, indent));
            before = kind;
        }
        return lines;
    }

    private static Kind kindOf(String words, Kind before, boolean inTable, boolean codeIndent) {
        boolean inProse = before == Kind.PARAGRAPH || before == Kind.ITEM || before == Kind.CONTINUATION;
        if (words.isEmpty()) {
            return Kind.BLANK;
        } else if (inTable && words.contains("|")) {
            return Kind.ROW;
        } else if ((codeIndent && !inProse)
                || NO_PROSE.matcher(words).lookingAt()
                || TABLE_RULE.matcher(words).matches()) {
            return Kind.OTHER;
        } else if (MARKER.matcher(words).lookingAt()) {
            return Kind.ITEM;
        } else if (LABEL.matcher(words).lookingAt()) {
            return Kind.DEFINITION;
        } else if (inProse) {
            return Kind.CONTINUATION;
        }
        return before == Kind.BLANK || before == Kind.OTHER ? Kind.PARAGRAPH : Kind.OTHER;
    }

    /** What will end the block of code that this line opens, or nothing. */
    private static String closerOf(String words) {
        Matcher marker = MARKER.matcher(words);
        String content = marker.lookingAt() ? words.substring(marker.end()) : words;
        Matcher fence = FENCE.matcher(content);
        if (fence.lookingAt()) {
            return fence.group();
        }
        Matcher raw = RAW.matcher(content);
        return raw.lookingAt() && !content.contains("</" + raw.group(1)) ? "</" + raw.group(1) : "";
    }

    private static boolean closes(String words, String closer) {
        if (closer.startsWith("<") || closer.startsWith("$")) {
            return words.contains(closer);
        }
        return words.startsWith(closer) && words.chars().allMatch(c -> c == closer.charAt(0));
    }

    private static int indentOf(String line) {
        int indent = 0;
        while (indent < line.length() && " \t>".indexOf(line.charAt(indent)) >= 0) {
            indent++;
        }
        return indent;
    }

    boolean isProse() {
        return kind == Kind.PARAGRAPH || kind == Kind.ITEM || kind == Kind.CONTINUATION;
    }

    /** The spaces and quote marks before its first word or list marker. */
    String prefix() {
        return text.substring(0, indent);
    }

    static String join(List<Line> lines) {
        StringBuilder text = new StringBuilder();
        lines.forEach(line -> text.append(line.text));
        return text.toString();
    }
}
