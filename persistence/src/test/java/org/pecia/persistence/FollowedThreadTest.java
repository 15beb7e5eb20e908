package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.editing.follow.ThreadFinder;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.store.Workspace;

/** A thread whose section is gone. */
@ExtendWith(TestServer.class)
class FollowedThreadTest {
    private static final String TRAVEL = "## Travel\n\nBook early, and pack apples and ripe pears for the road.\n";

    private final Workspace writer;
    private final TestDocument document;

    FollowedThreadTest(TestDatabase database) {
        writer = database.as("writer");
        document = database.document("Handbook", "# Handbook\n\nWe meet on Monday, and then we go home.\n\n" + TRAVEL);
        int start = TRAVEL.indexOf("ripe pears");
        Anchor words = new Anchor(TRAVEL, start, start + "ripe pears".length());
        writer.reviews().startThread(document.read("Travel").first(), words, words.quote(), "Ripe?");
    }

    @Test
    void takesNoOtherWordsWhenItsSectionIsDeleted() {
        document.save("writer", "Travel", "");

        assertThat(locate().anchor()).isNull();
    }

    @Test
    void followsItsWordsThroughAJoinThatChangesThem() {
        document.save("writer", "Travel", "Book early, and pack apples and ripe green pears for the road.\n");

        assertThat(locate().anchor().quote()).isEqualTo("ripe green pears");
    }

    private ThreadFinder.Located locate() {
        return new ThreadFinder(writer.store())
                .locate(
                        writer.reviews().review(document.id()).threads(),
                        writer.store().outline(document.id()))
                .get(0);
    }
}
