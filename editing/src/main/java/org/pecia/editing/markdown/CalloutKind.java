package org.pecia.editing.markdown;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** GitHub's five kinds of call-out, which stand for those of other tools too. */
public enum CalloutKind {
    NOTE('n', "note info information todo abstract summary tldr seealso details quote cite example question faq help"),
    TIP('t', "tip hint success check done"),
    IMPORTANT('i', "important"),
    WARNING('w', "warning warn attention"),
    CAUTION('c', "caution danger error bug failure fail missing");

    private final char container;
    private final String names;

    CalloutKind(char container, String names) {
        this.container = container;
        this.names = " " + names + " ";
    }

    /** The kind that one of {@link Shape#containers} stands for. */
    public static Optional<CalloutKind> of(int container) {
        return Arrays.stream(values())
                .filter(kind -> kind.container == container)
                .findAny();
    }

    static Optional<CalloutKind> named(String name) {
        String word = " " + name.toLowerCase(Locale.ROOT) + " ";
        return Arrays.stream(values()).filter(kind -> kind.names.contains(word)).findAny();
    }

    public String styleClass() {
        return name().toLowerCase(Locale.ROOT);
    }

    char container() {
        return container;
    }
}
