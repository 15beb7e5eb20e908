package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pecia.editing.find.Hit;

@ExtendWith(TestServer.class)
class SearchTest {
    private static List<String> titles(TestDatabase database, String query) {
        return database.as("guest").search().hits(query, 10).stream()
                .map(Hit::title)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "CAFE,Café",
        "café,Cafe\u0301",
        "strasse,Straße",
        "ПРИВЕТ,привет",
        "οδος,ΟΔΌΣ",
        "负载均衡,负载均衡",
        "がっこう,がっこう",
        "ｶﾀｶﾅ,カタカナ",
        "كتاب,كِتَاب",
        "c++,C++",
        "it's,it’s"
    })
    void wordsAreFoundWhateverTheirCaseAccentsAndScript(String query, String written, TestDatabase database) {
        String joint = written.matches("[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]+") ? "的" : " ";
        database.document(
                "One",
                "# Other\n\n均衡负载 かっこう c its\n\n# Wanted\n\nFirst line.\nSome" + joint + written + joint + "here.\n");
        assertThat(database.as("guest").search().hits(query, 10))
                .singleElement()
                .satisfies(hit -> {
                    assertThat(hit.title()).isEqualTo("Wanted");
                    assertThat(hit.words()).isEqualTo(written);
                    assertThat(hit.snippet()).isEqualTo("Some" + joint + written + joint + "here.");
                });
    }

    @Test
    void titlesRankFirstAndAllTermsMustBeThere(TestDatabase database) {
        database.document(
                "One",
                "# Once\n\nA lease ends. " + "Filler words. ".repeat(200)
                        + "\n\n# Often\n\nlease, lease and\nlease\n\n# Leases\n\nNothing.\n\n# No\n\nrelease\n");
        assertThat(titles(database, "lease")).containsExactly("Leases", "Often", "Once");
        assertThat(titles(database, "ends LEASE")).containsExactly("Once");
        assertThat(titles(database, "\"and lease\"")).containsExactly("Often");
        assertThat(List.of("", "  ", "'; drop --", "a:* & !b \\", "%", "\""))
                .allSatisfy(query -> assertThat(titles(database, query)).isEmpty());
    }

    @Test
    void theIndexFollowsSavesAndDeletions(TestDatabase database) {
        TestDocument one = database.document("One", "# A\n\nold\n\n# B\n\nold\n");
        assertThat(titles(database, "old")).containsExactlyInAnyOrder("A", "B");
        one.save("writer", "A", "# A\n\nnew\n\n");
        one.save("writer", "B", "joined\n");
        assertThat(titles(database, "old")).isEmpty();
        assertThat(titles(database, "new joined")).containsExactly("A");
        database.as("writer").structure().delete(one.id());
        assertThat(titles(database, "new")).isEmpty();
    }

    @Test
    void aSectionWithMoreWordsThanAnIndexEntryHoldsIsStillFound(TestDatabase database) {
        database.document(
                "One",
                "# Huge\n\n"
                        + IntStream.range(0, 40_000)
                                .mapToObj(i -> "averyveryverylongword" + i)
                                .collect(Collectors.joining("\n"))
                        + "\n");
        assertThat(titles(database, "averyveryverylongword39999")).containsExactly("Huge");
        assertThat(titles(database, "absent")).isEmpty();
    }

    @Test
    void everySearchGoesByTheIndex(TestDatabase fresh) throws SQLException {
        fresh.document("indexed", "# A\n\nA marker.\n");
        Connection connection = fresh.connect("writer");
        connection.setAutoCommit(false);

        // PostgreSQL settles on one plan after five calls.
        for (int i = 0; i < 10; i++) {
            assertThat(Sql.of("SELECT FROM pecia.search('marker')").run().on(connection))
                    .isEqualTo(1);
        }

        assertThat(Sql.of("SELECT pg_stat_get_xact_numscans(oid) FROM pg_class WHERE relname = 'search_words'")
                        .one(row -> row.getInt(1))
                        .on(connection))
                .isGreaterThanOrEqualTo(10);
    }
}
