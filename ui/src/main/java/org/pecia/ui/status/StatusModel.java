package org.pecia.ui.status;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import javafx.beans.value.ObservableValue;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.desk.EditStatus;
import org.pecia.editing.desk.SectionEdit;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.lease.Link;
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
    final ObservableValue<Optional<Item>> connection;
    final ObservableValue<Optional<Item>> lease;
    final ObservableValue<Optional<Item>> saving;

    public StatusModel(Desk desk, DeskEvents events) {
        this.desk = desk;
        connection = events.watch(() -> Optional.of(connection()));
        lease = events.watch(() -> desk.navigator().edit().map(edit -> lease(edit.status())));
        saving = events.watch(() -> desk.live()
                .unsavedText()
                .map(text -> new Item(Tone.WARNING, Feather.EYE, Texts.get("saving.watched")))
                .or(() -> desk.navigator().edit().map(StatusModel::saving)));
    }

    private Item connection() {
        Link link = desk.link();
        return switch (link.state()) {
            case ONLINE ->
                desk.catalogue().isWorking()
                        ? new Item(Tone.INFO, Feather.LOADER, Texts.get("connection.working"))
                        : new Item(Tone.GOOD, Feather.WIFI, Texts.get("connection.held", desk.login()));
            case IN_DOUBT -> new Item(Tone.WARNING, Feather.WIFI, Texts.get("connection.in_doubt"));
            case STARTING -> new Item(Tone.QUIET, Feather.LOADER, Texts.get("connection.starting"));
            case OFFLINE ->
                new Item(
                        Tone.DANGER,
                        Feather.WIFI_OFF,
                        Texts.get("connection.lost"),
                        requireNonNullElse(link.problem(), Texts.get("connection.lost")));
        };
    }

    private static Item lease(EditStatus status) {
        String text = Texts.get(
                Texts.key("lease", status.mode()),
                status.other() == null ? "" : status.other().holder().login());
        return switch (status.mode()) {
            case VIEWING -> new Item(Tone.QUIET, Feather.EYE, text);
            case READ_ONLY -> new Item(Tone.QUIET, Feather.LOCK, text);
            case ACQUIRING -> new Item(Tone.QUIET, Feather.LOADER, text);
            case HELD -> new Item(Tone.INFO, Feather.EDIT_3, text);
            case COPY -> new Item(Tone.INFO, Feather.COPY, text);
            case IN_DOUBT, LOST -> new Item(Tone.WARNING, Feather.ALERT_TRIANGLE, text);
        };
    }

    private static Item saving(SectionEdit edit) {
        EditStatus.Saving state = edit.status().saving();
        SectionText newest = edit.base().newest();
        String text = Texts.get(Texts.key("saving", state), newest.author(), String.valueOf(newest.revision()));
        return switch (state) {
            case SAVED -> new Item(Tone.GOOD, Feather.CHECK, text);
            case SAVING -> new Item(Tone.QUIET, Feather.LOADER, text);
            case UNSAVED, DRAFT -> new Item(Tone.QUIET, Feather.HARD_DRIVE, text);
            case IN_DOUBT -> new Item(Tone.WARNING, Feather.HELP_CIRCLE, text);
            case AT_RISK -> new Item(Tone.DANGER, Feather.ALERT_OCTAGON, text);
        };
    }
}
