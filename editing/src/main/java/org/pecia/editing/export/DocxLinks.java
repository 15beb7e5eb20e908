package org.pecia.editing.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.IDN;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/**
 * Keeps malformed addresses out of a DOCX. Java's URI takes any host, port or recipient, but a strict reader refuses the whole
 * file for one such as {@code http://$HOST:port}.
 */
final class DocxLinks {
    private static final Pattern WEB = Pattern.compile(
            "(?i)https?://(?:[^/?#@]*@)?(?<host>\\[[\\p{XDigit}:.]+\\]|[^/?#:]+)(?::(?<port>\\d{0,5}))?(?:[/?#].*)?");
    private static final Pattern MAIL = Pattern.compile("(?i)mailto:(?<recipients>[^?#]*).*");
    private static final Pattern RECIPIENT = Pattern.compile("(?<name>[^@/:]+@)(?<host>.+)");
    private static final Pattern LABEL = Pattern.compile("\\w[\\w-]*");
    /** Most addresses start so, and need no closer look. */
    private static final Pattern PLAIN =
            Pattern.compile("https?://[a-z0-9][a-z0-9-]{0,62}+(?:\\.[a-z0-9][a-z0-9-]{0,62}+){0,9}+/");

    private static final int LAST_PORT = 65_535;

    private DocxLinks() {}

    /** A link with such an address becomes plain text. */
    static void mend(Publication publication) {
        Set<String> malformed = new LinkedHashSet<>();
        for (Element link : publication.body().select("[href]")) {
            String address = link.attr("href");
            if (!address.startsWith("#") && !PLAIN.matcher(address).lookingAt()) {
                wellFormed(address).ifPresentOrElse(mended -> link.attr("href", mended), () -> {
                    link.removeAttr("href");
                    malformed.add(decoded(address));
                });
            }
        }
        malformed.forEach(address ->
                publication.warn().accept("The address " + address + " is not valid, so its link is plain text."));
    }

    private static Optional<String> wellFormed(String address) {
        Matcher web = WEB.matcher(address);
        if (web.matches()) {
            String port = web.group("port");
            return port != null && Integer.parseInt("0" + port) > LAST_PORT
                    ? Optional.empty()
                    : host(web.group("host"))
                            .map(host -> address.substring(0, web.start(1)) + host + address.substring(web.end(1)));
        }
        Matcher mail = MAIL.matcher(address);
        return mail.matches()
                ? recipients(mail.group("recipients")).map(all -> "mailto:" + all + address.substring(mail.end(1)))
                : Optional.empty();
    }

    /** There may be none, as in {@code mailto:?subject=Hello}. */
    private static Optional<String> recipients(String written) {
        StringBuilder all = new StringBuilder();
        for (String each :
                written.isEmpty() ? new String[0] : written.replace("%40", "@").split("[,;](%20)*", -1)) {
            Matcher recipient = RECIPIENT.matcher(each);
            Optional<String> host = recipient.matches() ? host(recipient.group("host")) : Optional.empty();
            if (host.isEmpty()) {
                return Optional.empty();
            }
            all.append(all.isEmpty() ? "" : ",").append(recipient.group("name")).append(host.get());
        }
        return Optional.of(all.toString());
    }

    /** A name beyond ASCII arrives percent-encoded, and leaves in Punycode. */
    private static Optional<String> host(String written) {
        if (written.matches("\\[[\\p{XDigit}:.]+\\]")) {
            return Optional.of(written);
        }
        try {
            return Optional.of(IDN.toASCII(decoded(written), IDN.ALLOW_UNASSIGNED))
                    .filter(name -> Arrays.stream(name.replaceFirst("\\.$", "").split("\\.", -1))
                            .allMatch(LABEL.asMatchPredicate()));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static String decoded(String text) {
        return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    }
}
