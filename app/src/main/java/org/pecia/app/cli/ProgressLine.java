package org.pecia.app.cli;

import java.util.concurrent.TimeUnit;
import org.pecia.app.Console;
import org.pecia.editing.Progress;

/** Tells a terminal how far long work has come, every few seconds. */
final class ProgressLine implements Progress {
    private static final long PAUSE_NANOS = TimeUnit.SECONDS.toNanos(3);

    private final Console console;
    private final String doing;
    private long shown = System.nanoTime();

    ProgressLine(Console console, String doing) {
        this.console = console;
        this.doing = doing;
    }

    @Override
    public void report(double fraction) {
        if (System.nanoTime() - shown > PAUSE_NANOS) {
            shown = System.nanoTime();
            console.tell(doing + ": " + (int) (100 * fraction) + "%. Ctrl+C stops it.");
        }
    }
}
