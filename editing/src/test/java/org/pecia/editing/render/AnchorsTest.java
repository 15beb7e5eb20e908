package org.pecia.editing.render;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.markdown.MarkdownParser;

class AnchorsTest {
    private final MarkdownParser parser = new MarkdownParser();

    private Rendering of(String document) {
        return new Renderer(parser).prepare(parser.split(document));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "> ## An aside",
                "> > An *aside*\n> > ---",
                "- one\n\n  ### An aside",
                "1. # An aside",
                "<h3>An aside</h3>",
                "<h3 id=\"an-aside\">Other</h3>",
                "> ## Other {#an-aside}"
            })
    void aHeadingInsideSomethingElseCanBeLinkedTo(String inner) {
        Rendering page = of("Start.\n\n# Guide\n\n" + inner + "\n");
        assertThat(page.sections()).hasSize(2);
        assertThat(page.locate("an-aside")).contains(1);
        assertThat(page.render(1).select("[id]").eachAttr("id")).containsExactly("guide", "an-aside");
        assertThat(page.render(1).text()).doesNotContain("{");
    }

    @Test
    void twinsAreNumberedInOrderAndAChosenNameGoesFirst() {
        Rendering page = of("> # Steps\n\n```\n  # Steps\n```\n\n# Steps\n\n# What to do {#steps}\n");
        assertThat(page.render(0).select("[id]").eachAttr("id")).containsExactly("steps-1");
        assertThat(page.anchor(0)).isEmpty();
        assertThat(page.anchor(1)).isEqualTo("steps-2");
        assertThat(page.anchor(2)).isEqualTo("steps");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '## What to do {#steps}'             | What to do          | steps
            '## What *to* do { #steps } ##'      | What to do          | steps
            '## What to do {: #steps .wide}'     | What to do          | steps
            '## What to do {.wide #steps k="v"}' | What to do          | steps
            '## What to do {/* #steps */}'       | What to do          | steps
            '## What to do {.unnumbered}'        | What to do          | what-to-do
            '## 步骤{#steps}'                     | 步骤                 | steps
            'What to do {#steps}\n---'           | What to do          | steps
            '## What to do \\{#steps}'           | What to do {#steps} | what-to-do-steps
            '## What to do `{#steps}`'           | What to do {#steps} | what-to-do-steps
            '## The set {1, 2}'                  | The set {1, 2}      | the-set-1-2
            """)
    void aChosenNameIsNoPartOfTheTitle(String heading, String title, String anchor) {
        Rendering page = of(heading + "\n");
        assertThat(page.sections().get(0).title()).isEqualTo(title);
        assertThat(page.render(0).text()).isEqualTo(title);
        assertThat(page.anchor(0)).isEqualTo(anchor);
    }

    @Test
    void aLinkMayNameAHeadingByItsWordsOrAParagraphByItsName() {
        Rendering page = of("# Parts list\n\nA saw. ^saw-1\n\n## Step 1: Cut {#cut}\n");
        assertThat(page.resolve("Parts list")).isEqualTo("parts-list");
        assertThat(page.resolve("Parts list#Step 1 Cut")).isEqualTo("cut");
        assertThat(page.locate("^saw-1")).contains(0);
        assertThat(page.render(0).select("p").eachAttr("id")).containsExactly("^saw-1");
        assertThat(page.locate("step-1-cut")).isEmpty();
    }

    @Test
    void aTitleKeepsItsFormulasAndHasTheWordsOfItsWikiLinks() {
        assertThat(of("# *On* $a*b*c$ and [[Other|that]] :tada: {#on}\n\n# $5 or *$6*\n")
                        .sections())
                .extracting(piece -> piece.title())
                .containsExactly("On $a*b*c$ and that :tada:", "$5 or $6");
    }

    @Test
    void aWikiAddressIsDecoded() {
        assertThat(Address.of("wiki:What%3F%20a%3Ab#Parts%20list"))
                .isEqualTo(new Address.Wiki("What? a:b", "Parts list"));
    }
}
