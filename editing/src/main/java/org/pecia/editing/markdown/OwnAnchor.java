package org.pecia.editing.markdown;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The end of a heading that names its anchor, as in "Title {#name}". It is no part of the title. */
public final class OwnAnchor {
    private static final String OTHER = "(?:\\.\\p{L}[\\w-]*+|[\\w-]++=(?:\"[^\"{}]*+\"|[^\\s{}]++))";

    /** Also <code>{ #name }</code>, <code>{: #name}</code>, <code>{#name .class}</code>, a class alone, and MDX's comment. */
    static final Pattern SUFFIX = Pattern.compile(" ?(?<!\\\\)\\{(?::|/\\*)? *+(?=[#.])(?:" + OTHER
            + " *+){0,9}+(?:#([^\\s{}]++) *+)?+(?:" + OTHER + " *+){0,9}+(?:\\*/)?\\}$");

    private OwnAnchor() {}

    /** The name that a heading's text ends in. */
    public static Optional<String> name(String heading) {
        return find(heading).map(suffix -> suffix.group(1));
    }

    public static boolean ends(String heading) {
        return find(heading).isPresent();
    }

    public static String removed(String heading) {
        return find(heading)
                .map(suffix -> heading.substring(0, suffix.start()).stripTrailing())
                .orElse(heading);
    }

    /** Older releases store a title with its anchor. */
    public static String removedFromStored(String title) {
        String without = removed(title);
        return without.isEmpty() ? title : without;
    }

    private static Optional<MatchResult> find(String heading) {
        return heading.endsWith("}") ? SUFFIX.matcher(heading).results().findFirst() : Optional.empty();
    }
}
