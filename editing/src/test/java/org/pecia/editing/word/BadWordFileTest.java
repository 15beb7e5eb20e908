package org.pecia.editing.word;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pecia.editing.PeciaException;

class BadWordFileTest {
    private final byte[] good = new Docx().bytes(Docx.paragraph("Some words.").repeat(20));

    private static void assertRefused(byte[] bytes, String cause) {
        assertThatThrownBy(() -> WordFile.read(bytes, "letter.docx", warning -> {}))
                .isInstanceOfSatisfying(
                        PeciaException.class, e -> assertThat(e.kind()).isEqualTo(PeciaException.Kind.BAD_INPUT))
                .hasMessageStartingWith("letter.docx ")
                .hasMessageContaining(cause);
    }

    /** The file, with another size for its text in the archive's directory. */
    private byte[] declaring(int size) {
        int entry = new String(good, ISO_8859_1).lastIndexOf("word/document.xml") - 46;
        return ByteBuffer.wrap(good.clone())
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(entry + 24, size)
                .array();
    }

    @Test
    void anotherKindOfFileIsNamed() {
        assertRefused(new byte[0], "is empty");
        assertRefused("# Text".getBytes(UTF_8), "is not a Word file");
        assertRefused("%PDF-1.7\n".getBytes(UTF_8), "is a PDF file");
        assertRefused(new Docx().withDocument("<workbook/>".getBytes(UTF_8)), "not a Word document");
    }

    @Test
    void aPasswordIsNamed() {
        assertRefused(
                ("\u00D0\u00CF\u0011\u00E0" + "EncryptedPackage".replaceAll("\\w", "$0\0")).getBytes(ISO_8859_1),
                "password");
    }

    @Test
    void aDamagedFileIsSaidToBe() {
        assertRefused(Arrays.copyOf(good, good.length - 200), "is damaged");
        assertRefused(new Docx().bytes("<p>"), "is damaged");
        assertRefused(
                new Docx()
                        .withDocument("<!DOCTYPE document [<!ENTITY a 'b'>]><document>&a;</document>".getBytes(UTF_8)),
                "is damaged");
    }

    @Test
    void noChangedByteGivesAnUnexpectedError() {
        Random random = new Random(1);
        for (int i = 0; i < 150; i++) {
            byte[] changed = good.clone();
            changed[random.nextInt(changed.length)] ^= (byte) (1 + random.nextInt(255));
            try {
                assertThat(WordFile.read(changed, "letter.docx", warning -> {}).markdown())
                        .isEqualTo("Some words.\n\n".repeat(20).strip() + "\n");
            } catch (PeciaException e) {
                assertThat(e.kind()).isEqualTo(PeciaException.Kind.BAD_INPUT);
            }
        }
    }

    @Test
    void whatMayBeUnpackedHasLimits() {
        assertRefused(declaring(2_000_000_000), "500 MB");
        assertRefused(declaring(200_000_000), "100 MB");
        assertRefused(declaring(100), "is damaged");
        assertRefused(new Docx().bytes("<sdt>".repeat(300) + "</sdt>".repeat(300)), "250 deep");
    }
}
