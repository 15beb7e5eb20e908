package org.pecia.app.window;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.scene.control.TreeView;
import javafx.scene.image.Image;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.pecia.app.Run;
import org.pecia.app.Samples;
import org.pecia.editing.store.LeaseSession;
import org.pecia.ui.text.MarkdownArea;

/** The preview and the reading view. */
class PageTest extends WindowFixture {
    private static final String TOP = "document.elementFromPoint(innerWidth / 2, 60).closest('section').innerText";

    private TestWindow openOn(String text) {
        guide = database.document("Long", text);
        return open(database.as("writer"), guide.id());
    }

    @Test
    void thePreviewFollowsTypingAndResolvesWhatOtherSectionsDefine() {
        guide.save("reviewer", "Budget", "## Budget\n\n[site]: https://example.org/a\n[^n]: A note 😀 中文.\n");
        TestWindow writer = open("writer").click("#view-split").awaitPage("We launch on Monday");
        writer.selectWords("Monday").paste("[Friday][site][^n], see [money](#budget) or <mail@example.org>");
        writer.awaitPage("We launch on Friday1", "A note 😀 中文.")
                .clickOnPage("a[href^=https]")
                .clickOnPage("a[href^=mailto]");
        await().untilAsserted(() -> assertThat(host.browsed)
                .map(URI::toString)
                .containsExactly("https://example.org/a", "mailto:mail@example.org"));
        writer.clickOnPage("a[href$=budget]").awaitWords(".section-title", "Budget");
    }

    @Test
    void editorAndPreviewScrollTogether() {
        TestWindow writer = openOn("# Long\n\n"
                + IntStream.range(0, 150).mapToObj(i -> "Line " + i + ".\n\n").collect(Collectors.joining()));
        writer.click("#view-split").awaitPage("Line 0.");
        MarkdownArea editor = writer.editor();
        TestWindow.onFx(() -> editor.showParagraphAtTop(202));
        writer.awaitOnPage(
                "[...document.querySelectorAll('p')].find(p => p.getBoundingClientRect().bottom > 0).innerText",
                "Line 100.");
        writer.scroll("#page", -8);
        await().until(() -> TestWindow.fx(editor::firstVisibleParToAllParIndex) != 202);
    }

    @Test
    void theReadingViewKeepsStepWithOutlineHoldersAndSaves() {
        TestWindow reader = openOn(IntStream.range(0, 400)
                .mapToObj(i -> "# Part " + i + "\n\n" + "Words. ".repeat(150) + "\n\n")
                .collect(Collectors.joining()));
        reader.click("#view-read").awaitPage("Part 0", "Part 1");
        reader.press(KeyCode.SHORTCUT, KeyCode.P)
                .paste("part 300")
                .awaitWords("#quick-choices", "Part 300")
                .press(KeyCode.ENTER)
                .awaitOnPage(TOP, "Part 300");
        assertThat(Integer.parseInt(reader.onPage("document.querySelectorAll('h1').length")))
                .as("rendered sections")
                .isLessThan(30);
        reader.onPage("window.untouched = [...document.querySelectorAll('h1')].find(h => h.id == 'part-301')");
        guide.save("reviewer", "Part 299", "# Part 299\n\nShorter.\n\n");
        LeaseSession holding = guide.hold("reviewer", "Part 300");
        reader.awaitPage("Shorter.")
                .awaitOnPage(TOP, "RE", "View", "Part 300")
                .awaitOnPage("untouched.isConnected", "true");
        holding.close();
        reader.awaitOnPage(TOP, "Edit").scroll("#page", -30);
        await().until(() ->
                TestWindow.fx(() -> ((TreeView<?>) reader.stage().getScene().lookup("#outline"))
                                .getSelectionModel()
                                .getSelectedIndex())
                        != 300);
        reader.press(KeyCode.SHORTCUT, KeyCode.P)
                .paste("part 123")
                .awaitWords("#quick-choices", "Part 123")
                .press(KeyCode.ENTER)
                .awaitOnPage(TOP, "Part 123");
        reader.clickOnPage("[data-edit='" + guide.section("Part 123") + "']")
                .awaitWords("#lease", "You hold")
                .awaitWords(".section-title", "Part 123");
        reader.type("New. ").click("#view-read").awaitPage("New. Words.");
        awaitHolder("Part 123", "");
    }

    @Test
    void aPastedImageIsStoredAndShownToAColleague() {
        TestWindow writer = open("writer").selectWords("Nothing else changes.");
        writer.paste(
                Map.of(DataFormat.IMAGE, TestWindow.fx(() -> new Image(new ByteArrayInputStream(Samples.png(37))))));
        await().until(() -> writer.text().contains("![image](images/"));
        writer.save();
        open("reviewer").click("#view-read").awaitOnPage("document.querySelector('img').naturalWidth", "37");
        assertThat(Run.of(database, "guest", "", "export", "Guide", "--format", "html")
                        .out())
                .contains("data:image/png");
    }

