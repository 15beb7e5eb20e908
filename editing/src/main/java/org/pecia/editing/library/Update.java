package org.pecia.editing.library;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.image.ImageStore;
import org.pecia.editing.image.Picture;
import org.pecia.editing.image.Pictures;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.merge.Chunk;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.render.Address;
import org.pecia.editing.save.DocumentMerge;
import org.pecia.editing.save.Reviser;
import org.pecia.editing.store.ChangeOutcome;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.Storable;

/**
 * A changed file, merged into its document: what would be saved, to be looked at first.
 *
 * @param revision the one that the file was made from
 * @param current the whole document, as it was read
 * @param latest its revision then
 * @param merge the file as mine, and the document as theirs
 * @param images those that are new or changed
 */
public record Update(
        UUID document, long revision, Passage current, long latest, Merge merge, Map<String, Picture> images) {
    /** The sections from the first that differs to the last, and their new text. Those outside may be held by others. */
    public record Span(Passage base, String text) {}

    /** Without a revision, the one that the file is most like counts as its base. Blocks. */
    public static Update plan(
            Workspace workspace, MarkdownParser parser, UUID document, Importer.Content content, @Nullable Long from) {
        String text = content.file().text();
        Storable.check(text, "The file");
        long known = workspace.store().presence(document).revision();
        Passage current = workspace.store().whole(document);
        long latest = Math.max(known, current.newest().revision());
        if (from != null && (from < 1 || from > latest)) {
            throw new PeciaException(
                    PeciaException.Kind.CONFLICT,
                    "The document is at revision " + latest + ", and has no revision " + from
                            + ". Nothing was written. Look at the changes again, without --base.",
                    null);
        }
        long revision = from != null
                ? from
                : text.equals(current.text()) ? latest : LikeliestBase.of(workspace, document, latest, text);
        Pictures stored = new Pictures(workspace.images(), document, null);
        Pictures then = new Pictures(workspace.images(), document, Math.max(1, revision - 1));
        Map<String, Picture> images = new TreeMap<>(content.images());
        // An image that the file's writer did not change must not undo a colleague's.
        images.entrySet()
                .removeIf(image -> (revision == latest ? Stream.of(stored) : Stream.of(stored, then))
                        .anyMatch(some -> some.find(new Address.Local(image.getKey(), ""))
                                .filter(image.getValue()::isSame)
                                .isPresent()));
        return new Update(
                document,
                revision,
                current,
                latest,
                new DocumentMerge(parser).whole(workspace.store().text(document, revision), text, current.text()),
                images);
    }

    /** The same, with the conflicts decided. */
    public Update resolvedAs(String text) {
        return new Update(
                document,
                revision,
                current,
                latest,
                new Merge(List.of(new Chunk(current.text(), text, current.text(), text, text))),
                images);
    }

    public boolean conflicts() {
        return !merge.isClean();
    }

    public boolean changesNothing() {
        return merge.isClean() && merge.text().equals(current.text()) && images.isEmpty();
    }

    /** Blocks. */
    public Span span(MarkdownParser parser) {
        List<SectionText> old = current.sections();
        List<Piece> pieces = parser.split(merge.text());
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
        return new Span(
                new Passage(old.subList(head, old.size() - tail)),
                pieces.subList(head, pieces.size() - tail).stream()
                        .map(Piece::text)
                        .collect(Collectors.joining()));
    }

    /** A save like any other, and then the images. Blocks. */
    public ChangeOutcome apply(Reviser reviser, Workspace workspace, MarkdownParser parser) {
        if (conflicts()) {
            return new ChangeOutcome.Stale();
        }
        Span span = span(parser);
        ChangeOutcome outcome = span.base().hasText(span.text())
                ? new ChangeOutcome.Done(span.base().first().id())
                : reviser.replace(span.base(), span.text(), "Imported");
        if (outcome instanceof ChangeOutcome.Done) {
            images.forEach((path, picture) -> replace(workspace, path, picture));
        }
        return outcome;
    }

    /** An image that the document shares with its folder changes for all of it. */
    private void replace(Workspace workspace, String path, Picture picture) {
        ImageStore store = workspace.images();
        Optional<Picture> shown = store.read(document, path, null);
        store.sharedPath(document, new Address.Local(path, ""))
                .filter(shared -> store.readShared(shared, document, null)
                        .filter(old -> shown.filter(old::isSame).isPresent())
                        .isPresent())
                .ifPresent(shared -> workspace.folders().put(shared, picture.bytes(), document));
        if (store.read(document, path, null).filter(picture::isSame).isEmpty()) {
            store.put(document, path, picture);
        }
    }
}
