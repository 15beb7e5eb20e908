package org.pecia.editing.draft;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.store.Attempt;

/** The stored form of a draft. Released versions must stay readable, so no field here follows a Java name. */
final class DraftFormat {
    private static final int VERSION = 1;

    private DraftFormat() {}

    static String write(Draft draft) {
        JsonObject json = new JsonObject();
        json.addProperty("format", VERSION);
        json.addProperty("id", draft.id().toString());
        json.addProperty("login", draft.login());
        json.addProperty("document", draft.document().toString());
        json.addProperty("workspace", draft.workspace());
        json.addProperty("name", draft.name());
        json.addProperty("written", draft.written().toString());
        json.addProperty("text", draft.text());
        json.addProperty("documentRevision", draft.origin().revision());
        json.addProperty("number", draft.origin().number());
        if (draft.owner() != null) {
            json.addProperty("owner", draft.owner());
        }
        if (draft.unconfirmed() != null) {
            json.addProperty("saveId", draft.unconfirmed().id().toString());
            json.addProperty("saveText", draft.unconfirmed().text());
        }
        JsonArray base = new JsonArray();
        for (SectionText section : draft.base().sections()) {
            JsonObject entry = new JsonObject();
            entry.addProperty("id", section.id().toString());
            entry.addProperty("revision", section.revision());
            entry.addProperty("level", section.level());
            entry.addProperty("title", section.title());
            entry.addProperty("text", section.text());
            entry.addProperty("author", section.author());
            base.add(entry);
        }
        json.add("base", base);
        return json.toString();
    }

    /** Empty if the content is damaged or from a newer version. */
    static Optional<Draft> read(String content) {
        try {
            JsonObject json = JsonParser.parseString(content).getAsJsonObject();
            if (json.get("format").getAsInt() != VERSION) {
                return Optional.empty();
            }
            List<SectionText> base = json.getAsJsonArray("base").asList().stream()
                    .map(JsonElement::getAsJsonObject)
                    .map(entry -> new SectionText(
                            id(entry, "id"),
                            entry.get("revision").getAsLong(),
                            entry.get("level").getAsInt(),
                            text(entry, "title"),
                            text(entry, "text"),
                            text(entry, "author")))
                    .toList();
            return Optional.of(new Draft(
                    id(json, "id"),
                    text(json, "login"),
                    json.has("workspace") ? text(json, "workspace") : "",
                    id(json, "document"),
                    json.has("name") ? text(json, "name") : "",
                    new Passage(base),
                    new Draft.Origin(json.get("documentRevision").getAsLong(), text(json, "number")),
                    text(json, "text"),
                    json.has("saveId") ? new Attempt(id(json, "saveId"), text(json, "saveText"), List.of()) : null,
                    Instant.parse(text(json, "written")),
                    json.has("owner") ? text(json, "owner") : null));
        } catch (RuntimeException e) {
            return Optional.empty();
        }
    }

    private static String text(JsonObject json, String field) {
        return json.get(field).getAsString();
    }

    private static UUID id(JsonObject json, String field) {
        return UUID.fromString(text(json, field));
    }
}
