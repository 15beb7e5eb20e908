package org.pecia.editing.library;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.image.ImageFiles;
import org.pecia.editing.image.ImageStore;
import org.pecia.editing.image.Picture;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.save.Reviser;
import org.pecia.editing.store.ChangeOutcome;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.Storable;

/**
 * A changed file against its document: what would be saved, to be looked at first. It spans the sections from the first
 * that differs to the last, so those outside may be held by others.
 *
 * @param revision the document's, when it was compared
 */
public record Update(UUID document, long revision, Passage base, String text, Map<String, Picture> images) {
    /** Blocks. */
    public static Update plan(
            Workspace workspace,
            MarkdownParser parser,
            UUID document,
            String content,
            @Nullable ImageFiles folder,
            Consumer<String> warn) {
        Storable.check(content, "The file");
        Outline outline = workspace.store().outline(document);
        List<SectionText> old = workspace.store().read(outline.ids()).sections();
        List<Piece> pieces = parser.split(content);
        // Something is left of both, so that an added or a dropped section has a neighbour to be saved with.
        int most = Math.min(old.size(), pieces.size()) - 1;
        int head = 0;
        while (head < most && old.get(head).text().equals(pieces.get(head).text())) {
            head++;
        }
        int tail = 0;
        while (head + tail < most
                && old.get(old.size() - 1 - tail)
                        .text()
                        .equals(pieces.get(pieces.size() - 1 - tail).text())) {
            tail++;
        }
        Passage base = new Passage(old.subList(head, old.size() - tail));
        return new Update(
                document,
                Math.max(outline.revision(), base.newest().revision()),
                base,
                pieces.subList(head, pieces.size() - tail).stream()
                        .map(Piece::text)
                        .collect(Collectors.joining()),
                folder == null
                        ? Map.of()
                        : folder.collect(content, parser, warn).entrySet().stream()
                                .filter(image -> workspace
                                        .images()
                                        .read(document, image.getKey(), null)
                                        .filter(stored -> Arrays.equals(
                                                stored.bytes(), image.getValue().bytes()))
                                        .isEmpty())
                                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    public boolean changesNothing() {
        return text.equals(base.text()) && images.isEmpty();
    }

    /** A save like any other, and then the images that are new or changed. Blocks. */
    public ChangeOutcome apply(Reviser reviser, ImageStore store) {
        ChangeOutcome outcome = text.equals(base.text())
                ? new ChangeOutcome.Done(base.first().id())
                : reviser.replace(base, text, "Imported");
        if (outcome instanceof ChangeOutcome.Done) {
            images.forEach((path, picture) -> store.put(document, path, picture));
        }
        return outcome;
    }
}
