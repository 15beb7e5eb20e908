package org.pecia.editing.merge;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnchorTest {
    private static final String TEXT = "One cat sat. The cat ran far away. End.";
    private static final Anchor SECOND_CAT = new Anchor(TEXT, TEXT.indexOf("cat ran"), TEXT.indexOf(" away"));

    @ParameterizedTest
    @CsvSource({
        "New start. One cat sat. The cat ran far away. End., cat ran far",
        "One cat sat. The cat ran very far away. End., cat ran very far",
        "One cat sat. The dog walked home away. End., dog walked home",
        "The cat ran far away. End. One cat sat., cat ran far"
    })
    void aPassageIsFollowedThroughEdits(String edited, String quote) {
        assertThat(SECOND_CAT.in(edited).map(Anchor::quote)).contains(quote);
    }

    @Test
    void aRepeatedWordKeepsItsOwnPlace() {
        Anchor cat = new Anchor(TEXT, SECOND_CAT.start(), SECOND_CAT.start() + 3);

        assertThat(cat.in("Hm. " + TEXT).map(Anchor::start)).contains(cat.start() + 4);
    }

    @Test
    void aDeletedPassageIsLost() {
        assertThat(SECOND_CAT.in("One cat sat. End.")).isEmpty();
    }
}
