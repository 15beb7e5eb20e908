package org.pecia.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.stream.IntStream;

/** Streams of UTF-8 that reach a Windows console as characters, and a file or a pipe as the same bytes. */
final class WideStreams {
    private static final int PIECE = 4096;
    private static final String CTRL_Z = "\u001A";

    /** What may be behind a standard stream. */
    interface Device {
        boolean isConsole();

        void write(String text) throws IOException;

        /** The next line, or a part of a long one. Empty at the end. */
        String read() throws IOException;
    }

    private WideStreams() {}

    static OutputStream out(OutputStream plain, Device device) {
        return new OutputStream() {
            private final CharsetDecoder decoder = UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
            /** Between two writes it holds the start of a character that the first has cut. */
            private final ByteBuffer waiting = ByteBuffer.allocate(PIECE);

            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
                int end = offset + length;
                // ASCII is the same in every code page, and asking the device loads a native library.
                if ((waiting.position() == 0 && IntStream.range(offset, end).allMatch(i -> bytes[i] >= 0))
                        || !device.isConsole()) {
                    plain.write(bytes, offset, length);
                    return;
                }
                for (int at = offset; at < end; ) {
                    int taken = Math.min(end - at, waiting.remaining());
                    CharBuffer text = CharBuffer.allocate(PIECE);
                    decoder.decode(waiting.put(bytes, at, taken).flip(), text, false);
                    waiting.compact();
                    device.write(text.flip().toString());
                    at += taken;
                }
            }
        };
    }

    /** On a console, Ctrl+Z at the start of a line ends the input. */
    static InputStream in(InputStream plain, Device device) {
        return new InputStream() {
            private InputStream line = InputStream.nullInputStream();

            @Override
            public int read() throws IOException {
                return source().read();
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                return length == 0 ? 0 : source().read(bytes, offset, length);
            }

            private InputStream source() throws IOException {
                if (!device.isConsole()) {
                    return plain;
                }
                if (line.available() == 0) {
                    String typed = device.read();
                    if (!typed.isEmpty() && Character.isHighSurrogate(typed.charAt(typed.length() - 1))) {
                        typed += device.read();
                    }
                    line = new ByteArrayInputStream(typed.startsWith(CTRL_Z) ? new byte[0] : typed.getBytes(UTF_8));
                }
                return line;
            }
        };
    }
}
