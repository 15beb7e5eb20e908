package org.pecia.persistence;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionInfo;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.markdown.OwnAnchor;
import org.pecia.editing.store.DocumentStore;
import org.pecia.locking.SqlCall;

/** Asks pecia.glance, and reads its rows. */
final class PresenceQuery {
    private final Map<UUID, List<Presence.Hold>> holds = new HashMap<>();
    private final List<Presence.Viewer> viewers = new ArrayList<>();
    private JsonObject rest = new JsonObject();
    private long takeOverMillis;
    private List<SectionInfo> changes = List.of();
    private List<SectionText> passage = List.of();

    private PresenceQuery() {}

    static SqlCall<DocumentStore.Look> at(UUID document, long since, @Nullable List<UUID> sections) {
        return connection -> {
            PresenceQuery answer = new PresenceQuery();
            Sql.of("SELECT * FROM pecia.glance(?, ?, ?)", document, since, sections)
                    .list(answer::read)
                    .on(connection);
            return answer.look();
        };
    }

    /** A lease session's heartbeat, and a look at the document that it views. It brings the size of the crowd too. */
    static SqlCall<DocumentStore.Look> afterBeat(long since, Crowd crowd) {
        return connection -> {
            PresenceQuery answer = new PresenceQuery();
            Sql.of(
                            "SELECT *, current_setting('pecia.connections')::int AS connections FROM pecia.glance(pecia.beat(), ?)",
                            since)
                    .list(row -> {
                        crowd.counted(row.getInt("connections"));
                        return answer.read(row);
                    })
                    .on(connection);
            return answer.look();
        };
    }

    private DocumentStore.Look look() {
        return new DocumentStore.Look(
                LeaseJson.presence(rest, takeOverMillis, holds, viewers),
                changes,
                passage.isEmpty() ? null : new Passage(passage));
    }

    private PresenceQuery read(ResultSet row) throws SQLException {
        UUID section = row.getObject("section", UUID.class);
        switch (row.getString("kind")) {
            case "lease" ->
                holds.computeIfAbsent(section, first -> new ArrayList<>())
                        .add(new Presence.Hold(
                                section,
                                holder(row),
                                row.getLong("token"),
                                row.getBoolean("takeable"),
                                rest.has("yielding")
                                        && rest.getAsJsonArray("yielding")
                                                .contains(new JsonPrimitive(row.getLong("token")))));
            case "viewer" -> viewers.add(new Presence.Viewer(holder(row), section, row.getInt("token")));
            default -> {
                takeOverMillis = row.getLong("token");
                rest = JsonParser.parseString(row.getString("presence")).getAsJsonObject();
                changes = each(row.getString("changes"))
                        .map(change -> change(change.getAsJsonArray()))
                        .toList();
                passage = each(row.getString("passage"))
                        .map(text -> text(text.getAsJsonObject()))
                        .toList();
            }
        }
        return this;
    }

    private static Holder holder(ResultSet row) throws SQLException {
        OffsetDateTime until = row.getObject("until", OffsetDateTime.class);
        return new Holder(
                row.getObject("session", UUID.class),
                row.getString("login"),
                row.getString("host"),
                Rows.time(row, "since"),
                until == null ? null : until.toInstant());
    }

    private static SectionInfo change(JsonArray change) {
        return new SectionInfo(
                UUID.fromString(change.get(0).getAsString()),
                change.get(1).isJsonNull() ? null : change.get(1).getAsBigDecimal(),
                change.get(2).getAsInt(),
                OwnAnchor.removedFromStored(change.get(3).getAsString()),
                change.get(4).getAsInt(),
                change.get(5).getAsInt(),
                change.get(6).getAsLong(),
                change.get(7).getAsLong(),
                change.get(8).getAsLong());
    }

    private static SectionText text(JsonObject section) {
        return new SectionText(
                UUID.fromString(section.get("id").getAsString()),
                section.get("revision").getAsLong(),
                section.get("level").getAsInt(),
                OwnAnchor.removedFromStored(section.get("title").getAsString()),
                section.get("body").getAsString(),
                section.get("author").getAsString());
    }

    private static Stream<JsonElement> each(@Nullable String list) {
        return list == null ? Stream.empty() : JsonParser.parseString(list).getAsJsonArray().asList().stream();
    }
}
