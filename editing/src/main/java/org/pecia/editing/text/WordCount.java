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
        int words = 0;
        for (Matcher token = TOKEN.matcher(markdown); token.find(); ) {
            words += token.start("word") >= 0 ? 1 : 0;
        }
        return words;
    }
}
