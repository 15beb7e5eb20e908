package org.pecia.editing.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Counts words as a reader would, without parsing: addresses, tags and list numbers are none, and each CJK character is one. */
public final class WordCount {
    private static final Pattern TOKEN = Pattern.compile("""
            (?mx) \\]\\([^)\\s]*+ | </?[a-zA-Z][^<>\\n]*+> | ^\\[[^\\]\\n]++\\]:\\ *+\\S++$ | ^\\ *+(?:```|~~~).*+
            | ^[\\ >]*+(?:\\d++[.)]|[-+*])\\ (?:\\[[xX]\\])?
            | (?<word> [\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]
              | [\\p{L}\\p{N}] [^\\s\\]<|—\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]*+ )""");

    private WordCount() {}

    public static int of(String markdown) {
        Matcher token = TOKEN.matcher(markdown);
        int words = 0;
        int at = 0;
        while (true) {
            int end = plainWordEnd(markdown, at);
            if (end > at) {
                words++;
                at = end;
            } else if (token.find(at)) {
                words += token.start("word") >= 0 ? 1 : 0;
                at = token.end();
            } else {
                return words;
            }
        }
    }

    /** Most words are a space and ASCII, for which the pattern is needlessly slow. Returns {@code from} for anything else. */
    private static int plainWordEnd(String text, int from) {
        if (from + 1 >= text.length() || text.charAt(from) != ' ' || !Character.isLetter(text.charAt(from + 1))) {
            return from;
        }
        for (int end = from + 1; end < text.length(); end++) {
            char c = text.charAt(end);
            if (c == ' ' || c == '\n' || c == ']' || c == '<' || c == '|') {
                return end;
            } else if (c < ' ' || c > '~') {
                break;
            }
        }
        return from;
    }
}
