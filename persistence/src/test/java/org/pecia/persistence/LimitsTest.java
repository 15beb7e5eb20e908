package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pecia.editing.store.SaveOutcome;

/** The database holds the limits by itself, whatever the client. */
@ExtendWith(TestServer.class)
class LimitsTest {
    private static final String CREATE =
            "SELECT pecia.create_document('big', (SELECT jsonb_agg(jsonb_build_object('level', 1, 'title', 'a', 'text', E'# a\\n' || %s || E'\\n')) FROM generate_series(1, %d)))";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "repeat('x', 5 * 1024 * 1024) | 1 | larger than 5 MB",
                "repeat('x', 5000000) | 11 | larger than 50 MB",
                "'' | 50001 | 50,000 sections",
                "repeat('> - ', 101) | 1 | more than 200"
            })
    void aDocumentPastALimitIsRefused(String text, int sections, String refusal, TestDatabase database) {
        assertThatThrownBy(() -> database.query("writer", CREATE.formatted(text, sections)))
                .hasMessageContaining(refusal);
        assertThat(database.as("writer").store().documents()).isEmpty();
    }

    @Test
    void aDocumentCannotGrowPastItsLimitButCanBeSavedAtIt(TestDatabase database) throws SQLException {
        TestDocument big = new TestDocument(
                database,
                UUID.fromString(database.query("writer", CREATE.formatted("repeat('x', 4760000)", 11))
                        .get(0)));
        String full = big.text("11");
        assertThatThrownBy(() -> big.save("writer", "11", full + "y".repeat(100_000) + "\n"))
                .hasMessageContaining("larger than 50 MB");
        assertThat(big.save("writer", "11", full.replace('x', 'y'))).isInstanceOf(SaveOutcome.Saved.class);
        assertThatThrownBy(() -> database.query(
                        "writer",
                        "SELECT pecia.put_image(?, 'a.png', repeat('x', 20 * 1024 * 1024 + 1)::bytea)",
                        big.id()))
                .hasMessageContaining("20 MB");
    }
}
