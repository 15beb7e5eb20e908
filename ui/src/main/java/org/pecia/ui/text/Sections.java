package org.pecia.ui.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.IndexRange;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.event.Changed;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.markdown.Highlight;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.open.Mark;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.ShownSection;
import org.pecia.editing.text.Lines;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Badge;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.ViewState;
import org.pecia.ui.drawing.BlockLook.Flag;

/** The page's sections: where they are, which are folded or in view, and what their margins show. */
public final class Sections {
    /** {@code blocks} says that it keeps this writer out. */
    private record Holding(Badge badge, boolean blocks) {}

    private final DocumentArea area;
    private final ViewState view;
    private final Set<UUID> folded = new HashSet<>();
    private final ObservableValue<Map<UUID, Holding>> holders;

    private final ObjectProperty<Optional<UUID>> atTop = new SimpleObjectProperty<>(Optional.empty());
    private final Map<SectionText, Map<String, String>> addresses = new HashMap<>();
    private List<UUID> inView = List.of();
    private boolean allInView;
    private Optional<UUID> current = Optional.empty();

    Sections(DocumentArea area, Highlighting highlighting, OpenWorkspace workspace, Events events, ViewState view) {
        this.area = area;
        this.view = view;
        holders = events.watch(() -> holders(workspace), Changed.HOLDERS, Changed.PEOPLE);

        Stream.of(holders, view.focus).forEach(value -> value.subscribe((before, now) -> area.styler.restyle()));
        events.after(area.styler::restyle, Changed.OUTLINE, Changed.MARKS, Changed.REVIEW);
        // After the page has been drawn, which the writer is waiting for.
        Runnable link = Controls.afterPause(
                100,
                () -> area.document()
                        .map(open -> open.saved().whole().sections())
                        .ifPresent(saved -> highlighting
                                .tasks()
                                .run(
                                        () -> links(saved, highlighting.parser()),
                                        links -> area.styler.mark(now -> now.linking(links)),
                                        failure -> {})));
        events.after(link, Changed.SAVED_TEXT);
    }

    /** The section that is being read. */
    public ObservableValue<Optional<UUID>> atTop() {
        return atTop;
    }

    /** For while something else shows the rest of the document. */
    public void setAllInView(boolean all) {
        allInView = all;
        area.styler.restyle();
    }

    /** Says which thread's or suggestion's words stand out. */
    public void setCurrent(Optional<UUID> id) {
        if (!id.equals(current)) {
            current = id;
            area.styler.restyle();
        }
    }

    public boolean hasFolds() {
        return !folded.isEmpty();
    }

    /** Folds the section at an offset with its subsections, or unfolds it. */
    public void toggleFold(int offset) {
        area.document().ifPresent(open -> {
            UUID section = at(open, offset).id();
            if (!folded.remove(section) && isFoldable(open, section)) {
                folded.add(section);
                IndexRange hidden = hiddenBy(open, section);
                if (area.getCaretPosition() >= hidden.getStart() && area.getCaretPosition() <= hidden.getEnd()) {
                    area.moveTo(hidden.getStart() - 1);
                }
            }
            area.styler.restyle();
        });
    }

    public void unfoldAll() {
        folded.clear();
        area.styler.restyle();
    }

    void reset() {
        folded.clear();
        inView = List.of();
    }

    /** Nothing is typed or found where it cannot be seen. */
    void unfoldAt(IndexRange selection) {
        area.document().ifPresent(open -> {
            if (folded.removeIf(section -> !isFoldable(open, section) || holds(hiddenBy(open, section), selection))) {
                area.styler.restyle();
            }
        });
    }

    IndexRange around(IndexRange range) {
        return area.document()
                .map(open -> new IndexRange(
                        rangeOf(open, at(open, range.getStart()).id()).getStart(),
                        rangeOf(open, at(open, range.getEnd()).id()).getEnd()))
                .orElse(new IndexRange(0, 0));
    }

    List<IndexRange> all() {
        return area.document().stream()
                .flatMap(open -> open.text().sections().stream().map(section -> rangeOf(open, section.id())))
                .toList();
    }

    /** It also tells the core what is in view. */
    List<Unit> units(IndexRange range) {
        OpenDocument open = area.document().orElse(null);
        if (open == null) {
            return List.of(Unit.plain(0, area.getLength()));
        }
        NavigableMap<Integer, Integer> folds = folds(open);
        Map.Entry<Integer, Integer> above = folds.floorEntry(range.getStart());
        IndexRange shown = area.viewport.range();
        UUID here = at(open, area.getCaretPosition()).id();
        List<Unit> units = new ArrayList<>();
        List<UUID> seen = new ArrayList<>();
        int offset = above != null && above.getValue() >= range.getStart() ? above.getKey() : range.getStart();
        do {
            UUID id = at(open, offset).id();
            IndexRange own = rangeOf(open, id);
            int foldEnd = folds.getOrDefault(own.getStart(), -1);
            Holding holder = holders.getValue().get(id);
            Set<Flag> flags = EnumSet.of(foldEnd < 0 ? Flag.FOLDABLE : Flag.FOLDED);
            if (view.focus.get() && !id.equals(here)) {
                flags.add(Flag.DIMMED);
            }
            units.add(new Unit(
                    own.getStart(),
                    lastOf(own),
                    foldEnd,
                    holder == null ? null : holder.badge(),
                    holder != null && holder.blocks() ? holder.badge().colour() : "",
                    flags,
                    marks(open, id, own)));
            offset = Math.max(lastOf(own), foldEnd) + 1;
            if (own.getStart() <= shown.getEnd() && offset > shown.getStart()) {
                seen.add(id);
            }
        } while (offset <= range.getEnd());
        report(open, seen);
        return units;
    }

