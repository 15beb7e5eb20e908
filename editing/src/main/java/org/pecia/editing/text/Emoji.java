package org.pecia.editing.text;

import java.util.regex.Pattern;

/** Finds emoji. JavaFX cannot draw the colour fonts that systems have for them, so the window gives them a bundled one. */
public final class Emoji {
    public static final String FONT = "fonts/NotoEmoji-Regular.ttf";
    /** One emoji, with all that is joined to it. */
    public static final Pattern ONE = Pattern.compile(
            "(?=[\\x{1F000}-\\x{1FAFF}\\u231A\\u231B\\u23E9-\\u23FA\\u2600-\\u260F\\u2614-\\u2712\\u2718-\\u27BF\\u2B50\\u2B55])\\X");

    private Emoji() {}
}
