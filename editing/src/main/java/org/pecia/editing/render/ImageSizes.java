package org.pecia.editing.render;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** Moves the size of an image out of its style, which the sanitiser removes, into one attribute: its width, else its height. */
final class ImageSizes {
    private static final Pattern LENGTH = Pattern.compile("([0-9]{1,5}(?:\\.[0-9]+)?|\\.[0-9]+) ?([a-z%]*)");
    private static final Map<String, Double> PIXELS = Map.of(
            "", 1.0, "px", 1.0, "pt", 96 / 72.0, "em", 16.0, "rem", 16.0, "in", 96.0, "cm", 96 / 2.54, "mm", 96 / 25.4);

    /** In pixels, or in hundredths of the text's width. */
    private record Length(double value, boolean relative) {
        static Optional<Length> of(String written) {
            Matcher length = LENGTH.matcher(written.strip().toLowerCase(Locale.ROOT));
            if (!length.matches() || Double.parseDouble(length.group(1)) == 0) {
                return Optional.empty();
            }
            double value = Double.parseDouble(length.group(1));
            return length.group(2).matches("%|vw")
                    ? Optional.of(new Length(value, true))
                    : Optional.ofNullable(PIXELS.get(length.group(2))).map(unit -> new Length(value * unit, false));
        }

        String times(double factor) {
            return Math.max(1, Math.min(relative ? 100 : 9999, Math.round(value * factor))) + (relative ? "%" : "");
        }
    }

    private ImageSizes() {}

    static void settle(Element image) {
        Map<String, String> style = Styles.of(image);
        Optional<Double> zoom =
                Length.of(style.getOrDefault("zoom", "")).map(factor -> factor.value() / (factor.relative() ? 100 : 1));
        Optional<Length> width = length(image, style, "width");
        Optional<Length> height = length(image, style, "height").filter(length -> !length.relative());
        Optional<Length> most = Length.of(style.getOrDefault("max-width", ""))
                .filter(length -> !length.relative() || length.value() < 100);
        image.removeAttr("width").removeAttr("height");
        if (width.isPresent()) {
            image.attr("width", width.get().times(zoom.orElse(1.0)));
        } else if (height.isPresent()) {
            image.attr("height", height.get().times(zoom.orElse(1.0)));
        } else if (zoom.isPresent() && zoom.get() < 1) {
            image.attr("width", new Length(100, true).times(zoom.get()));
        } else {
            most.ifPresent(length -> image.attr("width", length.times(1)));
        }
    }

    private static Optional<Length> length(Element image, Map<String, String> style, String name) {
        return Length.of(style.getOrDefault(name, image.attr(name)));
    }
}
