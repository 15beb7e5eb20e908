package org.pecia.persistence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.pecia.persistence.LastRelease.HANDBOOK;
import static org.pecia.persistence.LastRelease.WELCOME;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.postgresql.util.PasswordUtil;

/**
 * Every statement that the last release sends to the schema, in its own words, and the functions that it documents without
 * calling them. They follow one story in {@link LastRelease}'s workspace. Leave them as they are when today's code changes.
 */
final class ReleasedCalls {
    private static final UUID TRAVEL = UUID.fromString("c1ee0621-4ecf-42a9-b5fd-c9a48acdb76a");
    private static final UUID ROOMS = UUID.fromString("71eb3dae-8237-4455-a3fc-b7bb8c31104b");
    private static final String TABLES =
            "setting member person word document access revision section section_text section_place thread comment suggestion seen image lease_log";

    private final TestDatabase database;
    private final CallTranscript calls;

    private ReleasedCalls(TestDatabase database) {
        this.database = database;
        this.calls = new CallTranscript(database);
    }

    static List<String> transcript(TestDatabase database) throws SQLException {
        ReleasedCalls story = new ReleasedCalls(database);
        Map<String, List<String>> backup = story.backUp();
        story.connect();
        story.read();
        story.leaseAndSave();
        story.reserve();
        story.review();
        story.restructure();
        story.administer();
        story.calls.noteNotifications("guest");
        story.restore(backup);
        return story.calls.lines();
    }

    private Map<String, List<String>> backUp() throws SQLException {
        Map<String, List<String>> rows = new LinkedHashMap<>();
        calls.call("chief", "SELECT schema_version FROM pecia.whoami()");
        for (String table : TABLES.split(" ", -1)) {
            calls.call(
                    "chief",
                    "SELECT to_regproc('pecia.backup_rows') IS NOT NULL, to_regclass('pecia.' || ?) IS NOT NULL",
                    table);
            rows.put(table, calls.call("chief", "SELECT pecia.backup_rows('" + table + "')"));
        }
        calls.call("owner", "SELECT FROM pecia.document LIMIT 1");
        return rows;
    }

    private void connect() throws SQLException {
        calls.call("writer", "SELECT role, schema_version FROM pecia.whoami()");
        calls.call("stranger", "SELECT role, schema_version FROM pecia.whoami()");
        calls.call("guest", "SELECT quote_ident(pecia.my_channel())");
        calls.call(
                "guest",
                "LISTEN \"pecia workspace\"; LISTEN pecia; LISTEN \"pecia %1$s\"; LISTEN \"pecia leases %1$s\""
                        .formatted(HANDBOOK));
        calls.call("chief", "SELECT pecia.configure(?)", json("{'timeout': '5m', 'history': '3650d'}"));
        calls.call("chief", "SELECT * FROM pecia.settings()");
        for (String login : List.of("writer", "reviewer")) {
            calls.call(login, """
                    SELECT id, heartbeat_ms, timeout_ms, set_config('pecia.single_statements', 'on', false),
                           set_config('pecia.gather_news', 'on', false), set_config('lock_timeout', (heartbeat_ms / 2)::text, false),
                           set_config('statement_timeout', (timeout_ms - 2 * heartbeat_ms)::text, false)
                    FROM pecia.open_session(?, ?)""", "laptop", null);
            calls.call(login, "SELECT pecia.view_document(?, ?)", HANDBOOK, WELCOME);
        }
    }

    private void read() throws SQLException {
        calls.call("writer", "SELECT * FROM pecia.documents()");
        calls.call("writer", "SELECT * FROM pecia.outline(?, ?)", HANDBOOK, 0L);
        calls.call("writer", "SELECT * FROM pecia.glance(?, ?, ?)", HANDBOOK, 3L, List.of());
        calls.call("writer", "SELECT * FROM pecia.read_document(?, ?)", HANDBOOK, null);
        calls.call("writer", "SELECT id, level, title FROM pecia.read_document(?, ?)", HANDBOOK, 1L);
        calls.call("writer", "SELECT * FROM pecia.read_section(?, ?)", WELCOME, 1L);
        calls.call("writer", "SELECT * FROM pecia.read_sections(?)", List.of(WELCOME, ROOMS));
        calls.call("writer", "SELECT * FROM pecia.read_passage(?, ?)", List.of(TRAVEL), true);
        calls.call("writer", "SELECT * FROM pecia.history(?, ?)", HANDBOOK, null);
        calls.call("writer", "SELECT * FROM pecia.read_versions(?, ?)", HANDBOOK, 5L);
        calls.call("reviewer", "SELECT pecia.mark_seen(?, ?)", List.of(WELCOME), 2L);
        calls.call("reviewer", "SELECT * FROM pecia.visit(?)", HANDBOOK);
        calls.call("writer", "SELECT pecia.update_index('2 s')");
        calls.call("writer", "SELECT * FROM pecia.search(?, ?)", "zurich", 5);
        calls.call("writer", "SELECT *, title AS line, 0 AS line_start FROM pecia.search_titles(?, ?)", "room", 5);
    }

