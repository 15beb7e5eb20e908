package org.pecia.editing.render;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import org.pecia.editing.markdown.Definitions;
import org.pecia.editing.markdown.FrontMatter;
import org.pecia.editing.markdown.OwnAnchor;
import org.pecia.editing.markdown.Piece;

/**
 * A document whose links, anchors and footnotes are resolved across its sections, which can then be rendered one at a
 * time. Sections are named by their index. Immutable; rendering blocks.
 */
public final class Rendering {
    /** The Content-Security-Policy of a page of rendered text: a second fence behind the sanitiser. */
    public static final String POLICY =
            "default-src 'none'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

    /** With a footnote's number, the anchors of the note and of its first citation. */
    public static final String NOTE = "fn:";

    static final String CITATION = "fnref:";

    private final List<Piece> sections;
    private final List<Survey> surveys;
    private final Markup markup;
    private final Map<String, String> links = new HashMap<>();
    private final Footnotes footnotes;
    private final Anchors anchors;

    /** A footnote whose label an earlier one has too. The offset is in its section's text. */
    public record DoubledNote(String label, int section, int offset) {}

    Rendering(List<Piece> sections, List<Survey> surveys, Markup markup) {
        this.sections = sections;
        this.surveys = surveys;
        this.markup = markup;
        surveys.forEach(survey -> survey.definitions().links().forEach(links::putIfAbsent));
        footnotes = new Footnotes(surveys.stream().map(Survey::definitions).toList());
        anchors = new Anchors(surveys, footnotes);
    }

    /** A heading may name its own anchor, as in "Title {#name}". */
    public static String withoutAnchor(String title) {
        return OwnAnchor.removedFromStored(title);
    }

    public List<Piece> sections() {
        return sections;
    }

    /** The title that the front matter gives. */
    public Optional<String> title() {
        return sections.stream().findFirst().flatMap(first -> FrontMatter.title(first.text()));
    }

    public int lines(int section) {
        return surveys.get(section).lines();
    }

    /** The anchor of a section's heading. */
    public String anchor(int section) {
        return sections.get(section).level() == 0
                ? ""
                : anchors.ofHeadings(section).get(0);
    }

    /** The anchor that a link means: the one that it names, else that in lower case, else that of the heading with these words. */
    public String resolve(String anchor) {
        return anchors.resolve(anchor);
    }

    /** The section that holds an anchor. None, or "top", is the start. */
    public Optional<Integer> locate(String anchor) {
        return anchors.section(resolve(anchor))
                .or(() -> Optional.of(0).filter(start -> anchor.isEmpty() || anchor.equalsIgnoreCase("top")));
    }

    /** Equal versions render alike. */
    public Object version(int section) {
        return source(section);
    }

    /** The section as safe HTML, in an element that the caller may change. Its images still have the addresses of the text. */
    public Element render(int section) {
        return markup.render(source(section));
    }

    /** By number, the footnotes that some sections cite, and those that these cite in turn. Notes may cite each other. */
    public SortedMap<Integer, Note> notes(int from, int to) {
        SortedMap<Integer, Note> notes = new TreeMap<>();
        footnotes.reached(from, to).forEach((number, cited) -> {
            String text = cited.note().text();
            notes.put(
                    number,
                    new Note(
                            number,
                            markup,
                            new Markup.Source(
                                    text,
                                    false,
                                    false,
                                    List.of(),
                                    definitions(Survey.labelsIn(text)),
                                    cited.citations())));
        });
        return notes;
    }

    public List<DoubledNote> doubledNotes() {
        return footnotes.doubled();
    }

    /** As Markdown, the definitions and footnotes that some sections use and do not hold. */
    public String borrowed(int from, int to) {
        Set<String> labels = new LinkedHashSet<>();
        StringBuilder text = new StringBuilder();
        List<Survey> own = surveys.subList(from, to);
        own.forEach(survey -> labels.addAll(survey.labels()));
        for (Footnotes.Cited cited : footnotes.reached(from, to).values()) {
            if (cited.place().section() < from || cited.place().section() >= to) {
                Definitions.Note note = cited.note();
                text.append("[^" + note.label() + "]: " + note.text().strip().replaceAll("\n(?=.)", "\n    ") + "\n\n");
                labels.addAll(Survey.labelsIn(note.text()));
            }
        }
        own.forEach(survey -> labels.removeAll(survey.definitions().links().keySet()));
        return definitions(List.copyOf(labels)) + text;
    }

    /** A footnote. Equal ones render alike. */
    public static final class Note {
        private final int number;
        private final Markup markup;
        private final Markup.Source source;

        private Note(int number, Markup markup, Markup.Source source) {
            this.number = number;
            this.markup = markup;
            this.source = source;
        }

        public Object version() {
            return List.of(number, source);
        }

        public Element render() {
            Element body = markup.render(source);
            body.select("[data-line]").removeAttr("data-line");
            return body;
        }

        /** As an entry in the list of notes, with its number and a way back. */
        public Element entry() {
            Element body = render();
            Element entry = body.appendElement("div").addClass("note").id(NOTE + number);
            entry.appendElement("a")
                    .addClass("number")
                    .attr("href", "#" + CITATION + number)
                    .text(number + ".");
            Element first = body.child(0);
            if (first.hasAttr("dir")) {
                entry.attr("dir", first.attr("dir"));
            }
            return entry.appendChildren(body.childNodes().subList(0, body.childNodeSize() - 1));
        }
    }

    private Markup.Source source(int section) {
        Piece piece = sections.get(section);
        return new Markup.Source(
                piece.text(),
                section == 0,
                piece.level() > 0,
                anchors.ofHeadings(section),
                definitions(surveys.get(section).labels()),
                footnotes.in(section));
    }

    private String definitions(List<String> labels) {
        return labels.stream()
                .map(links::get)
                .filter(Objects::nonNull)
                .map(source -> source + "\n\n")
                .collect(Collectors.joining());
    }
}
