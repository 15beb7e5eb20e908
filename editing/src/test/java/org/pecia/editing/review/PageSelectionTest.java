package org.pecia.editing.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.merge.Anchor;

/** In these texts, « and » stand around the selection, and ¶ is a line end. */
class PageSelectionTest {
    private final MarkdownParser parser = new MarkdownParser();

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            go go «go» go                         => go go «go» go
            Plan¶«Plan» ahead                     => ## Plan¶¶«Plan» ahead
            a «bold and plain» word               => a **«bold** and plain» word
            un«believa»ble                        => un**«believ**a»ble
            see «the plan now»                    => see «the [plan](a.md "title") now»
            plan «plan»                           => [plan](plan) «plan»
            «plan» plan                           => [«plan»](plan) plan
            plan «plan» x                         => [plan][plan] «plan» x¶¶[plan]: plan
            «cat» here                            => ![cat](cat.png) «cat» here
            «cat» here                            => [![cat](cat.png)](cat) «cat» here
            «b» is b                              => <b>«b»</b> is b
            😄 «smile»                            => :smile: «smile»
            this & «amp» too                      => this &amp; «amp» too
            so «note» well                        => so[^note] «note» well¶¶[^note]: note well
            «x» marks                             => - [x] «x» marks
            «1» a¶2 b                             => 1. «1» a¶2. 2 b
            a¶b¶b¶«a»                             => | a | b |¶|---|---|¶| b | «a» |
            «java» [a](b) :c:                     => ```java¶«java» [a](b) :c:¶```
            use «[a](b) &amp;»                    => use `«[a](b) &amp;»`
            «one¶two»                             => > «one¶> two»
            at «https://example.org/a» now        => at <«https://example.org/a»> now
            我们«周一»发布                          => 我们**«周一»**发布
            """)
    void selectedWordsAreFoundInTheirOwnPlaceInTheSource(String page, String marked) {
        String source = marked.replace('¶', '\n');
        String plain = source.replaceAll("[«»]", "");

        assertThat(find(page, plain)).contains(new Anchor(plain, source.indexOf('«'), source.indexOf('»') - 1));
    }

    @Test
    void spaceAtTheEdgesOfASelectionIsLeftOut() {
        assertThat(find("one« two¶»three", "one *two*\n\nthree").map(Anchor::quote))
                .contains("two");
    }

    @Test
    void wordsThatAreNotInTheSourceAreNotFound() {
        assertThat(find("We launch «on a sunny Friday».", "We launch on Monday."))
                .isEmpty();
        assertThat(find("one« »two", "one two")).isEmpty();
    }

    @Test
    void wordsAreFoundInATextThatDefeatsTheParser() {
        String hard = "> ".repeat(5000);

        assertThat(find(hard + "«end»", hard + "end").map(Anchor::start)).contains(hard.length());
    }

    private Optional<Anchor> find(String page, String source) {
        String[] parts = page.replace('¶', '\n').split("[«»]", -1);
        SectionText section = new SectionText(UUID.randomUUID(), 1, 0, "", source, "writer");
        return new PageSelection(section, parts[0], parts[1], parts[2]).inSource(parser);
    }
}
