package org.pecia.editing.review;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pecia.editing.account.Member;

/** Completes "@login" in a comment. */
public final class Mentions {
    private static final int MOST = 6;
    private static final Pattern BEGUN = Pattern.compile("(?<![\\p{L}\\p{N}_@])@([^\\s@]*)\\z");

    private Mentions() {}

    /** What has been typed after the "@" that the text before the caret ends in. */
    public static Optional<String> begun(String before) {
        return BEGUN.matcher(before).results().findFirst().map(found -> found.group(1));
    }

    /** Those whose login, or a word of whose name, starts so. */
    public static List<Member> matching(List<Member> people, String typed) {
        String start = typed.toLowerCase(Locale.ROOT);
        return people.stream()
                .filter(person -> (" " + person.login() + " " + person.name())
                        .toLowerCase(Locale.ROOT)
                        .contains(" " + start))
                .limit(MOST)
                .toList();
    }
}
