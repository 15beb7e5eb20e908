package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.Reference;
import com.vladsch.flexmark.parser.LightInlineParser;
import com.vladsch.flexmark.parser.Parser;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code [[name#anchor|words]]}, which after an exclamation mark embeds an image or a document. */
final class WikiLink extends Span {
    private static final Pattern FORM =
            Pattern.compile("(!?)\\[\\[(?![\\s'\"]|\\d{1,3}(?:, ?\\d++)*+]|:[a-z]++:])((?:[^\\[\\]|\\\\*`<>\\n])++)"
                    + "(?:\\\\?\\|([^\\[\\]\\n]*+))?]](?!\\(|]|\\[(?![\\[^]))");
    private static final Pattern IMAGE = Pattern.compile("(?i).*\\.(png|jpe?g|gif|svg|webp|bmp|avif)");
    private static final Pattern SIZE = Pattern.compile("([1-9]\\d{0,3}%?)(?:px|x\\d++)?|left|right|center");

    private final boolean embeds;
    private final String target;
    private final BasedSequence words;

    private WikiLink(BasedSequence source, boolean embeds, String target, BasedSequence words) {
        super(source, words);
        this.embeds = embeds;
        this.target = target;
        this.words = words;
    }

    static Optional<WikiLink> at(LightInlineParser parser) {
        BasedSequence input = parser.getInput();
        Matcher found = FORM.matcher(input).region(parser.getIndex(), input.length());
        if (!found.lookingAt() || input.safeCharAt(parser.getIndex() - 1) == '[') {
            return Optional.empty();
        }
        // A link to the web may stand in brackets of its own.
        Reference defined = Parser.REFERENCES.get(parser.getDocument()).getFromRaw(found.group(2));
        if (defined != null && defined.getUrl().toString().contains("://")) {
            return Optional.empty();
        }
        String target = found.group(2).strip();
        return Optional.of(new WikiLink(
                input.subSequence(found.start(), found.end()),
                !found.group(1).isEmpty(),
                target,
                found.group(3) == null || found.group(3).isBlank()
                        ? input.subSequence(
                                found.start(2) + (target.startsWith("#") && target.length() > 1 ? 1 : 0), found.end(2))
                        : input.subSequence(found.start(3), found.end(3))));
    }

    boolean embeds() {
        return embeds;
    }

    boolean isImage() {
        return embeds && IMAGE.matcher(target).matches();
    }

    String target() {
        return target;
    }

    BasedSequence words() {
        return words;
    }

    String address() {
        String[] parts = target.split("#", 2);
        return "wiki:" + encoded(parts[0]) + (parts.length > 1 ? "#" + encoded(parts[1]) : "");
    }

    /** An image's words, without those that size or place it. */
    String description() {
        return options().stream()
                .filter(option -> !SIZE.matcher(option).matches())
                .findFirst()
                .orElse(target);
    }

    /** An image's width in pixels or per cent, or nothing. */
    String width() {
        return options().stream()
                .map(SIZE::matcher)
                .filter(size -> size.matches() && size.group(1) != null)
                .map(size -> size.group(1))
                .findFirst()
                .orElse("");
    }

    private List<String> options() {
        return List.of(unescaped(words).strip().split(" *\\| *", -1));
    }

    private static String encoded(String part) {
        return URLEncoder.encode(part.strip(), StandardCharsets.UTF_8).replace("+", "%20");
    }
}