    private void leaseAndSave() throws SQLException {
        String acquire = "SELECT pecia.acquire_lease(?, ?, ?)";
        long token = field(calls.call("writer", acquire, List.of(WELCOME), false, false), "token")
                .getAsLong();
        calls.call("reviewer", acquire, List.of(WELCOME), false, false);
        calls.call(
                "reviewer",
                "SELECT pecia.join_queue(?, ?, ?::interval, ?)",
                List.of(WELCOME),
                false,
                "PT10M",
                "May I?");
        long waiter = field(calls.call("writer", "SELECT pecia.heartbeat()"), "waiters")
                .getAsJsonArray()
                .get(0)
                .getAsJsonObject()
                .get("id")
                .getAsLong();
        calls.call("writer", "SELECT pecia.decline_request(?)", waiter);
        calls.call("writer", "SELECT pecia.keep_active(?::interval)", "PT1S");
        calls.call("writer", "SELECT pecia.share_text(?)", "# Welcome\n\nUnsaved");
        calls.call("reviewer", "SELECT * FROM pecia.read_shared_text(?)", WELCOME);
        calls.call("reviewer", "SELECT * FROM pecia.glance(pecia.beat(), ?)", 5L);
        calls.call("reviewer", "SELECT pecia.leave_queue(?)", WELCOME);

        String md5 = calls.call("writer", "SELECT md5(body) FROM pecia.read_section(?)", WELCOME)
                .get(0);
        calls.call(
                "writer",
                "SELECT pecia.save_words(?, ?, ?, ?, ?, ?, ?, ?)",
                UUID.randomUUID(),
                token,
                WELCOME,
                2L,
                md5,
                "# Welcome\n\nOther words.\n\n",
                true,
                "Words");
        UUID save = UUID.randomUUID();
        JsonElement parts = json(
                "[{'id': '%s', 'level': 1, 'title': 'Hello', 'text': '# Hello\\n'}, {'id': '%s', 'level': 2, 'title': 'New', 'text': '## New\\n'}]"
                        .formatted(WELCOME, UUID.randomUUID()));
        // Stale, saved, and repeated.
        for (long revision : List.of(2L, 6L, 6L)) {
            calls.call(
                    "writer",
                    "SELECT pecia.save(?, ?, ?, ?, ?, ?, ?)",
                    save,
                    token,
                    base(WELCOME, revision),
                    parts,
                    "Split",
                    base(TRAVEL, 4),
                    List.of());
        }
        calls.call("writer", "SELECT * FROM pecia.read_save(?)", save);
        calls.call("writer", "SELECT pecia.release_lease(NULL, ?)", false);
        calls.call("writer", "SELECT * FROM pecia.look(?, 7, ?)", HANDBOOK, List.of(WELCOME));
        calls.call("reviewer", "SELECT pecia.close_session()");
    }

    private void reserve() throws SQLException {
        calls.call("writer", "SELECT pecia.reserve(?, ?, ?::interval)", ROOMS, "laptop", "PT1H");
        calls.call(
                "writer",
                "SELECT pecia.reserve(?, ?, NULL, ?)",
                ROOMS,
                "laptop",
                OffsetDateTime.now(ZoneOffset.UTC).plusDays(1));
        calls.call("reviewer", "SELECT pecia.presence(?)", HANDBOOK);
        calls.call("chief", "SELECT pecia.release_section(?, ?)", ROOMS, true);
        calls.call("chief", "SELECT * FROM pecia.lease_history(?)", HANDBOOK);
    }

