package org.pecia.editing.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.pecia.editing.document.SectionText;

class BlameTest {
    private static final UUID A = new UUID(0, 1);
    private static final UUID B = new UUID(0, 2);

    @Test
    void linesKeepTheirAuthorThroughEditsASplitAndAJoin() {
        List<SectionText> versions = List.of(
                new SectionText(A, 1, 1, "A", "# A\none\ntwo\n", "writer"),
                new SectionText(A, 2, 1, "A", "# A\none\n", "reviewer"),
                new SectionText(B, 2, 1, "B", "# B\ntwo\nthree\n", "reviewer"),
                new SectionText(A, 3, 1, "A", "# A\none!\ntwo\nthree\n", "chief"));

        assertThat(Blame.of(versions.subList(0, 3), Map.of(), List.of(B)))
                .containsExactly(
                        new Blame(2, "reviewer", "# B"),
                        new Blame(1, "writer", "two"),
                        new Blame(2, "reviewer", "three"));
        assertThat(Blame.of(versions, Map.of(3L, List.of(B)), List.of(A)))
                .containsExactly(
                        new Blame(1, "writer", "# A"),
                        new Blame(3, "chief", "one!"),
                        new Blame(1, "writer", "two"),
                        new Blame(2, "reviewer", "three"));
    }
}
