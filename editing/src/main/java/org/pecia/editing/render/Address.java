package org.pecia.editing.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.pecia.editing.text.Storable;

/** Where a link or an image in somebody's text points. Nothing is followed or loaded without going through this. */
public sealed interface Address {
    /** http or https. */
    record Web(URI uri) implements Address {}

    record Mail(URI uri) implements Address {}

    /** A path beside the document, empty for the document itself, and an anchor in it. Both are decoded. */
    record Local(String path, String anchor) implements Address {}

    /** A wiki link: the name of a document or an image, empty for the document itself, and an anchor. Both are decoded. */
    record Wiki(String name, String anchor) implements Address {}

    /** A data URI. */
    record Inline(String uri) implements Address {}

    /** Any other scheme, a file of this computer included. */
    record Forbidden() implements Address {}

    /** A long document has thousands of links, so those that each of them meets are compiled once. */
    final class Patterns {
        private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
        private static final Pattern WEB = Pattern.compile("(https?:)?//[^/?#]");
        private static final Pattern UNSAFE =
                Pattern.compile("[\\p{Z}\"<>^`{|}]|%(?!\\p{XDigit}{2})|(?<=[^/])[\\[\\]](?![:/]|$)");

        /** Most addresses are such, and need nothing taken out or encoded. */
        private static final Pattern PLAIN_WEB = Pattern.compile("https?://[a-z0-9][#&-;=?-Z_a-z~]*+");

        private Patterns() {}
    }

    static Address of(String written) {
        if (written.regionMatches(true, 0, "data:", 0, 5)) {
            return new Inline(written);
        }
        try {
            return Patterns.PLAIN_WEB.matcher(written).matches() ? new Web(new URI(written)) : ofAny(written);
        } catch (URISyntaxException e) {
            return new Forbidden();
        }
    }

    private static Address ofAny(String written) throws URISyntaxException {
        // Browsers ignore control characters, so they could hide a scheme.
        String text = Patterns.CONTROL.matcher(written).replaceAll("").strip().replace('\\', '/');
        String lower = text.toLowerCase(Locale.ROOT);
        if (Patterns.WEB.matcher(lower).lookingAt()) {
            return new Web(uri(lower.startsWith("//") ? "https:" + text : text));
        }
        if (lower.startsWith("mailto:")) {
            // Some mail programs attach a local file that the address names.
            return decoded(lower).matches("(?s).*[?&]attach.*") ? new Forbidden() : new Mail(uri(text));
        }
        int hash = text.indexOf('#');
        String path = hash < 0 ? text : text.substring(0, hash);
        String anchor = hash < 0 ? "" : decoded(text.substring(hash + 1));
        if (lower.startsWith("wiki:")) {
            return new Wiki(decoded(path.substring("wiki:".length())), anchor);
        }
        if (lower.matches("(?s)[^/?#]*:.*|//.*")) {
            return new Forbidden();
        }
        return new Local(decoded(path.replaceFirst("(?s)\\?.*", "")), anchor);
    }

    private static URI uri(String text) throws URISyntaxException {
        return new URI(new URI(Patterns.UNSAFE
                        .matcher(text)
                        .replaceAll(unsafe ->
                                URLEncoder.encode(unsafe.group(), UTF_8).replace("+", "%20")))
                .toASCIIString());
    }

    private static String decoded(String text) {
        return Normalizer.normalize(
                Storable.mend(
                        URLDecoder.decode(text.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8)),
                Normalizer.Form.NFC);
    }
}
