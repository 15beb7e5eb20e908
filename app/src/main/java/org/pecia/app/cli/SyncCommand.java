package org.pecia.app.cli;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import org.pecia.editing.folder.MarkdownFiles;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.library.Library;
import org.pecia.editing.store.FileConflict;
import org.pecia.editing.sync.Sync;
import org.pecia.editing.sync.SyncReport;
import org.pecia.editing.sync.SyncSetup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sync", description = "Keep a folder and a directory or git clone in step, both ways.")
final class SyncCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "FOLDER", description = "A full stop is the whole workspace.")
    String folder = "";

    @Parameters(index = "1", paramLabel = "DIR")
    Path directory = Path.of("");

    @Option(names = "--git", description = "DIR lies in a clone. Pull its branch, commit and push.")
    boolean git;

    @Option(names = "--watch", description = "Go on until it is stopped.")
    boolean watch;

    @Option(
            names = "--every",
            paramLabel = "DURATION",
            description = "With --watch: the pause. Default: 2s, and with --git 5s.")
    @Nullable
    Duration pause;

    @Option(names = "--dry-run", description = "Say what would happen, and change neither side.")
    boolean dry;

    @Option(names = "--include", paramLabel = "DOC", description = "Sync this document although it is restricted.")
    List<String> restricted = new ArrayList<>();

    @Option(
            names = "--keep",
            paramLabel = "DOC",
            description = "Settle this document's conflicts in favour of Pecia's side.")
    List<String> kept = new ArrayList<>();

    @Option(names = "--start-over", description = "Forget what was synced before. This run deletes nothing.")
    boolean startOver;

    @Override
    int run(Invocation call) throws InterruptedException {
        if (dry && (watch || startOver || !kept.isEmpty())) {
            throw PeciaException.badInput("--dry-run goes with none of --watch, --keep and --start-over.");
        } else if (pause != null && !watch) {
            throw PeciaException.badInput("--every goes with --watch.");
        }
        SyncSetup setup = new SyncSetup(
                folder,
                directory,
                git,
                restricted.stream().map(name -> call.document(name).name()).collect(Collectors.toSet()));
        Sync sync = call.sync(setup);
        Progress progress = call.progress("Syncing");
        kept.forEach(name -> keep(call, setup, Library.canonical(name)));
        if (startOver) {
            sync.startOver(progress);
        }
        return watch ? watch(call, sync) : report(call, dry ? sync.rehearse(progress) : sync.run(progress));
    }

    private static void keep(Invocation call, SyncSetup setup, String name) {
        List<FileConflict> conflicts = call.workspace().folders().conflicts().stream()
                .filter(conflict -> MarkdownFiles.name(TreePath.in(setup.folder(), conflict.file()), taken -> false)
                        .equals(name))
                .toList();
        if (conflicts.isEmpty()) {
            throw PeciaException.badInput("The last sync found no conflict in \"" + name + "\".");
        }
        conflicts.forEach(call.workspace().folders()::settle);
    }

    /** Says only what is new. A failure in the first round ends it only if trying again cannot help. */
    private int watch(Invocation call, Sync sync) throws InterruptedException {
        CountDownLatch stop = new CountDownLatch(1);
        call.lifetime().onSignal(stop::countDown);
        Object said = null;
        do {
            try {
                SyncReport report = sync.run(fraction -> {
                    if (stop.getCount() == 0) {
                        throw new CancellationException();
                    }
                });
                Object left = List.of(report.conflicts(), report.waiting(), report.failed(), report.skipped());
                if (!left.equals(said)
                        || !report.pulled().isEmpty()
                        || !report.pushed().isEmpty()
                        || !report.notes().isEmpty()) {
                    report(call, report);
                }
                said = left;
            } catch (CancellationException e) {
                break;
            } catch (PeciaException e) {
                if (said == null && e.kind() == PeciaException.Kind.BAD_INPUT) {
                    throw e;
                } else if (!e.getMessage().equals(said)) {
                    call.console().tell(e.getMessage());
                }
                said = e.getMessage();
            }
        } while (!stop.await(
                requireNonNullElse(pause, Duration.ofSeconds(git ? 5 : 2)).toMillis(), TimeUnit.MILLISECONDS));
        return ExitCode.DONE;
    }

    private int report(Invocation call, SyncReport report) {
        report.notes().forEach(call.console()::tell);
        report.skipped().forEach(item -> call.console().tell("Skipped " + item.document() + ". " + item.detail()));
        report.failed().forEach(item -> call.console().tell(item.file() + " was not synced. " + item.detail()));
        List<String> lines = new ArrayList<>();
        report.pulled().forEach(item -> lines.add("Into Pecia: " + item.document() + " (" + item.detail() + ")"));
        report.pushed().forEach(item -> lines.add("To the files: " + item.file() + " (" + item.detail() + ")"));
        report.waiting().forEach(item -> lines.add("Waiting: " + item.document() + ". " + item.detail()));
        report.conflicts().forEach(item -> lines.add("Conflict: " + item.document() + ". " + item.detail()));
        int exit = !report.conflicts().isEmpty()
                ? ExitCode.CONFLICT
                : !report.failed().isEmpty()
                        ? ExitCode.BAD_INPUT
                        : !report.waiting().isEmpty() ? ExitCode.HELD : ExitCode.DONE;
        if (dry || exit == ExitCode.DONE) {
            lines.add(dry ? "This was a dry run, so nothing was changed." : "In step.");
        }
        call.result(report, lines);
        if (exit == ExitCode.CONFLICT && !dry) {
            call.console()
                    .tell(
                            "Both sides of a conflict are as they were. Decide in the window, or keep Pecia's side with --keep DOC.");
        }
        return exit;
    }
}
