package org.pecia.editing.export;

import static java.util.Objects.requireNonNull;
import static org.pecia.editing.export.DocxFile.set;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;

/**
 * Word's footnotes, numbered through the whole file. Word has no second mark for a note, so that is a cross-reference to
 * the first. Nor has it notes in notes, so one that only notes cite follows the citing one, under a letter.
 */
final class DocxNotes {
    private final DocxFile file;
    /** Keeps its bookmarks apart from those of another version of the text, whose notes have other numbers. */
    private final String prefix;

    private final Map<String, Element> entries = new HashMap<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> cited = new ArrayList<>();
    /** Those that the note being written has cited, in the order of their letters. */
    private final List<String> inner = new ArrayList<>();

    /** Takes the notes out of the text. */
    DocxNotes(DocxFile file, Element body) {
        this.file = file;
        this.prefix = file.newId() + " ";
        for (Element entry : body.select(".notes > .note")) {
            entry.select(".number").remove();
            entries.put(entry.id(), entry);
        }
        body.select(".notes").remove();
    }

    /** Returns false if the mark has no note. */
    boolean cite(Element citation, Element into) {
        String note = citation.select("a").attr("href").replaceFirst("#", "");
        if (!entries.containsKey(note)) {
            return false;
        }
        Integer number = numbers.get(note);
        if (number != null) {
            DocxRuns.field(
                    into,
                    "NOTEREF " + file.bookmark(prefix + note) + " \\f \\h",
                    number.toString(),
                    "FootnoteReference");
        } else if (citation.closest(".notes") != null) {
            if (!inner.contains(note)) {
                inner.add(note);
            }
            mark(into).appendElement("w:t").text(letter(inner.indexOf(note)));
        } else {
            cited.add(note);
            numbers.put(note, cited.size());
            file.bookmark(
                    prefix + note,
                    into,
                    () -> mark(into).appendElement("w:footnoteReference").attr("w:id", String.valueOf(cited.size())));
        }
        return true;
    }

    /** Adds the lines above the notes. */
    static void separators(Element part) {
        List<String> separators = List.of("separator", "continuationSeparator");
        for (int i = 0; i < separators.size(); i++) {
            part.appendElement("w:footnote")
                    .attr("w:type", separators.get(i))
                    .attr("w:id", String.valueOf(i - 1))
                    .appendElement("w:p")
                    .appendElement("w:r")
                    .appendElement("w:" + separators.get(i));
        }
    }

    /** Once the text is written. */
    void write(Element part, DocxText text) {
        separators(part);
        for (int i = 0; i < cited.size(); i++) {
            Element note = part.appendElement("w:footnote").attr("w:id", String.valueOf(i + 1));
            inner.clear();
            entry(cited.get(i), note, text).appendElement("w:footnoteRef");
            for (int next = 0; next < inner.size(); next++) {
                entry(inner.get(next), note, text).appendElement("w:t").text(letter(next));
            }
        }
    }

    /** Returns the run for its mark. */
    private Element entry(String id, Element note, DocxText text) {
        Element first = text.note(requireNonNull(entries.get(id)), note);
        Element mark = mark(first);
        Element space = first.appendElement("w:r");
        space.appendElement("w:t").attr("xml:space", "preserve").text(" ");
        first.insertChildren(1, mark, space);
        return mark;
    }

    private static Element mark(Element into) {
        Element run = into.appendElement("w:r");
        set(run.appendElement("w:rPr"), "rStyle", "FootnoteReference");
        return run;
    }

    private static String letter(int index) {
        return (index < 26 ? "" : letter(index / 26 - 1)) + (char) ('a' + index % 26);
    }
}
