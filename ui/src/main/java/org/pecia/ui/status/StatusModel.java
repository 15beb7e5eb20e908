package org.pecia.ui.status;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.Tasks;
import org.pecia.editing.connection.Jobs;
import org.pecia.editing.connection.LeaseConnection;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.edit.SectionEdit;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Event;
import org.pecia.editing.open.EditStatus;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.ShownSection;
import org.pecia.editing.text.WordCount;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Events;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;

/** The three things that the status bar never stops saying: connection, lease, and whether the text is saved. */
public final class StatusModel {
    record Item(Tone tone, Ikon icon, String text, String detail) {
        Item(Tone tone, Ikon icon, String text) {
            this(tone, icon, text, text);
        }
    }

    private final OpenWorkspace workspace;
    private final Map<ShownSection, Integer> counted = new HashMap<>();
    final ObservableValue<Optional<Item>> connection;
    final ObservableValue<Optional<Item>> lease;
    final ObservableValue<Optional<Item>> saving;
    final ObservableValue<Optional<Jobs.Status>> job;
    final StringProperty words = new SimpleStringProperty("");

    public StatusModel(OpenWorkspace workspace, Events events, Tasks counting) {
        this.workspace = workspace;
        job = events.watch(workspace.jobs()::status, Changed.JOB);
        Runnable count = Controls.afterPause(200, () -> count(counting));
        events.after(count, Changed.SECTION);
        events.on(Event.TextReplaced.class, replaced -> count.run());
        Changed[] topics = {
            Changed.SECTION,
            Changed.EDITS,
            Changed.HOLDERS,
            Changed.SAVED_TEXT,
            Changed.LIVE_TEXT,
            Changed.CONNECTION,
            Changed.DRAFTS,
            Changed.PEOPLE
        };
        connection = events.watch(() -> Optional.of(connection()), Changed.CONNECTION, Changed.PEOPLE);
        lease = events.watch(
                () -> shown().map(open ->
                        open.suggestions().isOn() && open.edits().current().isEmpty()
                                ? new Item(Tone.GOOD, Feather.EDIT, Texts.get("mode.suggesting"))
                                : lease(open.status())),
                topics);
        saving = events.watch(() -> shown().flatMap(this::saving), topics);
    }

    void cancelJob() {
        workspace.jobs().cancel();
    }

    private Optional<OpenDocument> shown() {
        return workspace.document().filter(open -> open.caret().section().isPresent());
    }

    private void count(Tasks counting) {
        shown().ifPresentOrElse(
                        open -> {
                            List<ShownSection> all = open.text().sections();
                            Set<UUID> here = Set.copyOf(open.edits().currentSections());
                            counting.run(
                                    () -> {
                                        counted.keySet().retainAll(Set.copyOf(all));
                                        return Texts.get(
                                                "words.both",
                                                wordsIn(all.stream().filter(section -> here.contains(section.id()))),
                                                wordsIn(all.stream()));
                                    },
                                    words::set,
                                    failure -> {});
                        },
                        () -> words.set(""));
    }

    /** On the counting thread. A section is counted again only when it has changed. */
    private int wordsIn(Stream<ShownSection> sections) {
        return sections.mapToInt(section -> counted.computeIfAbsent(section, changed -> WordCount.of(changed.text())))
                .sum();
    }

    private Item connection() {
        LeaseConnection link = workspace.connection();
        return switch (link.state()) {
            case ONLINE ->
                workspace
                        .delay()
                        .map(problem -> new Item(
                                Tone.WARNING,
                                Feather.CLOCK,
                                Texts.get("connection.slow"),
                                problem.isEmpty() ? Texts.get("connection.slow") : problem))
                        .orElseGet(() -> new Item(
                                Tone.GOOD,
                                Feather.WIFI,
                                Texts.get("connection.held", workspace.people().name(workspace.login()))));
            case IN_DOUBT -> new Item(Tone.WARNING, Feather.WIFI, Texts.get("connection.in_doubt"));
            case STARTING -> new Item(Tone.QUIET, Feather.LOADER, Texts.get("connection.starting"));
            case OFFLINE ->
                new Item(
                        Tone.DANGER,
                        Feather.WIFI_OFF,
                        Texts.get(link.refusal().isPresent() ? "connection.refused" : "connection.lost"),
                        requireNonNullElse(link.problem(), Texts.get("connection.lost")));
        };
    }

    private Item lease(EditStatus status) {
        String text = status.mode() == EditStatus.Mode.READ_ONLY && status.other() == null
                ? Texts.get("lease.reader")
                : Texts.get(
                        Texts.key("lease", status.mode()),
                        status.other() == null
                                ? ""
                                : workspace
                                        .people()
                                        .name(status.other().holder().login()));
        return switch (status.mode()) {
            case VIEWING -> new Item(Tone.QUIET, Feather.EYE, text);
            case READ_ONLY -> new Item(Tone.QUIET, Feather.LOCK, text);
            case ACQUIRING -> new Item(Tone.QUIET, Feather.LOADER, text);
            case HELD -> new Item(Tone.INFO, Feather.EDIT_3, text);
            case COPY -> new Item(Tone.INFO, Feather.COPY, text);
            case IN_DOUBT, LOST -> new Item(Tone.WARNING, Feather.ALERT_TRIANGLE, text);
        };
    }

    /** It never says "saved" while the writer has unsaved text anywhere in the document. */
    private Optional<Item> saving(OpenDocument open) {
        Optional<SectionEdit> here = open.edits().current();
        SectionEdit unsaved = here.filter(edit -> edit.text().isUnsaved())
                .or(() -> open.edits().unsaved().stream().findFirst())
                .orElse(null);
        if (unsaved != null) {
            EditStatus.Saving state = EditStatus.Saving.of(unsaved, workspace.drafts());
            String text = Texts.get(Texts.key("saving", state));
            return Optional.of(saving(
                    state,
                    here.equals(Optional.of(unsaved))
                            ? text
                            : Texts.get(
                                    "saving.elsewhere",
                                    text,
                                    Texts.title(unsaved.base().first().title()))));
        } else if (!open.suggestions().areSent()) {
            return Optional.of(saving(
                    workspace.drafts().problem() == null ? EditStatus.Saving.DRAFT : EditStatus.Saving.AT_RISK,
                    Texts.get("saving.suggestion")));
        } else if (open.caret().section().filter(open.live()::covers).isPresent()) {
            return Optional.of(new Item(Tone.WARNING, Feather.EYE, Texts.get("saving.watched")));
        }
        return here.map(SectionEdit::base)
                .or(() -> open.saved().passage(open.edits().currentSections()))
                .map(Passage::newest)
                .map(this::saved);
    }

    private Item saved(SectionText newest) {
        String author = workspace.people().name(newest.author());
        String revision = String.valueOf(newest.revision());
        return new Item(
                Tone.GOOD,
                Feather.CHECK,
                Texts.get("saving.saved", author, revision),
                Texts.get("saving.saved.detail", author, revision));
    }

    private static Item saving(EditStatus.Saving state, String text) {
        return switch (state) {
            case SAVED -> new Item(Tone.GOOD, Feather.CHECK, text);
            case SAVING -> new Item(Tone.QUIET, Feather.LOADER, text);
            case UNSAVED, DRAFT, BLOCK_OPEN -> new Item(Tone.QUIET, Feather.HARD_DRIVE, text);
            case IN_DOUBT -> new Item(Tone.WARNING, Feather.HELP_CIRCLE, text);
            case AT_RISK -> new Item(Tone.DANGER, Feather.ALERT_OCTAGON, text);
        };
    }
}
