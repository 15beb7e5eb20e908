package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.editing.Threads;
import org.pecia.editing.Workers;
import org.pecia.editing.draft.DraftFolder;
import org.pecia.editing.edit.Goal;
import org.pecia.editing.event.Notice;
import org.pecia.editing.offline.OfflineCopies;
import org.pecia.editing.open.EditStatus;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.Place;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.locking.testing.PostgresServer;

/** A real streaming standby is promoted while two editors work, with both hosts in their URL. */
class FailoverTest {
    private static final String SAVED = "# A\n\nbefore\n";

    private final ExecutorService owner = Executors.newSingleThreadExecutor(Threads.named("owner"));
    private final List<Notice.Kind> notices = new CopyOnWriteArrayList<>();
    private TestCluster cluster;
    private TestDatabase database;
    private PostgresServer standby;
    private Relay stream;
    private UUID document;
    private PostgresWorkspace reviewer;
    private OpenWorkspace writer;

    private void start(Path home, String... settings) throws Exception {
        cluster = new TestCluster();
        database = cluster.newDatabase();
        database.configure("heartbeat", "200ms");
        document = database.document("Guide", "# A\n\n# B\n\n").id();
        stream = database.relay();
        standby = database.closeLater(cluster.server().standby(stream.port()));
        for (String setting : settings) {
            cluster.execute("ALTER SYSTEM SET " + setting);
        }
        cluster.execute("SELECT pg_reload_conf()");
        await().until(() -> database.query(
                        "superuser", "SELECT sync_state FROM pg_stat_replication WHERE state = 'streaming'")
                .equals(List.of(settings.length > 0 ? "sync" : "async")));
        String url =
                "postgresql://127.0.0.1:" + standby.port() + ",127.0.0.1:" + database.port() + "/" + database.name();
        reviewer =
                database.closeLater(new PostgresWorkspace(DatabaseUrl.parse(url, "reviewer", TestDatabase.PASSWORD)));
        writer = new OpenWorkspace(
                database.closeLater(new PostgresWorkspace(DatabaseUrl.parse(url, "writer", TestDatabase.PASSWORD))),
                new DraftFolder(home),
                new OfflineCopies(home, "writer"),
                home.resolve("sync"),
                Workers.start(owner),
                event -> {
                    if (event instanceof Notice notice) {
                        notices.add(notice.kind());
                    }
                });
        owner.execute(() -> writer.start(document, Place.START));
        save(SAVED);
    }

    @AfterEach
    void stop() throws IOException {
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        owner.execute(() -> writer.close(() -> closed.complete(true)));
        closed.join();
        database.close();
        cluster.close();
    }

    private void awaitEdit(Predicate<OpenDocument> condition) {
        await().atMost(Duration.ofSeconds(60))
                .until(() -> CompletableFuture.supplyAsync(
                                () -> writer.document()
                                        .filter(OpenDocument::hasText)
                                        .filter(condition)
                                        .isPresent(),
                                owner)
                        .join());
    }

    private void edit(Consumer<OpenDocument> action) {
        awaitEdit(OpenDocument::isWritable);
        CompletableFuture.runAsync(() -> action.accept(writer.document().orElseThrow()), owner)
                .join();
    }

    private void save(String text) {
        edit(edit -> {
            type(edit, text);
            edit.edits().want(Goal.SAVE);
        });
        awaitEdit(edit -> edit.status().saving() == EditStatus.Saving.SAVED);
    }

    private static void type(OpenDocument document, String text) {
        assertThat(document.editor().rewrite(document.caret().section().orElseThrow(), before -> text))
                .isTrue();
    }

    private void failOver() throws IOException {
        cluster.server().stop("immediate");
        standby.promote();
    }

    @Test
    void withSynchronousReplicationTheLeaseComesBackAndNothingIsLost(@TempDir Path home) throws Exception {
        start(home, "synchronous_standby_names = '*'");
        assertThat(HealthCheck.of(DatabaseUrl.parse(
                                "postgresql://127.0.0.1:" + standby.port() + "/" + database.name(),
                                "writer",
                                TestDatabase.PASSWORD))
                        .get(0)
                        .detail())
                .contains("it is a standby");
        edit(edit -> type(edit, SAVED + "in mid-edit\n"));
        failOver();
        await().atMost(Duration.ofSeconds(60))
                .ignoreExceptions()
                .until(() -> reviewer.store()
                        .presence(document)
                        .allHolds()
                        .anyMatch(hold -> hold.holder().login().equals("writer")));
        assertThat(reviewer.store().text(document, null)).startsWith(SAVED);
        save(SAVED + "in mid-edit\n");
        assertThat(reviewer.store().text(document, null)).startsWith(SAVED + "in mid-edit\n");
        assertThat(notices).doesNotContain(Notice.Kind.SAVE_LOST);
    }

    @Test
    void withAsynchronousReplicationLostSavesAreNoticedAndOfferedAgain(@TempDir Path home) throws Exception {
        start(home);
        await().until(() -> database.query(
                        "superuser", "SELECT flush_lsn >= pg_current_wal_flush_lsn() FROM pg_stat_replication")
                .equals(List.of("t")));
        stream.cut();
        save(SAVED + "one\n");
        save(SAVED + "one\ntwo\n");
        UUID second = reviewer.store().outline(document).find("B").id();
        edit(edit -> writer.select(second));
        awaitEdit(edit -> edit.caret().section().equals(Optional.of(second)));
        save("# B\n\nthree\n");
        failOver();

        awaitEdit(edit -> edit.status().mode() == EditStatus.Mode.HELD
                && edit.status().saving() == EditStatus.Saving.DRAFT
                && edit.text().whole().contains("three"));
        assertThat(notices).filteredOn(Notice.Kind.SAVE_LOST::equals).hasSize(2);
        assertThat(reviewer.store().text(document, null)).doesNotContain("one", "three");
        edit(edit -> writer.restore(writer.offeredDrafts().get(0)));
        awaitEdit(edit -> edit.text().whole().contains("two"));
        save(SAVED + "one\ntwo\n");
        await().untilAsserted(() ->
                assertThat(reviewer.store().text(document, null)).isEqualTo(SAVED + "one\ntwo\n# B\n\nthree\n"));
    }
}
