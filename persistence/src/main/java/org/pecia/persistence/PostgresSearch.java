package org.pecia.persistence;

import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import org.pecia.editing.Progress;
import org.pecia.editing.find.SearchStore;
import org.pecia.editing.text.Storable;
import org.pecia.locking.SqlCall;

record PostgresSearch(Pool pool) implements SearchStore {
    /** In slices, so that a large workspace stays within the limit on one statement. */
    @Override
    public void updateIndex(Progress progress) {
        SqlCall<Integer> slice = Sql.of("SELECT pecia.update_index('1 s')").one(row -> row.getInt(1));
        int most = 0;
        for (int behind = pool.callPatiently(slice); behind > 0; behind = pool.callPatiently(slice)) {
            most = Math.max(most, behind);
            progress.report(1 - (double) behind / most);
        }
    }

    @Override
    public List<Line> search(String query, int most) {
        Storable.check(query, "The search");

        return pool.callPatiently(
                Sql.of("SELECT * FROM pecia.search(?, ?)", query, most).list(PostgresSearch::line));
    }

    @Override
    public List<Line> titles(String words, int most) {
        return pool.call(Sql.of(
                        "SELECT *, title AS line, 0 AS line_start FROM pecia.search_titles(?, ?)",
                        Storable.mend(words),
                        most)
                .list(PostgresSearch::line));
    }

    private static Line line(ResultSet row) throws SQLException {
        return new Line(
                row.getObject("document_id", UUID.class),
                row.getString("document"),
                row.getObject("section_id", UUID.class),
                Rows.title(row),
                requireNonNullElse(row.getString("line"), ""),
                row.getInt("line_start"));
    }
}
