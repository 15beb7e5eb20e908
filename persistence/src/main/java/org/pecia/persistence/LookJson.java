package org.pecia.persistence;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.DocumentStore;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionInfo;
import org.pecia.editing.document.SectionText;

/** Reads what pecia.look answers. */
final class LookJson {
    private LookJson() {}

    static DocumentStore.Look read(ResultSet row) throws SQLException {
        List<SectionText> passage = each(row.getString("passage"))
                .map(JsonElement::getAsJsonObject)
                .map(section -> new SectionText(
                        UUID.fromString(section.get("id").getAsString()),
                        section.get("revision").getAsLong(),
                        section.get("level").getAsInt(),
                        section.get("title").getAsString(),
                        section.get("body").getAsString(),
                        section.get("author").getAsString()))
                .toList();
        return new DocumentStore.Look(
                LeaseJson.presence(
                        JsonParser.parseString(row.getString("presence")).getAsJsonObject()),
                each(row.getString("changes"))
                        .map(JsonElement::getAsJsonArray)
                        .map(change -> new SectionInfo(
                                UUID.fromString(change.get(0).getAsString()),
                                change.get(1).isJsonNull()
                                        ? null
                                        : change.get(1).getAsBigDecimal(),
                                change.get(2).getAsInt(),
                                change.get(3).getAsString(),
                                change.get(4).getAsInt(),
                                change.get(5).getAsInt(),
                                change.get(6).getAsLong(),
                                change.get(7).getAsLong(),
                                change.get(8).getAsLong()))
                        .toList(),
                passage.isEmpty() ? null : new Passage(passage));
    }

    private static Stream<JsonElement> each(@Nullable String list) {
        return list == null ? Stream.empty() : JsonParser.parseString(list).getAsJsonArray().asList().stream();
    }
}
