package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(TestServer.class)
class StoredTitlesTest {
    @Test
    void aTitleIsStoredWithoutItsAnchorAndAnOlderOneShowsWithoutIt(TestDatabase database) throws SQLException {
        TestDocument guide = database.document("guide", "## What to do {#steps}\n\nBegin.\n");
        assertThat(database.query("owner", "SELECT title FROM pecia.section")).containsExactly("What to do");

        database.query("owner", "UPDATE pecia.section SET title = 'What to do {#steps}' RETURNING title");
        database.query("owner", "UPDATE pecia.section_text SET title = 'What to do {#steps}' RETURNING title");

        assertThat(guide.titles()).containsExactly("What to do");
        assertThat(guide.read("What to do").first().title()).isEqualTo("What to do");
        assertThat(guide.text("What to do {#steps}")).isEqualTo("## What to do {#steps}\n\nBegin.\n");
    }
}
