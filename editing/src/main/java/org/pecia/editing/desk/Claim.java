package org.pecia.editing.desk;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.Presence;

/** The lease side of an edit: what this window wants, and what it last learned that it has. */
final class Claim {
    enum Phase {
        NONE,
        /** Asked for, or to be asked for as soon as there is a connection. */
        WANTED,
        HELD,
        /** Editing without a lease, and not asking for one. */
        COPY
    }

    private final Link link;
    private Phase phase = Phase.NONE;
    private long token;
    private @Nullable UUID session;
    private boolean takeOver;
    private boolean interrupted;
    private boolean mayHold;
    private boolean idle;
    private boolean reader;
    private Presence.@Nullable Hold other;

    Claim(Link link) {
        this.link = link;
    }

    boolean is(Phase expected) {
        return phase == expected;
    }

    long token() {
        return token;
    }

    boolean takesOver() {
        return takeOver;
    }

    /** Whether the lease that is wanted is one that the connection lost. */
    boolean wasInterrupted() {
        return interrupted;
    }

    /** Whether the lease was given up because nobody typed. */
    boolean isIdle() {
        return idle;
    }

    /** Whether the database may have leases of this window that it no longer needs. */
    boolean hasSurplus() {
        return mayHold && (phase == Phase.NONE || idle);
    }

    /** Whether a lease could be had now, as far as this window knows. */
    boolean isWithinReach() {
        return other == null && !reader;
    }

    /** Whose lease or reservation keeps this window out of the passage. */
    Presence.@Nullable Hold other() {
        return other;
    }

    void want(boolean takingOver) {
        enter(Phase.WANTED);
        takeOver = takingOver;
    }

    /** The writer may have changed their mind while the request was on its way. */
    void granted(UUID inSession, long newToken) {
        mayHold = true;
        other = null;
        if (phase == Phase.WANTED) {
            enter(Phase.HELD);
            session = inSession;
            token = newToken;
        }
    }

    void refusedBy(Acquisition.Refused refusal) {
        other = new Presence.Hold(refusal.section(), refusal.holder(), 0, false);
    }

    void giveUp(boolean keepEditing) {
        enter(keepEditing ? Phase.COPY : Phase.NONE);
    }

    void giveUpIdle(boolean keepEditing) {
        giveUp(keepEditing);
        idle = true;
    }

    void released() {
        mayHold = false;
    }

    /** A lease ends with the session that it was granted in. */
    void checkSession() {
        if (phase == Phase.HELD
                && (!link.state().hasSession() || !link.session().id().equals(session))) {
            interrupt();
        }
    }

    /** Takes in who holds what. Returns who took the lease over, if somebody did. */
    Optional<String> observe(Presence presence, List<UUID> sections) {
        reader = !presence.rules().editor();
        other = sections.stream()
                .flatMap(id -> presence.holdsOn(id).stream())
                .filter(hold -> presence.rules().locking() && !link.isMine(hold.holder()))
                .findFirst()
                .orElse(null);
        mayHold |= presence.allHolds().anyMatch(hold -> hold.holder().until() == null && link.isMine(hold.holder()));
        if (phase != Phase.HELD || presence.confirms(token, sections)) {
            return Optional.empty();
        }
        Optional<String> taker = Optional.ofNullable(presence.takeOvers().get(token));
        if (taker.isEmpty()) {
            interrupt();
        }
        return taker;
    }

    EditStatus.Mode mode() {
        return switch (phase) {
            case NONE -> other == null && !reader ? EditStatus.Mode.VIEWING : EditStatus.Mode.READ_ONLY;
            case COPY -> EditStatus.Mode.COPY;
            case WANTED, HELD ->
                switch (link.state()) {
                    case STARTING -> EditStatus.Mode.ACQUIRING;
                    case OFFLINE -> EditStatus.Mode.LOST;
                    case IN_DOUBT -> EditStatus.Mode.IN_DOUBT;
                    case ONLINE -> phase == Phase.HELD ? EditStatus.Mode.HELD : EditStatus.Mode.ACQUIRING;
                };
        };
    }

    private void interrupt() {
        want(false);
        interrupted = true;
    }

    private void enter(Phase next) {
        phase = next;
        token = 0;
        takeOver = false;
        interrupted = false;
        idle = false;
    }
}
