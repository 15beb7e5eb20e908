package org.pecia.editing.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.spelling.Dictionaries;
import org.pecia.editing.spelling.Speller;

class RenderingTest {
    private final MarkdownParser parser = new MarkdownParser();

    private Rendering of(String document) {
        return new Renderer(parser).prepare(parser.split(document));
    }

    @Test
    void linksAndFootnotesResolveAcrossSections() {
        Rendering page = of(
                "# A\n\nSee [it][R], note[^n], [no][where].\n\n# A\n\nAgain[^n] and[^m][^none].\n\n[r]: https://a.example\n[^m]: Second.\n[^n]: First [it][r].\n");
        assertThat(page.render(0).select("a").eachAttr("href")).containsExactly("https://a.example", "#fn:1");
        assertThat(page.render(1).select(".citation").eachText()).containsExactly("1", "2");
        assertThat(page.render(1).select("[id]").eachAttr("id")).containsExactly("a-1", "fnref:2");
        assertThat(page.render(1).text()).contains("[^none]").doesNotContain("Second");
        assertThat(page.notes(0, 1).get(1).entry().text()).isEqualTo("1. First it.");
        assertThat(page.borrowed(0, 1)).isEqualTo("[r]: https://a.example\n\n[^n]: First [it][r].\n\n");
        assertThat(page.locate("A-1")).contains(1);
    }

    @Test
    void aFootnoteMayFollowALinkOrItsDefinitionDirectly() {
        assertThat(of("# A\n\nx[^n]\n\n[r]: /a\n[^n]: Note.\n").render(0).select(".citation"))
                .hasSize(1);
        assertThat(of("# A\n\n[x][r][^n]\n\n# B\n\n[^n]: Note.\n\n[r]: /a\n")
                        .render(0)
                        .text())
                .isEqualTo("A x1");
    }

    @Test
    void aSectionKeepsItsVersionUnlessItOrWhatItUsesChanges() {
        String text = "# A\n\n[x]\n\n# B\n\nPlain.\n\n# C\n\n[x]: /one\n";
        assertThat(of(text.replace("/one", "/two")).version(0)).isNotEqualTo(of(text).version(0));
        assertThat(of(text.replace("/one", "/two")).version(1)).isEqualTo(of(text).version(1));
    }

    @Test
    void gitHubsExtensionsAreRendered() {
        org.jsoup.nodes.Element body =
                of("---\ntitle: x\n---\n\n- [x] ~~old~~ :tada: 10:30:45\n\na | b\n-|-:\n1 | 2\n\n```js\nlet a = 'b';\n```\n\nGit هو نظام تحكم\n")
                        .render(0);
        assertThat(body.select(".front-matter").text()).isEqualTo("title: x");
        assertThat(body.select("li").text()).isEqualTo("☑ old 🎉 10:30:45");
        assertThat(body.select("del, td[align=right], .keyword, p[dir=rtl]").eachText())
                .containsExactly("old", "2", "let", "Git هو نظام تحكم");
        assertThat(body.select("table").attr("data-line")).isEqualTo("6");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "javascript:alert(1)",
                " JaVa\tScript:x",
                "file:///etc/passwd",
                "jar:file:/a!/b",
                "C:\\x.png",
                "vbscript:x",
                "smb://h/x",
                "mailto:a@b?attach=/etc/passwd",
                "///etc/passwd"
            })
    void otherSchemesAreForbidden(String address) {
        assertThat(Address.of(address)).isInstanceOf(Address.Forbidden.class);
        assertThat(of("<a href=\"" + address + "\">x</a><img src=\"" + address + "\">")
                        .render(0)
                        .select("[href], [src]"))
                .isEmpty();
    }

    @Test
    void rawHtmlKeepsItsFormattingAndNothingElse() {
        assertThat(
                        of("<div class=head style=x onclick=y data-edit=z><kbd>k</kbd><script>s</script><button>b</button><svg onload=x></svg></div>")
                                .render(0)
                                .html()
                                .strip())
                .isEqualTo("<div><kbd>k</kbd>b</div>");
    }

    @Test
    void textThatWouldTakeTheParserMinutesIsShownAsItIs() {
        String text = "[a](".repeat(100_000);
        assertThat(of(text).render(0).text()).isEqualTo(text);
    }

    @Test
    void pastedHtmlBecomesMarkdownUnlessItIsOnlyColouredCode() {
        assertThat(parser.fromHtml(
                                "<b style='font-weight:normal'><h2>T</h2><ul><li><p><span style='font-weight:700'>a</span> <a href='https://a.example'>b</a></p></ul><script>x</script></b>")
                        .orElseThrow())
                .isEqualToIgnoringWhitespace("## T - **a** [b](https://a.example)");
        assertThat(parser.fromHtml(
                        "<div style='white-space: pre;'><span style='font-weight: bold'>int</span> a_b;</div>"))
                .isEmpty();
    }

    @Test
    void spellingPassesOverCodeLinksNamesAndOtherScripts() {
        String text =
                "Teh café isn’t `wrng` [lnk](pth) https://exmple.org getFoo my_varr NASA 中文 Привет Zorb's colr[^nte]\n\n```\nbadd\n```\n";
        Speller speller = Speller.load(Dictionaries.ENGLISH);
        assertThat(
                        speller
                                .check(text, parser.syntax(text, true, Map.of()).highlights(), Set.of("Zorb", "café"))
                                .stream()
                                .map(word -> text.substring(word.start(), word.end())))
                .containsExactly("Teh", "colr");
        assertThat(speller.suggest("Teh")).contains("The");

        String moved = "A nuw line\n\n" + text;
        assertThat(speller
                        .check(moved, parser.syntax(moved, true, Map.of()).highlights(), Set.of("Zorb", "café", "colr"))
                        .stream()
                        .map(word -> moved.substring(word.start(), word.end())))
                .containsExactly("nuw", "Teh");
    }

    @Test
    void noWayThroughTheCleanedTreeLeadsToAnUncleanedElement() {
        Element body = Sanitizer.clean("<p><a href='javascript:x' onclick='y'>a</a></p>");
        assertThat(body.child(0).children())
                .singleElement()
                .satisfies(link -> assertThat(link.outerHtml()).isEqualTo("<a>a</a>"));
    }
}
