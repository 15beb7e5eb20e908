package org.pecia.editing.markdown;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pecia.editing.text.Lines;

/** Finds YAML or TOML front matter. A rule followed by prose and another rule is Markdown, not front matter. */
public final class FrontMatter {
    private static final Pattern KEY = Pattern.compile("[^:]+:(\\s.*)?|[\\w-]+:.*|[{-] ?\\S.*:.*|\\{", Pattern.DOTALL);

    private FrontMatter() {}

    /** The title that a document's front matter gives, as one line of plain text. */
    public static Optional<String> title(String text) {
        List<String> lines = Lines.split(text.substring(0, end(text)));
        if (lines.size() < 3) {
            return Optional.empty();
        }
        String fields = String.join("", lines.subList(1, lines.size() - 1));
        if (!fields.toLowerCase(Locale.ROOT).contains("title")) {
            return Optional.empty();
        }
        return (text.startsWith("+") ? TomlTitle.in(fields) : YamlTitle.in(fields))
                .map(title -> title.replaceAll("[\\s\\p{Cc}\\p{Cs}]+", " ").strip())
                .filter(title -> !title.isEmpty());
    }

    /** The offset after the front matter, or 0 if the text has none. */
    static int end(String text) {
        int position = Lines.endOf(text, 0);
        String fence = text.substring(0, position).stripTrailing();
        boolean yaml = fence.equals("---");
        if (!yaml && !fence.equals("+++")) {
            return 0;
        }
        boolean plausible = !yaml;
        boolean blankAfterFence =
                text.substring(position, Lines.endOf(text, position)).isBlank();
        while (position < text.length()) {
            int end = Lines.endOf(text, position);
            String line = text.substring(position, end).stripTrailing();
            if (line.equals(fence) || (yaml && line.equals("..."))) {
                return plausible || !blankAfterFence ? end : 0;
            }
            if (!plausible && !line.isEmpty() && !line.stripLeading().startsWith("#")) {
                if (!KEY.matcher(line).matches()) {
                    return 0;
                }
                plausible = true;
            }
            position = end;
        }
        return 0;
    }
}
