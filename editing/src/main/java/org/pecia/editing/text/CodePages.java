package org.pecia.editing.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Names the likeliest legacy code page of a file, as a hint. ICU tells the scripts apart, but knows few languages in Latin
 * letters. So among their code pages, the one wins in which the text keeps best to one language's alphabet.
 */
final class CodePages {
    private static final int SAMPLE = 64 << 10;
    private static final double CONVINCING = 0.9;
    private static final Pattern WORD = Pattern.compile("\\S+");

    /** Czech, Slovak, Polish, Hungarian, Croatian with Slovene, and Romanian. */
    private static final String CENTRAL = "áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž ąćęłńóśźż áéíóöőúüű čćđšž ăâîşţ";

    /** Of two that fit equally, the earlier is the more usual. */
    private static final List<Latin> LATIN = List.of(
            // French, German, Spanish, Portuguese, Italian, Catalan, Dutch, Danish, Swedish with Finnish, and
            // Icelandic.
            new Latin(
                    "windows-1252",
                    "àâçéèêëîïôœùûüÿ äöüßé áéíñóúüªº áàâãçéêíóôõúªº àèéìòù àçèéíïòóúü áéèëïóöü æøåé åäöé áæðéíóöúýþ"),
            new Latin("windows-1250", CENTRAL),
            new Latin("ISO-8859-2", CENTRAL),
            // Turkish, in which the capital of i has a dot.
            new Latin("windows-1254", "âçğıiîöşûü"),
            // Lithuanian, Latvian and Estonian.
            new Latin("windows-1257", "ąčęėįšųūž āčēģīķļņšūž äõöüšž"));

    /** ICU names these unless the text has a character that only Windows has, such as a curly quote. */
    private static final Map<String, String> WINDOWS =
            Map.of("ISO-8859-7", "windows-1253", "ISO-8859-8", "windows-1255", "ISO-8859-8-I", "windows-1255");

    /** @param alphabets each language's letters beyond ASCII, with spaces between the languages */
    private record Latin(String name, String alphabets) {
        /** How many of the characters beyond ASCII could stand where they do, in the language that fits best. */
        long fit(byte[] words) {
            String text = " " + new String(words, Charset.forName(name)) + " ";
            return Arrays.stream(alphabets.split(" ", -1))
                    .mapToLong(alphabet -> IntStream.range(0, text.length())
                            .filter(i -> text.charAt(i) > 0x7F && fits(text, i, alphabet))
                            .count())
                    .max()
                    .orElseThrow();
        }

        private static boolean fits(String text, int place, String alphabet) {
            char here = text.charAt(place);
            if (Character.isLetter(here)) {
                return alphabet.indexOf(Character.toLowerCase(here)) >= 0;
            }
            boolean inWord = Character.isLetter(text.charAt(place - 1)) && Character.isLetter(text.charAt(place + 1));
            return inWord ? "’–—…·\u00A0".indexOf(here) >= 0 : here != '\uFFFD' && !Character.isISOControl(here);
        }
    }

    private CodePages() {}

    static String likeliest(byte[] bytes) {
        byte[] words = wordsBeyondAscii(bytes);
        Latin latin = LATIN.stream()
                .max(Comparator.<Latin>comparingLong(page -> page.fit(words))
                        .thenComparing(page -> -LATIN.indexOf(page)))
                .orElseThrow();
        long beyond = IntStream.range(0, words.length).filter(i -> words[i] < 0).count();
        long runs = IntStream.range(0, words.length)
                .filter(i -> words[i] < 0 && (i == 0 || words[i - 1] >= 0))
                .count();
        // Accented letters come in ones and twos, whereas another script fills whole words.
        if (beyond <= 2 * runs && latin.fit(words) >= CONVINCING * beyond) {
            return latin.name();
        }
        return Arrays.stream(new CharsetDetector().setText(words).detectAll())
                .map(CharsetMatch::getName)
                .filter(name -> !name.matches("UTF.*|IBM.*"))
                .map(name -> name.matches("ISO-8859-[129]|windows-125[024]") ? latin.name() : usual(name, words))
                .filter(Charset::isSupported)
                .findFirst()
                .orElse(latin.name());
    }

    /** Only these tell one code page from another, and they may start late, among much English or code. */
    private static byte[] wordsBeyondAscii(byte[] bytes) {
        StringBuilder words = new StringBuilder();
        Matcher word = WORD.matcher(new String(bytes, ISO_8859_1));
        while (words.length() < SAMPLE && word.find()) {
            if (word.group().chars().anyMatch(c -> c > 0x7F)) {
                words.append(word.group()).append(' ');
            }
        }
        return words.substring(0, Math.min(SAMPLE, words.length())).getBytes(ISO_8859_1);
    }

    /** The Windows page, unless it reads fewer letters. */
    private static String usual(String name, byte[] words) {
        String windows = WINDOWS.getOrDefault(name, name);
        return Charset.isSupported(name) && letters(words, name) > letters(words, windows) ? name : windows;
    }

    private static long letters(byte[] words, String name) {
        return new String(words, Charset.forName(name))
                .chars()
                .filter(Character::isLetter)
                .count();
    }
}
