package org.pecia.editing.open;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.pecia.editing.connection.Jobs;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.DocumentText;
import org.pecia.editing.document.Outline;
import org.pecia.editing.event.Notice;
import org.pecia.editing.find.Hit;
import org.pecia.editing.find.Query;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.library.LinkCheck;
import org.pecia.editing.store.ChangedSections;
import org.pecia.editing.text.Storable;

/** Finds and replaces in the open document, and checks its links. */
public final class Finding {
    private final Services services;
    private final OpenDocument document;
    private final Jobs jobs;

    Finding(Services services, OpenDocument document, Jobs jobs) {
        this.services = services;
        this.document = document;
        this.jobs = jobs;
    }

    /** Looks at the text as it is shown, in the caret's section or in all. */
    public void find(Query query, boolean wholeDocument, Consumer<List<Hit>> found, Consumer<String> failed) {
        int caret = document.caret().position();
        List<ShownSection> sections =
                wholeDocument ? document.text().sections() : document.text().sections(caret, caret);
        Outline outline = document.outline();
        services.textTasks()
                .run(
                        () -> sections.stream()
                                .flatMap(section -> query
                                        .hits(
                                                section.text(),
                                                section.id(),
                                                outline.entry(section.id())
                                                        .map(Outline.Entry::title)
                                                        .orElse(""))
                                        .stream())
                                .toList(),
                        found,
                        failure -> failed.accept(failure.getMessage()));
    }

    /** Replaces the matches that start in a range of the caret's section, as typing would. */
    public void replaceHere(Query query, int from, int to, String replacement, Consumer<String> done) {
        document.caret().section().ifPresent(section -> {
            String text = document.text().of(section);
            services.textTasks()
                    .run(
                            () -> Storable.mend(query.replace(text, from, to, replacement)),
                            changed -> {
                                if (document.isOpen()
                                        && document.text().has(section)
                                        && text.equals(document.text().of(section))
                                        && document.editor().rewrite(section, same -> changed)) {
                                    done.accept(changed);
                                }
                            },
                            services::failed);
        });
    }

    /** Replaces every match, as one step for undo. It first takes all the leases, and if it cannot, changes nothing. */
    public void replaceEverywhere(Query query, String replacement, Runnable done) {
        List<ShownSection> seen = document.text().sections();
        services.textTasks()
                .run(
                        () -> seen.stream()
                                .collect(Collectors.toMap(
                                        section -> section,
                                        section -> Storable.mend(query.replace(
                                                section.text(),
                                                0,
                                                section.text().length(),
                                                replacement)))),
                        texts -> {
                            Map<UUID, String> changed = new HashMap<>();
                            List<ShownSection> matching = seen.stream()
                                    .filter(section -> !section.text().equals(texts.get(section)))
                                    .toList();
                            matching.forEach(section -> changed.put(section.id(), requireNonNull(texts.get(section))));
                            if (areUnchanged(matching)) {
                                document.editor()
                                        .needs(changed)
                                        .ifPresent(sections -> withLeases(sections, () -> {
                                            if (areUnchanged(matching)
                                                    && document.editor().rewrite(changed)) {
                                                done.run();
                                            }
                                        }));
                            }
                        },
                        services::failed);
    }

    /** Tells the writer if they are not. */
    private boolean areUnchanged(List<ShownSection> seen) {
        boolean same = document.isOpen()
                && seen.stream()
                        .allMatch(section -> document.text().has(section.id())
                                && document.text().of(section.id()).equals(section.text()));
        if (!same) {
            services.notice(Notice.Kind.CHANGED_MEANWHILE);
        }
        return same;
    }

    /** The edits that the action begins take the leases over. */
    private void withLeases(List<UUID> sections, Runnable action) {
        List<UUID> wanted = sections.stream()
                .filter(id -> document.edits().at(id).isEmpty())
                .toList();
        if (wanted.isEmpty() || !services.isOnline()) {
            action.run();
            return;
        }
        Runnable ended = document.beginRevising();
        services.leaseTasks()
                .run(
                        () -> services.session().acquire(wanted, false, false),
                        answer -> {
                            if (answer instanceof Acquisition.Granted lease) {
                                action.run();
                                services.send(session -> session.release(lease.token(), false));
                            } else {
                                services.tell(
                                        answer instanceof Acquisition.Refused refusal
                                                ? document.queue().refusal(refusal)
                                                : Notice.of(Notice.Kind.CHANGED_MEANWHILE));
                            }
                            ended.run();
                        },
                        failure -> {
                            ended.run();
                            services.failed(failure);
                        });
    }

    public void checkLinks(DocumentInfo info, Consumer<List<Hit>> broken) {
        Outline outline = document.outline();
        DocumentText known = document.saved().whole();
        jobs.start(
                Jobs.Kind.LINKS,
                info.name(),
                progress -> new LinkCheck(services.workspace(), services.parser())
                        .check(
                                info,
                                ChangedSections.update(known, outline, services.store())
                                        .sections(),
                                progress),
                broken);
    }
}
