package org.pecia.app.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.save.Reconciler;
import org.pecia.editing.save.SectionSaver;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.SaveOutcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "save", description = "Lease a section, replace its text with a file's, and release it.")
final class SaveCommand extends Subcommand {
    @Mixin
    SectionArguments arguments = new SectionArguments();

    @Parameters(
            index = "2",
            paramLabel = "FILE",
            description = "The new text, heading included, or - for the standard input.")
    Path file = Path.of("-");

    @Option(
            names = "--base",
            required = true,
            paramLabel = "REV",
            description = "The section's revision that the text started from, or a version's name.")
    Rev started = new Rev("");

    @Option(
            names = "--merge",
            description = "If the section has changed since, save the merge, provided that it is clean.")
    boolean mergeIfStale;

    @Option(
            names = {"-m", "--message"},
            paramLabel = "TEXT",
            description = "A summary for the history.")
    @Nullable
    String summary;

    @Mixin
    InputFiles input = new InputFiles();

    /** The section is the one that holds the text now: the one that was named, unless it joined another. */
    private record Result(UUID id, long revision, boolean merged, List<UUID> sections) {}

    @Override
    int run(Invocation call) {
        String text = input.read(call, file).text();
        SectionArguments.Found found = arguments.findAsRead(call, started, text);
        Outline.Entry entry = found.entry();
        long revision = started.ofSection(call, found.document(), entry.id());
        LeaseSession session = call.session(LeaseSession.Listener.NONE);
        Acquisition answer = session.acquire(List.of(entry.id()), false, false);
        if (!(answer instanceof Acquisition.Granted lease)) {
            return Phrases.notGranted(call, answer);
        }
        long current = requireNonNull(lease.revisions().get(entry.id()));
        Optional<Passage> read = call.store()
                .read(entry.id(), revision)
                .filter(section -> section.revision() == revision)
                .map(Passage::of);
        if (read.isEmpty()) {
            return call.fail(
                    revision < current ? ExitCode.CONFLICT : ExitCode.BAD_INPUT,
                    Phrases.section(entry) + " is at revision " + current + " and never was at " + revision
                            + ". Nothing was written. Give --base the revision that `pecia outline` showed for it.");
        }
        SectionSaver saver = new SectionSaver(call.store(), call.parser());
        Passage base = read.get();
        SaveOutcome outcome = save(saver, found.document(), base, lease, text);
        boolean merged = mergeIfStale && outcome instanceof SaveOutcome.Stale;
        if (mergeIfStale && outcome instanceof SaveOutcome.Stale stale) {
            Reconciler.Result result = new Reconciler(call.store())
                    .mergeAcrossParts(found.outline(), revision, base, text, stale.current());
            Merge merge = result.merge();
            if (!merge.isClean()) {
                return call.fail(
                        ExitCode.CONFLICT,
                        changed(entry, stale) + ", and the merge has " + Phrases.count(merge.conflicts(), "conflict")
                                + ". Nothing was written. Read the section again, and redo the change.");
            }
            // The merge may reach into the parts that were split off.
            Acquisition wider = session.acquire(result.theirs().ids(), false, false);
            if (!(wider instanceof Acquisition.Granted whole)) {
                return Phrases.notGranted(call, wider);
            }
            outcome = save(saver, found.document(), result.theirs(), whole, merge.text());
        }
        return report(call, entry, outcome, merged);
    }

    /** Asks once more if the reply is lost. The attempt's id keeps that from saving twice. */
    private SaveOutcome save(SectionSaver saver, UUID document, Passage base, Acquisition.Granted lease, String text) {
        Attempt attempt = Attempt.of(text);
        try {
            return saver.save(document, base, lease.token(), attempt, summary);
        } catch (PeciaException e) {
            if (e.kind() != PeciaException.Kind.UNREACHABLE) {
                throw e;
            }
            return saver.save(document, base, lease.token(), attempt, summary);
        }
    }

    private int report(Invocation call, Outline.Entry entry, SaveOutcome outcome, boolean merged) {
        if (outcome instanceof SaveOutcome.Saved saved) {
            List<SectionText> sections = saved.passage().sections();
            SectionText section = sections.stream()
                    .filter(part -> part.id().equals(entry.id()))
                    .findAny()
                    .orElse(sections.get(0));
            return call.result(
                    new Result(
                            section.id(),
                            section.revision(),
                            merged,
                            saved.passage().ids()),
                    (merged ? "Merged and saved. \"" : "Saved. \"") + Phrases.title(section.title())
                            + "\" is at revision " + section.revision() + ".");
        }
        if (outcome instanceof SaveOutcome.Stale stale) {
            return call.fail(
                    ExitCode.CONFLICT,
                    "Conflict: " + changed(entry, stale) + ". Nothing was written. Read it again, or add --merge.");
        }
        if (outcome instanceof SaveOutcome.HeldByOther held) {
            return call.fail(
                    ExitCode.HELD,
                    "Without a heading first, the text joins the section before it. " + Phrases.held(held.refusal()));
        }
        if (outcome instanceof SaveOutcome.Unclosed unclosed) {
            return call.fail(
                    ExitCode.BAD_INPUT,
                    "The text ends in an unclosed block, such as a code fence or a comment, which would swallow the next section. "
                            + "Nothing was written. Close it with the line " + unclosed.closingLine());
        }
        return call.fail(ExitCode.LEASE_LOST, "The lease was lost before the save. Nothing was written. Try again.");
    }

    private String changed(Outline.Entry entry, SaveOutcome.Stale stale) {
        SectionText newest = stale.current().newest();
        return newest.author() + " saved " + Phrases.section(entry) + " as revision " + newest.revision() + " after "
                + (started.isName() ? "the version \"" + started.given() + "\"" : "revision " + started.given())
                + " was read";
    }
}
