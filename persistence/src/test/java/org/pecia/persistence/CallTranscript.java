package org.pecia.persistence;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/** Makes calls, on one connection for each login, and writes them down with their answers in a form that two runs share. */
final class CallTranscript {
    private static final Pattern ID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final String TIME = "\\d{4}-\\d\\d-\\d\\d[T ][\\d:.]+[+-][\\d:]+";

    private final TestDatabase database;
    private final Map<String, Connection> connections = new HashMap<>();
    private final Map<String, String> ids = new HashMap<>();
    private final List<String> lines = new ArrayList<>();

    CallTranscript(TestDatabase database) {
        this.database = database;
    }

    /** Returns the first column of each row. */
    List<String> call(String login, String sql, Object... parameters) throws SQLException {
        lines.add(login + ": " + sql);
        return Sql.of(sql, parameters).list(this::note).on(connection(login));
    }

    /** Notes all that has been sent to a login's channels so far. */
    void noteNotifications(String login) throws SQLException {
        // The server sends what is pending before it answers.
        call(login, "SELECT 1");
        for (PGNotification each : connection(login).unwrap(PGConnection.class).getNotifications()) {
            add("notified on " + each.getName() + ": " + each.getParameter());
        }
    }

    Connection connection(String login) throws SQLException {
        if (!connections.containsKey(login)) {
            connections.put(login, database.connect(login));
        }
        return connections.get(login);
    }

    List<String> lines() {
        return lines;
    }

    private String note(ResultSet row) throws SQLException {
        List<String> columns = new ArrayList<>();
        for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
            String name = row.getMetaData().getColumnLabel(i);
            boolean process = name.equals("token") && row.getString(1).equals("viewer");
            columns.add(name + " " + row.getMetaData().getColumnTypeName(i) + "="
                    + (process ? loginOf(row.getInt(i)) : row.getString(i)));
        }
        add(String.join(", ", columns));
        return columns.isEmpty() ? "" : row.getString(1);
    }

    private String loginOf(int process) throws SQLException {
        for (Map.Entry<String, Connection> each : connections.entrySet()) {
            if (each.getValue().unwrap(PGConnection.class).getBackendPID() == process) {
                return "the process of " + each.getKey();
            }
        }
        return "process " + process;
    }

    /** An id is replaced by its number in the order of appearance. */
    private void add(String answer) {
        lines.add("    "
                + ID.matcher(answer.replaceAll(TIME, "TIME").replace(database.name(), "DATABASE"))
                        .replaceAll(id -> ids.computeIfAbsent(id.group(), first -> "ID" + ids.size())));
    }
}
