package org.pecia.app.cli;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.lease.LeaseSession;
import org.pecia.editing.lease.Presence;
import org.pecia.locking.LockState;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "hold", description = "Lease a section, print \"held\", and keep it until stopped.")
final class HoldCommand extends Subcommand {
    @Mixin
    SectionArguments arguments = new SectionArguments();

    @Option(names = "--subtree", description = "Lease its subsections too, all or nothing.")
    boolean subtree;

    @Option(names = "--take-over", description = "Take it from its holder. For an admin, or the holder's own login.")
    boolean takeOver;

    private enum Event {
        STOPPED,
        SESSION_LOST,
        PULSE
    }

    private record Result(String status, Set<UUID> sections) {}

    @Override
    int run(Invocation call) throws InterruptedException {
        BlockingQueue<Event> events = new LinkedBlockingQueue<>();
        call.lifetime().onSignal(() -> events.add(Event.STOPPED));
        SectionArguments.Found found = arguments.find(call);
        AtomicReference<Presence> pulse = new AtomicReference<>(Presence.NOBODY);
        LeaseSession session = call.session(new LeaseSession.Listener() {
            @Override
            public void stateChanged(LockState state) {
                if (state == LockState.LOST) {
                    events.add(Event.SESSION_LOST);
                }
            }

            @Override
            public void pulse(Presence presence) {
                pulse.set(presence);
                events.add(Event.PULSE);
            }
        });
        session.view(found.document());
        Acquisition answer = session.acquire(List.of(found.entry().id()), subtree, takeOver);
        if (!(answer instanceof Acquisition.Granted lease)) {
            return Phrases.notGranted(call, answer);
        }
        Set<UUID> sections = lease.revisions().keySet();
        call.result(new Result("held", sections), "held");
        String lost = "The lease on " + Phrases.section(found.entry()) + " is lost: ";
        for (Event event = events.take(); event != Event.STOPPED; event = events.take()) {
            if (event == Event.SESSION_LOST) {
                return call.fail(ExitCode.LEASE_LOST, lost + "the connection ended, or was silent for too long.");
            }
            // The pulse may be older than the lease, so a loss is confirmed by asking again.
            Presence presence = requireNonNull(pulse.get()).confirms(lease.token(), sections)
                    ? null
                    : call.store().presence(found.document());
            if (presence != null && !presence.confirms(lease.token(), sections)) {
                String taker = sections.stream()
                        .flatMap(id -> presence.holder(id).stream())
                        .filter(holder -> !holder.session().equals(session.id()))
                        .map(Holder::login)
                        .findAny()
                        .orElse("somebody");
                return call.fail(
                        ExitCode.LEASE_LOST,
                        lost + (presence.shows(session.id()) ? taker + " took it over." : "the connection ended."));
            }
        }
        return ExitCode.DONE;
    }
}
