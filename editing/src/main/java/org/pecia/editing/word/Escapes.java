package org.pecia.editing.word;

import java.util.Locale;
import java.util.regex.Pattern;

/** Keeps text from being read as Markdown or as one of its dialects, and escapes no more than that needs. */
final class Escapes {
    private static final Pattern INLINE =
            Pattern.compile("[\\\\`*\\[\\]~{$]|<(?! )|(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])"
                    + "|&(?=#?\\w*+(?:;|$))|:(?!\\d\\d?:)(?=[\\w+-]++:)");
    private static final Pattern LINE_START = Pattern.compile(
            "(?m)^(?:\\d{1,9}(?=[.)](?: |\\\\?$))|(?=[>=|:]|#++(?: |\\\\?$)|\\+(?: |\\\\?$)|-(?![\\p{L}\\p{N}])|!!!|\\?\\?\\?|///))");
    private static final Pattern STATEMENT = Pattern.compile(
            "^(?:import(?= .*['\"];?\\\\?(?:\n|$))|export(?= (?:const|let|var|default|async|function)))");

    /** Alone in a paragraph, TeX's commands for a new page count even when they are escaped. */
    private static final Pattern PAGE_BREAK = Pattern.compile("\\\\\\\\[a-z]*page[a-z]*(\\\\\\{})?");

    private Escapes() {}

    static String words(String text) {
        return INLINE.matcher(text).replaceAll("\\\\$0");
    }

    /** For Markdown that is ready but for what its lines start with. */
    static String lineStarts(String markdown) {
        if (PAGE_BREAK.matcher(markdown).matches()) {
            return "<span>" + markdown + "</span>";
        }
        // MDX's statements start with a letter, which only an entity can hide.
        return STATEMENT
                .matcher(LINE_START.matcher(markdown).replaceAll("$0\\\\"))
                .replaceFirst(word ->
                        "&#" + (int) word.group().charAt(0) + ";" + word.group().substring(1));
    }

    static String address(String address) {
        return Pattern.compile("[\\p{Cc} <>|`\\\\\"]")
                .matcher(address.strip())
                .replaceAll(unsafe -> unsafe.group().equals("\\")
                        ? "/"
                        : String.format(
                                Locale.ROOT, "%%%02X", (int) unsafe.group().charAt(0)))
                .replaceAll("[()]|&(?=#?\\w+;)", "\\\\$0");
    }

    static String html(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** A run of backticks that the code does not hold. */
    static String fence(String code, int least) {
        int longest = 0;
        for (int i = 0, run = 0; i < code.length(); i++) {
            run = code.charAt(i) == '`' ? run + 1 : 0;
            longest = Math.max(longest, run);
        }
        return "`".repeat(Math.max(least, longest + 1));
    }
}
