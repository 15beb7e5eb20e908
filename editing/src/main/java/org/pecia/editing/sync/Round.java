package org.pecia.editing.sync;

import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.save.Reviser;
import org.pecia.editing.store.FileConflict;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.Workspace;

/** What the steps of one round of a sync share. Blocks. */
final class Round implements AutoCloseable {
    /** Starts the summary of each save that a sync makes. */
    static final String SUMMARY = "Synced from ";

    final Workspace workspace;
    final MarkdownParser parser;
    final SyncSetup setup;
    final SyncMemory memory;
    final SyncedFiles files;
    final SyncReport report;
    final boolean dry;

    /** Says who changed a file, as " by NAME", or nothing. */
    final UnaryOperator<String> author;

    private @Nullable LeaseSession session;

    Round(
            Workspace workspace,
            MarkdownParser parser,
            SyncSetup setup,
            SyncMemory memory,
            SyncedFiles files,
            SyncReport report,
            boolean dry,
            UnaryOperator<String> author) {
        this.workspace = workspace;
        this.parser = parser;
        this.setup = setup;
        this.memory = memory;
        this.files = files;
        this.report = report;
        this.dry = dry;
        this.author = author;
    }

    Reviser reviser(UUID document) {
        if (session == null) {
            session = workspace.openSession(null, LeaseSession.Listener.NONE);
        }
        return new Reviser(workspace.store(), parser, session, document);
    }

    /** Does something unless this is a dry run. */
    void change(Runnable change) {
        if (!dry) {
            change.run();
        }
    }

    void agree(UUID document, Agreement agreement) {
        change(() -> memory.agree(document, agreement));
    }

    /** Makes these a document's open conflicts, and answers with those that are settled. */
    Set<UUID> dispute(UUID document, List<FileConflict> conflicts) {
        return dry ? Set.of() : workspace.folders().report(document, conflicts);
    }

    /** A step for one file. If its input is at fault, that holds up no other. */
    void attempt(String document, String file, Runnable step) {
        try {
            step.run();
        } catch (PeciaException e) {
            if (e.kind() != PeciaException.Kind.BAD_INPUT) {
                throw e;
            }
            report.failed().add(new SyncReport.Item(document, file, e.getMessage()));
        }
    }

    void waitForFile(String document, String file) {
        report.waiting().add(new SyncReport.Item(document, file, "The file is being saved."));
    }

    void waitFor(String document, String file, Acquisition.Refused refusal) {
        report.waiting()
                .add(new SyncReport.Item(
                        document,
                        file,
                        (refusal.title().isEmpty() ? "Its start" : "\"" + refusal.title() + "\"") + " is held by "
                                + refusal.holder().login() + "."));
    }

    @Override
    public void close() {
        if (session != null) {
            session.close();
        }
    }
}
