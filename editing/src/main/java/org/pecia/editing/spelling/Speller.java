package org.pecia.editing.spelling;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.lucene.analysis.hunspell.Dictionary;
import org.apache.lucene.analysis.hunspell.Hunspell;
import org.apache.lucene.analysis.hunspell.SortingStrategy;
import org.apache.lucene.analysis.hunspell.TimeoutPolicy;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Resources;
import org.pecia.editing.markdown.Highlight;
import org.pecia.editing.text.Lines;

/** Checks prose against one dictionary. Every call blocks; for one thread. */
public final class Speller {
    private static final Set<Highlight.Kind> NOT_PROSE = EnumSet.of(
            Highlight.Kind.CODE,
            Highlight.Kind.CODE_BLOCK,
            Highlight.Kind.LINK,
            Highlight.Kind.ADDRESS,
            Highlight.Kind.NOTE,
            Highlight.Kind.HTML);
    private static final Pattern CHUNK = Pattern.compile("[^\\s|]++");
    /** Addresses, paths, file names, entities, emoji codes and names from programs. */
    private static final Pattern TECHNICAL =
            Pattern.compile("://|[@=\\\\]\\w|\\w\\.\\w|[^\\W_]_[^\\W_]|&#?\\w+;|:\\w+:|^\\W*/\\w");

    /** Footnote labels, and this program's name. */
    private static final Pattern UNSPOKEN = Pattern.compile("\\[\\^[^\\[\\]\\s]++\\]|\\b[Pp]ecia(['’]s)?\\b");

    private static final Pattern WORD =
            Pattern.compile("[\\p{L}\\p{M}\\p{N}&&[^\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]]++(?:['’]\\p{L}++)?");
    private static final Pattern CHECKED = Pattern.compile("\\p{L}[\\p{Ll}\\p{Lo}\\p{M}'’]{1,60}");
    private static final int MOST_SUGGESTIONS = 8;
    private static final int MOST_REMEMBERED = 50_000;

    private final Hunspell hunspell;
    private final Character.UnicodeScript script;
    private final Map<String, Boolean> known = new HashMap<>();

    /** What the last check found in each line, as a keystroke changes only one. */
    private Map<String, List<Unknown>> lines = Map.of();

    private record Unknown(String word, int start, int end) {}

    private Speller(byte[] affixes, byte[] words) throws IOException, ParseException {
        Dictionary dictionary = new Dictionary(
                new ByteArrayInputStream(affixes),
                List.of(new ByteArrayInputStream(words)),
                false,
                SortingStrategy.inMemory());
        hunspell = new Hunspell(dictionary, TimeoutPolicy.RETURN_PARTIAL_RESULT, () -> {});
        // A line from the middle tells which script the dictionary is for.
        Matcher declared = Pattern.compile("(?m)^SET (?:microsoft-)?([\\w-]+)")
                .matcher(new String(affixes, StandardCharsets.ISO_8859_1));
        Charset charset = declared.find() && Charset.isSupported(declared.group(1))
                ? Charset.forName(declared.group(1))
                : StandardCharsets.ISO_8859_1;
        script = new String(words, words.length / 2, Math.min(2000, words.length / 2), charset)
                .lines()
                .filter(line -> !line.isEmpty() && Character.isLetter(line.codePointAt(0)))
                .reduce((first, last) -> last)
                .map(line -> Character.UnicodeScript.of(line.codePointAt(0)))
                .orElse(Character.UnicodeScript.LATIN);
    }

    /** See {@link Dictionaries} for the names. */
    public static Speller load(String dictionary) {
        try {
            return dictionary.equals(Dictionaries.ENGLISH)
                    ? new Speller(Resources.bytes("spelling/en_US.aff"), Resources.bytes("spelling/en_US.dic"))
                    : new Speller(
                            Files.readAllBytes(Dictionaries.affixes(dictionary)),
                            Files.readAllBytes(Path.of(dictionary)));
        } catch (IOException e) {
            throw PeciaException.cannot("read the dictionary " + dictionary + " and the .aff file beside it", e);
        } catch (ParseException | RuntimeException e) {
            throw new PeciaException(
                    PeciaException.Kind.BAD_INPUT, dictionary + " is not a Hunspell dictionary: " + e.getMessage(), e);
        }
    }

    /** The misspelt words of a text. Code, links and words in another script than the dictionary's are passed over. */
    public List<Highlight> check(String text, List<Highlight> syntax, Set<String> accepted) {
        char[] prose = text.toCharArray();
        syntax.stream()
                .filter(span -> NOT_PROSE.contains(span.kind()))
                .forEach(span -> Arrays.fill(prose, span.start(), span.end(), ' '));
        if (text.contains("[^") || text.contains("ecia")) {
            UNSPOKEN.matcher(text).results().forEach(span -> Arrays.fill(prose, span.start(), span.end(), ' '));
        }
        List<Highlight> wrong = new ArrayList<>();
        Map<String, List<Unknown>> before = lines;
        lines = new HashMap<>();
        int start = 0;
        for (String line : Lines.split(new String(prose))) {
            for (Unknown unknown : lines.computeIfAbsent(
                    line, any -> Objects.requireNonNullElseGet(before.get(line), () -> unknownIn(line)))) {
                if (!isAccepted(unknown.word(), accepted)) {
                    wrong.add(new Highlight(start + unknown.start(), start + unknown.end(), Highlight.Kind.MISSPELT));
                }
            }
            start += line.length();
        }
        return wrong;
    }

    private List<Unknown> unknownIn(String line) {
        List<Unknown> found = new ArrayList<>();
        for (Matcher chunk = CHUNK.matcher(line); chunk.find(); ) {
            Matcher word = WORD.matcher(chunk.group());
            for (boolean checked = !TECHNICAL.matcher(chunk.group()).find(); checked && word.find(); ) {
                String composed = Normalizer.normalize(word.group(), Normalizer.Form.NFC);
                if (!isKnown(composed)) {
                    found.add(new Unknown(composed, chunk.start() + word.start(), chunk.start() + word.end()));
                }
            }
        }
        return found;
    }

    /** Swapped letters are the likeliest slip, and a wrong first letter the least likely. */
    public List<String> suggest(String word) {
        Function<String, List<Integer>> letters =
                text -> text.toLowerCase(Locale.ROOT).chars().sorted().boxed().toList();
        return hunspell.suggest(word).stream()
                .sorted(Comparator.comparing((String other) -> !other.regionMatches(true, 0, word, 0, 1))
                        .thenComparing(other -> !letters.apply(other).equals(letters.apply(word))))
                .limit(MOST_SUGGESTIONS)
                .toList();
    }

    private boolean isKnown(String word) {
        if (known.size() > MOST_REMEMBERED) {
            known.clear();
        }
        return known.computeIfAbsent(
                word,
                any -> !CHECKED.matcher(word).matches()
                        || Character.UnicodeScript.of(word.codePointAt(0)) != script
                        || hunspell.spell(word));
    }

    private static boolean isAccepted(String word, Set<String> accepted) {
        return !accepted.isEmpty()
                && Stream.of(word, word.replaceFirst("['’]s$", ""))
                        .anyMatch(form -> accepted.contains(form) || accepted.contains(form.toLowerCase(Locale.ROOT)));
    }
}
