package org.pecia.editing.formula;

import java.util.Base64;

/** A formula as a picture, or the reason why it has none. */
public sealed interface Formula {
    /**
     * A picture with a clear background. Its lengths are in the unit of the type size, whatever the number of pixels.
     *
     * @param depth how far it reaches below the baseline
     */
    @SuppressWarnings("ArrayRecordComponent") // Pictures are not compared.
    record Drawn(byte[] png, double width, double height, double depth) implements Formula {
        public String dataUri() {
            return "data:image/png;base64," + Base64.getEncoder().encodeToString(png);
        }
    }

    /** The reason is a sentence for the writer, as plain text. */
    record Refused(String reason) implements Formula {}

    /**
     * Draws anybody's TeX, which can read nothing and leaves nothing behind. Thread-safe; blocks.
     *
     * @param display whether it stands on its own, and not in a line of text
     * @param size the type size, in any unit
     * @param rgb the colour, as 0xRRGGBB
     * @param scale the pixels to one unit. A very large formula gets fewer
     */
    static Formula draw(String tex, boolean display, double size, int rgb, double scale) {
        return Engine.draw(tex, display, size, rgb, scale);
    }
}
