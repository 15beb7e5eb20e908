package org.pecia.editing.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkDecidesTheEncodingAndIsNotText(String encoding) throws IOException {
        byte[] bytes = "\uFEFF# Tïtle 😀\r\nb\rc\nd".getBytes(encoding);

        TextFile file = read(bytes, null);

        assertThat(file.text()).isEqualTo("# Tïtle 😀\nb\nc\nd");
        assertThat(file.format().encode(file.format().restoreLineEnds(file.text(), file.unusualLineEnds(0, 3))))
                .isEqualTo(bytes);
    }

    @Test
    void aLegacyEncodingIsRefusedUntilItIsNamed() throws IOException {
        byte[] bytes = "ok\ncafé\n".getBytes(StandardCharsets.ISO_8859_1);

        assertThatThrownBy(() -> read(bytes, null)).hasMessageContainingAll("notes.md", "line 2", "--encoding");
        assertThat(read(bytes, Charset.forName("windows-1252")).text()).isEqualTo("ok\ncafé\n");
    }

    @Test
    void aBinaryFileIsNamedAsSuch() {
        assertThatThrownBy(() -> read(new byte[] {(byte) 0x89, 'P', 'N', 'G', 0, 0}, null))
                .hasMessageContaining("binary");
    }

    @Test
    void pastedTextIsMendedVisibly() {
        assertThat(Storable.mend("a\0b" + (char) 0xD83D + "😀\r\n")).isEqualTo("a\uFFFDb\uFFFD😀\n");
    }

    private static TextFile read(byte[] bytes, Charset encoding) throws IOException {
        return TextFile.read(new ByteArrayInputStream(bytes), "notes.md", encoding);
    }
}
