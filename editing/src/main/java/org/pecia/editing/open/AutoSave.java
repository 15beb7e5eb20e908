package org.pecia.editing.open;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.Passage;
import org.pecia.editing.edit.EditState;
import org.pecia.editing.edit.Goal;
import org.pecia.editing.edit.Input;
import org.pecia.editing.edit.SectionEdit;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.text.Lines;

/** Saves the edits of a document without being asked, and lets a quiet writer's lease yield to colleagues. */
public final class AutoSave {
    private static final long PAUSE_MILLIS = 3_000;
    private static final long LONGEST_MILLIS = 30_000;
    private static final long QUIET_MILLIS = 60_000;

    /** A heading without a title yet, or the first dashes of something that would underline the line above. */
    private static final Pattern HALF_A_HEADING = Pattern.compile(" {0,3}(#{1,6}|[-=]{1,2})\\s*");

    public enum When {
        ON_PAUSE,
        ON_LEAVING,
        BY_HAND
    }

    /** What is known of the edit that has the caret. */
    private static final class Watch {
        final SectionEdit edit;
        long unsavedSince;
        String tried = "";

        @Nullable
        Passage conflictedAt;

        Watch(SectionEdit edit, long now) {
            this.edit = edit;
            this.unsavedSince = now;
        }
    }

    private final Services services;
    private final OpenDocument document;
    private When when = When.ON_PAUSE;
    private @Nullable Watch watch;
    private long timerAt = Long.MAX_VALUE;

    AutoSave(Services services, OpenDocument document) {
        this.services = services;
        this.document = document;
    }

    public When when() {
        return when;
    }

    public void set(When choice) {
        when = choice;
        if (document.hasText()) {
            document.edits().leaveOthers();
            update();
        }
    }

    /** Sets the timer for whatever is due next. */
    void update() {
        long now = services.timers().millis();
        Watch known = watch;
        Watch current = document.edits()
                .current()
                .map(edit -> known != null && known.edit.equals(edit) ? known : new Watch(edit, now))
                .orElse(null);
        watch = current;
        if (current == null) {
            return;
        }
        SectionEdit edit = current.edit;
        if (!edit.text().isUnsaved() || edit.state() instanceof EditState.Saving) {
            current.unsavedSince = now;
            current.tried = edit.text().isUnsaved() ? current.tried : "";
        } else if (edit.state() instanceof EditState.Conflicted) {
            current.conflictedAt = edit.base();
        }
        long due = due(current);
        if (due < timerAt) {
            timerAt = due;
            services.timers().after(Math.max(0, due - now), () -> {
                if (timerAt == due) {
                    timerAt = Long.MAX_VALUE;
                    act();
                }
            });
        }
    }

    private long due(Watch current) {
        SectionEdit edit = current.edit;
        long quietSince = document.idle().activeAt();
        if (!document.isOpen() || document.loss() != null || !(edit.state() instanceof EditState.Held)) {
            return Long.MAX_VALUE;
        } else if (!edit.text().isUnsaved()) {
            return edit.isKept() ? Long.MAX_VALUE : edit.base().sections().size() > 1 ? 0 : quietSince + QUIET_MILLIS;
        } else if (when != When.ON_PAUSE
                || edit.text().text().equals(current.tried)
                || edit.base().equals(current.conflictedAt)) {
            return Long.MAX_VALUE;
        }
        // A conflict opens a dialog, which must not come in the middle of a word.
        return Math.min(
                quietSince + PAUSE_MILLIS,
                document.outline().outdates(edit.base()) ? Long.MAX_VALUE : current.unsavedSince + LONGEST_MILLIS);
    }

    private void act() {
        Watch current = watch;
        if (current != null && due(current) <= services.timers().millis()) {
            SectionEdit edit = current.edit;
            if (!edit.text().isUnsaved()) {
                // A passage that has grown by a heading is let go, and the next key takes only its own section.
                edit.handle(edit.base().sections().size() > 1 ? new Input.Wanted(Goal.LEAVE) : Input.Plain.YIELD);
            } else if (isTypingAHeading()) {
                services.timers().after(PAUSE_MILLIS, this::update);
                return;
            } else {
                current.tried = edit.text().text();
                edit.handle(new Input.Wanted(Goal.SAVE_QUIETLY));
            }
        }
        update();
    }

    private boolean isTypingAHeading() {
        Anchor caret = document.caret().inSection();
        return HALF_A_HEADING
                .matcher(caret.text())
                .region(Lines.startOf(caret.text(), caret.start()), Lines.endOf(caret.text(), caret.start()))
                .matches();
    }
}
