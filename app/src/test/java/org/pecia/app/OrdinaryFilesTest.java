package org.pecia.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestServer;

/** One text, as people's programs save it. */
@ExtendWith(TestServer.class)
class OrdinaryFilesTest {
    private static final String TEXT = "+++\n# not a heading\n+++\n\n# Café\n\nGrüße, 你好.\n\nNext\n----\n\nEnd\n";

    private final TestDatabase database;
    private final Path folder;

    OrdinaryFilesTest(TestDatabase database, @TempDir Path folder) {
        this.database = database;
        this.folder = folder;
    }

    private Run run(String... arguments) {
        return Run.of(database, "writer", "", arguments);
    }

    @Test
    void everyFormImportsAlikeExportsAsItCameAndCanBeSavedAndMerged() throws IOException {
        Map<String, byte[]> forms = new TreeMap<>(Map.of(
                "plain.MD", TEXT.getBytes(UTF_8),
                "mark.markdown", ("\uFEFF" + TEXT).getBytes(UTF_8),
                "notepad.txt", ("\uFEFF" + TEXT.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE),
                "big-endian.md", TEXT.getBytes(StandardCharsets.UTF_16),
                "unmarked.md", TEXT.getBytes(StandardCharsets.UTF_16LE),
                "old-mac.md", TEXT.replace('\n', '\r').getBytes(UTF_8),
                "mixed.md",
                        TEXT.replace("é\n", "é\r\n").replace("Next\n", "Next\r").getBytes(UTF_8),
                "unended.md", TEXT.strip().getBytes(UTF_8),
                "decomposed.md", Normalizer.normalize(TEXT, Normalizer.Form.NFD).getBytes(UTF_8)));
        run("import", Samples.write(folder.resolve("target.md"), "").toString()).out();
        for (Map.Entry<String, byte[]> form : forms.entrySet()) {
            String file = Samples.write(folder.resolve(form.getKey()), form.getValue())
                    .toString();
            String name = form.getKey().replaceFirst("\\..*", "");
            run("import", file).out();
            assertThat(normal(run("outline", name).out()))
                    .as(name)
                    .contains("0 (no heading)", "1 Café  (line 5", "1.1 Next  (line 9")
                    .hasLineCount(3);
            assertThat(normal(run("show", name, "Café").out())).as(name).isEqualTo("# Café\n\nGrüße, 你好.\n\n");
            run("export", name, "-o", folder.resolve("out").toString()).out();
            assertThat(folder.resolve("out")).as(name).hasBinaryContent(form.getValue());
            assertThat(normal(run("merge", file, file, file, "--json")
                                    .json()
                                    .getAsJsonObject()
                                    .get("text")
                                    .getAsString())
                            .replaceAll("\r\n?", "\n")
                            .strip())
                    .isEqualTo(TEXT.strip());
        }
        run("save", "target", "0", folder.resolve("notepad.txt").toString(), "--base", "1")
                .out();
        assertThat(run("export", "target").out()).isEqualTo(TEXT);
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1252, Die Größe der Straße für Bäume ist schön und übermäßig",
        "Shift_JIS, これは日本語の文章です。文字コードを確かめます。",
        "windows-1251, Это простой русский текст для проверки кодировки файла"
    })
    void aLegacyCodePageIsRefusedWithTheLikeliestNameAndReadRightlyWithIt(String encoding, String words)
            throws IOException {
        String file = Samples.write(
                        folder.resolve("old.md"),
                        ("# A\n\n" + (words + "\n").repeat(3)).getBytes(Charset.forName(encoding)))
                .toString();
        run("import", file).failed(2, "line 3", "--encoding", encoding);
        run("merge", file, file, file).failed(2, "--encoding");
        run("import", file, "--encoding", encoding).out();
        assertThat(run("show", "old", "A").out()).contains(words);
        run("save", "old", "A", file, "--base", "1").failed(2, "--encoding");
    }

    @Test
    void whatIsNotTextIsNamed() throws IOException {
        Map<String, byte[]> kinds = Map.of(
                "is a PNG image", Samples.png(9),
                "binary file", "# A\n\0\n".getBytes(UTF_8),
                "is a PDF file",
                        "%PDF-1.7\n\u0001\u0002\u0003\u0004\u0005\u0006\u00FF".getBytes(StandardCharsets.ISO_8859_1));
        for (Map.Entry<String, byte[]> kind : kinds.entrySet()) {
            run("import", Samples.write(folder.resolve("x.md"), kind.getValue()).toString())
                    .failed(2, kind.getKey());
        }
        run(
                        "import",
                        Samples.write(folder.resolve("x.md"), new byte[] {-1, -2, 'a', 0, 0, (byte) 0xD8, 'b', 0})
                                .toString())
                .failed(2, "not valid UTF-16LE");
    }

    private static String normal(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }
}
