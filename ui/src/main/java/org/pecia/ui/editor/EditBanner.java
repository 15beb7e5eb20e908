package org.pecia.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.Workspace;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.desk.EditStatus;
import org.pecia.editing.lease.Holder;
import org.pecia.ui.Banner;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;

/** Chooses the one thing that the writer most needs to know about the edit. */
final class EditBanner {
    static final String COPY = "banner.copy";
    static final String MOVE_HERE = "banner.move";
    static final String TAKE_OVER = "banner.takeover";

    private EditBanner() {}

    static Optional<Banner.Message> of(EditStatus status, Desk desk) {
        String draftProblem = desk.drafts().problem();
        if (draftProblem != null) {
            return message(Tone.DANGER, Feather.ALERT_OCTAGON, "banner.at_risk", List.of(), draftProblem);
        }
        Holder other = status.other();
        return switch (status.mode()) {
            case READ_ONLY, COPY ->
                other != null
                        ? held(status, other, desk.workspace())
                        : message(
                                Tone.GOOD,
                                Feather.UNLOCK,
                                status.outdated() ? "banner.free.changed" : "banner.free",
                                List.of());
            case LOST -> message(Tone.WARNING, Feather.WIFI_OFF, "banner.offline", List.of());
            case IN_DOUBT -> message(Tone.WARNING, Feather.CLOCK, "banner.in_doubt", List.of());
            case VIEWING, ACQUIRING, HELD ->
                status.outdated()
                        ? message(Tone.INFO, Feather.GIT_MERGE, "banner.outdated", List.of())
                        : Optional.empty();
        };
    }

    private static Optional<Banner.Message> held(EditStatus status, Holder other, Workspace me) {
        boolean myself = other.login().equals(me.login());
        boolean copying = status.mode() == EditStatus.Mode.COPY;
        List<String> actions = new ArrayList<>(copying ? List.of() : List.of(COPY));
        if (myself || me.isAdmin()) {
            actions.add(myself ? MOVE_HERE : TAKE_OVER);
        }
        return message(
                copying ? Tone.INFO : Tone.WARNING,
                copying ? Feather.COPY : Feather.LOCK,
                copying ? "banner.copying" : myself ? "banner.myself" : "banner.held",
                actions,
                other.login(),
                other.host(),
                Texts.time(other.since()));
    }

    private static Optional<Banner.Message> message(
            Tone tone, Ikon icon, String key, List<String> actions, Object... details) {
        return Optional.of(new Banner.Message(
                tone, icon, Texts.get(key + ".title", details), Texts.get(key + ".text", details), actions));
    }
}