    /** The words of a section's threads and suggestions, counted from its start in the area. */
    private List<Highlight> marks(OpenDocument open, UUID section, IndexRange own) {
        int start = open.text().start(section);
        List<Highlight> all = new ArrayList<>();
        for (Mark mark :
                open.marks().touching(start, start + open.text().of(section).length())) {
            if (open.review().isShown(mark)) {
                int colour = mark.isSuggestion() ? Badge.colourOf(mark.author()) : 0;
                int from = area.inArea(mark.start(), true);
                int to = area.inArea(mark.end(), false);
                int inserted = open.page().startOfInserted(mark);
                List<Highlight> spans = List.of(
                        new Highlight(
                                from,
                                to,
                                mark.isSuggestion() ? Highlight.Kind.DELETED : Highlight.Kind.COMMENTED,
                                colour),
                        new Highlight(
                                area.standIns.inArea(inserted, false),
                                area.standIns.inArea(inserted + mark.inserted().length(), true),
                                Highlight.Kind.INSERTED,
                                colour));
                for (Highlight span : spans) {
                    if (span.start() < span.end() && span.end() > own.getStart()) {
                        int first = Math.max(0, span.start() - own.getStart());
                        all.add(new Highlight(first, span.end() - own.getStart(), span.kind(), span.colour()));
                        if (!mark.isSuggestion() && current.equals(Optional.of(mark.id()))) {
                            all.add(new Highlight(first, span.end() - own.getStart(), Highlight.Kind.CHOSEN));
                        }
                    }
                }
            }
        }
        return all;
    }

    private void report(OpenDocument open, List<UUID> seen) {
        inView = seen;
        // In a turn of its own, as the answer may change the text.
        Platform.runLater(() -> {
            if (open.isOpen()) {
                open.setInView(allInView ? null : inView);
                atTop.set(Optional.of(at(open, area.viewport.top.get() + 2).id()));
            }
        });
    }

    /** From the start of each folded section to the last offset that it hides. */
    private NavigableMap<Integer, Integer> folds(OpenDocument open) {
        NavigableMap<Integer, Integer> folds = new TreeMap<>();
        folded.stream()
                .filter(section -> isFoldable(open, section))
                .sorted(Comparator.comparingInt(open.text()::start))
                .forEach(section -> {
                    int start = rangeOf(open, section).getStart();
                    if (folds.isEmpty() || folds.lastEntry().getValue() < start) {
                        folds.put(start, hiddenBy(open, section).getEnd());
                    }
                });
        return folds;
    }

    private IndexRange hiddenBy(OpenDocument open, UUID section) {
        String text = open.text().of(section);
        int start = area.inArea(
                open.text().start(section)
                        + Lines.endOf(text, text.length() - text.stripLeading().length()),
                false);
        int end = open.outline().subtree(section).stream()
                .filter(open.text()::has)
                .mapToInt(id -> lastOf(rangeOf(open, id)))
                .max()
                .orElse(start);
        return new IndexRange(Math.min(start, end), end);
    }

    private static boolean isFoldable(OpenDocument open, UUID section) {
        return open.text().has(section)
                && !open.text().of(section).isEmpty()
                && open.outline()
                        .entry(section)
                        .filter(entry -> entry.section().level() > 0)
                        .isPresent();
    }

    private static boolean holds(IndexRange outer, IndexRange inner) {
        return outer.getLength() > 0 && inner.getStart() >= outer.getStart() && inner.getEnd() <= outer.getEnd();
    }

    /** Without its last line end, after which the next section's first block starts. */
    private int lastOf(IndexRange section) {
        return section.getEnd() < area.getLength() ? section.getEnd() - 1 : section.getEnd();
    }

    private ShownSection at(OpenDocument open, int offset) {
        int inSource = area.inText(offset);
        return open.text().sections(inSource, inSource).get(0);
    }

    private IndexRange rangeOf(OpenDocument open, UUID section) {
        int start = open.text().start(section);
        int end = start + open.text().of(section).length();
        // What is suggested between two sections is drawn with the second.
        return new IndexRange(
                area.inArea(start, false), area.inArea(end, end == open.text().length()));
    }

    /** On the highlighting thread. Only sections that have changed are parsed. */
    private Map<String, String> links(List<SectionText> saved, MarkdownParser parser) {
        addresses.keySet().retainAll(new HashSet<>(saved));
        Map<String, String> links = new HashMap<>();
        saved.forEach(section -> addresses
                .computeIfAbsent(section, changed -> parser.addresses(changed.text()))
                .forEach(links::putIfAbsent));
        return links;
    }

    private static Map<UUID, Holding> holders(OpenWorkspace workspace) {
        return workspace
                .presence()
                .allHolds()
                .filter(hold -> !workspace.connection().isMine(hold.holder()))
                .collect(Collectors.toMap(
                        Presence.Hold::section,
                        hold -> new Holding(Badge.holding(workspace, hold.holder()), !hold.yields()),
                        (first, other) -> first));
    }
}
