package org.pecia.editing.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pecia.editing.text.Metered;

/** In the tables, ¶ is a line end. */
class DialectsTest {
    private static final MarkdownParser PARSER = new MarkdownParser();

    private static String html(String text) {
        return PARSER.html(text.replace('¶', '\n') + "\n", "", 0)
                .replaceAll(" data-line=\"\\d+\"", "")
                .replaceAll("(?<=>)\n|\n(?=<)", "")
                .replace('\n', '¶')
                .replace("&quot;", "\"");
    }

    /** {@code <K title>} stands for the start of a call-out of that kind, and {@code <M>} and {@code <P>} for spans. */
    private static void assertHtml(String text, String expected) {
        assertThat(html(text))
                .isEqualTo(expected.replaceAll(
                                "<(note|tip|important|warning|caution) (.*?)\\|>",
                                "<div class=\"callout $1\"><p class=\"callout-title\">$2</p>")
                        .replace("<M>", "<span class=\"math\">")
                        .replace("<MM>", "<div class=\"math\">")
                        .replace("<P>", "<span class=\"placeholder\">")
                        .replace("<PP>", "<div class=\"placeholder\">"));
    }

    private static List<String> titles(String text) {
        return PARSER.headings(text.replace('¶', '\n'), true).stream()
                .map(Heading::title)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '¦', textBlock = """
            It holds $l*w*h$, for $5 or $6. → <p>It holds <M>l*w*h</span>, for $5 or $6.</p>
            $a_1 < b_1$ → <p><M>a_1 &lt; b_1</span></p>
            $O(n log n)$ → <p><M>O(n log n)</span></p>
            the $n$th → <p>the <M>n</span>th</p>
            面积$x^2$是 → <p>面积<M>x^2</span>是</p>
            $`a$b`$ → <p><M>a$b</span></p>
            $\\$5 \\{x\\}$ → <p><M>\\$5 \\{x\\}</span></p>
            so $$ x^2 $$ holds → <p>so <M>x^2</span> holds</p>
            $$x$$ and $$y$$ → <p><M>x</span> and <M>y</span></p>
            $$x$$ → <MM>x</div>
            $$¶x^2¶=¶- r¶$$¶end → <MM>x^2¶=¶- r</div><p>end</p>
            so¶$$ a¶=¶b $$ {#eq-1} → <p>so</p><MM>a¶=¶b</div>
            so $$¶a¶=¶b¶$$ holds → <p>so <M>a¶=¶b</span> holds</p>
            $$¶a¶¶b¶$$ → <MM>a¶¶b</div>
            $$¶¶$$¶end → <MM></div><p>end</p>
            $$¶¶text¶¶$$¶b¶$$ → <p>$$</p><p>text</p><MM>b</div>
            > $$¶> a¶> =¶> $$ → <blockquote><MM>a¶=</div></blockquote>
            ```math¶a<b¶``` → <MM>a&lt;b</div>
            """)
    void writesFormulas(String text, String expected) {
        assertHtml(text, expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "It costs $5 now and $6 later.",
                "From $5-$10, or US$5 and US$6.",
                "It costs $5 here and 6$ there.",
                "5$ or 6$",
                "Both $scope and Scope#$apply, or \"$http\" and \"$q\"",
                "$HOME/$USER and $a/$b and $A$B and ${a}${b}",
                "Cheap ($), dear ($$) or dearer ($$$)",
                "Either $$ or $$ will do",
                "$ x $",
                "[[1]] and [[1, 2]] and [[ -f x ]] and [[:alpha:]] and [[]]",
                "Write to [me@example] or @someone",
                "import duties from 'abroad' are high",
                "export the file",
                "/// This is a comment",
                "//////////////////",
                "!!! What a day",
                ": no term",
                "{a} and {*}",
            })
    void leavesOrdinaryTextAlone(String text) {
        assertThat(html(text)).isEqualTo("<p>" + text + "</p>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '¦', textBlock = """
            > [!WARNING]¶> Unplug it. → <warning Warning|><p>Unplug it.</p></div>
            > [!faq]- Why *so*?¶> Because. → <note Why <em>so</em>?|><p>Because.</p></div>
            > [!TIP]¶> [a]¶>¶> b¶¶[a]: c → <tip Tip|><p><a href="c">a</a></p><p>b</p></div>
            > Not¶> [!TIP] → <blockquote><p>Not¶[!TIP]</p></blockquote>
            :::tip Shortcut¶Hold it.¶:::¶after → <tip Shortcut|><p>Hold it.</p></div><p>after</p>
            :::danger[Hot **oil**]¶a¶::: → <caution Hot <strong>oil</strong>|><p>a</p></div>
            ::::::: challenge¶a¶:::: solution¶b¶::::¶c¶::::::: → <note Challenge|><p>a</p><note Solution|><p>b</p></div><p>c</p></div>
            ::: {.callout-tip title="Ask"}¶a¶::: → <tip Ask|><p>a</p></div>
            :::{important}¶a¶::: → <important Important|><p>a</p></div>
            :::note¶::: {.column}¶a¶:::¶b¶::: → <note Note|><PP>::: {.column}</div><p>a</p><p>b</p></div>
            :::note¶```¶:::¶```¶::: → <note Note|><pre><code>:::</code></pre></div>
            :::note¶- a¶  :::¶¶b → <note Note|><ul><li>a</li></ul></div><p>b</p>
            - a¶¶  :::tip¶  b¶  :::¶- c → <ul><li><p>a</p><tip Tip|><p>b</p></div></li><li><p>c</p></li></ul>
            /// note | `x` Info¶¶a¶¶/// → <note <code>x</code> Info|><p>a</p></div>
            /// details | More¶    type: warning¶a¶/// → <warning More|><p>a</p></div>
            !!! note "Cleaning"¶    a¶¶    ??? tip¶        b¶¶c → <note Cleaning|><p>a</p><tip Tip|><p>b</p></div></div><p>c</p>
            === "Linux"¶¶    a → <note Linux|><p>a</p></div>
            :::tip¶a¶## Next¶b¶::: → <tip Tip|><p>a</p></div><h2>Next</h2><p>b</p>
            """)
    void writesCallouts(String text, String expected) {
        assertHtml(text, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '¦', textBlock = """
            [[My note#Parts list|the parts]] → <p><a href="wiki:My%20note#Parts%20list">the parts</a></p>
            [[#Parts]][[a_b_c]] → <p><a href="wiki:#Parts">Parts</a><a href="wiki:a_b_c">a_b_c</a></p>
            ![[saw.png]] → <p><img src="wiki:saw.png" alt="saw.png" /></p>
            ![[saw.png|A saw|300]] → <p><img src="wiki:saw.png" alt="A saw" width="300" /></p>
            ![[note]] → <p><a class="embed" href="wiki:note">note</a></p>
            [[tags]]¶¶[tags]: tags.md → <p><a href="wiki:tags">tags</a></p>
            [[RFC]]¶¶[RFC]: https://example.org → <p>[<a href="https://example.org">RFC</a>]</p>
            [[a]](b) `[[c]]` → <p><a href="b">[a]</a> <code>[[c]]</code></p>
            ![Plan](<floor plans/first floor.png>) → <p><img src="floor plans/first floor.png" alt="Plan" /></p>
            [a](my notes.md#top "b") → <p><a href="my notes.md#top" title="b">a</a></p>
            [a](b "see c.md") [d](e f) → <p><a href="b" title="see c.md">a</a> [d](e f)</p>
            [a]¶¶[a]: <my notes.md> → <p><a href="my notes.md">a</a></p>
            """)
    void writesLinks(String text, String expected) {
        assertHtml(text, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '¦', textBlock = """
            Fuse¶: A *wire*. → <dl><dt>Fuse</dt><dd>A <em>wire</em>.</dd></dl>
            A¶B¶: one¶: two¶¶C¶¶:   three¶¶    four¶¶end → <dl><dt>A</dt><dt>B</dt><dd>one</dd><dd>two</dd><dt>C</dt><dd><p>three</p><p>four</p></dd></dl><p>end</p>
            {* src/a_b_c.py hl[1] *} → <PP>{* src/a_b_c.py hl[1] *}</div>
            See {{< ref "a" >}} or {% b *c* %}. → <p>See <P>{{&lt; ref "a" &gt;}}</span> or <P>{% b *c* %}</span>.</p>
            {{#include a.rs}}¶{!b.md!} → <PP>{{#include a.rs}}¶{!b.md!}</div>
            --8<-- "a.md" → <PP>--8&lt;-- "a.md"</div>
            import Tabs from '@theme/Tabs'¶import {a} from 'b'; → <PP>import Tabs from '@theme/Tabs'¶import {a} from 'b';</div>
            export const a = 1 → <PP>export const a = 1</div>
            <Tabs /> → <PP>&lt;Tabs /&gt;</div>
            <Tabs¶  values={[{a: b => 1}]}> → <PP>&lt;Tabs¶  values={[{a: b =&gt; 1}]}&gt;</div>
            <Tab value="a">¶text¶</Tab> → <P>&lt;Tab value="a"&gt;</span>text<P>&lt;/Tab&gt;</span>
            A <Badge>new</Badge><BR> → <p>A <P>&lt;Badge&gt;</span>new<P>&lt;/Badge&gt;</span><BR></p>
            ::: typer.Option¶    options:¶      a: b¶¶c → <PP>::: typer.Option¶    options:¶      a: b</div><p>c</p>
            So [see @doe, p. 3; @roe]. → <p>So <P>[see @doe, p. 3; @roe]</span>.</p>
            By [@a](b), [c][@d] and [@d].¶¶[@d]: e → <p>By <a href="b">@a</a>, <a href="e">c</a> and <a href="e">@d</a>.</p>
            """)
    void writesDefinitionsAndPlaceholders(String text, String expected) {
        assertHtml(text, expected);
    }

    @Test
    void aBarEndsACellUnlessItIsEscaped() {
        assertThat(html("| a | b |¶|---|---|¶| $x | y$ |¶| [[p\\|q]] | $\\|z\\|$ |¶¶: Caption"))
                .contains("<td>$x</td><td>y$</td>", "<a href=\"wiki:p\">q</a>", ">|z|</span>", "<p>: Caption</p>");
    }

    @Test
    void onlyHeadingsOutsideFormulasStartSections() {
        assertThat(titles("# A¶¶$$¶x¶=¶y¶$$¶¶so $$¶x¶=¶y $$¶¶# B")).containsExactly("A", "B");
        assertThat(titles("# A¶$$¶x¶# B¶$$¶¶C¶===¶¶$$")).containsExactly("A", "B", "C");
        assertThat(titles("# A¶:::tip¶## B¶:::¶/// note¶¶C¶---¶!!! tip¶    # Inside¶# D"))
                .containsExactly("A", "B", "C", "D");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$a ",
                "$$a ",
                "{{ a ",
                "{% a ",
                "{* a ",
                "{!a ",
                "[[a ",
                "[a @b ",
                "<Tab a={ ",
                "<Tab a=\" ",
                ":::a\n",
                ":::a\nb\n:::\n",
                "$$ a\n",
                "$$\n\n# a\n",
                "a $$\n=\n",
                "a\n: b\n\n",
                "!!! a\n"
            })
    void readsItsTextABoundedNumberOfTimes(String unit) {
        String text = unit.repeat(1000);
        assertThat(Parsers.Full.HTML
                        .parse(BasedSequence.of(new Metered(text, 300L * text.length())))
                        .hasChildren())
                .isTrue();
    }
}
