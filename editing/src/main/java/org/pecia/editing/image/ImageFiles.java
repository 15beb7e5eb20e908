package org.pecia.editing.image;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pecia.editing.PeciaException;
import org.pecia.editing.folder.Links;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.render.Address;
import org.pecia.editing.render.Renderer;
import org.pecia.editing.render.Rendering;

/** The images beside a Markdown file. Nothing outside the file's folder is read or written, not through a link either. */
public record ImageFiles(Path folder) {

    public static ImageFiles beside(Path markdown) {
        return new ImageFiles(requireNonNull(markdown.toAbsolutePath().getParent()));
    }

    public static boolean mayShowImage(String text) {
        return Stream.of("![", "<img", "<IMG").anyMatch(text::contains);
    }

    /** The addresses of the images that some sections and their footnotes show, other than inline and web ones. */
    public static List<String> addresses(Rendering rendering, int from, int to) {
        return Stream.concat(
                        IntStream.range(from, to)
                                .filter(i ->
                                        mayShowImage(rendering.sections().get(i).text()))
                                .mapToObj(rendering::render),
                        rendering.notes(from, to).values().stream().map(Rendering.Note::render))
                .flatMap(body -> body.select("img[src]").eachAttr("src").stream())
                .filter(address -> Links.isInternal(Address.of(address)))
                .distinct()
                .toList();
    }

    /** A document's images, by their paths. Each that cannot come along is named in a warning. */
    public Map<String, Picture> collect(String text, MarkdownParser parser, Consumer<String> warn) {
        if (!mayShowImage(text)) {
            return Map.of();
        }
        Rendering rendering = new Renderer(parser).prepare(parser.split(text));
        Map<String, Picture> found = new LinkedHashMap<>();
        for (String address : addresses(rendering, 0, rendering.sections().size())) {
            try {
                String path = Pictures.pathOf(address)
                        .orElseThrow(() -> PeciaException.badInput("It is no image file under the document's folder."));
                Path file = inside(path);
                if (!Files.isRegularFile(file)) {
                    file = inside(Normalizer.normalize(path, Normalizer.Form.NFD));
                }
                if (!Files.isRegularFile(file)) {
                    throw PeciaException.badInput("There is no such file.");
                }
                found.put(path, Picture.read(file));
            } catch (PeciaException e) {
                warn.accept("The image " + address + " was not imported. " + e.getMessage());
            }
        }
        return found;
    }

    /** Never replaces a file: the writer chose only the Markdown file's name. */
    public void write(String path, Picture picture, Consumer<String> warn) {
        try {
            Path file = inside(path);
            if (!Files.exists(file)) {
                Files.createDirectories(requireNonNull(file.getParent()));
                Files.write(file, picture.bytes(), StandardOpenOption.CREATE_NEW);
            } else if (Files.size(file) != picture.bytes().length
                    || !Arrays.equals(Files.readAllBytes(file), picture.bytes())) {
                warn.accept("The image " + path + " was not written, as another file of that name is there.");
            }
        } catch (IOException e) {
            throw PeciaException.cannot("write the image " + path, e);
        } catch (PeciaException e) {
            warn.accept("The image " + path + " was not written. " + e.getMessage());
        }
    }

    private Path inside(String path) {
        try {
            Path file = folder.resolve(path);
            Path existing = file;
            while (!Files.exists(existing)) {
                existing = requireNonNull(existing.getParent());
            }
            if (!existing.toRealPath().startsWith(folder.toRealPath())) {
                throw PeciaException.badInput("A link leads out of the document's folder.");
            }
            return file;
        } catch (IOException e) {
            throw PeciaException.cannot("look for " + path, e);
        } catch (InvalidPathException e) {
            throw PeciaException.badInput("This system has no such file names.");
        }
    }
}
