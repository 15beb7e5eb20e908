package org.pecia.editing.open;

import java.util.List;
import java.util.function.Consumer;
import org.pecia.editing.connection.Jobs;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.DocumentText;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.find.Hit;
import org.pecia.editing.find.Query;
import org.pecia.editing.library.LinkCheck;
import org.pecia.editing.save.Replacer;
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
        services.readTasks()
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
            services.readTasks()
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

    /** Saves the writer's own text first, and then each section that is free. */
    public void replaceEverywhere(Query query, String replacement, Consumer<Replacer.Result> done) {
        document.revise((reviser, ended) -> {
            List<SectionText> seen = document.saved().whole().sections();
            jobs.start(
                    Jobs.Kind.REPLACE,
                    query.text(),
                    progress -> new Replacer(reviser, query, replacement).replaceIn(seen, progress),
                    done,
                    ended);
        });
    }

    public void checkLinks(DocumentInfo info, Consumer<List<Hit>> broken) {
        Outline outline = document.outline();
        DocumentText known = document.saved().whole();
        jobs.start(
                Jobs.Kind.LINKS,
                info.name(),
                progress -> new LinkCheck(services.workspace(), services.parser(), info)
                        .check(
                                ChangedSections.update(known, outline, services.store())
                                        .sections(),
                                progress),
                broken);
    }
}
