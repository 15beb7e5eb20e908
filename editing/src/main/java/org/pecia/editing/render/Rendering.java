package org.pecia.editing.render;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import org.pecia.editing.markdown.FrontMatter;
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
    private final Map<String, String> notes = new HashMap<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final Map<String, Integer> anchors = new HashMap<>();
    private final List<String> headings = new ArrayList<>();

    Rendering(List<Piece> sections, List<Survey> surveys, Markup markup) {
        this.sections = sections;
        this.surveys = surveys;
        this.markup = markup;
        for (Survey survey : surveys) {
            survey.definitions().links().forEach(links::putIfAbsent);
            survey.definitions().notes().forEach(notes::putIfAbsent);
        }
        Map<String, Integer> twins = new HashMap<>();
        for (int index = 0; index < sections.size(); index++) {
            Survey survey = surveys.get(index);
            String slug = survey.slug().isEmpty() ? "section" : survey.slug();
            String anchor = sections.get(index).level() == 0 ? "" : slug;
            while (!anchor.isEmpty() && anchors.putIfAbsent(anchor, index) != null) {
                anchor = slug + "-" + twins.merge(slug, 1, Integer::sum);
            }
            headings.add(anchor);
            for (String label : survey.definitions().cited()) {
                if (notes.containsKey(label) && numbers.putIfAbsent(label, numbers.size() + 1) == null) {
                    anchors.put(CITATION + numbers.size(), index);
                }
            }
        }
        for (int index = 0; index < sections.size(); index++) {
            for (String anchor : surveys.get(index).anchors()) {
                anchors.putIfAbsent(anchor, index);
            }
        }
    }

    /** A heading may name its own anchor, as in "Title {#name}". */
    public static String withoutAnchor(String title) {
        return Survey.OWN_ANCHOR.matcher(title).replaceFirst("");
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
        return headings.get(section);
    }

    /** The anchor that a link means: the one that it names, else that in lower case. */
    public String resolve(String anchor) {
        String lower = anchor.toLowerCase(Locale.ROOT);
        return !anchors.containsKey(anchor) && anchors.containsKey(lower) ? lower : anchor;
    }

    /** The section that holds an anchor. None, or "top", is the start. */
    public Optional<Integer> locate(String anchor) {
        return Optional.ofNullable(anchors.get(resolve(anchor)))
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

    /** The footnotes that some sections cite, by number. */
    public SortedMap<Integer, Note> notes(int from, int to) {
        SortedMap<Integer, Note> cited = new TreeMap<>();
        surveys.subList(from, to)
                .forEach(survey -> numbered(survey.definitions().cited()).forEach((label, number) -> {
                    String text = requireNonNull(notes.get(label));
                    List<String> labels = Survey.labelsIn(text);
                    cited.put(
                            number,
                            new Note(
                                    label,
                                    number,
                                    markup,
                                    new Markup.Source(
                                            text,
                                            false,
                                            "",
                                            definitions(labels),
                                            numbered(labels.stream()
                                                    .filter(inner -> inner.startsWith("^"))
                                                    .map(inner -> inner.substring(1))
                                                    .toList()),
                                            Set.of())));
                }));
        return cited;
    }

    /** As Markdown, the definitions and footnotes that some sections use and do not hold. */
    public String borrowed(int from, int to) {
        Set<String> labels = new LinkedHashSet<>();
        StringBuilder text = new StringBuilder();
        List<Survey> own = surveys.subList(from, to);
        own.forEach(survey -> labels.addAll(survey.labels()));
        for (Note note : notes(from, to).values()) {
            if (own.stream().noneMatch(survey -> survey.definitions().notes().containsKey(note.label))) {
                text.append("[^" + note.label + "]: "
                        + note.source.text().strip().replaceAll("\n(?=.)", "\n    ") + "\n\n");
                labels.addAll(Survey.labelsIn(note.source.text()));
            }
        }
        own.forEach(survey -> labels.removeAll(survey.definitions().links().keySet()));
        return definitions(List.copyOf(labels)) + text;
    }

    /** A footnote. Equal ones render alike. */
    public static final class Note {
        private final String label;
        private final int number;
        private final Markup markup;
        private final Markup.Source source;

        private Note(String label, int number, Markup markup, Markup.Source source) {
            this.label = label;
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
        Survey survey = surveys.get(section);
        Map<String, Integer> cited = numbered(survey.definitions().cited());
        return new Markup.Source(
                sections.get(section).text(),
                section == 0,
                headings.get(section),
                definitions(survey.labels()),
                cited,
                cited.keySet().stream()
                        .filter(label -> Objects.equals(anchors.get(CITATION + cited.get(label)), section))
                        .collect(Collectors.toSet()));
    }

    private String definitions(List<String> labels) {
        return labels.stream()
                .map(links::get)
                .filter(Objects::nonNull)
                .map(source -> source + "\n\n")
                .collect(Collectors.joining());
    }

    private Map<String, Integer> numbered(List<String> labels) {
        return labels.stream()
                .distinct()
                .filter(numbers::containsKey)
                .collect(Collectors.toMap(label -> label, label -> requireNonNull(numbers.get(label))));
    }
}
