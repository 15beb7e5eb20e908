package org.pecia.editing.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileKindTest {
    private static String read(byte[] bytes) throws IOException {
        return TextFile.read(new ByteArrayInputStream(bytes), "notes.md", null).text();
    }

    private static void assertRefused(byte[] bytes, String words) {
        assertThatThrownBy(() -> read(bytes))
                .hasMessageContaining(words)
                .hasMessageNotContaining("UTF-16")
                .hasMessageNotContaining("--encoding");
    }

    private static byte[] zip(byte[] content, String... names) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (String name : names) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(content);
            }
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            255044462d312e340a312030206f626a, a PDF file
            7b5c727466315c616e7369, an RTF file
            89504e470d0a1a0a0000000d, a PNG image
            ffd8ffe000104a464946, a JPEG image
            47494638396101000100, a GIF image
            1f8b080000000000, an archive
            7f454c46020101, a program
            0102000000000304, a binary file
            """)
    void aFileIsRefusedAsWhatItIs(String hex, String kind) {
        assertRefused(HexFormat.of().parseHex(hex), "is " + kind);
    }

    @Test
    void aContainerIsToldByWhatItHolds() throws IOException {
        byte[] word = zip(new byte[9], "[Content_Types].xml", "word/document.xml");
        assertRefused(word, "notes.md is a Word file, not text. Import it");
        assertRefused(zip(word, "letter.docx"), "a ZIP archive");
        assertRefused(zip(word, "xl/embeddings/letter.docx"), "an Excel workbook");
        assertRefused(zip("application/vnd.oasis.opendocument.text".getBytes(UTF_8), "mimetype"), "ODT");
        String compound = "\u00D0\u00CF\u0011\u00E0" + "\0".repeat(5000);
        assertRefused((compound + "WordDocument".replaceAll("\\w", "$0\0")).getBytes(ISO_8859_1), "old Word file");
        assertRefused((compound + "EncryptedPackage".replaceAll("\\w", "$0\0")).getBytes(ISO_8859_1), "password");
    }

    @Test
    void noiseIsBinary() {
        Random random = new Random(1);
        for (int i = 0; i < 50; i++) {
            byte[] noise = new byte[1000];
            random.nextBytes(noise);
            assertRefused(noise, "a binary file");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%PDF-1.4 starts a PDF.",
                "BMW cars",
                "GIF89a is old.",
                "MZ is a mark.",
                "PK is a key.",
                "ID3 tags"
            })
    void textThatStartsLikeAFileIsText(String text) throws IOException {
        assertThat(read(text.getBytes(UTF_8))).isEqualTo(text);
        assertThat(read(text.getBytes(UTF_16LE))).isEqualTo(text);
    }

    @Test
    void onlyWhatCouldBeUtf16GetsThatAdvice() {
        assertThatThrownBy(() -> read("Word".getBytes(UTF_16LE))).hasMessageContaining("--encoding UTF-16LE");
    }
}
