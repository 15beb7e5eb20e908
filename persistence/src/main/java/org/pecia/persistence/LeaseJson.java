package org.pecia.persistence;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.markdown.OwnAnchor;

/** Reads what the lease functions answer. */
final class LeaseJson {
    private LeaseJson() {}

    static Presence presence(
            JsonObject json, long takeOverMillis, Map<UUID, List<Presence.Hold>> holds, List<Presence.Viewer> viewers) {
        JsonObject rules = json.getAsJsonObject("rules");
        return new Presence(
                json.get("revision").getAsLong(),
                json.get("review").getAsLong(),
                new Presence.Rules(
                        rules.get("locking").getAsBoolean(),
                        rules.get("idleMillis").getAsLong(),
                        takeOverMillis,
                        rules.get("admin").getAsBoolean(),
                        rules.get("editor").getAsBoolean()),
                holds,
                each(json, "waiters")
                        .map(waiter -> new Presence.Waiter(
                                waiter.get("id").getAsLong(),
                                waiter.getAsJsonArray("sections").asList().stream()
                                        .map(LeaseJson::id)
                                        .toList(),
                                holder(waiter),
                                field(waiter, "message")
                                        .map(JsonElement::getAsString)
                                        .orElse(null),
                                field(waiter, "declinedBy")
                                        .map(JsonElement::getAsString)
                                        .orElse(null)))
                        .toList(),
                viewers,
                json.getAsJsonObject("takeOvers").entrySet().stream()
                        .collect(Collectors.toMap(
                                entry -> Long.valueOf(entry.getKey()),
                                entry -> entry.getValue().getAsString())));
    }

    static Acquisition acquisition(JsonObject json) {
        return switch (json.get("outcome").getAsString()) {
            case "granted" ->
                new Acquisition.Granted(
                        json.get("token").getAsLong(),
                        json.getAsJsonObject("revisions").entrySet().stream()
                                .collect(Collectors.toMap(
                                        entry -> UUID.fromString(entry.getKey()),
                                        entry -> entry.getValue().getAsLong())));
            case "reserved" -> new Acquisition.Reserved(time(json.get("until")));
            case "held" -> refusal(json).orElseThrow();
            default -> new Acquisition.Gone();
        };
    }

    /** Present if the outcome is "held". */
    static Optional<Acquisition.Refused> refusal(JsonObject json) {
        return field(json, "lease")
                .map(JsonElement::getAsJsonObject)
                .map(lease -> new Acquisition.Refused(
                        id(lease.get("section")),
                        OwnAnchor.removedFromStored(json.get("title").getAsString()),
                        holder(lease),
                        json.get("waiting").getAsBoolean()));
    }

    static Instant time(JsonElement json) {
        return OffsetDateTime.parse(json.getAsString()).toInstant();
    }

    private static Holder holder(JsonObject json) {
        return new Holder(
                field(json, "session").map(LeaseJson::id).orElse(null),
                json.get("login").getAsString(),
                json.get("host").getAsString(),
                time(json.get("since")),
                field(json, "until").map(LeaseJson::time).orElse(null));
    }

    private static Stream<JsonObject> each(JsonObject json, String name) {
        return json.getAsJsonArray(name).asList().stream().map(JsonElement::getAsJsonObject);
    }

    private static Optional<JsonElement> field(JsonObject json, String name) {
        return Optional.ofNullable(json.get(name)).filter(value -> !value.isJsonNull());
    }

    private static UUID id(JsonElement json) {
        return UUID.fromString(json.getAsString());
    }
}
