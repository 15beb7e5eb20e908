package org.pecia.editing.open;

import java.util.UUID;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.markdown.Headings;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.text.Lines;

/**
 * Where to put the caret or the selection.
 *
 * @param section null for the first that has a heading
 * @param within finds the range in the section's text
 */
public record Place(@Nullable UUID section, Function<String, Anchor> within) {
    public static final Place START = body(null);

    /** So few characters above the first heading, such as a badge, stay in view with it. */
    public static final int SHORT_OPENING = 300;

    /** Below the heading, so that the first key cannot break it. */
    public static Place body(@Nullable UUID section) {
        return caret(section, text -> {
            String body = text.stripLeading().startsWith("#") || text.matches("(?s)[^\\n]+\\n {0,3}(=+|-+)[ \\t]*\\n.*")
                    ? Headings.removed(text)
                    : section == null ? text.substring(MarkdownParser.frontMatter(text)) : text;
            return text.length()
                    - (body.isBlank()
                            ? body.length()
                            : body.length()
                                    - Lines.startOf(
                                            body,
                                            body.length() - body.stripLeading().length()));
        });
    }

    /** After the last character of the last line that is not blank. */
    public static Place end(UUID section) {
        return caret(section, text -> {
            int lineEnd = text.indexOf('\n', text.stripTrailing().length());
            return lineEnd < 0 ? text.length() : lineEnd;
        });
    }

    public static Place caret(@Nullable UUID section, ToIntFunction<String> offset) {
        return new Place(section, text -> {
            int at = offset.applyAsInt(text);
            return new Anchor(text, at, at);
        });
    }
}
