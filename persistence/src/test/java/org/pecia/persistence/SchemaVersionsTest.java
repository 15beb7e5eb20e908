package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.editing.Progress;
import org.pecia.editing.account.Verdict;
import org.pecia.editing.store.SaveOutcome;

/** What this Pecia does with an older schema, and with one that a later Pecia has upgraded. */
@ExtendWith(TestServer.class)
class SchemaVersionsTest {
    private static final int NEXT = Schema.VERSION + 1;

    private final TestDatabase database;
    private final TestDocument guide;
    private final Path file;

    SchemaVersionsTest(TestDatabase database, @TempDir Path folder) {
        this.database = database;
        this.guide = database.document("Guide", "# A\na\n");
        this.file = folder.resolve("all.pecia");
    }

    @Test
    void aNewerSchemaThatAdmitsThisPeciaIsUsedAndBackedUp() throws SQLException {
        upgrade(Schema.VERSION, Schema.VERSION);

        assertThat(guide.save("writer", "A", "# A\nlater\n")).isInstanceOf(SaveOutcome.Saved.class);
        assertThat(Schema.isCurrent(database.endpoint("owner"), database.connect("owner")))
                .isTrue();
        assertThat(HealthCheck.of(database.endpoint("writer")))
                .extracting(Verdict::detail)
                .anyMatch(detail -> detail.contains("can still use it"));
        database.as("chief").accounts().backUp(file, Progress.NONE);
        TestDatabase other = database.sibling();
        other.as("chief").accounts().restore(file);
        assertThat(new TestDocument(other, guide.id()).text()).isEqualTo("# A\nlater\n");
    }

    @Test
    void aBackupThatWouldLeaveDataOutIsRefusedAndSavingGoesOn() throws SQLException {
        upgrade(Schema.VERSION, NEXT);

        assertThatThrownBy(() -> database.as("chief").accounts().backUp(file, Progress.NONE))
                .hasMessageContaining("would leave data out");
        assertThat(file.getParent()).isEmptyDirectory();
        assertThat(guide.save("writer", "A", "# A\nlater\n")).isInstanceOf(SaveOutcome.Saved.class);
    }

    @Test
    void aCallerThatStatesNoVersionBacksUpOnlyWhatVersion24Knows() throws SQLException {
        assertThat(database.query("chief", "SELECT pecia.backup_rows('document')"))
                .hasSize(1);
        upgrade(24, 25);

        assertThatThrownBy(() -> database.query("chief", "SELECT pecia.backup_rows('document')"))
                .hasMessageContaining("would leave data out");
    }

    @Test
    void theLastReleaseCanReadABackupWhileItHoldsNothingNew() throws SQLException {
        database.as("chief").accounts().backUp(file, Progress.NONE);

        StringBuilder rows = new StringBuilder();
        BackupFile.read(file, 24, (table, json) -> rows.append(json));
        assertThat(rows).contains("Guide");
    }

    @Test
    void aSchemaThatNamesALaterClientRefusesThisOne() throws SQLException {
        upgrade(NEXT, NEXT);

        assertThatThrownBy(database.as("writer")::check).hasMessageContaining("A newer Pecia");
        assertThat(database.query("writer", "SELECT schema_version FROM pecia.whoami()"))
                .containsExactly(String.valueOf(NEXT));
    }

    @Test
    void olderFunctionsAreNeverPutOverNewerOnes() throws SQLException {
        upgrade(Schema.VERSION, Schema.VERSION);
        changeTheFunctionForWords();

        assertThat(Schema.install(database.endpoint("owner"))).isFalse();
        // As if the newer Pecia had come between this one's look at the version and its turn.
        assertThatThrownBy(() -> Migrations.run(database.endpoint("owner"), Schema.VERSION, false))
                .hasMessageContaining("changed nothing");
        assertThat(database.as("writer").words().words()).containsExactly("other");
    }

    @Test
    void anUpgradeInstallsAFileThatHasChangedAndPassesOverOneThatIsGone() throws SQLException {
        changeTheFunctionForWords();
        database.query(
                "owner", "UPDATE pecia.migration SET description = 'former name' WHERE description LIKE '% images'");

        Migrations.run(database.endpoint("owner"), Schema.VERSION, false);

        assertThat(database.as("writer").words().words()).isEmpty();
    }

    @Test
    void aFileOfFunctionsThatFailsUndoesTheWholeUpgrade() throws SQLException {
        TestDatabase old = database.asReleased(24);
        old.query("owner", "ALTER TABLE pecia.word RENAME TO astray");

        assertThatThrownBy(() -> Schema.install(old.endpoint("owner"))).hasMessageContaining("\"word\" does not exist");
        assertThat(old.query(
                        "owner",
                        "SELECT concat(schema_version, to_regclass('pecia.compatibility')) FROM pecia.whoami()"))
                .isEqualTo(List.of("24"));
    }

    /** Leaves the traces of the next version's migration. */
    private void upgrade(int oldestClient, int oldestBackup) throws SQLException {
        database.query("owner", """
                INSERT INTO pecia.migration (installed_rank, version, description, type, script, installed_by, execution_time, success)
                SELECT max(installed_rank) + 1, ?, 'next', 'SQL', 'next.sql', 'owner', 0, true FROM pecia.migration""", String.valueOf(NEXT));
        database.query("owner", "INSERT INTO pecia.compatibility VALUES (?, ?, ?)", NEXT, oldestClient, oldestBackup);
    }

    /** As another version of its file would. */
    private void changeTheFunctionForWords() throws SQLException {
        database.query("owner", """
                CREATE OR REPLACE FUNCTION pecia.words() RETURNS SETOF text LANGUAGE sql AS $$ SELECT 'other' $$;
                UPDATE pecia.migration SET checksum = 1 WHERE version IS NULL AND description LIKE '% words'""");
    }
}
