package org.pecia.editing.markdown;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the title in TOML, among the keys before the first table. */
final class TomlTitle {
    private static final String STRING =
            "\"{3}(?:[^\"\\\\]++|\\\\.|\"(?!\"\"(?!\")))*+\"{3}|'{3}(?:[^']++|'(?!''(?!')))*+'{3}"
                    + "|\"(?:[^\"\\\\\n]++|\\\\.)*+\"|'[^'\n]*+'";

    /** Other strings and comments are matched too, so that nothing inside them is taken for a key. */
    private static final Pattern TOKEN =
            Pattern.compile("(?ms)^[ \t]*+(?i:title|\"title\"|'title')[ \t]*+=[ \t]*+(?<title>" + STRING + ")"
                    + "|(?<table>^[ \t]*+\\[\\[?[\\w. -]++\\]\\]?[ \t]*+$)|#[^\n]*+|" + STRING);

    private static final Pattern ESCAPE =
            Pattern.compile("(?s)\\\\(?:u(\\p{XDigit}{4})|U00((?:0\\p{XDigit}|10)\\p{XDigit}{4})|(\\s++)|(.))");

    private TomlTitle() {}

    static Optional<String> in(String toml) {
        Matcher token = TOKEN.matcher(toml);
        while (token.find() && token.group("table") == null) {
            String quoted = token.group("title");
            if (quoted != null) {
                int quotes = quoted.startsWith("\"\"\"") || quoted.startsWith("'''") ? 3 : 1;
                String text = quoted.substring(quotes, quoted.length() - quotes);
                return Optional.of(quoted.startsWith("'") ? text : unescaped(text));
            }
        }
        return Optional.empty();
    }

    private static String unescaped(String text) {
        return ESCAPE.matcher(text).replaceAll(escape -> {
            String code = escape.group(1) != null ? escape.group(1) : escape.group(2);
            String other = escape.group(4) == null ? "" : escape.group(4).replaceAll("[btnfr]", " ");
            return Matcher.quoteReplacement(code != null ? Character.toString(Integer.parseInt(code, 16)) : other);
        });
    }
}
