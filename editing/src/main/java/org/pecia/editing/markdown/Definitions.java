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
 * @param notes its footnotes, in their order
 * @param cited the marks outside its footnotes, in their order
 */
public record Definitions(Map<String, String> links, List<Note> notes, List<Mark> cited) {
    public static final Definitions NONE = new Definitions(Map.of(), List.of(), List.of());
    private static final Pattern SPACE = Pattern.compile("\\s+");

    /** A footnote, with its Markdown and the marks in it. Offsets are in the section's text. */
    public record Note(String label, int offset, String text, List<Mark> cited) {}

    public record Mark(String label, int offset) {}

    /** Labels match whatever their case and spacing. */
    public static String label(String written) {
        return SPACE.matcher(written.strip()).replaceAll(" ").toLowerCase(Locale.ROOT);
    }

    static Definitions of(Node tree) {
        Definitions found = new Definitions(new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>());
        found.collect(tree, found.cited);
        return found;
    }

    private void collect(Node node, List<Mark> marks) {
        if (node instanceof Reference link) {
            links.putIfAbsent(
                    label(link.getReference().toString()), link.getChars().toString());
        } else if (node instanceof FootnoteBlock block) {
            String source = block.getChars().toString();
            Note note = new Note(
                    label(block.getText().toString()),
                    block.getStartOffset(),
                    source.substring(source.indexOf("]:") + 2).stripLeading().replaceAll("(?m)^( {1,4}|\\t)", ""),
                    new ArrayList<>());
            notes.add(note);
            node.getChildren().forEach(child -> collect(child, note.cited()));
        } else if (node instanceof Footnote citation) {
            marks.add(new Mark(label(citation.getText().toString()), node.getStartOffset()));
        } else if (node instanceof LinkRef link && link.getReference().startsWith("^")) {
            // In [text][link][^note], the last two pair up as long as the link's definition is elsewhere.
            marks.add(new Mark(label(link.getReference().toString().substring(1)), node.getStartOffset()));
        } else {
            node.getChildren().forEach(child -> collect(child, marks));
        }
    }
}
