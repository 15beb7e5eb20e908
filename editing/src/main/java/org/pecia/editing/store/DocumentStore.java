package org.pecia.editing.store;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionInfo;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.document.StoredSection;
import org.pecia.editing.document.Surroundings;
import org.pecia.editing.image.Picture;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.text.FileFormat;

/** What editing asks of the database. Every call blocks, is one transaction, and may come from any thread. */
public interface DocumentStore {
    List<DocumentInfo> documents();

    /** Makes a document. A name that is taken is refused. */
    UUID create(
            String name,
            String extension,
            FileFormat format,
            List<StoredSection> sections,
            Map<String, Picture> images);

    /** The whole document as of a revision, or with null as it is now. */
    List<StoredSection> readDocument(UUID document, @Nullable Long revision);

    default String text(UUID document, @Nullable Long revision) {
        return StoredSection.text(readDocument(document, revision));
    }

    /** All its sections as they are now. */
    default Passage whole(UUID document) {
        return read(outline(document).ids());
    }

    /** The ids and levels of the sections as of a revision, enough to number them. */
    Outline outlineAt(UUID document, long revision);

    /** The sections that changed after a revision, removed ones included. */
    List<SectionInfo> changesSince(UUID document, long revision);

    default Outline outline(UUID document) {
        return Outline.EMPTY.with(changesSince(document, 0));
    }

    /** A section as of a revision of its document, if it existed by then. */
    Optional<SectionText> read(UUID section, long revision);

    /** The latest texts of these sections, and of none between them. */
    List<SectionText> readEach(List<UUID> sections);

    /** What now stands where these sections stood. A removed one leads to the section that took in its text. */
    Passage read(List<UUID> sections);

    /** The same, with the neighbours. */
    Surroundings surroundings(List<UUID> sections);

    Presence presence(UUID document);

    /** The passage is null unless it was asked for and is there. */
    record Look(
            Presence presence,
            List<SectionInfo> changes,
            @Nullable Passage passage) {}

    /** Who is there, what has changed after a revision, and some sections, at one moment. No sections stand for the first. */
    Look look(UUID document, long since, @Nullable List<UUID> sections);

    WriteOutcome write(Attempt attempt, long token, SavePlan plan, @Nullable String summary);

    /** What a save left behind, if it was committed. */
    Optional<Passage> savedAs(UUID saveId);
}
