package org.pecia.persistence;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pecia.locking.SqlCall;

/** One statement with bound parameters. Users' text reaches SQL in no other way. */
public record Sql(String text, List<@Nullable Object> parameters) {
    public interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    public static Sql of(String text, @Nullable Object... parameters) {
        return new Sql(text, Arrays.asList(parameters));
    }

    public <T> SqlCall<List<T>> list(Row<T> reader) {
        return connection -> {
            try (PreparedStatement statement = connection.prepareStatement(text)) {
                for (int i = 0; i < parameters.size(); i++) {
                    Object value = parameters.get(i);
                    if (value instanceof List<?> ids) {
                        statement.setArray(i + 1, connection.createArrayOf("uuid", ids.toArray()));
                    } else if (value instanceof JsonElement json) {
                        statement.setObject(i + 1, json.toString(), Types.OTHER);
                    } else {
                        statement.setObject(i + 1, value);
                    }
                }
                List<T> found = new ArrayList<>();
                if (statement.execute()) {
                    try (ResultSet rows = statement.getResultSet()) {
                        while (rows.next()) {
                            found.add(reader.read(rows));
                        }
                    }
                }
                return found;
            }
        };
    }

    public <T> SqlCall<T> one(Row<T> reader) {
        return connection -> list(reader).on(connection).get(0);
    }

    public SqlCall<JsonObject> json() {
        return one(row -> JsonParser.parseString(row.getString(1)).getAsJsonObject());
    }

    /** Runs it and counts the rows. */
    public SqlCall<Integer> run() {
        return connection -> list(row -> true).on(connection).size();
    }
}
