package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.LinkRef;
import com.vladsch.flexmark.ast.Reference;
import com.vladsch.flexmark.ext.footnotes.Footnote;
import com.vladsch.flexmark.ext.footnotes.FootnoteBlock;
import com.vladsch.flexmark.util.ast.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What one section offers to the others, and the footnotes that it cites. Labels are in the form of {@link #label}.
 *
 * @param links each link definition's source
 * @param notes each footnote's Markdown
 */
public record Definitions(Map<String, String> links, Map<String, String> notes, List<String> cited) {
    public static final Definitions NONE = new Definitions(Map.of(), Map.of(), List.of());
    private static final Pattern SPACE = Pattern.compile("\\s+");

    /** Labels match whatever their case and spacing. */
    public static String label(String written) {
        return SPACE.matcher(written.strip()).replaceAll(" ").toLowerCase(Locale.ROOT);
    }

    static Definitions of(Node tree) {
        Definitions found = new Definitions(new LinkedHashMap<>(), new LinkedHashMap<>(), new ArrayList<>());
        found.collect(tree);
        return found;
    }

    private void collect(Node node) {
        if (node instanceof Reference link) {
            links.putIfAbsent(
                    label(link.getReference().toString()), link.getChars().toString());
        } else if (node instanceof FootnoteBlock note) {
            String source = note.getChars().toString();
            notes.putIfAbsent(
                    label(note.getText().toString()),
                    source.substring(source.indexOf("]:") + 2).stripLeading().replaceAll("(?m)^( {1,4}|\\t)", ""));
        } else if (node instanceof Footnote citation) {
            cited.add(label(citation.getText().toString()));
        } else if (node instanceof LinkRef link && link.getReference().startsWith("^")) {
            // In [text][link][^note], the last two pair up as long as the link's definition is elsewhere.
            cited.add(label(link.getReference().toString().substring(1)));
        } else {
            node.getChildren().forEach(this::collect);
        }
    }
}
