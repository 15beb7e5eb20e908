package org.pecia.ui.status;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.Tasks;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.desk.EditStatus;
import org.pecia.editing.desk.Jobs;
import org.pecia.editing.desk.Link;
import org.pecia.editing.desk.SectionEdit;
import org.pecia.editing.document.DocumentText;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.text.WordCount;
import org.pecia.ui.Controls;
import org.pecia.ui.DeskEvents;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;

/** The three things that the status bar never stops saying: connection, lease, and whether the text is saved. */
public final class StatusModel {
    record Item(Tone tone, Ikon icon, String text, String detail) {
        Item(Tone tone, Ikon icon, String text) {
            this(tone, icon, text, text);
        }
    }

    private final Desk desk;
    private final Map<SectionText, Integer> counted = new HashMap<>();
    final ObservableValue<Optional<Item>> connection;
    final ObservableValue<Optional<Item>> lease;
    final ObservableValue<Optional<Item>> saving;
    final ObservableValue<Optional<Jobs.Status>> job;
    final StringProperty words = new SimpleStringProperty("");

    public StatusModel(Desk desk, DeskEvents events, Tasks counting) {
        this.desk = desk;
        job = events.watch(desk.jobs()::status);
        Runnable count = Controls.afterPause(200, () -> count(counting));
        events.watch(() -> List.of(desk.whole().text(), desk.navigator().edit().map(SectionEdit::text)))
                .subscribe(now -> count.run());
        connection = events.watch(() -> Optional.of(connection()));
        lease = events.watch(() -> desk.navigator().edit().map(edit -> lease(edit.status())));
        saving = events.watch(() -> desk.live()
                .unsavedText()
                .map(text -> new Item(Tone.WARNING, Feather.EYE, Texts.get("saving.watched")))
                .or(() -> desk.navigator().edit().map(this::saving)));
    }

    void cancelJob() {
        desk.jobs().cancel();
    }

    private void count(Tasks counting) {
        desk.navigator()
                .edit()
                .ifPresentOrElse(
                        edit -> {
                            String text = edit.text();
                            DocumentText whole = desk.whole().text();
                            List<UUID> open = edit.base().ids();
                            counting.run(
                                    () -> {
                                        int own = WordCount.of(text);
                                        return Texts.get(
                                                whole.sections().isEmpty() ? "words.section" : "words.both",
                                                own,
                                                own + wordsBeside(open, whole));
                                    },
                                    words::set,
                                    failure -> {});
                        },
                        () -> words.set(""));
    }

    /** On the counting thread. A section is counted again only when it has changed. */
    private int wordsBeside(List<UUID> open, DocumentText whole) {
        counted.keySet().retainAll(Set.copyOf(whole.sections()));
        return whole.sections().stream()
                .filter(section -> !open.contains(section.id()))
                .mapToInt(section -> counted.computeIfAbsent(section, changed -> WordCount.of(changed.text())))
                .sum();
    }

    private Item connection() {
        Link link = desk.link();
        return switch (link.state()) {
            case ONLINE ->
                new Item(
                        Tone.GOOD,
                        Feather.WIFI,
                        Texts.get("connection.held", desk.people().name(desk.login())));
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
                                : desk.people().name(status.other().holder().login()));
        return switch (status.mode()) {
            case VIEWING -> new Item(Tone.QUIET, Feather.EYE, text);
            case READ_ONLY -> new Item(Tone.QUIET, Feather.LOCK, text);
            case ACQUIRING -> new Item(Tone.QUIET, Feather.LOADER, text);
            case HELD -> new Item(Tone.INFO, Feather.EDIT_3, text);
            case COPY -> new Item(Tone.INFO, Feather.COPY, text);
            case IN_DOUBT, LOST -> new Item(Tone.WARNING, Feather.ALERT_TRIANGLE, text);
        };
    }

    private Item saving(SectionEdit edit) {
        EditStatus.Saving state = edit.status().saving();
        SectionText newest = edit.base().newest();
        String text = Texts.get(
                Texts.key("saving", state), desk.people().name(newest.author()), String.valueOf(newest.revision()));
        return switch (state) {
            case SAVED -> new Item(Tone.GOOD, Feather.CHECK, text);
            case SAVING -> new Item(Tone.QUIET, Feather.LOADER, text);
            case UNSAVED, DRAFT -> new Item(Tone.QUIET, Feather.HARD_DRIVE, text);
            case IN_DOUBT -> new Item(Tone.WARNING, Feather.HELP_CIRCLE, text);
            case AT_RISK -> new Item(Tone.DANGER, Feather.ALERT_OCTAGON, text);
        };
    }
}
