package org.pecia.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;
import org.pecia.persistence.TestServer;

@ExtendWith(TestServer.class)
class VersionCommandsTest {
    private static final String LEGAL = "Sent to legal";
    private static final String SENT = "# A\n\nThe dog sat.\n\n# B\n\nOne two.\n\nThree four.\n";

    private final TestDatabase database;
    private final TestDocument guide;

    /** The version is revision 2, at which the section B still has its revision 1. */
    VersionCommandsTest(TestDatabase database) {
        this.database = database;
        guide = database.document("guide", SENT.replace("dog", "cat"));
        guide.save("writer", "A", "# A\n\nThe dog sat.\n\n");
        pecia("", "version", "guide", LEGAL).out();
    }

    @Test
    void namesAreGivenListedAndRemoved() {
        assertThat(pecia("", "version", "guide", "First", "--at", "1").out()).contains("Revision 1", "First");
        JsonObject latest = pecia("", "versions", "guide", "--json")
                .json()
                .getAsJsonArray()
                .get(0)
                .getAsJsonObject();
        assertThat(latest.get("name").getAsString()).isEqualTo(LEGAL);
        assertThat(latest.get("revision").getAsLong()).isEqualTo(2);
        assertThat(pecia("", "history", "guide").out()).containsSubsequence("[Sent to legal]\n1 ", "[First]");
        assertThat(pecia("", "history", "guide", "B").out()).hasLineCount(1).contains("[Sent to legal]", "[First]");

        pecia("", "version", "guide", "First", "--remove").out();

        assertThat(pecia("", "versions", "guide").out()).hasLineCount(1).contains(LEGAL);
    }

    @Test
    void aNameWorksAsARevision() {
        guide.save("chief", "A", "# A\n\nThe fox sat.\n\n");

        assertThat(pecia("", "export", "guide", "--at", LEGAL).out()).isEqualTo(SENT);
        assertThat(pecia("", "diff", "guide", LEGAL, "3", "--words").out()).contains("[-dog-]{+fox+}");
        pecia(SENT.replace("two", "2"), "import", "-", "--name", "guide", "--update", "--base", LEGAL)
                .out();
        assertThat(guide.text()).contains("fox", "One 2.");
        pecia("", "revert", "guide", "A", LEGAL).out();
        assertThat(guide.text()).isEqualTo(SENT.replace("two", "2"));
    }

    @Test
    void aSaveStartsFromTheSectionAsOfTheVersion() {
        pecia("# B\n\nOne 2.\n\nThree four.\n", "save", "guide", "B", "-", "--base", LEGAL)
                .out();
        String other = "# B\n\nOne two.\n\nThree 4.\n";

        pecia(other, "save", "guide", "B", "-", "--base", LEGAL).failed(1, "revision 3", LEGAL);
        pecia(other, "save", "guide", "B", "-", "--base", LEGAL, "--merge").out();

        assertThat(guide.text("B")).isEqualTo("# B\n\nOne 2.\n\nThree 4.\n");
    }

    @Test
    void badNamesAreRefusedWithTheReason() {
        guide.save("chief", "B", "# B\n\n# New\n");

        pecia("", "export", "guide", "--at", "legal").failed(2, "No version is called \"legal\"", LEGAL);
        pecia("", "diff", "guide", "1", "9".repeat(30)).failed(2, "no revision");
        pecia("", "version", "guide", "7").failed(2, "not a number");
        pecia("", "version", "guide", LEGAL).failed(2, "Revision 2", "already");
        pecia("", "version", "guide", "Draft", "--remove").failed(2, "No version");
        pecia("# New\n\nText.\n", "save", "guide", "New", "-", "--base", LEGAL).failed(2, "did not exist");
        Run.of(database, "guest", "", "version", "guide", "Mine").failed(6, "editor");
    }

    private Run pecia(String input, String... arguments) {
        return Run.of(database, "writer", input, arguments);
    }
}
