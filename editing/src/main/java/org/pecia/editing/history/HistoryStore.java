package org.pecia.editing.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.SectionText;

/** Every call blocks. */
public interface HistoryStore {
    /**
     * One revision.
     *
     * @param title the first section that it concerned; null for the one that made the document
     */
    record Revision(
            long number,
            String author,
            Instant saved,
            @Nullable String summary,
            @Nullable String suggestedBy,
            @Nullable String title,
            int sections) {}

    /** The revisions of a document, or of one section in it, the latest first. */
    List<Revision> revisions(UUID document, @Nullable UUID section);

    /** Every text that a document's sections had up to a revision, the earliest first. */
    List<SectionText> versions(UUID document, long revision);

    /** The revision at which this login last looked at each section. Under the document's id is their first visit. */
    Map<UUID, Long> visit(UUID document);

    /** A revision that somebody has named. */
    record Version(String name, long revision, String author, Instant named) {
        /** No version may be called by a number, which would stand for a revision. */
        public static boolean isNumber(String name) {
            return name.strip().matches("[-+]?[0-9]+");
        }

        /**
         * The names by the revision that they are listed at. A section's history lacks most revisions, so there a name stands
         * at the one that the section had in that version.
         */
        public static Map<Long, List<String>> byRevision(List<Version> versions, List<Revision> listed) {
            NavigableSet<Long> numbers =
                    listed.stream().map(Revision::number).collect(Collectors.toCollection(TreeSet::new));
            Map<Long, List<String>> names = new HashMap<>();
            for (Version version : versions) {
                Long at = numbers.floor(version.revision());
                if (at != null) {
                    names.computeIfAbsent(at, number -> new ArrayList<>()).add(version.name());
                }
            }
            return names;
        }
    }

    /** The latest first. */
    List<Version> named(UUID document);

    /** Names a revision, or with null the latest, and returns its number. */
    long name(UUID document, String name, @Nullable Long revision);

    void unname(UUID document, String name);

    void markSeen(List<UUID> sections, long revision);
}
