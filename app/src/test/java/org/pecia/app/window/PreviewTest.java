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
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.input.DataFormat;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.pecia.app.Run;
import org.pecia.app.Samples;
import org.pecia.ui.text.MarkdownArea;

/** The preview of the export. */
class PreviewTest extends WindowFixture {

    private TestWindow openOn(String text) {
        guide = database.document("Long", text);
        return open(database.as("writer"), guide.id());
    }

    @Test
    void thePreviewFollowsTypingAndResolvesWhatOtherSectionsDefine() {
        guide.save("reviewer", "Budget", "## Budget\n\n[site]: https://example.org/a\n[^n]: A note 😀 中文.\n");
        TestWindow writer = open("writer").showPreview().awaitPreview("We launch on Monday");
        writer.selectWords("Monday").paste("[Friday][site][^n], see [money](#budget) or <mail@example.org>");
        writer.awaitPreview("We launch on Friday1", "A note 😀 中文.")
                .clickInPreview("a[href^=https]")
                .clickInPreview("a[href^=mailto]");
        await().untilAsserted(() -> assertThat(host.browsed)
                .map(URI::toString)
                .containsExactly("https://example.org/a", "mailto:mail@example.org"));
        writer.clickInPreview("a[href$=budget]").awaitWords(".section-title", "Budget");
    }

    @Test
    void editorAndPreviewScrollTogether() {
        TestWindow writer = openOn("# Long\n\n"
                + IntStream.range(0, 150).mapToObj(i -> "Line " + i + ".\n\n").collect(Collectors.joining()));
        writer.showPreview().awaitPreview("Line 0.");
        MarkdownArea editor = writer.editor();
        TestWindow.onFx(() -> editor.showAtTop(editor.getText().indexOf("Line 100.")));
        writer.awaitInPreview(
                "[...document.querySelectorAll('p')].find(p => p.getBoundingClientRect().bottom > 0).innerText",
                "Line 100.");
        writer.scroll("#preview", -8);
        await().until(() ->
                TestWindow.fx(editor.top()::getValue).intValue() > guide.text().indexOf("Line 102."));
    }

    @Test
    void aPastedImageIsStoredAndShownToAColleague() {
        TestWindow writer = open("writer").selectWords("Nothing else changes.");
        writer.paste(
                Map.of(DataFormat.IMAGE, TestWindow.fx(() -> new Image(new ByteArrayInputStream(Samples.png(37))))));
        await().until(() -> writer.text().contains("![image](images/"));
        writer.save();
        TestWindow reviewer = open("reviewer");
        assertThat(TestWindow.fx(((ImageView) reviewer.find("#editor .image-view"))::getImage)
                        .getWidth())
                .isEqualTo(37);
        reviewer.showPreview().awaitInPreview("document.querySelector('img').naturalWidth", "37");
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
        reader.clickAt(reader.placeOf("cript](")).click("#link-open").awaitWords("#toasts", "opens only");
        reader.showPreview()
                .awaitPreview("The end.")
                .awaitInPreview("document.querySelector('img[alt=svg]').naturalWidth", "18")
                .clickInPreview("p > a");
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
        reader.inPreview("document.body.insertAdjacentHTML('beforeend', `<img src='" + site
                + "/policy' onerror='window.ran=1'>`)");
        assertThat(requests).isEmpty();
        reader.clickInPreview("button[data-remote$='asked.png']")
                .awaitInPreview("document.querySelector('img[alt=asked]').naturalWidth", "41");
        assertThat(requests).containsExactly("/asked.png");
        assertThat(reader.inPreview("typeof window.ran + ' ' + document.querySelector('img[alt=local]').naturalWidth"))
                .isEqualTo("undefined 0");
        assertThat(host.browsed).isEmpty();
    }

    @Test
    void textThatDefeatsTheParserOrTheLayoutLeavesTheWindowUsableAndIsSavedWhole() {
        String hard = "[a](".repeat(100_000);
        TestWindow writer = openOn("# Hard\n\nFirst.\n\n" + hard + "\n\n" + "*a* ".repeat(7000) + "\n");
        writer.showPreview()
                .awaitPreview("First.", "too long to show")
                .change("First", "X")
                .save();
        await().untilAsserted(() -> assertThat(guide.text()).startsWith("# Hard\n\nX.\n\n" + hard + "\n"));
        assertThat(Run.of(database, "guest", "", "export", "Long", "--format", "html")
                        .out())
                .contains(hard);
    }

    @Test
    void savesThatFollowEachOtherAllReachThePageAndThePreview() {
        TestWindow reader = open("reviewer").showPreview().awaitPreview("We launch");

        guide.save("writer", "Detail", "### Detail\n\nLarge print.\n\n");
        guide.save("writer", "Budget", "## Budget\n\nPlenty.\n");
        guide.save("writer", "Plan", PLAN.replace("Monday", "Friday"));

        reader.awaitWords("#editor", "Large print", "Plenty", "Friday").awaitPreview("Large print", "Plenty", "Friday");
    }
}
