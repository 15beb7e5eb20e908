package org.pecia.editing.markdown;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pecia.editing.PeciaException;
import org.pecia.editing.text.Lines;

/** Rewrites the heading that a section starts with, and nothing else of its text. */
public final class Headings {
    private static final int DEEPEST = 6;
    private static final Pattern ATX = Pattern.compile(" {0,3}(#{1,6}+)([ \\t][^\\n]*+)?+\\n?");
    private static final Pattern CLOSING = Pattern.compile("[ \\t]#++[ \\t]*+$");
    private static final Pattern UNDERLINE = Pattern.compile(" {0,3}(=+|-+)[ \\t]*\\n?");

    private static final Pattern TABLE_RULE = Pattern.compile("(?=[^|]*+\\|)(?=[^-]*+-)[|:\\s-]++");

    /** Where a heading stands, its line end left out. A setext heading has an underline. */
    private record Found(int start, int end, int level, String source, String underline) {
        String replaceIn(String text, int newLevel, String newSource) {
            boolean setext = !underline.isEmpty()
                    && newLevel <= 2
                    && !newSource.isEmpty()
                    && Character.isLetter(newSource.codePointAt(0));
            String heading = setext
                    ? newSource + "\n" + (newLevel == 1 ? "=" : "-").repeat(underline.length())
                    : line(newLevel, newSource);
            return text.substring(0, start) + heading + text.substring(end);
        }
    }

    private Headings() {}

    /** A heading line, without its line end. */
    public static String line(int level, String source) {
        return ("#".repeat(Math.max(1, Math.min(DEEPEST, level))) + " "
                        + source.strip().replace('\n', ' '))
                .strip();
    }

    /** The heading's Markdown, without its marks. */
    public static String source(String section) {
        return find(section).map(found -> found.source().replace('\n', ' ')).orElse("");
    }

    /** Whether a text starts with a heading, going by its first lines alone. */
    public static boolean opens(String text) {
        return find(text).isPresent();
    }

    public static String renamed(String section, String source) {
        return find(section)
                .map(found -> found.replaceIn(section, found.level(), source.strip()))
                .orElse(section);
    }

    public static String removed(String section) {
        return find(section)
                .map(found ->
                        section.substring(Lines.endOf(section, found.end())).replaceFirst("\\A\\n", ""))
                .orElse(section);
    }

    /** The section, some levels deeper or higher. */
    public static String shifted(String section, int levels) {
        return find(section)
                .map(found -> {
                    int level = found.level() + levels;
                    if (level < 1 || level > DEEPEST) {
                        throw PeciaException.badInput("\"" + found.source() + "\" is at level " + found.level()
                                + ", and headings have the levels 1 to 6.");
                    }
                    return found.replaceIn(section, level, found.source());
                })
                .orElse(section);
    }

    /** The text with a new heading at an offset, set off by blank lines. */
    public static String splitAt(String text, int offset, int level, String source) {
        String before = Lines.ended(text.substring(0, offset));
        return before + (before.isEmpty() || before.endsWith("\n\n") ? "" : "\n") + line(level, source) + "\n\n"
                + text.substring(offset).replaceFirst("\\A\\n+", "");
    }

    private static Optional<Found> find(String text) {
        int start = Lines.startOf(text, text.length() - text.stripLeading().length());
        String first = text.substring(start, Lines.endOf(text, start));
        Matcher atx = ATX.matcher(first);
        if (atx.matches()) {
            return Optional.of(new Found(
                    start,
                    start + first.replace("\n", "").length(),
                    atx.group(1).length(),
                    CLOSING.matcher(requireNonNullElse(atx.group(2), ""))
                            .replaceFirst("")
                            .trim(),
                    ""));
        }
        for (int at = start + first.length();
                at < text.length() && !first.strip().equals("$$");
                at = Lines.endOf(text, at)) {
            String line = text.substring(at, Lines.endOf(text, at));
            Matcher underline = UNDERLINE.matcher(line);
            if (underline.matches()) {
                return Optional.of(new Found(
                        start,
                        at + line.replace("\n", "").length(),
                        line.contains("=") ? 1 : 2,
                        text.substring(start, at).strip(),
                        underline.group(1)));
            }
            // An earlier parser has taken tables and formulas for headings, and such sections are still stored.
            if (line.isBlank() || TABLE_RULE.matcher(line).matches()) {
                break;
            }
        }
        return Optional.empty();
    }
}
