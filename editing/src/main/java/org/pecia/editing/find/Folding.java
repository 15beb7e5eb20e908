package org.pecia.editing.find;

import static java.util.Objects.requireNonNullElse;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pecia.editing.merge.Anchor;

/** Compares text without case and accents, as the database's search does. */
public final class Folding {
    private static final Pattern MARKS =
            Pattern.compile("[\\u0300-\\u036f\\u0591-\\u05c7\\u0640\\u064b-\\u065f\\u0670\\u00ad\\ufe0f]");
    private static final Pattern TERM = Pattern.compile("[\"“„]([^\"“”]+)[\"“”]|([^\\s\"“”„]+)");
    private static final Map<Character, String> LETTERS =
            Map.of('ß', "ss", 'æ', "ae", 'œ', "oe", 'ø', "o", 'ł', "l", 'đ', "d", 'ı', "i", 'ς', "σ", '’', "'");

    private Folding() {}

    public static String fold(String text) {
        StringBuilder folded = new StringBuilder();
        for (char letter : MARKS.matcher(
                        Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT))
                .replaceAll("")
                .toCharArray()) {
            folded.append(LETTERS.getOrDefault(letter, String.valueOf(letter)));
        }
        return folded.toString();
    }

    /** Whether each of the words stands somewhere in a text. */
    public static boolean holdsAll(String text, String words) {
        return Arrays.stream(fold(words).split("\\s+", -1)).allMatch(fold(text)::contains);
    }

    /** Where the first of a query's terms stands in a line. Nothing at its start if none does. */
    static Anchor find(String query, String line) {
        StringBuilder folded = new StringBuilder();
        IntStream.Builder origins = IntStream.builder();
        for (int i = 0; i < line.length(); i = line.offsetByCodePoints(i, 1)) {
            char first = line.charAt(i);
            String letter = first < 0x80
                    ? String.valueOf(Character.toLowerCase(first))
                    : fold(Character.toString(line.codePointAt(i)));
            folded.append(letter);
            for (int n = 0; n < letter.length(); n++) {
                origins.add(i);
            }
        }
        int[] origin = origins.add(line.length()).build().toArray();
        return TERM.matcher(fold(query))
                .results()
                .map(term -> requireNonNullElse(term.group(1), term.group(2)))
                .filter(term -> folded.indexOf(term) >= 0)
                .findFirst()
                .map(term ->
                        new Anchor(line, origin[folded.indexOf(term)], origin[folded.indexOf(term) + term.length()]))
                .orElse(new Anchor(line, 0, 0));
    }
}
