package org.pecia.editing.lease;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** Word that one section's lease began or ended. Only the process that sent it is vouched for by the server. */
public sealed interface LeaseNews {
    int process();

    /** Empty if the news does not fit what is known, or its sender is not the viewer whose lease it is. */
    Optional<Presence> applyTo(Presence known);

    record Taken(UUID section, long token, Instant since, int process) implements LeaseNews {
        @Override
        public Optional<Presence> applyTo(Presence known) {
            return sender(known, process)
                    .filter(who -> known.holdsOn(section).isEmpty())
                    .map(who -> new Holder(who.session(), who.login(), who.host(), since, null))
                    .map(holder -> new Presence.Hold(
                            section, holder, token, known.rules().admin(), false))
                    .map(hold -> with(known, section, List.of(hold)));
        }
    }

    record Freed(long token, int process) implements LeaseNews {
        @Override
        public Optional<Presence> applyTo(Presence known) {
            return sender(known, process)
                    .map(Holder::session)
                    .flatMap(session -> known.allHolds()
                            .filter(hold -> hold.token() == token
                                    && session.equals(hold.holder().session()))
                            .findAny())
                    .map(ended -> with(
                            known,
                            ended.section(),
                            known.holdsOn(ended.section()).stream()
                                    .filter(hold -> !hold.equals(ended))
                                    .toList()));
        }
    }

    private static Optional<Holder> sender(Presence known, int process) {
        return known.viewers().stream()
                .filter(viewer -> viewer.process() == process)
                .findAny()
                .map(Presence.Viewer::who);
    }

    private static Presence with(Presence known, UUID section, List<Presence.Hold> holds) {
        Map<UUID, List<Presence.Hold>> all = new HashMap<>(known.holds());
        all.compute(section, (same, before) -> holds.isEmpty() ? null : holds);
        return new Presence(
                known.revision(),
                known.review(),
                known.rules(),
                all,
                known.waiters(),
                known.viewers(),
                known.takeOvers());
    }
}
