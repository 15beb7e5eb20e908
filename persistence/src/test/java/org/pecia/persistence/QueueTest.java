package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.editing.document.Passage;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.LeaseStore;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.store.Attempt;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.store.SaveOutcome;

@ExtendWith(TestServer.class)
class QueueTest {
    private final TestDatabase database;
    private final TestDocument guide;
    private final List<UUID> section;

    QueueTest(TestDatabase database) {
        this.database = database;
        this.guide = database.document("guide", "# A\n## B\n# C\n");
        this.section = List.of(guide.section("A"));
        database.configure("heartbeat", "200ms");
    }

    @Test
    void theLeasePassesInOrderToLiveWaitersAndNobodyJumps() throws SQLException {
        LeaseSession holder = guide.hold("writer", "A");
        LeaseSession dead = waiter("owner");
        LeaseSession cancelled = waiter("writer");
        LeaseSession first = waiter("reviewer");
        waiter("chief");
        database.query(
                "superuser", "SELECT pg_terminate_backend(pid, 5000) FROM pecia.session WHERE id = ?", dead.id());
        cancelled.leaveQueue(section.get(0));
        assertThat(waiting()).containsExactly("reviewer", "chief");

        holder.release(false);

        assertThat(guide.holder("A")).isEqualTo("reviewer");
        assertThat(holder.acquire(section, false, false)).isInstanceOf(Acquisition.Refused.class);
        assertThat(first.acquire(section, false, false)).isInstanceOf(Acquisition.Granted.class);
        first.close();
        assertThat(guide.holder("A")).isEqualTo("chief");
    }

    @Test
    void aCrashAndAnUnusedHandOverBothPassItOn() throws SQLException {
        database.configure("hand-over", "1s");
        guide.hold("writer", "A");
        waiter("reviewer");
        LeaseSession last = waiter("chief");

        database.disconnect("writer");

        await().until(() -> guide.holder("A").equals("chief")
                && last.acquire(section, false, false) instanceof Acquisition.Granted);
        assertThat(past()).containsExactly("reviewer unused", "writer disconnected");
    }

    @Test
    void aWaitTimesOut() {
        guide.hold("writer", "A");

        database.session("reviewer").joinQueue(section, false, Duration.ofMillis(500), null);

        await().until(() -> waiting().isEmpty());
        assertThat(guide.holder("A")).isEqualTo("writer");
    }

    @Test
    void aWaitForASubtreeIsNotStarvedByThoseWhoWantItsParts() {
        LeaseSession holder = guide.hold("writer", "B");
        database.session("reviewer").joinQueue(section, true, null, null);

        assertThat(database.session("writer").acquire(section, false, false))
                .isInstanceOfSatisfying(
                        Acquisition.Refused.class,
                        refusal -> assertThat(refusal.waiting() + " "
                                        + refusal.holder().login())
                                .isEqualTo("true reviewer"));
        holder.release(false);

        assertThat(List.of(guide.holder("A"), guide.holder("B"), guide.holder("C")))
                .containsExactly("reviewer", "reviewer", "");
    }

    @Test
    void onlyTheHolderDeclinesAndTheAskerKeepsTheirPlace() {
        guide.hold("writer", "A");
        database.session("reviewer").joinQueue(section, false, null, "Please");

        database.as("chief").leases().decline(presence().waiters().get(0));
        assertThat(presence().waiters().get(0).declinedBy()).isNull();
        database.as("writer").leases().decline(presence().waiters().get(0));

        assertThat(presence().waiters())
                .extracting(Presence.Waiter::message, Presence.Waiter::declinedBy)
                .containsExactly(tuple("Please", "writer"));
    }

    @Test
    void anEditorTakesOverOnlyFromAnIdleHolderAndNotPastTheQueue() {
        LeaseSession holder = guide.hold("writer", "A");
        LeaseSession taker = database.session("reviewer");
        assertThatThrownBy(() -> taker.acquire(section, false, true)).hasMessageContaining("5m");
        database.configure("take-over", "2s");
        BooleanSupplier takeable = () -> database.as("reviewer")
                .store()
                .presence(guide.id())
                .holdsOn(section.get(0))
                .get(0)
                .takeable();
        await().until(takeable::getAsBoolean);
        holder.keepActive(Duration.ZERO);
        assertThat(takeable.getAsBoolean()).isFalse();

        database.configure("take-over", "anyone");
        LeaseSession ahead = waiter("chief");
        assertThat(taker.acquire(section, false, true)).isInstanceOf(Acquisition.Refused.class);
        ahead.close();

        assertThat(taker.acquire(section, false, true)).isInstanceOf(Acquisition.Granted.class);
        assertThat(database.as("writer")
                        .store()
                        .presence(guide.id())
                        .takeOvers()
                        .values())
                .containsExactly("reviewer");
    }

    @Test
    void aReservationNeedsNoConnectionNeverShortensAndKeepsOnlyOthersOut() throws SQLException {
        database.configure("take-over", "0s");
        LeaseStore leases = database.as("writer").leases();
        Acquisition reserved = leases.reserve(section.get(0), Duration.ofHours(2));
        assertThat(leases.reserve(section.get(0), Duration.ofMinutes(1)))
                .isInstanceOf(Acquisition.Reserved.class)
                .isEqualTo(reserved);
        assertThat(guide.save("writer", "A", "# A\nmine\n")).isInstanceOf(SaveOutcome.Saved.class);
        database.disconnect("writer");

        LeaseSession other = database.session("reviewer");
        assertThat(other.acquire(section, false, false)).isInstanceOf(Acquisition.Refused.class);
        assertThatThrownBy(() -> other.acquire(section, false, true)).hasMessageContaining("admin");
        assertThat(database.as("reviewer").leases().reserve(section.get(0), Duration.ofHours(9)))
                .isInstanceOf(Acquisition.Refused.class);
        assertThat(database.as("reviewer").leases().release(section.get(0), false))
                .isPresent();

        assertThat(database.as("chief").leases().release(section.get(0), true)).isEmpty();
        assertThat(guide.holder("A")).isEmpty();
    }

    @Test
    void anExpiredReservationPassesToTheWaiter() {
        database.as("writer").leases().reserve(section.get(0), Duration.ofSeconds(1));
        waiter("reviewer");

        await().until(() -> guide.holder("A").equals("reviewer"));

        assertThat(past()).containsExactly("writer expired");
        database.configure("history", "off");
        assertThat(past()).isEmpty();
    }

    @Test
    void withLockingOffBothHoldAndTheRevisionStillProtects() {
        database.configure("locking", "off");
        Passage base = guide.read("A");
        var lease = (Acquisition.Granted) database.session("writer").acquire(section, false, false);
        guide.hold("reviewer", "A");
        assertThat(presence().holdsOn(section.get(0)))
                .extracting(hold -> hold.holder().login())
                .containsExactly("reviewer", "writer");

        guide.save("reviewer", "A", "# A\ntheirs\n");

        assertThat(guide.save("writer", base, lease.token(), Attempt.of("# A\nmine\n")))
                .isInstanceOf(SaveOutcome.Stale.class);
    }

    private LeaseSession waiter(String login) {
        LeaseSession session = database.session(login);
        session.joinQueue(section, false, null, null);
        return session;
    }

    private Presence presence() {
        return database.as("guest").store().presence(guide.id());
    }

    private List<String> waiting() {
        return presence().waiters().stream().map(waiter -> waiter.who().login()).toList();
    }

    private List<String> past() {
        return database.as("guest").leases().history(guide.id()).stream()
                .map(lease -> lease.holder() + " " + lease.how())
                .toList();
    }
}
