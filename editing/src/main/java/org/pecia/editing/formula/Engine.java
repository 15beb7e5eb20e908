package org.pecia.editing.formula;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.pecia.editing.Threads;
import org.scilab.forge.jlatexmath.Atom;
import org.scilab.forge.jlatexmath.Box;
import org.scilab.forge.jlatexmath.ParseException;
import org.scilab.forge.jlatexmath.TeXConstants;
import org.scilab.forge.jlatexmath.TeXEnvironment;
import org.scilab.forge.jlatexmath.TeXFormula;

/** Runs JLaTeXMath. It keeps its state in static fields and recurses freely, so it gets one thread with a large stack. */
final class Engine {
    private static final double MAX_EMS = 400;
    private static final double MAX_PIXELS = 8_000_000;

    /** Glyphs reach a little beyond their boxes. */
    private static final double MARGIN_EMS = 0.08;

    private static final Pattern UNKNOWN = Pattern.compile("Unknown (symbol or command[^']*'|environment: )([^' ]*)");
    private static final ExecutorService THREAD =
            Executors.newSingleThreadExecutor(Threads.named("formulas", 64 << 20));
    private static final Guard GUARD = new Guard();

    private Engine() {}

    static Formula draw(String tex, boolean display, double size, int rgb, double scale) {
        return CompletableFuture.supplyAsync(
                        () -> {
                            try {
                                return paint(layOut(tex, display), size, rgb, scale);
                            } catch (RuntimeException | StackOverflowError e) {
                                return new Formula.Refused(reason(e));
                            }
                        },
                        THREAD)
                .join();
    }

    private static Box layOut(String tex, boolean display) {
        GUARD.begin();
        Atom root = new TeXFormula(Macros.expand(tex)).root;
        if (root == null || tex.isBlank()) {
            throw new Refusal("The formula is empty.");
        }
        TeXEnvironment environment =
                new TeXEnvironment(display ? TeXConstants.STYLE_DISPLAY : TeXConstants.STYLE_TEXT, GUARD.font());
        environment.setInterline(TeXConstants.UNIT_EX, 1);
        return root.createBox(environment);
    }

    private static Formula paint(Box box, double size, int rgb, double wanted) {
        double wide = Math.max(box.getWidth(), 0) + 2 * MARGIN_EMS;
        double above = Math.max(box.getHeight(), 0) + MARGIN_EMS;
        double below = Math.max(box.getDepth(), 0) + MARGIN_EMS;
        if (!(wide <= MAX_EMS && above + below <= MAX_EMS)) {
            throw new Refusal("The formula is too large to draw.");
        }
        double em = Math.min(size * wanted, Math.sqrt(MAX_PIXELS / wide / (above + below)));
        int baseline = (int) Math.ceil(above * em);
        int depth = (int) Math.ceil(below * em);
        BufferedImage image =
                new BufferedImage((int) Math.ceil(wide * em), baseline + depth, BufferedImage.TYPE_INT_ARGB);
        Graphics2D graphics = image.createGraphics();
        try {
            graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            graphics.setRenderingHint(RenderingHints.KEY_RENDERING, RenderingHints.VALUE_RENDER_QUALITY);
            graphics.setColor(new Color(rgb));
            graphics.scale(em, em);
            box.draw(graphics, (float) MARGIN_EMS, (float) (baseline / em));
        } finally {
            graphics.dispose();
        }
        double unit = size / em;
        return new Formula.Drawn(png(image), image.getWidth() * unit, image.getHeight() * unit, depth * unit);
    }

    private static byte[] png(BufferedImage image) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** JLaTeXMath wraps a cause in one exception for each command around it. */
    private static String reason(Throwable failure) {
        String refusal = GUARD.refusal();
        if (refusal != null) {
            return refusal;
        }
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String message = String.valueOf(cause.getMessage());
        Matcher unknown = UNKNOWN.matcher(message);
        if (unknown.find()) {
            return "Pecia does not know the " + (unknown.group(1).startsWith("symbol") ? "command \\" : "environment ")
                    + unknown.group(2) + ".";
        }
        if (cause instanceof Refusal) {
            return message;
        }
        String detail = message.substring(message.lastIndexOf('\n') + 1).replaceAll("[ .!]+$", "");
        return cause instanceof ParseException && !detail.contains("Exception") && !detail.matches("null|.{200,}")
                ? "The formula is not valid TeX: " + detail + "."
                : "The formula is not valid TeX.";
    }
}
