package org.pecia.editing.workspace;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.history.Blame;
import org.pecia.editing.history.HistoryStore;
import org.pecia.editing.lease.LeaseStore;
import org.pecia.editing.merge.Comparison;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.store.StructureStore;

/** Looks things up for the history, the activity panel and the settings, and answers on the UI thread. */
public final class History {
    /** Two revisions of a section or a document, and the later one's text. */
    public record Between(List<Comparison> changes, String text) {}

    private final Services services;

    History(Services services) {
        this.services = services;
    }

    public void revisions(UUID document, @Nullable UUID section, Consumer<List<HistoryStore.Revision>> found) {
        services.ask(() -> services.workspace().history().revisions(document, section), found);
    }

    /** Revision 0 is the empty text. */
    public void compare(UUID document, @Nullable UUID section, long from, long to, Consumer<Between> found) {
        LongFunction<String> textAt = revision -> revision == 0
                ? ""
                : section == null
                        ? services.store().text(document, revision)
                        : services.store()
                                .read(section, revision)
                                .map(SectionText::text)
                                .orElse("");
        services.readTasks()
                .run(
                        () -> {
                            String before = textAt.apply(from);
                            String after = textAt.apply(to);
                            return new Between(Comparison.of(Merge.of(before, before, after)), after);
                        },
                        found,
                        services::failed);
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
