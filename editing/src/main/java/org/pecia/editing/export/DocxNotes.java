package org.pecia.editing.export;

import static java.util.Objects.requireNonNull;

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
    boolean cite(Element citation, Xml into) {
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
            mark(into).add("w:t").text(letter(inner.indexOf(note)));
        } else {
            cited.add(note);
            numbers.put(note, cited.size());
            file.bookmark(
                    prefix + note,
                    into,
                    () -> mark(into).add("w:footnoteReference").attr("w:id", String.valueOf(cited.size())));
        }
        return true;
    }

    /** Adds the lines above the notes. */
    static void separators(Xml part) {
        List<String> separators = List.of("separator", "continuationSeparator");
        for (int i = 0; i < separators.size(); i++) {
            part.add("w:footnote")
                    .attr("w:type", separators.get(i))
                    .attr("w:id", String.valueOf(i - 1))
                    .add("w:p")
                    .add("w:r")
                    .add("w:" + separators.get(i));
        }
    }

    /** Once the text is written. */
    void write(Xml part, DocxText text) {
        separators(part);
        for (int i = 0; i < cited.size(); i++) {
            Xml note = part.add("w:footnote").attr("w:id", String.valueOf(i + 1));
            inner.clear();
            entry(cited.get(i), note, text).add("w:footnoteRef");
            for (int next = 0; next < inner.size(); next++) {
                entry(inner.get(next), note, text).add("w:t").text(letter(next));
            }
        }
    }

    /** Returns the run for its mark. */
    private Xml entry(String id, Xml note, DocxText text) {
        Xml first = text.note(requireNonNull(entries.get(id)), note);
        Xml mark = mark(first);
        first.moveLastTo(1);
        first.add("w:r").add("w:t").attr("xml:space", "preserve").text(" ");
        first.moveLastTo(2);
        return mark;
    }

    private static Xml mark(Xml into) {
        Xml run = into.add("w:r");
        run.add("w:rPr").set("rStyle", "FootnoteReference");
        return run;
    }

    private static String letter(int index) {
        return (index < 26 ? "" : letter(index / 26 - 1)) + (char) ('a' + index % 26);
    }
}
