package org.pecia.app.cli;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.pecia.editing.document.Outline;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.store.ChangeOutcome;

/** Wording that several commands share. */
final class Phrases {
    private Phrases() {}

    static String title(String title) {
        return title.isEmpty() ? "(no heading)" : title;
    }

    static String section(Outline.Entry entry) {
        return entry.number() + " \"" + title(entry.title()) + "\"";
    }

    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Reports an answer that is no lease, and returns the exit code. */
    static int notGranted(Invocation call, Acquisition answer) {
        return answer instanceof Acquisition.Refused refusal
                ? call.fail(ExitCode.HELD, held(refusal))
                : call.fail(ExitCode.CONFLICT, "The section has just been removed. Read the outline again.");
    }

    static String time(Instant instant) {
        return DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss")
                .withZone(ZoneId.systemDefault())
                .format(instant);
    }

    /** Somebody's words after a line about them. Further lines are indented, so that none can pass for another entry. */
    static List<String> said(String about, String words) {
        List<String> lines =
                new ArrayList<>(words.lines().map(line -> "      " + line).toList());
        if (lines.size() == 1) {
            return List.of(about + ": " + words.strip());
        }
        lines.add(0, lines.isEmpty() ? about : about + ":");
        return lines;
    }

    static String change(String removed, String inserted) {
        String before = "\"" + removed.replace('\n', '¶') + "\"";
        String after = "\"" + inserted.replace('\n', '¶') + "\"";
        return removed.isEmpty()
                ? "add " + after
                : inserted.isEmpty() ? "delete " + before : "replace " + before + " with " + after;
    }

    static String holder(Holder holder) {
        return holder.login() + " on " + holder.host() + " since " + time(holder.since())
                + (holder.isReservation() ? ", reserved until " + time(requireNonNull(holder.until())) : "");
    }

    static String held(Acquisition.Refused refusal) {
        return "\"" + title(refusal.title()) + (refusal.waiting() ? "\" is being waited for by " : "\" is held by ")
                + holder(refusal.holder()) + ". Try again when it is free.";
    }

    private record Changed(UUID id, String number, long revision) {}

    /** Reports a change of structure, and returns the exit code. */
    static int changed(Invocation call, UUID document, ChangeOutcome outcome, String verb) {
        if (outcome instanceof ChangeOutcome.Held held) {
            return call.fail(ExitCode.HELD, held(held.refusal()));
        }
        Optional<Outline.Entry> entry = outcome instanceof ChangeOutcome.Done done
                ? call.store().outline(document).entry(done.section())
                : Optional.empty();
        return entry.map(now -> call.result(
                        new Changed(now.id(), now.number(), now.section().revision()),
                        verb + ". It is now " + section(now) + ", at revision "
                                + now.section().revision() + "."))
                .orElseGet(() -> call.fail(
                        ExitCode.CONFLICT, "The section was changed or removed meanwhile. Look at it again."));
    }
}
