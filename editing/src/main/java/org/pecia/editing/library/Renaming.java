package org.pecia.editing.library;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.folder.Move;
import org.pecia.editing.folder.Order;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.folder.WrittenLink;
import org.pecia.editing.image.Pictures;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.render.Address;
import org.pecia.editing.save.SectionSaver;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.SaveOutcome;
import org.pecia.editing.store.Workspace;

/**
 * Renames a document or a folder, and rewrites the links to and from it as ordinary saves. It leases every section that it must
 * change first, so one that is held stops it before anything has changed. Blocks.
 */
public record Renaming(Workspace workspace, MarkdownParser parser, LinkIndex index) {
    private static final int MOST_TRIES = 5;

    public sealed interface Outcome {}

    /** {@code missed} are the documents whose links could not be saved after all. */
    public record Renamed(int links, List<String> changed, List<String> missed) implements Outcome {}

    public record Held(String document, Acquisition.Refused refusal) implements Outcome {}

    private record Change(DocumentInfo document, SectionText section, String text, int links) {}

    public Outcome document(DocumentInfo document, String name, Progress progress) {
        String to = Library.canonical(name);
        return rename(document.name(), to, false, () -> workspace.structure().rename(document.id(), to), progress);
    }

    public Outcome folder(String folder, String name, Progress progress) {
        String to = TreePath.folder(name);
        return rename(folder, to, true, () -> workspace.folders().rename(folder, to), progress);
    }

    private Outcome rename(String from, String to, boolean folder, Runnable rename, Progress progress) {
        for (int i = 0; i < MOST_TRIES; i++) {
            List<DocumentInfo> documents = workspace.store().documents();
            Set<String> files = workspace.folders().files("").keySet();
            Move move = new Move(from, to, folder, documents, files);
            List<Change> changes = plan(move, documents, progress.between(0, 0.9));
            Runnable renameAll = () -> {
                rename.run();
                files.stream().filter(Order::isMkDocs).forEach(path -> rewriteNavigation(move, path, documents));
            };
            if (changes.isEmpty()) {
                renameAll.run();
                return new Renamed(0, List.of(), List.of());
            }
            try (LeaseSession session = workspace.openSession(null, LeaseSession.Listener.NONE)) {
                Map<UUID, Long> tokens = new HashMap<>();
                for (Change change : changes) {
                    Acquisition answer =
                            session.acquire(List.of(change.section().id()), false, false);
                    if (answer instanceof Acquisition.Refused refusal) {
                        return new Held(change.document().name(), refusal);
                    }
                    if (answer instanceof Acquisition.Granted lease
                            && lease.revisions()
                                    .equals(Passage.of(change.section()).revisions())) {
                        tokens.put(change.section().id(), lease.token());
                    }
                }
                if (tokens.size() == changes.size()) {
                    // From here on, stopping would leave links broken.
                    progress.report(0.9);
                    renameAll.run();
                    return save(changes, move, tokens, "Links follow \"" + from + "\" to \"" + to + "\"");
                }
                session.release(false);
            }
        }
        throw new PeciaException(
                PeciaException.Kind.CONFLICT,
                "The sections that link to it kept changing, so nothing was renamed. Try again.",
                null);
    }

    private List<Change> plan(Move move, List<DocumentInfo> documents, Progress progress) {
        List<Change> changes = new ArrayList<>();
        index.find(documents, (source, address) -> move.rewrite(source, address).isPresent(), progress)
                .forEach((source, found) -> found.stream()
                        .filter(placed ->
                                !isOwnImage(move, source, placed.link().address()))
                        .collect(Collectors.groupingBy(
                                LinkIndex.Placed::section,
                                LinkedHashMap::new,
                                Collectors.mapping(LinkIndex.Placed::link, Collectors.toList())))
                        .forEach((section, links) -> changes.add(new Change(
                                source,
                                section,
                                WrittenLink.replace(
                                        section.text(),
                                        links,
                                        link -> WrittenLink.escape(
                                                move.rewrite(source, link.address())
                                                        .orElseThrow(),
                                                link.form())),
                                links.size()))));
        changes.removeIf(change -> change.text().equals(change.section().text()));
        return changes;
    }

    /** Such an image goes wherever its document goes. */
    private boolean isOwnImage(Move move, DocumentInfo source, Address address) {
        return !move.isShared(source, address)
                && Pictures.pathOf(address)
                        .flatMap(path -> workspace.images().read(source.id(), path, null))
                        .isPresent();
    }

    private Renamed save(List<Change> changes, Move move, Map<UUID, Long> tokens, String summary) {
        Set<String> changed = new LinkedHashSet<>();
        Set<String> missed = new LinkedHashSet<>();
        int links = 0;
        for (Change change : changes) {
            boolean saved = new SectionSaver(workspace.store(), parser)
                            .save(
                                    change.document().id(),
                                    Passage.of(change.section()),
                                    requireNonNull(tokens.get(change.section().id())),
                                    Attempt.of(change.text()),
                                    summary)
                    instanceof SaveOutcome.Saved;
            (saved ? changed : missed).add(move.moved(change.document()).name());
            links += saved ? change.links() : 0;
        }
        return new Renamed(links, List.copyOf(changed), List.copyOf(missed));
    }

    private void rewriteNavigation(Move move, String path, List<DocumentInfo> documents) {
        workspace
                .folders()
                .read(move.moved(path))
                .map(bytes -> new String(bytes, UTF_8))
                .ifPresent(yaml -> {
                    String changed = move.rewriteNavigation(path, yaml, documents);
                    if (!changed.equals(yaml)) {
                        workspace.folders().put(move.moved(path), changed.getBytes(UTF_8), null);
                    }
                });
    }
}
