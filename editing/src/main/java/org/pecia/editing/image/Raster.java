package org.pecia.editing.image;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import com.github.weisj.jsvg.parser.resources.ResourcePolicy;
import com.github.weisj.jsvg.view.ViewBox;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.pecia.editing.PeciaException;

/**
 * A picture as an upright PNG, JPEG or GIF of a bounded size, which the page, PDF and DOCX can all take. Every call blocks.
 *
 * @param width as it should be shown, in pixels
 */
public record Raster(Picture picture, int width, int height) {
    private static final int LONGEST_SIDE = 2400;
    private static final long MOST_PIXELS = 400_000_000;

    public static Picture png(int width, int height, int[] argb) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
        image.setRGB(0, 0, width, height, argb, 0, width);
        return Picture.of(encode(image, "png").bytes(), "The pasted image");
    }

    public static Raster of(Picture picture) {
        try {
            return picture.extension().equals("svg") ? draw(picture) : fit(picture);
        } catch (IOException | RuntimeException | StackOverflowError | LinkageError e) {
            throw new PeciaException(PeciaException.Kind.BAD_INPUT, "The image is damaged or cannot be drawn.", e);
        }
    }

    /** The picture as a browser should get it. Browsers heed the Exif tag only in a JPEG. */
    public static Picture forBrowser(Picture picture) {
        return picture.extension().equals("jpg") || Orientation.of(picture) == Orientation.UPRIGHT
                ? picture
                : of(picture).picture();
    }

    /** Decodes only every n-th pixel of a huge image, so that it never takes much memory. */
    private static Raster fit(Picture picture) throws IOException {
        ImageReader reader =
                ImageIO.getImageReadersByFormatName(picture.extension()).next();
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(picture.bytes()))) {
            reader.setInput(in, true, true);
            int width = reader.getWidth(0);
            int height = reader.getHeight(0);
            if ((long) width * height > MOST_PIXELS) {
                throw new IOException("too many pixels");
            }
            int step = (Math.max(width, height) - 1) / LONGEST_SIDE + 1;
            Orientation orientation = Orientation.of(picture);
            boolean photograph = picture.extension().equals("jpg");
            if (orientation == Orientation.UPRIGHT
                    && (photograph
                            ? step <= 3
                            : step == 1 && picture.extension().matches("png|gif"))) {
                return new Raster(picture, width, height);
            }
            ImageReadParam sparse = reader.getDefaultReadParam();
            sparse.setSourceSubsampling(step, step, 0, 0);
            Picture upright = encode(orientation.apply(reader.read(0, sparse)), photograph ? "jpg" : "png");
            return orientation.swapsSides() ? new Raster(upright, height, width) : new Raster(upright, width, height);
        } finally {
            reader.dispose();
        }
    }

    private static Raster draw(Picture picture) throws IOException {
        SVGDocument svg = new SVGLoader()
                .load(
                        new ByteArrayInputStream(PlainSvg.of(picture.bytes())),
                        null,
                        LoaderContext.builder()
                                .externalResourcePolicy(ResourcePolicy.DENY_EXTERNAL)
                                .build());
        if (svg == null) {
            throw new IOException("no SVG");
        }
        int width = Math.max(1, Math.round(svg.size().width));
        int height = Math.max(1, Math.round(svg.size().height));
        double scale = Math.min(2, (double) LONGEST_SIDE / Math.max(width, height));
        BufferedImage image = new BufferedImage(
                (int) Math.ceil(width * scale), (int) Math.ceil(height * scale), BufferedImage.TYPE_INT_ARGB);
        Graphics2D canvas = image.createGraphics();
        try {
            canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            canvas.scale(scale, scale);
            svg.render(null, canvas, new ViewBox(width, height));
        } finally {
            canvas.dispose();
        }
        return new Raster(encode(image, "png"), width, height);
    }

    private static Picture encode(BufferedImage image, String format) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, format, out);
        } catch (IOException e) {
            throw PeciaException.cannot("encode the image", e);
        }
        return new Picture(format, bytes.toByteArray());
    }
}
