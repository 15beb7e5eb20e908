package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.save.SectionSaver;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.SaveOutcome;

/** A document as a bystander sees it in the database. Sections are named by number or title. */
public record TestDocument(TestDatabase database, UUID id) {
    public Outline outline() {
        return store().outline(id);
    }

    public List<String> titles() {
        return outline().entries().stream().map(Outline.Entry::title).toList();
    }

    public UUID section(String name) {
        return outline().find(name).id();
    }

    public Passage read(String name) {
        return store().read(List.of(section(name)));
    }

    public String text(String name) {
        return read(name).text();
    }

    public String text() {
        return store().text(id, null);
    }

    public long revision() {
        return store().presence(id).revision();
    }

    /** The holder's login, or "" if it is free. */
    public String holder(String name) {
        return store().presence(id).holder(section(name)).map(Holder::login).orElse("");
    }

    /** Holds a section until the session is closed. An admin takes it over. */
    public LeaseSession hold(String login, String name) {
        LeaseSession session = database.session(login);
        session.view(id, null);
        assertThat(session.acquire(List.of(section(name)), false, login.equals("chief")))
                .isInstanceOf(Acquisition.Granted.class);
        return session;
    }

    /** Leases, saves and leaves. An admin takes the section over. */
    public SaveOutcome save(String login, String name, String text) {
        Passage base = read(name);
        try (LeaseSession session = database.session(login)) {
            var lease = (Acquisition.Granted) session.acquire(base.ids(), false, login.equals("chief"));
            return save(login, base, lease.token(), Attempt.of(text));
        }
    }

    public SaveOutcome save(String login, Passage base, long token, Attempt attempt) {
        return new SectionSaver(database.as(login).store(), new MarkdownParser()).save(id, base, token, attempt, null);
    }

    private DocumentStore store() {
        return database.as("chief").store();
    }
}
