package org.pecia.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class WideStreamsTest {
    private static final String TEXT = "Grüße, 世界 😀\n";

    /** Whatever comes as bytes is shown in a code page, as on Windows. */
    private static final class Screen extends OutputStream implements WideStreams.Device {
        private final StringBuilder shown = new StringBuilder();
        private final Queue<String> typed;
        private final boolean console;

        Screen(boolean console, String... typed) {
            this.console = console;
            this.typed = new ArrayDeque<>(List.of(typed));
        }

        @Override
        public boolean isConsole() {
            return console;
        }

        @Override
        public void write(int value) {
            shown.append((char) (value & 0xFF));
        }

        @Override
        public void write(String text) {
            shown.append(text);
        }

        @Override
        public String read() {
            return typed.isEmpty() ? "" : typed.remove();
        }
    }

    @Test
    void aConsoleGetsWholeCharactersWhereverTheBytesAreCut() throws IOException {
        Screen screen = new Screen(true);
        OutputStream out = WideStreams.out(screen, screen);

        out.write(TEXT.repeat(1000).getBytes(UTF_8));
        for (byte one : TEXT.getBytes(UTF_8)) {
            out.write(one);
        }

        assertThat(screen.shown).hasToString(TEXT.repeat(1001));
    }

    @Test
    void typedTextArrivesAsUtf8UpToCtrlZ() throws IOException {
        Screen screen = new Screen(true, "世界 \uD83D", "\uDE00\r\n", "\u001A\r\n", "more");

        assertThat(WideStreams.in(InputStream.nullInputStream(), screen).readAllBytes())
                .asString(UTF_8)
                .isEqualTo("世界 😀\r\n");
    }

    @Test
    void aFileOrAPipeKeepsItsBytes() throws IOException {
        byte[] bytes = {0x1A, (byte) 0xFF, (byte) 0xC3, '\n'};
        Screen none = new Screen(false);
        ByteArrayOutputStream file = new ByteArrayOutputStream();

        WideStreams.in(new ByteArrayInputStream(bytes), none).transferTo(WideStreams.out(file, none));

        assertThat(file.toByteArray()).isEqualTo(bytes);
    }
}
