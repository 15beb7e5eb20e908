package org.pecia.editing.markdown;

import java.util.regex.Pattern;
import org.pecia.editing.text.Lines;

/** Finds YAML or TOML front matter. A rule followed by prose and another rule is Markdown, not front matter. */
final class FrontMatter {
    private static final Pattern KEY = Pattern.compile("[^:]+:(\\s.*)?|[\\w-]+:.*|[{-] ?\\S.*:.*|\\{", Pattern.DOTALL);

    private FrontMatter() {}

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
