package org.pecia.persistence;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import org.pecia.editing.account.AccountStore;

/** Moves a whole workspace to a {@link BackupFile} and back, each in one transaction on a connection of its own. Blocks. */
public final class Backups {
    /** As in pecia.backup_tables(). */
    private static final List<String> TABLES =
            List.of(("setting member person word document access revision section section_text section_place "
                            + "thread comment suggestion seen image lease_log tree tree_file document_extension "
                            + "reviewer comment_edit suggestion_change inbox_item version_name")
                    .split(" "));

    private static final int INBOX_VERSION = 28;
    private static final int BATCH_CHARACTERS = 2 << 20;

    private Backups() {}

    /** It reads one snapshot and takes no lock, so people can go on editing. */
    public static AccountStore.Contents write(Endpoint endpoint, Path file, Progress progress) {
        Map<String, Long> counts = new HashMap<>();
        try (Connection connection = patient(endpoint)) {
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            // By this the schema refuses a Pecia that does not know all of its tables.
            Sql.of("SET pecia.client_version = " + Schema.VERSION).run().on(connection);
            BackupFile.write(file, oldestReader(connection), rows -> {
                for (String table : TABLES) {
                    try (PreparedStatement query = connection.prepareStatement(queryFor(table, connection))) {
                        query.setFetchSize(
                                table.matches("image|tree_file")
                                        ? 1
                                        : table.matches("section_text|suggestion") ? 20 : 1000);
                        try (ResultSet found = query.executeQuery()) {
                            while (found.next()) {
                                progress.report((double) TABLES.indexOf(table) / TABLES.size());
                                rows.accept(table, found.getString(1));
                                counts.merge(table, 1L, Long::sum);
                            }
                        }
                    }
                }
            });
            return contents(counts);
        } catch (IOException e) {
            throw PeciaException.cannot("write " + file, e);
        } catch (SQLException e) {
            throw SqlErrors.explain(e, endpoint);
        }
    }

    /** All or nothing. The file is read through once first, so that a damaged one never reaches the database. */
    public static AccountStore.Contents restore(Endpoint endpoint, Path file) {
        Map<String, Long> counts = new HashMap<>();
        try (Connection connection = patient(endpoint)) {
            BackupFile.read(file, Schema.VERSION, (table, json) -> counts.merge(table, 1L, Long::sum));
            Sql.of("SELECT pecia.begin_restore()").run().on(connection);
            Batch batch = new Batch(connection);
            try {
                BackupFile.read(file, Schema.VERSION, batch::add);
                batch.send();
            } catch (SQLException e) {
                if (String.valueOf(e.getSQLState()).matches("2[23].*|42703|42601")) {
                    throw BackupFile.damaged(file, e);
                }
                throw e;
            }
            Sql.of("SELECT pecia.finish_restore()").run().on(connection);
            connection.commit();
            return contents(counts);
        } catch (SQLException e) {
            throw SqlErrors.explain(e, endpoint);
        }
    }

    /** The version of the oldest Pecia that can restore all of this schema's data. */
    private static int oldestReader(Connection connection) throws SQLException {
        String query = Sql.of("SELECT to_regproc('pecia.schema_versions') IS NOT NULL")
                .one(row -> row.getBoolean(1)
                        ? "SELECT oldest_backup FROM pecia.schema_versions()"
                        : "SELECT schema_version FROM pecia.whoami()")
                .on(connection);
        int oldest = Sql.of(query).one(row -> row.getInt(1)).on(connection);
        // An older Pecia's backup may leave the inboxes out, but it could not restore one that has them.
        return Sql.of(queryFor("inbox_item", connection) + " LIMIT 1").run().on(connection) > 0
                ? Math.max(oldest, INBOX_VERSION)
                : oldest;
    }

    /** A schema from before there were backups is read by its owner, before it is upgraded. */
    private static String queryFor(String table, Connection connection) throws SQLException {
        return Sql.of(
                        "SELECT to_regproc('pecia.backup_rows') IS NOT NULL, to_regclass('pecia.' || ?) IS NOT NULL",
                        table)
                .one(row -> !row.getBoolean(2)
                        ? "SELECT WHERE false"
                        : row.getBoolean(1)
                                ? "SELECT pecia.backup_rows('" + table + "')"
                                : "SELECT to_jsonb(t)::text FROM pecia." + table + " t")
                .on(connection);
    }

    private static Connection patient(Endpoint endpoint) throws SQLException {
        Connection connection = endpoint.connect();
        try {
            connection.setNetworkTimeout(
                    Runnable::run, (int) Duration.ofHours(1).toMillis());
            Sql.of("SET statement_timeout = '1h'; SET idle_in_transaction_session_timeout = '5min'")
                    .run()
                    .on(connection);
            connection.setAutoCommit(false);
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    private static AccountStore.Contents contents(Map<String, Long> counts) {
        return new AccountStore.Contents(
                counts.getOrDefault("document", 0L),
                counts.getOrDefault("revision", 0L),
                counts.getOrDefault("image", 0L) + counts.getOrDefault("tree_file", 0L));
    }

    private static final class Batch {
        private final Connection connection;
        private final StringBuilder rows = new StringBuilder();
        private String table = "";

        Batch(Connection connection) {
            this.connection = connection;
        }

        void add(String into, String json) throws SQLException {
            if (!into.equals(table) || rows.length() > BATCH_CHARACTERS) {
                send();
            }
            table = into;
            rows.append(rows.isEmpty() ? '[' : ',').append(json);
        }

        void send() throws SQLException {
            if (!rows.isEmpty()) {
                Sql.of(
                                "SELECT pecia.restore_rows(?, ?::jsonb)",
                                table,
                                rows.append(']').toString())
                        .run()
                        .on(connection);
                rows.setLength(0);
            }
        }
    }
}
