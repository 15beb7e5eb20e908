package org.pecia.persistence;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.markdown.OwnAnchor;
import org.pecia.editing.markdown.Piece;

/** The forms in which sections pass to and from the SQL functions. */
final class Rows {
    private Rows() {}

    static String title(ResultSet row) throws SQLException {
        return OwnAnchor.removedFromStored(row.getString("title"));
    }

    static SectionText sectionText(ResultSet row) throws SQLException {
        return new SectionText(
                row.getObject("id", UUID.class),
                row.getLong("revision"),
                row.getInt("level"),
                title(row),
                row.getString("body"),
                row.getString("author"));
    }

    static Instant time(ResultSet row, String column) throws SQLException {
        return row.getObject(column, OffsetDateTime.class).toInstant();
    }

    static JsonObject part(Piece piece) {
        JsonObject json = new JsonObject();
        json.addProperty("level", piece.level());
        json.addProperty("title", piece.title());
        json.addProperty("text", piece.text());
        return json;
    }

    /** Without a piece, the part stands for a section as it is. */
    static JsonObject part(UUID id, @Nullable Piece piece) {
        JsonObject json = piece == null ? new JsonObject() : part(piece);
        json.addProperty("id", id.toString());
        return json;
    }

    static JsonArray revisions(List<SectionText> sections) {
        JsonArray array = new JsonArray();
        for (SectionText section : sections) {
            JsonObject json = part(section.id(), null);
            json.addProperty("revision", section.revision());
            array.add(json);
        }
        return array;
    }
}
