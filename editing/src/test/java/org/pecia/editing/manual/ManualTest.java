package org.pecia.editing.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
    @TempDir
    Path folder;

    private Manual manualWith(String... pathsAndTexts) throws IOException {
        for (int i = 0; i < pathsAndTexts.length; i += 2) {
            Path file = folder.resolve("app").resolve(pathsAndTexts[i]).normalize();
            Files.createDirectories(file.getParent());
            Files.writeString(file, pathsAndTexts[i + 1], StandardCharsets.ISO_8859_1);
        }
        return new Manual(folder.resolve("app"));
    }

    /** A package has no source code, so a link to it is plain text. */
    private static boolean isSource(String page, String address) {
        return !address.matches(".*\\.(md|png)(#.*)?")
                && Files.exists(Path.of("..", page).resolveSibling(address));
    }

    @Test
    void everyLinkInPeciasOwnManualLeadsToItsHeadingAndEveryPictureIsThere() {
        Manual manual = Manual.find();
        Map<String, Element> pages = new HashMap<>();
        List<String> broken = new ArrayList<>();
        for (Manual.Entry entry : manual.contents()) {
            assertThat(entry.title()).as(entry.path()).isNotEmpty();
            Element page = pages.computeIfAbsent(entry.path(), manual::page);
            page.select(".absent").stream()
                    .filter(absent -> !isSource(entry.path(), absent.attr("title")))
                    .forEach(absent -> broken.add(entry.path() + ": " + absent.attr("title")));
            for (String address : page.select("a").eachAttr("data-address")) {
                String[] place = address.split("#", -1);
                if (!address.startsWith("http")
                        && !place[1].isEmpty()
                        && pages.computeIfAbsent(place[0], manual::page).getElementById(place[1]) == null) {
                    broken.add(entry.path() + ": " + address);
                }
            }
        }
        assertThat(broken).isEmpty();
        assertThat(pages.get(Manual.GUIDE).select("img").eachAttr("src"))
                .isNotEmpty()
                .allMatch(source -> source.startsWith("data:image/png;base64,"));
        assertThat(manual.page("screenshots/page.png").select("img").attr("src"))
                .startsWith("data:image/png;base64,");
    }

    @Test
    void aPageReachesNothingButTheManual() throws IOException {
        Element page = manualWith(
                        "../secret.md", "x",
                        "../secret.svg", "<svg ></svg>",
                        "pom.xml", "x",
                        "docs/b.md", "# B",
                        "docs/a.md", """
                                [b](b.md#part) [here](#top) [web](https://example.org/) [up](../../secret.md) [pom](../pom.xml)
                                [gone](gone.md) ![far](https://example.org/a.png) ![out](../../secret.svg) <script>x</script>
                                """)
                .page("docs/a.md");
        assertThat(page.select("a").eachAttr("data-address"))
                .containsExactly("docs/b.md#part", "docs/a.md#top", "https://example.org/");
        assertThat(page.select("img, script")).isEmpty();
        assertThat(page.text()).contains("up pom gone far out");
    }

    @Test
    void theContentsFollowTheReadmeAndMissNoPage() throws IOException {
        Manual manual = manualWith(
                "README.md", "# Top\n\n[c](docs/c.md)\n\n## Docs\n\n[b](docs/b.md) [c](docs/c.md)\n",
                "CONTRIBUTING.md", "# Last\n",
                "docs/a.md", "# A\n",
                "docs/b.md", "# B\n",
                "docs/c.md", "# C\n");
        assertThat(manual.contents()).map(Manual.Entry::title).containsExactly("Top", "B", "C", "A", "Last");
    }

    @Test
    void aPackageHasTheListOfLicencesAndShowsEachAsItIs() throws IOException {
        Manual manual = manualWith(Manual.GUIDE, "# Guide", "LICENSE", "MIT");
        assertThat(manual.licences()).isEqualTo("LICENSE");
        manualWith("licences/index.md", "[x](x.txt)", "licences/x.txt", "© <b>\n  *two*");
        Manual packaged = Manual.above(folder.resolve("app/pecia-editing.jar"));
        assertThat(packaged.page(packaged.licences()).select("a").attr("data-address"))
                .isEqualTo("licences/x.txt#");
        assertThat(packaged.page("licences/x.txt").wholeText()).endsWith(" <b>\n  *two*");
    }

    @Test
    void aMissingManualOrPageIsNamed() throws IOException {
        assertThatThrownBy(() -> Manual.above(folder)).hasMessageContaining("The manual is missing");
        Manual manual = manualWith("../secret.md", "x");
        assertThatThrownBy(() -> manual.page("../secret.md")).hasMessageContaining("has no page ../secret.md");
    }
}
