package org.pecia.editing.export;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jsoup.nodes.Element;
import org.pecia.editing.PeciaException;
import org.pecia.editing.formula.Formula;
import org.pecia.editing.image.Picture;
import org.pecia.editing.image.Pictures;
import org.pecia.editing.image.Raster;
import org.pecia.editing.render.Address;

/** The pictures of a publication, those of its formulas included. An {@code img} that it has taken names one by its {@code src}. */
final class Images {
    private static final double FORMULA_TYPE = 16;
    private static final double FORMULA_PIXELS = 4;
    private static final int INK = 0x1F2328;

    /**
     * An image's size in pixels. A formula's is in multiples of the type size, until it is fitted to a page.
     *
     * @param depth how far it reaches below the baseline
     */
    record Size(double width, double height, double depth) {
        static Size of(Element image) {
            String[] parts = image.attr("data-size").split(" ", -1);
            return new Size(Double.parseDouble(parts[0]), Double.parseDouble(parts[1]), Double.parseDouble(parts[2]));
        }

        Size times(double factor) {
            return new Size(width * factor, height * factor, depth * factor);
        }

        void putOn(Element image) {
            image.attr("data-size", width + " " + height + " " + depth);
        }

        String css(String unit) {
            return String.format(Locale.ROOT, "width: %.3f%s; vertical-align: %.3f%s", width, unit, -depth, unit);
        }
    }

    private record Taken(String key, Size size) {}

    private final boolean forPaper;
    private final Map<String, Picture> pictures = new HashMap<>();
    private final Map<String, Taken> taken = new HashMap<>();
    private final Map<String, Formula> formulas = new HashMap<>();

    /** For paper, each picture is turned into a form that PDF and DOCX take, and each {@code img} gets its {@link Size}. */
    Images(boolean forPaper) {
        this.forPaper = forPaper;
    }

    Picture of(Element image) {
        return requireNonNull(pictures.get(image.attr("src")));
    }

    static boolean isFormula(Element image) {
        return image.hasClass("formula");
    }

    /** The width in pixels that the text asks for, or else the image's own. */
    static double wanted(Element image, double room) {
        String given = image.attr("width");
        if (given.isEmpty()) {
            Size own = Size.of(image);
            return image.hasAttr("height") ? number(image.attr("height")) * own.width() / own.height() : own.width();
        }
        return given.endsWith("%") ? room * number(given) / 100 : number(given);
    }

    private static int number(String length) {
        return Integer.parseInt(length.replaceAll("\\D", ""));
    }

    /** Takes the images and formulas of one document. What cannot be shown gives way to its description or its source. */
    void take(Element text, Pictures source, Consumer<String> warn) {
        text.select("img").forEach(image -> image(image, source, warn));
        text.select(".math").forEach(formula -> formula(formula, warn));
    }

    private void image(Element image, Pictures source, Consumer<String> warn) {
        String address = image.attr("src");
        if (Address.of(address) instanceof Address.Web web) {
            Element link = describe(image);
            if (link.closest("a[href]") == null) {
                link.tagName("a").attr("href", web.uri().toString());
            }
            return;
        }
        try {
            Optional<Taken> found = Optional.ofNullable(taken.computeIfAbsent(
                    source.document() + address,
                    any -> source.find(address).map(this::keep).orElse(null)));
            if (found.isEmpty()) {
                leaveOut(image, "It is not in the workspace.", warn);
            } else if (forPaper) {
                found.get().size().putOn(image.attr("src", found.get().key()));
            } else {
                image.attr("src", found.get().key());
            }
        } catch (PeciaException e) {
            if (e.kind() != PeciaException.Kind.BAD_INPUT) {
                throw e;
            }
            leaveOut(image, e.getMessage(), warn);
        }
    }

    private Taken keep(Picture picture) {
        Raster shown = forPaper ? Raster.of(picture) : new Raster(Raster.forBrowser(picture), 0, 0);
        String key = shown.picture().ownPath();
        pictures.putIfAbsent(key, shown.picture());
        return new Taken(key, new Size(shown.width(), shown.height(), 0));
    }

    private void formula(Element place, Consumer<String> warn) {
        String tex = place.wholeText().strip();
        boolean alone = place.nameIs("div");
        Formula formula = formulas.computeIfAbsent(
                alone + tex, any -> Formula.draw(tex, alone, FORMULA_TYPE, INK, FORMULA_PIXELS));
        if (formula instanceof Formula.Drawn drawn) {
            Picture picture = new Picture("png", drawn.png());
            String key = picture.ownPath();
            pictures.putIfAbsent(key, picture);
            new Size(drawn.width(), drawn.height(), alone ? 0 : drawn.depth())
                    .times(1 / FORMULA_TYPE)
                    .putOn(place.empty()
                            .appendElement("img")
                            .addClass("formula")
                            .attr("src", key)
                            .attr("alt", tex));
            if (alone) {
                place.attr("align", "center");
            }
        } else if (formula instanceof Formula.Refused refused) {
            warn.accept("The formula " + (tex.length() > 60 ? tex.substring(0, 60) + "…" : tex).replaceAll("\\s+", " ")
                    + " is shown as its source. " + refused.reason());
            place.attr("class", "placeholder").text(tex);
        }
    }

    private static void leaveOut(Element image, String reason, Consumer<String> warn) {
        String address = image.attr("src").replaceFirst("^wiki:", "");
        warn.accept(
                "The image " + (address.isEmpty() || address.length() > 200 ? "\"" + image.attr("alt") + "\"" : address)
                        + " was left out. " + reason);
        describe(image);
    }

    private static Element describe(Element image) {
        Element words = new Element("span")
                .addClass("absent")
                .text("[" + (image.attr("alt").isBlank() ? "image" : image.attr("alt")) + "]");
        image.replaceWith(words);
        return words;
    }
}
