package org.pecia.persistence;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.pecia.editing.lease.Acquisition;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.lease.Presence;

/** Reads what the lease functions answer. */
final class LeaseJson {
    private LeaseJson() {}

    static Presence presence(JsonObject json) {
        Map<UUID, Presence.Hold> holds = new HashMap<>();
        for (JsonElement element : json.getAsJsonArray("leases")) {
            JsonObject lease = element.getAsJsonObject();
            holds.put(
                    id(lease, "section"),
                    new Presence.Hold(holder(lease), lease.get("token").getAsLong()));
        }
        List<Holder> viewers = json.getAsJsonArray("viewers").asList().stream()
                .map(viewer -> holder(viewer.getAsJsonObject()))
                .toList();
        return new Presence(json.get("revision").getAsLong(), Map.copyOf(holds), viewers);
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
            case "held" -> refusal(json);
            default -> new Acquisition.Gone();
        };
    }

    static Acquisition.Refused refusal(JsonObject json) {
        JsonObject lease = json.getAsJsonObject("lease");
        return new Acquisition.Refused(id(lease, "section"), json.get("title").getAsString(), holder(lease));
    }

    private static Holder holder(JsonObject json) {
        return new Holder(
                id(json, "session"),
                json.get("login").getAsString(),
                json.get("host").getAsString(),
                OffsetDateTime.parse(json.get("since").getAsString()).toInstant());
    }

    private static UUID id(JsonObject json, String field) {
        return UUID.fromString(json.get(field).getAsString());
    }
}
