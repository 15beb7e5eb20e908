package org.pecia.persistence;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.history.HistoryStore;
import org.pecia.editing.history.HistoryStore.Revision;
import org.pecia.editing.text.Storable;

record PostgresHistory(SqlRunner pool) implements HistoryStore {
    @Override
    public List<Revision> revisions(UUID document, @Nullable UUID section) {
        return pool.call(Sql.of("SELECT * FROM pecia.history(?, ?)", document, section)
                .list(row -> new Revision(
                        row.getLong("revision"),
                        row.getString("author"),
                        Rows.time(row, "saved_at"),
                        row.getString("summary"),
                        row.getString("suggested_by"),
                        row.getString("title") == null ? null : Rows.title(row),
                        row.getInt("sections"))));
    }

    @Override
    public List<SectionText> versions(UUID document, long revision) {
        return pool.callPatiently(Sql.of("SELECT * FROM pecia.read_versions(?, ?)", document, revision)
                .list(Rows::sectionText));
    }

    @Override
    public Map<UUID, Long> visit(UUID document) {
        return pool
                .call(Sql.of("SELECT * FROM pecia.visit(?)", document)
                        .list(row -> Map.entry(row.getObject(1, UUID.class), row.getLong(2))))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @Override
    public void markSeen(List<UUID> sections, long revision) {
        pool.call(Sql.of("SELECT pecia.mark_seen(?, ?)", sections, revision).run());
    }

    @Override
    public List<Version> named(UUID document) {
        return pool.call(Sql.of("SELECT * FROM pecia.named_versions(?)", document)
                .list(row -> new Version(
                        row.getString("name"),
                        row.getLong("revision"),
                        row.getString("author"),
                        Rows.time(row, "named_at"))));
    }

    @Override
    public long name(UUID document, String name, @Nullable Long revision) {
        Storable.check(name, "The name");
        return pool.call(Sql.of("SELECT pecia.name_version(?, ?, ?)", document, name, revision)
                .one(row -> row.getLong(1)));
    }

    @Override
    public void unname(UUID document, String name) {
        Storable.check(name, "The name");
        pool.call(Sql.of("SELECT pecia.unname_version(?, ?)", document, name).run());
    }
}
