package org.pecia.editing.word;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.pecia.editing.PeciaException;
import org.pecia.editing.image.Picture;
import org.pecia.editing.render.Address;

/** Reads the images and text boxes in a drawing, of today's kind or of the older VML. */
final class Drawings {
    private static final int UNITS_PER_PIXEL = 9525;

    /** A wider image is left to fill the page. A narrower one keeps its size, so that an icon stays an icon. */
    private static final int SMALL = 300;

    record Stored(String path, int width) {}

    private final Source source;
    private final Parts.Part part;

    Drawings(Source source, Parts.Part part) {
        this.source = source;
        this.part = part;
    }

    /** Returns its images, and adds what its boxes hold to {@code after}. */
    List<Span> read(Xml drawing, List<Block> after) {
        Xml frame = drawing.child("inline").or(drawing.child("anchor")).or(drawing.child("shape"));
        Xml about = frame.child("docPr");
        String description = Stream.of(about.get("descr"), about.get("title"), frame.get("alt"))
                .filter(words -> !words.isBlank())
                .findFirst()
                .orElse("")
                .replaceAll("\\s+", " ")
                .strip();
        List<Xml> found = new ArrayList<>();
        collect(drawing, found);
        int width = found.size() == 1 ? frame.child("extent").number("cx", 0) / UNITS_PER_PIXEL : 0;
        String link = part.address(about.child("hlinkClick").get("r:id"));
        List<Span> spans = new ArrayList<>();
        for (Xml element : found) {
            switch (element.name()) {
                case "txbxContent" -> {
                    source.losses.add(Losses.Kind.TEXT_BOX);
                    after.addAll(new BlockReader(source, part).read(element));
                }
                case "blip", "imagedata" ->
                    spans.add(image(element, description, width).withLink(link));
                case "relIds" -> {
                    source.losses.add(Losses.Kind.DIAGRAM);
                    part.target(element.get("r:dm"))
                            .ifPresent(data -> data.xml().find("p").stream()
                                    .filter(words -> !words.words().isBlank())
                                    .forEach(words -> after.add(new Block.Paragraph(
                                            Block.Role.BODY,
                                            0,
                                            List.of(Span.of(Span.Kind.WORDS, words.words())),
                                            0,
                                            Optional.of(new Block.Item("diagram", 0, OptionalInt.empty())),
                                            ""))));
                }
                case "rect" -> after.add(Block.Written.RULE);
                default -> {
                    source.losses.add(element.is("chart") ? Losses.Kind.CHART : Losses.Kind.OBJECT);
                    spans.add(Span.of(Span.Kind.WORDS, found.size() == 1 ? description : ""));
                }
            }
        }
        if (found.isEmpty()) {
            source.losses.add(Losses.Kind.SHAPE);
            spans.add(Span.of(Span.Kind.WORDS, description));
        }
        return spans;
    }

    private static void collect(Xml parent, List<Xml> found) {
        for (Xml child : parent.children()) {
            if (child.name().matches("txbxContent|blip|imagedata|chart|relIds|OLEObject")
                    || (child.is("rect") && child.get("hr").startsWith("t"))) {
                found.add(child);
            } else if (!child.is("Fallback")) {
                collect(child, found);
            }
        }
    }

    /** An image that cannot be kept gives way to its description. */
    private Span image(Xml element, String description, int width) {
        String id = Stream.concat(Stream.of(element), element.find("svgBlip").stream())
                .flatMap(each -> Stream.of(each.get("r:embed"), each.get("r:link"), each.get("r:id")))
                .filter(each -> !each.isEmpty())
                .findFirst()
                .orElse("");
        if (Address.of(part.address(id)) instanceof Address.Web web) {
            return Span.of(
                    Span.Kind.MARKDOWN,
                    "![" + Escapes.words(description) + "]("
                            + Escapes.address(web.uri().toString()) + ")");
        }
        return find(id).map(image -> Span.of(
                        Span.Kind.MARKDOWN,
                        width > 0 && width < SMALL && image.width() > 1.5 * width
                                ? "<img src=\"" + image.path() + "\" alt=\"" + Escapes.html(description) + "\" width=\""
                                        + width + "\">"
                                : "![" + Escapes.words(description) + "](" + image.path() + ")"))
                .orElse(Span.of(Span.Kind.WORDS, description));
    }

    private Optional<Stored> find(String id) {
        Optional<Parts.Part> image = part.target(id);
        if (image.isEmpty()) {
            String outside = part.address(id);
            source.losses.image(
                    outside.isEmpty() ? "the file does not hold it." : "the file only links to " + outside + ".");
        }
        return image.flatMap(found -> source.stored.computeIfAbsent(found.path(), path -> store(found)));
    }

    private Optional<Stored> store(Parts.Part image) {
        try {
            Picture picture = image.picture();
            source.images.putIfAbsent(picture.ownPath(), picture);
            return Optional.of(new Stored(picture.ownPath(), width(picture)));
        } catch (PeciaException e) {
            source.losses.image(e.getMessage());
            return Optional.empty();
        }
    }

    /** From its header, or 0. */
    private static int width(Picture picture) {
        Iterator<ImageReader> readers = ImageIO.getImageReadersByFormatName(picture.extension());
        if (!readers.hasNext()) {
            return 0;
        }
        ImageReader reader = readers.next();
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(picture.bytes()))) {
            reader.setInput(in, true, true);
            return reader.getWidth(0);
        } catch (IOException | RuntimeException e) {
            return 0;
        } finally {
            reader.dispose();
        }
    }
}
