package org.pecia.ui.dialog;

import java.util.function.BooleanSupplier;
import javafx.animation.PauseTransition;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;
import org.pecia.editing.event.Notice;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;

/** Notices in a corner. One about a state goes with that state, one about an event fades, and an error stays until it is dismissed. */
public final class Toasts extends VBox {
    private static final int MOST = 3;
    private static final javafx.util.Duration SHOWN = javafx.util.Duration.seconds(4);

    private record Shown(String message, BooleanSupplier stillTrue) {}

    public Toasts() {
        setId("toasts");
        setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        setPickOnBounds(false);
    }

    public void show(Notice notice) {
        Tone tone = switch (notice.kind()) {
            case EXPORTED, BACKED_UP, IMPORTED, LINKS_REWRITTEN, SYNCED, UPDATED, SUGGESTED -> Tone.GOOD;
            case CAUGHT_UP, CANCELLED, LEFT_AS_DRAFT -> Tone.QUIET;
            case NEW_NUMBER,
                    NEW_SIBLINGS,
                    NEW_SUBSECTIONS,
                    IDLE,
                    IDLE_WITH_DRAFT,
                    DECLINED,
                    WAIT_ENDED,
                    REMOVING,
                    SYNCED_IN_PART -> Tone.INFO;
            case TAKEN_OVER,
                    WARNINGS,
                    REFUSED,
                    NOT_REGAINED,
                    JOIN_REFUSED,
                    IN_THE_WAY,
                    LINK_HELD,
                    IN_SUGGESTION,
                    QUEUED_AHEAD,
                    CHANGED_MEANWHILE,
                    NEEDS_CONNECTION,
                    KEYS_NOT_PLACED,
                    NO_CARET,
                    READ_ONLY -> Tone.WARNING;
            case FAILED, SAVE_LOST, FAULT -> Tone.DANGER;
        };
        if (notice.kind() == Notice.Kind.REMOVING && !notice.details().get(1).equals("0")) {
            show(
                    tone,
                    Texts.get(
                            "notice.removing.several",
                            Texts.title(notice.details().get(0)),
                            Integer.parseInt(notice.details().get(1))),
                    notice.stillTrue());
        } else {
            show(
                    tone,
                    Texts.get(
                            Texts.key("notice", notice.kind()),
                            notice.details().stream().map(Texts::title).toArray()),
                    notice.stillTrue());
        }
    }

    public void show(Tone tone, String message) {
        show(tone, message, null);
    }

    /** Removes the notices that are no longer true. */
    public void prune() {
        getChildren()
                .removeIf(toast -> !((Shown) toast.getUserData()).stillTrue().getAsBoolean());
    }

    private void show(Tone tone, String message, @Nullable BooleanSupplier stillTrue) {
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
        toast.setUserData(new Shown(message, stillTrue == null ? () -> true : stillTrue));
        tone.applyTo(toast);
        getChildren().removeIf(earlier -> message.equals(((Shown) earlier.getUserData()).message()));
        if (getChildren().size() == MOST) {
            getChildren().remove(0);
        }
        getChildren().add(toast);
        if (fades || (stillTrue == null && tone != Tone.DANGER)) {
            PauseTransition pause = new PauseTransition(fades ? SHOWN : SHOWN.multiply(5));
            pause.setOnFinished(event -> dismiss.run());
            pause.play();
        }
    }
}
