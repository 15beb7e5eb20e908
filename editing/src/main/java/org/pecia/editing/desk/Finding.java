package org.pecia.editing.desk;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.DocumentText;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.find.Hit;
import org.pecia.editing.find.Query;
import org.pecia.editing.find.SearchStore;
import org.pecia.editing.library.LinkCheck;
import org.pecia.editing.save.Replacer;
import org.pecia.editing.store.ChangedSections;
import org.pecia.editing.text.Storable;

/** Finds and replaces in the open document, searches the workspace, and checks links. */
public final class Finding {
    private static final int MOST_SEARCHED = 100;

    private final Services services;
    private final Navigator navigator;
    private final WholeText whole;
    private final Jobs jobs;

    Finding(Services services, Navigator navigator, WholeText whole, Jobs jobs) {
        this.services = services;
        this.navigator = navigator;
        this.whole = whole;
        this.jobs = jobs;
    }

    /** The editor's text stands in for its sections, unsaved or not. */
    public void find(Query query, boolean wholeDocument, Consumer<List<Hit>> found, Consumer<String> failed) {
        List<SectionText> sections = withTheEdit(wholeDocument ? whole.text().sections() : List.of());
        services.longTasks()
                .run(
                        () -> sections.stream()
                                .flatMap(section -> query.hits(section.text(), section.id(), section.title()).stream())
                                .toList(),
                        found,
                        failure -> failed.accept(failure.getMessage()));
    }

    /** Replaces the matches that start in a range of the editor's text, as typing would. */
    public void replaceHere(Query query, int from, int to, String replacement, Consumer<String> done) {
        navigator.edit().ifPresent(edit -> {
            String text = edit.text();
            services.longTasks()
                    .run(
                            () -> Storable.mend(query.replace(text, from, to, replacement)),
                            changed -> {
                                if (navigator.edit().equals(Optional.of(edit)) && text.equals(edit.text())) {
                                    edit.retype(changed);
                                    done.accept(changed);
                                }
                            },
                            services::failed);
        });
    }

    /** Saves the writer's own text first, and then each section that is free. */
    public void replaceEverywhere(Query query, String replacement, Consumer<Replacer.Result> done) {
        UUID document = navigator.selectedDocument();
        DocumentText seen = whole.text();
        if (document == null || !services.isOnline()) {
            services.notice(Notice.Kind.NEEDS_CONNECTION);
            return;
        }
        navigator.pause(left -> jobs.start(
                services.tasks(),
                Jobs.Kind.REPLACE,
                query.text(),
                progress -> {
                    Set<UUID> own = left.keySet();
                    List<SectionText> sections = new ArrayList<>(seen.sections().stream()
                            .filter(section -> !own.contains(section.id()))
                            .toList());
                    own.forEach(id -> services.store()
                            .read(id, requireNonNull(left.get(id)))
                            .ifPresent(sections::add));
                    return new Replacer(services.reviser(document), query, replacement).replaceIn(sections, progress);
                },
                done,
                navigator::resume));
    }

    public void search(String words, Consumer<List<Hit>> found, Consumer<String> failed) {
        services.longTasks()
                .run(
                        () -> services.workspace().search().hits(words, MOST_SEARCHED),
                        found,
                        failure -> failed.accept(failure.getMessage()));
    }

    /** Finds sections in all documents by their titles. Without a connection it does not answer. */
    public void titles(String words, Consumer<List<SearchStore.Line>> found) {
        if (services.isOnline()) {
            services.longTasks()
                    .run(() -> services.workspace().search().titles(words, MOST_SEARCHED), found, failure -> {});
        }
    }

    public void checkLinks(DocumentInfo document, Consumer<List<Hit>> broken) {
        Outline outline = navigator.outline();
        DocumentText known = whole.text();
        jobs.start(
                Jobs.Kind.LINKS,
                document.name(),
                progress -> new LinkCheck(services.workspace(), services.parser(), document)
                        .check(
                                ChangedSections.update(known, outline, services.store())
                                        .sections(),
                                progress),
                broken);
    }

    private List<SectionText> withTheEdit(List<SectionText> saved) {
        SectionEdit edit = navigator.edit().orElse(null);
        if (edit == null) {
            return saved;
        }
        SectionText first = edit.base().first();
        Set<UUID> own = Set.copyOf(edit.base().ids());
        List<SectionText> sections = new ArrayList<>(
                saved.stream().filter(section -> !own.contains(section.id())).toList());
        sections.add(
                (int) saved.stream()
                        .takeWhile(section -> !own.contains(section.id()))
                        .count(),
                new SectionText(
                        first.id(), first.revision(), first.level(), first.title(), edit.text(), first.author()));
        return sections;
    }
}