    private void review() throws SQLException {
        UUID thread = UUID.fromString(calls.call(
                        "reviewer", "SELECT pecia.start_thread(?, ?, ?, ?, ?, ?)", ROOMS, 1L, "Which?", 2, 7, "Rooms")
                .get(0));
        calls.call("writer", "SELECT pecia.reply(?, ?)", thread, "All.");
        calls.call("writer", "SELECT pecia.resolve_thread(?, ?)", thread, true);
        UUID suggestion = UUID.randomUUID();
        calls.call("reviewer", "SELECT pecia.suggest(?, ?, ?, ?)", suggestion, base(ROOMS, 1), "# Halls\n", "Bigger");
        calls.call("writer", "SELECT pecia.dismiss_suggestion(?)", suggestion);
        calls.call("reviewer", "SELECT pecia.review(?)", HANDBOOK);
        calls.call("writer", "SELECT pecia.set_word(?, ?)", "Markdown", true);
        calls.call("writer", "SELECT * FROM pecia.words()");
    }

    private void restructure() throws SQLException {
        calls.call(
                "writer",
                "SELECT pecia.arrange(?, ?, ?, ?, ?, ?, ?)",
                HANDBOOK,
                7L,
                List.of(TRAVEL),
                json("[{'id': '%s'}]".formatted(ROOMS)),
                null,
                json("{}"),
                "Moved");
        calls.call("writer", "SELECT * FROM pecia.deleted(?)", HANDBOOK);
        UUID notes = UUID.fromString(calls.call(
                        "writer",
                        "SELECT pecia.create_document(?, convert_from(?, 'UTF8')::jsonb, ?, ?, ?)",
                        "Notes",
                        json("[{'level': 1, 'title': 'N', 'text': '# N\\n'}]")
                                .toString()
                                .getBytes(UTF_8),
                        "UTF-8",
                        false,
                        "n")
                .get(0));
        calls.call("writer", "SELECT pecia.put_image(?, ?, ?)", notes, "a.png", new byte[] {1, 2});
        calls.call("writer", "SELECT * FROM pecia.read_image(?, ?, ?)", notes, "a.png", null);
        calls.call("writer", "SELECT pecia.rename_document(?, ?)", notes, "Jottings");
        calls.call("writer", "SELECT pecia.delete_document(?)", notes);
        calls.call("writer", "SELECT * FROM pecia.deleted(?)", (Object) null);
    }

    private void administer() throws SQLException {
        // A login belongs to the whole server.
        String login = "in_" + database.name();
        String verifier = PasswordUtil.encodeScramSha256(TestDatabase.PASSWORD.toCharArray());
        calls.call("chief", "SELECT pecia.add_member(?, ?, ?, ?)", login, "reader", verifier, "The Reader");
        calls.call("owner", "SELECT pecia.add_member(?, ?, ?)", login + "_too", "editor", verifier);
        calls.call("chief", "SELECT pecia.set_role(?, ?)", login, "editor");
        calls.call("chief", "SELECT pecia.set_name(?, ?)", login, "The Editor");
        calls.call("chief", "SELECT pecia.set_password(?, ?)", login, verifier);
        calls.call("owner", "SELECT role IS NOT NULL AND NOT can_log_in FROM pecia.members() WHERE login = ?", login);
        calls.call("chief", "SELECT pecia.restrict_document(?, ?::text[])", HANDBOOK, new String[] {"writer", login});
        calls.call("chief", "SELECT pecia.remove_member(?)", login);
        calls.call("chief", "SELECT pecia.disconnect_former_members()");
        calls.call("chief", "SELECT * FROM pecia.restrictions()");
        calls.call("chief", "SELECT * FROM pecia.members()");
        calls.call("chief", "SELECT pecia.end_connection(?)", 0);
    }

    private void restore(Map<String, List<String>> backup) throws SQLException {
        database.query("owner", "SET client_min_messages = warning; TRUNCATE pecia.document, pecia.lease_log CASCADE");
        calls.connection("chief").setAutoCommit(false);
        calls.call("chief", "SELECT pecia.begin_restore()");
        for (Map.Entry<String, List<String>> table : backup.entrySet()) {
            calls.call(
                    "chief",
                    "SELECT pecia.restore_rows(?, ?::jsonb)",
                    table.getKey(),
                    table.getValue().toString());
        }
        calls.call("chief", "SELECT pecia.finish_restore()");
        calls.connection("chief").commit();
        calls.call("writer", "SELECT * FROM pecia.read_document(?, ?)", HANDBOOK, null);
    }

    private static JsonElement base(UUID section, long revision) {
        return json("[{'id': '%s', 'revision': %d}]".formatted(section, revision));
    }

    private static JsonElement field(List<String> answer, String name) {
        return json(answer.get(0)).getAsJsonObject().get(name);
    }

    private static JsonElement json(String text) {
        return JsonParser.parseString(text);
    }
}
