package org.pecia.installer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pecia.editing.manual.Manual;

class LicencesTest {
    private static final byte[] DATA = {1};

    @TempDir
    Path folder;

    @BeforeEach
    void aPayload() throws IOException {
        Files.createDirectories(folder.resolve("texts"));
        Files.writeString(folder.resolve("texts/terms.txt"), "Kept terms\r\n");
        Jars.jar(folder.resolve("payload/bare-1.jar"), Map.of("META-INF/NOTICE", "Only a notice".getBytes(UTF_8)));
        Jars.jar(
                folder.resolve("payload/own-1.jar"),
                Map.of(
                        "META-INF/LICENSE", "Own terms".getBytes(UTF_8),
                        "fonts/a.ttf", DATA,
                        "fonts/OFL.txt", "Font terms".getBytes(UTF_8),
                        "postgres.txz", Jars.archive(Map.of("lib/libssl.so.3", DATA, "lib/postgresql/m.so", DATA))));
    }

    private void write(String works) throws IOException {
        Files.writeString(folder.resolve("works.txt"), works);
        Path payload = folder.resolve("payload");
        Licences.write(Contents.of(payload, folder.resolve("unpacked")), null, folder, payload.resolve("licences"));
    }

    @Test
    void aJarsOwnLicenceCoversNeitherItsFontsNorItsNativeFiles() {
        assertThatThrownBy(() -> write(""))
                .satisfies(failure -> assertThat(
                                failure.getMessage().lines().skip(1).map(String::strip))
                        .containsExactlyInAnyOrder(
                                "java",
                                "bare-1.jar",
                                "own-1.jar/a.ttf",
                                "postgres/libssl.so.3",
                                "postgres-module/m.so"));
    }

    @Test
    void aTextThatIsNamedMustExist() {
        assertThatThrownBy(() -> write("[All]\ncovers = * */*\ntexts = lost.txt"))
                .hasMessageContaining("bare-1.jar, as lost.txt is missing");
        assertThatThrownBy(() -> write("[All]\ncovers = * */*\ntexts = fonts/OFL.txt"))
                .hasMessageContaining("bare-1.jar, as fonts/OFL.txt is missing");
        assertThatThrownBy(() -> write("[All]\ncovers = * */*")).hasMessageContaining("bare-1.jar");
    }

    @Test
    void helpReachesEveryTextUnchangedAndNoneOfAWorkThatIsNotBundled() throws IOException {
        write("""
                [Kept]
                covers = java bare-*.jar
                covers = postgres*/*
                texts = terms.txt
                [Font]
                covers = own-*/*.ttf
                texts = fonts/OFL.txt
                [Elsewhere]
                covers = other-*.jar
                texts = lost.txt
                """);
        Manual manual = new Manual(folder.resolve("payload"));
        assertThat(manual.page(manual.licences()).text())
                .contains("Kept", "Font")
                .doesNotContain("Elsewhere");
        assertThat(manual.page(manual.licences()).select("a").eachAttr("data-address").stream()
                        .distinct()
                        .map(address -> manual.page(address.replace("#", "")).wholeText()))
                .containsExactlyInAnyOrder("Kept terms\r\n", "Font terms", "Own terms", "Only a notice");
    }

    @Test
    void everyKeptTextIsUsedAndSaysWhereItIsFrom() throws IOException {
        var works =
                Blocks.parse(Files.readString(Path.of("licences/works.txt"))).values();
        List<String> named = works.stream()
                .filter(work -> !work.get("copied").isEmpty())
                .flatMap(work -> work.words("texts").stream())
                .filter(text -> !text.contains("/"))
                .toList();
        assertThat(Tools.list(Path.of("licences/texts"), ".*"))
                .map(file -> file.getFileName().toString())
                .hasSameElementsAs(named);
    }
}
