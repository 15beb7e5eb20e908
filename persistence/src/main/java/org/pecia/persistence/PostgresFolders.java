package org.pecia.persistence;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.edit.EditState.Held;
import org.pecia.editing.store.FileConflict;
import org.pecia.editing.store.FolderStore;
import org.pecia.editing.text.Storable;
import org.pecia.locking.Lock;
import org.pecia.locking.Locks;
import org.pecia.locking.SqlCall;

record PostgresFolders(Pool pool, Endpoint endpoint) implements FolderStore {
    private static final Gson JSON = new Gson();

    @Override
    public void addTree(String folder) {
        pool.call(Sql.of("SELECT pecia.add_tree(?)", folder).run());
    }

    static SqlCall<Integer> settingExtension(UUID document, String extension) {
        return Sql.of("SELECT pecia.set_extension(?, ?)", document, extension).run();
    }

    @Override
    public void setExtension(UUID document, String extension) {
        pool.call(settingExtension(document, extension));
    }

    @Override
    public Map<UUID, String> texts(List<UUID> documents) {
        return toMap(Sql.of("""
                SELECT d, string_agg(s.body, '' ORDER BY s.ordinality)
                FROM unnest(?) d, pecia.read_document(d) WITH ORDINALITY s GROUP BY d""", documents).list(row -> Map.entry(row.getObject(1, UUID.class), row.getString(2))));
    }

    @Override
    public Map<String, Long> files(String folder) {
        return toMap(Sql.of("SELECT * FROM pecia.tree_files(?)", folder)
                .list(row -> Map.entry(row.getString(1), row.getLong(2))));
    }

    @Override
    public Optional<byte[]> read(String path) {
        return pool
                .callPatiently(
                        Sql.of("SELECT * FROM pecia.read_tree_file(?)", path).list(row -> row.getBytes(1)))
                .stream()
                .findAny();
    }

    @Override
    public long put(String path, byte @Nullable [] content, @Nullable UUID document) {
        return pool.callPatiently(Sql.of("SELECT pecia.put_tree_file(?, ?, ?)", path, content, document)
                .one(row -> row.getLong(1)));
    }

    @Override
    public void rename(String from, String to) {
        Storable.check(to, "The name");
        pool.callPatiently(Sql.of("SELECT pecia.rename_folder(?, ?)", from, to).run());
    }

    @Override
    public Set<UUID> report(UUID document, List<FileConflict> conflicts) {
        JsonObject byId = new JsonObject();
        conflicts.forEach(conflict -> byId.add(conflict.id().toString(), JSON.toJsonTree(conflict)));
        return Set.copyOf(pool.callPatiently(Sql.of("SELECT * FROM pecia.report_conflicts(?, ?)", document, byId)
                .list(row -> row.getObject(1, UUID.class))));
    }

    @Override
    public List<FileConflict> conflicts() {
        return pool
                .callPatiently(Sql.of("SELECT * FROM pecia.file_conflicts()").list(PostgresFolders::conflict))
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    /** Any editor can write such a row, so one that is not what it claims to be is passed over. */
    private static Optional<FileConflict> conflict(ResultSet row) throws SQLException {
        try {
            FileConflict read = JSON.fromJson(row.getString("details"), FileConflict.class);
            FileConflict whole = new FileConflict(
                    row.getObject("document_id", UUID.class),
                    requireNonNull(read.kind()),
                    requireNonNull(read.file()),
                    List.copyOf(read.sections()),
                    requireNonNull(read.base()),
                    requireNonNull(read.text()));
            return Optional.of(whole);
        } catch (RuntimeException e) {
            return Optional.empty();
        }
    }

    @Override
    public void settle(FileConflict conflict) {
        pool.call(Sql.of("SELECT pecia.settle_conflict(?, ?)", conflict.document(), conflict.id())
                .run());
    }

    @Override
    public Optional<Held> lock(String name, Duration patience) {
        try {
            return Locks.advisory(endpoint::connect)
                    .namespace("pecia sync")
                    .named(name)
                    .tryAcquire(patience)
                    .lock()
                    .map(HeldLock::new);
        } catch (SQLException e) {
            throw SqlErrors.explain(e, endpoint);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private <K, V> Map<K, V> toMap(SqlCall<List<Map.Entry<K, V>>> query) {
        return pool.callPatiently(query).stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static final class HeldLock implements Held {
        private final Lock lock;
        private volatile boolean lost;

        HeldLock(Lock lock) {
            this.lock = lock;
            lock.onLoss(() -> lost = true);
        }

        @Override
        public boolean isLost() {
            return lost;
        }

        @Override
        public void close() {
            lock.close();
        }
    }
}
