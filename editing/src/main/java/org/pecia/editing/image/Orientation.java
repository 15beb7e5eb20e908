package org.pecia.editing.image;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.metadata.exif.ExifIFD0Directory;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;

/** What must be done to a photograph's pixels to show it upright. In the order of the Exif tag's values, 1 to 8. */
enum Orientation {
    UPRIGHT(false, false, false),
    MIRRORED(false, true, false),
    UPSIDE_DOWN(false, true, true),
    FLIPPED(false, false, true),
    TRANSPOSED(true, false, false),
    TURN_RIGHT(true, true, false),
    TRANSVERSE(true, true, true),
    TURN_LEFT(true, false, true);

    private final boolean swapsSides;
    private final boolean mirrors;
    private final boolean flips;

    Orientation(boolean swapsSides, boolean mirrors, boolean flips) {
        this.swapsSides = swapsSides;
        this.mirrors = mirrors;
        this.flips = flips;
    }

    /** A picture without the tag, or with a damaged one, is upright. */
    static Orientation of(Picture picture) {
        if (!picture.extension().matches("jpg|png|webp")) {
            return UPRIGHT;
        }
        try {
            ExifIFD0Directory tags = ImageMetadataReader.readMetadata(new ByteArrayInputStream(picture.bytes()))
                    .getFirstDirectoryOfType(ExifIFD0Directory.class);
            Integer tag = tags == null ? null : tags.getInteger(ExifIFD0Directory.TAG_ORIENTATION);
            return tag == null || tag < 1 || tag > values().length ? UPRIGHT : values()[tag - 1];
        } catch (ImageProcessingException | IOException | RuntimeException e) {
            return UPRIGHT;
        }
    }

    boolean swapsSides() {
        return swapsSides;
    }

    BufferedImage apply(BufferedImage stored) {
        if (this == UPRIGHT) {
            return stored;
        }
        int width = swapsSides ? stored.getHeight() : stored.getWidth();
        int height = swapsSides ? stored.getWidth() : stored.getHeight();
        BufferedImage shown = new BufferedImage(
                width,
                height,
                stored.getColorModel().hasAlpha() ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB);
        int across = mirrors ? -1 : 1;
        int down = flips ? -1 : 1;
        int left = mirrors ? width : 0;
        int top = flips ? height : 0;
        Graphics2D canvas = shown.createGraphics();
        try {
            canvas.drawImage(
                    stored,
                    swapsSides
                            ? new AffineTransform(0, down, across, 0, left, top)
                            : new AffineTransform(across, 0, 0, down, left, top),
                    null);
        } finally {
            canvas.dispose();
        }
        return shown;
    }
}
