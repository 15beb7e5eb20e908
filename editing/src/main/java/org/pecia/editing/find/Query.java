package org.pecia.editing.find;

import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.pecia.editing.PeciaException;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.text.Metered;

/** What to find, and how. Every call blocks, for a bounded time. */
public record Query(String text, boolean matchCase, boolean wholeWords, boolean pattern) {
    private static final String LETTER = "[\\p{L}\\p{M}\\p{N}_&&[^\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]]";

    public List<Anchor> in(String content) {
        return matching(
                content,
                matcher -> matcher.results()
                        .filter(found -> found.end() > found.start())
                        .map(found -> new Anchor(content, found.start(), found.end()))
                        .toList());
    }

    public List<Hit> hits(String content, UUID section, String title) {
        return in(content).stream().map(place -> Hit.at(place, section, title)).toList();
    }

    /** Replaces the matches that start in a range. In a pattern's replacement, $1 is its first group. */
    public String replace(String content, int from, int to, String replacement) {
        return matching(
                content,
                matcher -> matcher.replaceAll(
                        found -> found.start() < from || found.start() >= to || found.end() == found.start()
                                ? Matcher.quoteReplacement(found.group())
                                : pattern ? replacement : Matcher.quoteReplacement(replacement)));
    }

    private <T> T matching(String content, Function<Matcher, T> work) {
        try {
            String core = pattern ? text : Pattern.quote(text);
            return work.apply(Pattern.compile(
                            wholeWords ? "(?<!" + LETTER + ")(?:" + core + ")(?!" + LETTER + ")" : core,
                            Pattern.MULTILINE
                                    | Pattern.UNICODE_CHARACTER_CLASS
                                    | (matchCase ? 0 : Pattern.CASE_INSENSITIVE))
                    .matcher(new Metered(content, 5_000_000 + 500L * content.length())));
        } catch (PatternSyntaxException e) {
            throw PeciaException.badInput("The pattern is not valid: " + e.getDescription() + ".");
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw PeciaException.badInput("The replacement is not valid: " + e.getMessage() + ".");
        } catch (Metered.Exhausted | StackOverflowError e) {
            throw PeciaException.badInput("The pattern takes too long on this text. Make it simpler.");
        }
    }
}
