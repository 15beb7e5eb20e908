package org.pecia.app.cli;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.store.LeaseSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "hold", description = "Lease a section, print \"held\", and keep it until stopped.")
final class HoldCommand extends Subcommand {
    @Mixin
    SectionArguments arguments = new SectionArguments();

    @Option(names = "--subtree", description = "Lease its subsections too, all or nothing.")
    boolean subtree;

    @Option(names = "--wait", paramLabel = "SECONDS", description = "Queue for it this long.")
    Duration patience = Duration.ZERO;

    @Option(names = "--take-over", description = "Take it from its holder, where the workspace's rule allows that.")
    boolean takeOver;

    private record Result(String status, Set<UUID> sections) {}

    @Override
    int run(Invocation call) throws InterruptedException {
        SessionEvents events = new SessionEvents();
        call.lifetime().onSignal(events::stop);
        SectionArguments.Found found = arguments.find(call);
        LeaseSession session = call.session(events);
        session.view(found.document(), null);
        List<UUID> wanted = List.of(found.entry().id());
        Acquisition answer = session.acquire(wanted, subtree, takeOver);
        if (answer instanceof Acquisition.Refused refusal && !patience.isZero()) {
            long deadline = System.nanoTime() + patience.toNanos();
            call.lifetime().open(() -> call.workspace().listen(events::hinted)).follow(found.document());
            session.joinQueue(wanted, subtree, patience, null);
            call.console()
                    .tell("Waiting for " + Phrases.section(found.entry()) + ", after "
                            + refusal.holder().login() + ".");
            while (answer instanceof Acquisition.Refused && deadline - System.nanoTime() > 0) {
                events.awaitNews(Duration.ofNanos(deadline - System.nanoTime()));
                if (events.isStopped()) {
                    return call.fail(ExitCode.HELD, "Stopped while waiting. The section was never held.");
                }
                answer = session.acquire(wanted, subtree, false);
            }
        }
        if (!(answer instanceof Acquisition.Granted lease)) {
            return Phrases.notGranted(call, answer);
        }
        call.result(new Result("held", lease.revisions().keySet()), "held");
        return keep(call, found, session, lease, events);
    }

    private static int keep(
            Invocation call,
            SectionArguments.Found found,
            LeaseSession session,
            Acquisition.Granted lease,
            SessionEvents events)
            throws InterruptedException {
        String lost = "The lease on " + Phrases.section(found.entry()) + " is lost: ";
        Set<UUID> sections = lease.revisions().keySet();
        while (true) {
            events.awaitNews(Duration.ofDays(1));
            if (events.isStopped()) {
                return ExitCode.DONE;
            }
            if (session.state() == Connectivity.OFFLINE) {
                return call.fail(ExitCode.LEASE_LOST, lost + "the connection ended, or was silent for too long.");
            }
            // The heartbeat's presence may be older than the lease, so a loss is confirmed by asking again.
            Presence presence = events.presence().confirms(lease.token(), sections)
                    ? events.presence()
                    : call.store().presence(found.document());
            if (!presence.confirms(lease.token(), sections)) {
                String taker = presence.takeOvers().get(lease.token());
                return call.fail(
                        ExitCode.LEASE_LOST,
                        lost + (taker != null ? taker + " took it over." : "the connection ended."));
            }
        }
    }
}
