package org.pecia.ui.history;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.beans.property.LongProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleLongProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.compare.Between;
import org.pecia.editing.document.Outline;
import org.pecia.editing.history.Blame;
import org.pecia.editing.history.HistoryStore;
import org.pecia.editing.history.SaveRun;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Badge;
import org.pecia.ui.Texts;

/** The revisions in view, and the two that are compared. */
final class HistoryModel {
    /** The revisions, the latest first, and the names of some. */
    record Listing(List<HistoryStore.Revision> revisions, Map<Long, List<String>> names) {
        List<SaveRun> runs() {
            return SaveRun.group(revisions, names.keySet());
        }

        List<String> namesOf(long revision) {
            return names.getOrDefault(revision, List.of());
        }
    }

    private final OpenWorkspace workspace;
    private final OpenDocument open;
    private final UUID document;
    private final Outline.@Nullable Entry entry;
    private @Nullable UUID section;
    private Outline seen = Outline.EMPTY;
    private long request;
    final ObjectProperty<Listing> listing = new SimpleObjectProperty<>(new Listing(List.of(), Map.of()));
    final LongProperty from = new SimpleLongProperty();
    final LongProperty to = new SimpleLongProperty();
    final ObjectProperty<Optional<Between>> between = new SimpleObjectProperty<>(Optional.empty());

    HistoryModel(OpenWorkspace workspace, OpenDocument open) {
        this.open = open;
        this.workspace = workspace;
        this.document = open.id();
        this.entry = workspace.entry().orElse(null);
    }

    String sectionTitle() {
        return entry == null ? "" : Texts.title(entry);
    }

    /** Starts on what has changed since the writer last looked, or else on the latest revision. */
    void look(boolean atSection) {
        UUID scope = atSection && entry != null ? entry.id() : null;
        section = scope;
        seen = workspace.outline();
        list(() -> {
            SaveRun newest = listing.get().runs().get(0);
            long latest = newest.latest().number();
            long looked =
                    scope == null ? latest : open.unread().lookedBefore(scope).orElse(latest);
            compare(atOrBefore(Math.min(looked, newest.earliest().number() - 1)), latest);
        });
    }

    /** Reads the revisions and their names, and goes on unless the other scope has been chosen by then. */
    void list(Runnable then) {
        UUID scope = section;
        workspace
                .history()
                .revisions(
                        document,
                        scope,
                        found -> workspace.history().named(document, named -> {
                            if (Objects.equals(scope, section) && !found.isEmpty()) {
                                listing.set(new Listing(found, HistoryStore.Version.byRevision(named, found)));
                                then.run();
                            }
                        }));
    }

    UUID document() {
        return document;
    }

    void select(SaveRun run) {
        compare(atOrBefore(run.earliest().number() - 1), run.latest().number());
    }

    /** Changes are always shown from the earlier of the two to the later. */
    void compare(long other, long selected) {
        long mine = ++request;
        from.set(other);
        to.set(selected);
        between.set(Optional.empty());
        workspace.history().between(document, section, Math.min(other, selected), Math.max(other, selected), found -> {
            if (mine == request) {
                between.set(Optional.of(found));
            }
        });
    }

    /** Of the two that are compared, the one that is selected. */
    Between selected(Between both) {
        return Between.only(to.get() < from.get() ? both.before() : both.after(), to.get(), both.atStart());
    }

    /** Answers with the authors and the wording of each one's credit, unless another revision is chosen first. */
    void authors(BiConsumer<List<Blame>, Function<Blame, String>> found) {
        long mine = request;
        workspace
                .history()
                .revisions(
                        document,
                        null,
                        all -> workspace.history().authors(document, section, to.get(), authors -> {
                            Map<Long, String> credits = all.stream()
                                    .collect(Collectors.toMap(HistoryStore.Revision::number, this::describe));
                            if (mine == request) {
                                found.accept(authors, lines -> credits.getOrDefault(lines.revision(), lines.author()));
                            }
                        }));
    }

    Badge author(HistoryStore.Revision revision) {
        return Badge.of(workspace, revision.author());
    }

    /** What was changed. */
    String subject(SaveRun run) {
        HistoryStore.Revision latest = run.latest();
        String what = latest.title() == null
                ? Texts.get("history.made")
                : run.revisions().stream()
                        .map(revision -> Texts.title(String.valueOf(revision.title())))
                        .distinct()
                        .collect(Collectors.joining(", "));
        return (run.revisions().size() > 1 ? run.earliest().number() + "–" : "") + latest.number() + "  "
                + (latest.summary() == null || latest.summary().equals(SaveRun.AUTOMATIC)
                        ? what
                        : latest.summary() + ": " + what);
    }

    String describe(SaveRun run) {
        return run.revisions().size() == 1
                ? describe(run.latest())
                : Texts.get(
                        "history.by",
                        run.authors().stream().map(workspace.people()::name).collect(Collectors.joining(", ")),
                        Texts.time(run.latest().saved()));
    }

    private String describe(HistoryStore.Revision revision) {
        return Texts.get(
                revision.suggestedBy() == null ? "history.by" : "history.by_suggestion",
                workspace.people().name(revision.author()),
                Texts.time(revision.saved()),
                workspace.people().name(String.valueOf(revision.suggestedBy())));
    }

    void revert() {
        open.structure().revert(section, seen, to.get());
    }

    private long atOrBefore(long revision) {
        return listing.get().revisions().stream()
                .mapToLong(HistoryStore.Revision::number)
                .filter(number -> number <= revision)
                .findFirst()
                .orElse(0);
    }
}
