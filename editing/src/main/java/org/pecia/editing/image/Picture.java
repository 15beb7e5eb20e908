package org.pecia.editing.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.regex.Pattern;
import org.pecia.editing.PeciaException;
import org.pecia.editing.files.Digests;

/** An image file in a format that Pecia can show. Its type is read off its bytes, never taken from a name. */
@SuppressWarnings("ArrayRecordComponent") // Pictures are told apart by their paths.
public record Picture(String extension, byte[] bytes) {
    public static final int MAX_BYTES = 20 << 20;
    private static final Map<String, Pattern> SIGNATURES = Map.of(
            "png", Pattern.compile("\\x89PNG"),
            "jpg", Pattern.compile("\\xFF\\xD8\\xFF"),
            "gif", Pattern.compile("GIF8[79]a"),
            "bmp", Pattern.compile("(?s)BM.{4}\\x00{4}"),
            "webp", Pattern.compile("(?s)RIFF.{4}WEBP"),
            "svg", Pattern.compile("(?s)(\\xEF\\xBB\\xBF)?\\s*+(?=<)(?!.*<html).*?<svg[\\s>]"));

    /** Refuses what is too large or no image, naming it. */
    public static Picture of(byte[] bytes, String name) {
        if (bytes.length > MAX_BYTES) {
            throw PeciaException.badInput(name + " is larger than 20 MB. Make the image smaller.");
        }
        String start = new String(bytes, 0, Math.min(bytes.length, 4096), StandardCharsets.ISO_8859_1);
        return SIGNATURES.entrySet().stream()
                .filter(format -> format.getValue().matcher(start).lookingAt())
                .findAny()
                .map(format -> new Picture(format.getKey(), bytes))
                .orElseThrow(() -> PeciaException.badInput(name + " is not a PNG, JPEG, GIF, WebP, BMP or SVG image."));
    }

    public static Picture read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return of(in.readNBytes(MAX_BYTES + 1), file.toString());
        } catch (IOException e) {
            throw PeciaException.cannot("read " + file, e);
        }
    }

    static Picture ofDataUri(String uri) {
        int comma = uri.indexOf(',');
        String data = uri.substring(comma + 1);
        try {
            return of(
                    uri.startsWith(";base64", comma - 7)
                            ? Base64.getMimeDecoder().decode(data)
                            : URLDecoder.decode(data.replace("+", "%2B"), UTF_8).getBytes(UTF_8),
                    "The data in the text");
        } catch (IllegalArgumentException e) {
            throw PeciaException.badInput("The data in the text is damaged.");
        }
    }

    public boolean isSame(Picture other) {
        return Arrays.equals(bytes, other.bytes);
    }

    public String mediaType() {
        return "image/" + (extension.equals("jpg") ? "jpeg" : extension.equals("svg") ? "svg+xml" : extension);
    }

    public String dataUri() {
        return "data:" + mediaType() + ";base64," + Base64.getEncoder().encodeToString(bytes);
    }

    /** The path of a pasted image. It follows from the content, so two people's images never take each other's place. */
    public String ownPath() {
        return "images/" + Digests.sha256(bytes).substring(0, 16) + "." + extension;
    }
}
