package org.pecia.app.cli;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import org.pecia.editing.document.Outline;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.Holder;

/** Wording that several commands share. */
final class Phrases {
    private Phrases() {}

    static String title(String title) {
        return title.isEmpty() ? "(no heading)" : title;
    }

    static String section(Outline.Entry entry) {
        return entry.number() + " \"" + title(entry.title()) + "\"";
    }

    static String holder(Holder holder) {
        return holder.login() + " on " + holder.host() + " since "
                + DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss")
                        .withZone(ZoneId.systemDefault())
                        .format(holder.since());
    }

    static String held(Acquisition.Refused refusal) {
        return "\"" + title(refusal.title()) + "\" is held by " + holder(refusal.holder())
                + ". Try again when it is free.";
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
}
