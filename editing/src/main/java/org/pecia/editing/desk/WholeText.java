package org.pecia.editing.desk;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.DocumentText;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.text.WordCount;

/** The open document's saved text, for reading, finding, counting and the offline copy. A save makes it read one section. */
public final class WholeText {
    private record Read(
            @Nullable UUID document, int generation, DocumentText text, Map<UUID, Integer> words, int total) {}

    private static final Read NOTHING = new Read(null, 0, DocumentText.EMPTY, Map.of(), 0);

    private final Services services;
    private final Navigator navigator;
    private final Refresh<Read> refresh;
    private @Nullable OpenDocument asked;
    private boolean askedOnline;
    private Read read = NOTHING;

    WholeText(Services services, Navigator navigator) {
        this.services = services;
        this.navigator = navigator;
        this.refresh = new Refresh<>(services.longTasks(), this::work, found -> {
            read = found;
            services.listener().changed();
        });
    }

    /** Empty until it has been read. */
    public DocumentText text() {
        return current().text();
    }

    /** The words of the document, apart from those of some sections. */
    public OptionalInt wordsBeside(Passage passage) {
        Read now = current();
        return now.text().sections().isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(now.total()
                        - passage.sections().stream()
                                .mapToInt(section -> now.words().getOrDefault(section.id(), 0))
                                .sum());
    }

    void update() {
        OpenDocument open = navigator.document().orElse(null);
        boolean online = services.isOnline();
        if (open != null && (asked == null || !asked.outline().equals(open.outline()) || online != askedOnline)) {
            asked = open;
            askedOnline = online;
            refresh.request();
        }
    }

    private Supplier<Read> work() {
        OpenDocument open = requireNonNull(asked);
        int generation = navigator.generation();
        Read before = open.id().equals(read.document()) && generation == read.generation() ? read : NOTHING;
        boolean online = askedOnline;
        return () -> {
            DocumentText text = online
                    ? before.text().updated(open.outline(), services.store())
                    : before.document() != null
                            ? before.text()
                            : services.copies().read(open.id()).orElse(DocumentText.EMPTY);
            Map<UUID, SectionText> earlier = before.text().byId();
            Map<UUID, Integer> words = text.sections().stream()
                    .collect(Collectors.toMap(
                            SectionText::id,
                            section -> section.equals(earlier.get(section.id()))
                                    ? before.words().getOrDefault(section.id(), 0)
                                    : WordCount.of(section.text())));
            return new Read(
                    open.id(),
                    generation,
                    text,
                    words,
                    words.values().stream().mapToInt(count -> count).sum());
        };
    }

    private Read current() {
        return Objects.equals(read.document(), navigator.selectedDocument()) ? read : NOTHING;
    }
}
