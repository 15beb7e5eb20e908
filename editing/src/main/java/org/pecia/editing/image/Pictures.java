package org.pecia.editing.image;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLConnection;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.folder.Links;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.folder.WrittenLink;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.render.Address;

/** Finds what the addresses in one document's text stand for. It reads no file, and the web only when told to. Blocks. */
public record Pictures(
        ImageStore store, UUID document, @Nullable Long revision) {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Pattern STORABLE =
            Pattern.compile("(?i)(?=.{1,500}$)[^\\p{Cc}:]+\\.(png|jpe?g|gif|webp|bmp|svg)");

    /** The form in which a document's own image is stored. Empty unless it names an image file in or below the document's folder. */
    public static Optional<String> pathOf(String address) {
        return pathOf(Address.of(address));
    }

    public static Optional<String> pathOf(Address address) {
        return Optional.of(Links.pathOf(address))
                .filter(path -> !path.startsWith("/"))
                .map(path -> TreePath.join("", path))
                .filter(path -> !path.startsWith("../") && isImage(path));
    }

    public static boolean isImage(Address address) {
        return isImage(Links.pathOf(address));
    }

    /** By its name alone. */
    public static boolean isImage(String path) {
        return STORABLE.matcher(path).matches();
    }

    /** The stored or inline image. Empty for one on the web, and for one that is missing. */
    public Optional<Picture> find(String address) {
        return find(Address.of(address));
    }

    /** The document's own image comes before one of its folder. */
    public Optional<Picture> find(Address address) {
        return address instanceof Address.Inline data
                ? Optional.of(Picture.ofDataUri(data.uri()))
                : pathOf(address)
                        .flatMap(path -> store.read(document, path, revision))
                        .or(() -> Optional.of(address)
                                .filter(Pictures::isImage)
                                .flatMap(image -> store.sharedPath(document, image))
                                .flatMap(path -> store.readShared(path, document, revision)));
    }

    /** The image files that a text shows or links to. */
    public static List<Address> addressesIn(String text, MarkdownParser parser) {
        return WrittenLink.in(text, parser, Pictures::isImage).stream()
                .map(WrittenLink::address)
                .distinct()
                .toList();
    }

    public static Picture download(Address.Web address) {
        try {
            URLConnection connection = address.uri().toURL().openConnection();
            connection.setConnectTimeout((int) PATIENCE.toMillis());
            connection.setReadTimeout((int) PATIENCE.toMillis());
            try (InputStream in = connection.getInputStream()) {
                return Picture.of(
                        in.readNBytes(Picture.MAX_BYTES + 1), address.uri().toString());
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new PeciaException(
                    PeciaException.Kind.BAD_INPUT,
                    "Cannot load " + address.uri() + ": "
                            + (e instanceof UnknownHostException
                                    ? "the host is unknown"
                                    : e instanceof FileNotFoundException ? "it is not there" : e.getMessage())
                            + ".",
                    e);
        }
    }
}
