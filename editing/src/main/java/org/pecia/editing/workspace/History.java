package org.pecia.editing.workspace;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.compare.Between;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.history.Blame;
import org.pecia.editing.history.HistoryStore;
import org.pecia.editing.lease.LeaseStore;
import org.pecia.editing.store.StructureStore;

/** Looks things up for the history, the activity panel and the settings, and answers on the UI thread. */
public final class History {
    private final Services services;

    History(Services services) {
        this.services = services;
    }

    public void revisions(UUID document, @Nullable UUID section, Consumer<List<HistoryStore.Revision>> found) {
        services.ask(() -> services.workspace().history().revisions(document, section), found);
    }

    public void named(UUID document, Consumer<List<HistoryStore.Version>> found) {
        services.ask(() -> services.workspace().history().named(document), found);
    }

    /** Names a revision, or with null the latest, and answers with its number. */
    public void name(UUID document, String name, @Nullable Long revision, Consumer<Long> done) {
        services.ask(() -> services.workspace().history().name(document, name, revision), done);
    }

    public void unname(UUID document, String name, Runnable done) {
        services.ask(() -> services.workspace().history().unname(document, name), done);
    }

    /** Reads two revisions of a section, or with null of the document. Revision 0 is the empty text. */
    public void between(UUID document, @Nullable UUID section, long earlier, long later, Consumer<Between> found) {
        LongFunction<List<String>> textsAt = revision -> revision == 0
                ? List.of()
                : section == null
                        ? services.store().readDocument(document, revision).stream()
                                .map(stored -> stored.piece().text())
                                .toList()
                        : services.store().read(section, revision).stream()
                                .map(SectionText::text)
                                .toList();
        services.ask(
                () -> new Between(
                        textsAt.apply(earlier),
                        textsAt.apply(later),
                        later,
                        section == null
                                || services.store()
                                                .outlineAt(document, later)
                                                .ids()
                                                .indexOf(section)
                                        == 0),
                found);
    }

    /** Who wrote the lines of a section, or with null of the document, as of a revision. It reads the whole history. */
    public void authors(UUID document, @Nullable UUID section, long revision, Consumer<List<Blame>> found) {
        services.readTasks()
                .run(
                        () -> Blame.of(
                                services.workspace().history().versions(document, revision),
                                services.workspace().structure().deleted(document).stream()
                                        .collect(Collectors.groupingBy(
                                                StructureStore.Deleted::revision,
                                                Collectors.mapping(StructureStore.Deleted::id, Collectors.toList()))),
                                section == null
                                        ? services.store()
                                                .outlineAt(document, revision)
                                                .ids()
                                        : List.of(section)),
                        found,
                        services::failed);
    }

    /** Lists the removed sections of a document, or with null the deleted documents. */
    public void deleted(@Nullable UUID document, Consumer<List<StructureStore.Deleted>> listed) {
        services.ask(() -> services.workspace().structure().deleted(document), listed);
    }

    public void pastLeases(UUID document, Consumer<List<LeaseStore.PastLease>> found) {
        if (services.isOnline()) {
            services.readTasks().run(() -> services.workspace().leases().history(document), found, failure -> {});
        }
    }

    public void settings(Consumer<SortedMap<String, String>> found) {
        services.ask(services.workspace().leases()::settings, found);
    }

    public void configure(Map<String, String> values, Runnable done, Consumer<String> refused) {
        services.readTasks()
                .run(
                        () -> services.workspace().leases().configure(values),
                        done,
                        failure -> refused.accept(failure.getMessage()));
    }
}
