package org.pecia.editing.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.render.Address;

class LinksTest {
    private static final List<DocumentInfo> DOCUMENTS = Stream.of(
                    "p/README",
                    "p/a/index",
                    "p/a/one",
                    "p/a/Two words",
                    "p/b/README",
                    "p/b/one",
                    "p/docs/api/use",
                    "q/one",
                    "q/lone",
                    "README")
            .map(LinksTest::document)
            .toList();
    private static final Links LINKS = new Links(DOCUMENTS, Set.of("p/img/a.png", "p/static/img/b.png", "q/img/c.png"));

    static DocumentInfo document(String name) {
        return new DocumentInfo(UUID.nameUUIDFromBytes(name.getBytes(UTF_8)), name)
                .in(name.contains("/") ? name.substring(0, 1) : "");
    }

    @ParameterizedTest
    @CsvSource({
        "one.md, p/a/one",
        "../b/one, p/b/one",
        "Two%20words.md#x, p/a/Two words",
        "/README.md, p/README",
        "b/one.md, p/b/one",
        "., p/a/index",
        "../b/, p/b/README",
        "../b/index.html, p/b/README",
        "/, p/README",
        "/api/use, p/docs/api/use",
        "../../b/one/, p/b/one",
        "wiki:one, p/a/one",
        "wiki:b/one, p/b/one",
        "wiki:USE, p/docs/api/use",
        "wiki:two-words, p/a/Two words",
        "#x, p/a/one",
        "wiki:lone,",
        "/lone.md,",
        "use.md,",
        "https://example.org/one.md,"
    })
    void aLinkLeadsToTheNearestDocumentOfItsTree(String written, String name) {
        assertThat(LINKS.document(document("p/a/one"), Address.of(written)).map(DocumentInfo::name))
                .isEqualTo(Optional.ofNullable(name));
    }

    @ParameterizedTest
    @CsvSource({
        "../img/a.png, p/img/a.png",
        "/img/a.png, p/img/a.png",
        "/img/b.png, p/static/img/b.png",
        "../../img/a.png, p/img/a.png",
        "wiki:b.png, p/static/img/b.png",
        "/img/c.png,",
        "a.png,"
    })
    void soDoesAnImage(String written, String path) {
        assertThat(LINKS.file(document("p/a/one"), Address.of(written))).isEqualTo(Optional.ofNullable(path));
    }

    @Test
    void onlyWhatAReaderCouldFollowIsALink() {
        String text = """
                [a](one.md "title") ![b](<two words.png>) [c](three(3).md#x) [[four#x|4]] <img src='five&amp;.png'> [d](six%20.md?x)[^n]

                `[no](code.md)` \\[no\\](escaped.md) [web](https://example.org/x.md) [here](#x)

                    [no](indented.md)

                # Next

                ```
                [[fenced]]
                ```

                | [[seven\\|7]] |
                | - |

                [e]: eight.md
                [^n]: [f](nine.md) `[no](note.md)`
                """;
        List<WrittenLink> links = WrittenLink.in(text, new MarkdownParser(), address -> true);
        assertThat(links)
                .extracting(link -> Links.pathOf(link.address()))
                .containsExactly(
                        "one.md",
                        "two words.png",
                        "three(3).md",
                        "four",
                        "five&.png",
                        "six .md",
                        "seven",
                        "eight.md",
                        "nine.md");
        assertThat(WrittenLink.replace(text, links, link -> "X"))
                .startsWith("[a](X \"title\") ![b](<X>) [c](X#x) [[X#x|4]] <img src='X'> [d](X?x)");
    }

    @Test
    void aListGivesTheOrderAndTheRestFollowsByName() {
        Order order = Order.of(DOCUMENTS, Map.of("p/mkdocs.yml", """
                docs_dir: .
                emoji: !!python/name:material.emoji
                nav:
                  - Second: [b/one.md, {Title: a/one.md}]
                  - b/README.md
                  - gone.md
                """));
        assertThat(Folder.of("p", DOCUMENTS, order).documents())
                .extracting(DocumentInfo::name)
                .containsExactly(
                        "p/b/one", "p/a/one", "p/b/README", "p/a/index", "p/a/Two words", "p/README", "p/docs/api/use");
        assertThat(Folder.of("", DOCUMENTS, order).entries())
                .extracting(Folder.Entry::name)
                .containsExactly("README", "p", "q");
        assertThat(Order.of(DOCUMENTS, Map.of("p/mkdocs.yml", "nav: [unclosed")))
                .isEqualTo(Order.NONE);
        assertThat(Folder.of(
                                "",
                                Stream.of("part 10", "Part 2", "index")
                                        .map(LinksTest::document)
                                        .toList(),
                                Order.NONE)
                        .entries())
                .extracting(Folder.Entry::name)
                .containsExactly("index", "Part 2", "part 10");
    }

    @Test
    void afterAnyMoveEveryLinkLeadsWhereItDid() {
        List<String> written = List.of(
                "one.md",
                "./one",
                "../b/",
                "..",
                "/a/one.md",
                "/api/use",
                "b/one.md",
                "wiki:one",
                "wiki:use",
                "../../q/lone.md",
                "../README.md");
        for (DocumentInfo moved : DOCUMENTS) {
            for (String to : List.of("top", "p/new", "p/a/deep/one", "p/b/use", "q/index", "p/docs/api/next")) {
                for (Move move : List.of(
                        new Move(moved.name(), to, false, DOCUMENTS, Set.of()),
                        new Move(moved.name().replaceFirst("/[^/]*$", ""), to + "x", true, DOCUMENTS, Set.of()))) {
                    Links after = new Links(DOCUMENTS.stream().map(move::moved).toList());
                    DOCUMENTS.forEach(source -> written.stream()
                            .map(Address::of)
                            .forEach(address -> LINKS.document(source, address).ifPresent(target -> {
                                Address now = move.rewrite(source, address)
                                        .map(path -> address instanceof Address.Wiki
                                                ? new Address.Wiki(path, "")
                                                : (Address) new Address.Local(path, ""))
                                        .orElse(address);
                                assertThat(after.document(move.moved(source), now)
                                                .map(DocumentInfo::id))
                                        .as(
                                                "%s in %s, as %s, after %s to %s",
                                                address, source.name(), now, moved.name(), to)
                                        .contains(target.id());
                            })));
                }
            }
        }
    }

    @Test
    void mkDocsFollowsAMove() {
        assertThat(new Move("p/docs/api/use", "p/docs/usage", false, DOCUMENTS, Set.of())
                        .rewriteNavigation(
                                "p/mkdocs.yml",
                                "nav:\n  - Use: 'api/use.md' # api/use.md\n  - old/api/use.md\n",
                                DOCUMENTS))
                .isEqualTo("nav:\n  - Use: 'usage.md' # api/use.md\n  - old/api/use.md\n");
    }
}
