package org.pecia.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.editing.compare.Unseen;
import org.pecia.editing.store.Workspace;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestDocument;
import org.pecia.persistence.TestServer;

@ExtendWith(TestServer.class)
class UnseenTest {
    private static final String A = "# A\n\nOne two.\n\nThree four.\n\n";
    private static final String B = "# B\n\nFive.\n\n";
    private static final String C = "# C\n\nSix.\n\n";

    private final TestDatabase database;
    private final TestDocument guide;
    private final Workspace writer;

    UnseenTest(TestDatabase database) {
        this.database = database;
        guide = database.document("guide", A + B + C);
        writer = database.as("writer");
        writer.history().visit(guide.id());
    }

    @Test
    void ownChangesAreNotMarkedEvenBetweenThoseOfOthers() {
        guide.save("reviewer", "A", A.replace("One", "1"));
        guide.save("writer", "A", guide.text("A").replace("Three", "3"));
        guide.save("chief", "A", guide.text("A").replace("four", "4"));
        guide.save("writer", "B", B + "# Mine\n\n");

        Unseen unseen = find();

        assertThat(unseen.between().before()).containsExactly(A.replace("Three", "3"), B, "# Mine\n\n", C);
        assertThat(String.join("", unseen.between().after())).isEqualTo(guide.text());
        assertThat(unseen.authors()).containsExactly("reviewer", "chief");
    }

    @Test
    void eachSectionIsComparedWithWhatWasSeenOfIt() {
        guide.save("chief", "A", A.replace("One", "1"));
        guide.save("chief", "B", B.replace("Five", "5"));
        writer.history().markSeen(List.of(guide.section("A")), guide.revision());

        assertThat(find().between().before()).containsExactly(A.replace("One", "1"), B, C);
    }

    @Test
    void removedAndNewSectionsAreShownOnce() {
        guide.save("chief", "B", "Five.\n\n");
        guide.save("chief", "C", C + "# D\n");

        Unseen unseen = find();
        assertThat(unseen.between().before()).containsExactly(A, B, C, "");
        writer.history().markSeen(unseen.sections(), unseen.between().revision());

        assertThat(find().between().isSame()).isTrue();
    }

    @Test
    void aMoveOrAChangeThatWasUndoneIsNothingToSee() {
        guide.save("chief", "A", A.replace("One", "1"));
        guide.save("chief", "A", A);
        Run.of(database, "chief", "", "move", "guide", "A", "--after", "B").out();

        assertThat(find().between().isSame()).isTrue();
        assertThat(find().authors()).isEmpty();
    }

    private Unseen find() {
        return Unseen.find(writer, guide.id(), writer.history().visit(guide.id()));
    }
}