    @Test
    void hostileMarkdownRunsNothingAndRequestsNothing() throws IOException {
        List<String> requests = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI().getPath());
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(Samples.png(41));
            exchange.close();
        });
        server.start();
        database.closeLater(() -> server.stop(0));
        String site = "http://127.0.0.1:" + server.getAddress().getPort();
        String svg =
                "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9' onload='top.ran=1'><image href='SITE/svg' width='9' height='9'/></svg>"
                        .replace("SITE", site);
        TestWindow reader = openOn("""
                # Hostile <img src=x onerror="window.ran=1">

                [script](javascript:window.ran=1) [file](LOCAL) ![asked](SITE/asked.png) ![local](LOCAL) ![svg](data:image/svg+xml;base64,SVG)

                <script>window.ran=1</script><script src="SITE/script"></script><iframe src="SITE/frame"></iframe>
                <link rel="stylesheet" href="SITE/css"><style>@import "SITE/import"; body { background: url(SITE/style) }</style>
                <meta http-equiv="refresh" content="0;url=SITE/refresh"><base href="SITE/"><object data="SITE/object"></object>
                <video src="SITE/video" poster="SITE/poster"></video><img srcset="SITE/set 1x"><table background="SITE/table"></table>
                <p style="background: url(SITE/inline)" onmouseover="window.ran=1">p</p><details open ontoggle="window.ran=1">d</details>
                <svg><image href="SITE/image"/><script>window.ran=1</script></svg><form action="SITE/form"><input autofocus onfocus="window.ran=1"></form>
                <math><mtext><table><mglyph><style><img src=x onerror="window.ran=1"></style></math><a id="pecia" name="alert" href="SITE/ping" ping="SITE/ping">a</a>

                ```js
                "]); window.ran=1; //</code><script>window.ran=1</script>
                ```

                The end.
                """.replace("SITE", site)
                .replace(
                        "LOCAL",
                        Samples.write(home.resolve("local.png"), Samples.png(42))
                                .toUri()
                                .toString())
                .replace("SVG", Base64.getEncoder().encodeToString(svg.getBytes(UTF_8))));
        for (String mode : List.of("#view-split", "#view-read")) {
            reader.click(mode)
                    .awaitOnPage("document.body.className + '.'", mode.contains("read") ? "reading" : ".")
                    .awaitPage("The end.")
                    .awaitOnPage("document.querySelector('img[alt=svg]').naturalWidth", "18")
                    .clickOnPage("p > a");
        }
        for (String format : List.of("html", "docx", "pdf")) {
            assertThat(Run.of(database, "guest", "", "export", "Long", "--format", format)
                            .exit())
                    .isZero();
        }
        assertThat(
                        Jsoup.parse(Run.of(database, "guest", "", "export", "Long", "--format", "html")
                                        .out())
                                .body()
                                .select(
                                        "script, style, iframe, object, form, svg, [^on], [style], [src^=http], [src^=file], [href^=java], [href^=file]"))
                .isEmpty();
        // The page's policy holds even for HTML that has not been through the sanitiser.
        reader.onPage("document.body.insertAdjacentHTML('beforeend', `<img src='" + site
                + "/policy' onerror='window.ran=1'>`)");
        assertThat(requests).isEmpty();
        reader.clickOnPage("button[data-remote$='asked.png']")
                .awaitOnPage("document.querySelector('img[alt=asked]').naturalWidth", "41");
        assertThat(requests).containsExactly("/asked.png");
        assertThat(reader.onPage("typeof window.ran + ' ' + document.querySelector('img[alt=local]').naturalWidth"))
                .isEqualTo("undefined 0");
        assertThat(host.browsed).isEmpty();
    }

    @Test
    void textThatDefeatsTheParserOrTheLayoutLeavesTheWindowUsableAndIsSavedWhole() {
        String hard = "[a](".repeat(100_000);
        TestWindow writer = openOn("# Hard\n\nFirst.\n\n" + hard + "\n\n" + "*a* ".repeat(7000) + "\n");
        writer.click("#view-split")
                .awaitPage("First.", "too long to show")
                .change("First", "X")
                .save();
        await().untilAsserted(() -> assertThat(guide.text()).startsWith("# Hard\n\nX.\n\n" + hard + "\n"));
        assertThat(Run.of(database, "guest", "", "export", "Long", "--format", "html")
                        .out())
                .contains(hard);
    }

    @Test
    void savesThatFollowEachOtherAllReachTheReadingView() {
        TestWindow reader = open("reviewer").click("#view-read").awaitPage("We launch");

        guide.save("writer", "Detail", "### Detail\n\nLarge print.\n\n");
        guide.save("writer", "Budget", "## Budget\n\nPlenty.\n");
        guide.save("writer", "Plan", PLAN.replace("Monday", "Friday"));

        reader.awaitPage("Large print", "Plenty", "Friday");
    }
}
