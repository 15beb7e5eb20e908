package org.pecia.editing.markdown;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeadingsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"## *Old* one\n\nBody\n", "\n  ##   *Old* one  ##  \n\nBody\n", "*Old*\none\n---\n\nBody\n"})
    void everyFormOfHeadingIsReadRenamedAndRemoved(String section) {
        assertThat(Headings.source(section)).isEqualTo("*Old* one");
        assertThat(Headings.removed(section)).isEqualTo("Body\n");
        for (String title : List.of("New", "1. New", "C#")) {
            String renamed = Headings.renamed(section, title);
            assertThat(new MarkdownParser().headings(renamed, false))
                    .extracting(Heading::level, Heading::title)
                    .containsExactly(tuple(2, title));
            assertThat(renamed).endsWith("\n\nBody\n");
        }
    }

    @Test
    void aSplitInsideALineLosesNoWord() {
        assertThat(Headings.splitAt("# A\n\none two\n", 9, 1, "B")).isEqualTo("# A\n\none \n\n# B\n\ntwo\n");
    }
}
