package org.pecia.ui.dialog;

import javafx.animation.PauseTransition;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.desk.Notice;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;

/** Notices in a corner. Good and small news fade; anything else stays until it is dismissed. */
public final class Toasts extends VBox {
    private static final int MOST = 3;
    private static final javafx.util.Duration SHOWN = javafx.util.Duration.seconds(4);

    public Toasts() {
        setId("toasts");
        setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        setPickOnBounds(false);
    }

    public void show(Notice notice) {
        Tone tone = switch (notice.kind()) {
            case LEFT_SAVED, EXPORTED, BACKED_UP, IMPORTED, UPDATED, SUGGESTED -> Tone.GOOD;
            case CAUGHT_UP, CANCELLED, LEFT_AS_DRAFT, DOCUMENT_DELETED -> Tone.QUIET;
            case NEW_NUMBER, NEW_SIBLINGS, NEW_SUBSECTIONS, IDLE, IDLE_WITH_DRAFT, DECLINED, WAIT_ENDED -> Tone.INFO;
            case TAKEN_OVER,
                    WARNINGS,
                    REFUSED,
                    NOT_REGAINED,
                    JOIN_REFUSED,
                    IN_THE_WAY,
                    QUEUED_AHEAD,
                    CHANGED_MEANWHILE,
                    NEEDS_CONNECTION -> Tone.WARNING;
            case FAILED, SAVE_LOST, FAULT -> Tone.DANGER;
        };
        show(
                tone,
                Texts.get(
                        Texts.key("notice", notice.kind()),
                        notice.details().stream().map(Texts::title).toArray()));
    }

    public void show(Tone tone, String message) {
        boolean fades = tone == Tone.GOOD || tone == Tone.QUIET;
        HBox toast = Controls.styled(new HBox(), "toast");
        Runnable dismiss = () -> getChildren().remove(toast);
        Label words = Controls.paragraph(message);
        Button close = Controls.iconButton("toast.dismiss", Feather.X, dismiss);

        toast.getChildren()
                .addAll(
                        new FontIcon(
                                tone == Tone.GOOD
                                        ? Feather.CHECK_CIRCLE
                                        : fades || tone == Tone.INFO ? Feather.INFO : Feather.ALERT_TRIANGLE),
                        words,
                        Controls.spacer(),
                        close);
        toast.setUserData(message);
        tone.applyTo(toast);
        getChildren().removeIf(earlier -> message.equals(earlier.getUserData()));
        if (getChildren().size() == MOST) {
            getChildren().remove(0);
        }
        getChildren().add(toast);
        if (fades) {
            PauseTransition pause = new PauseTransition(SHOWN);
            pause.setOnFinished(event -> dismiss.run());
            pause.play();
        }
    }
}
