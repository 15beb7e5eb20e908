package org.pecia.editing.folder;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.render.Address;

/** The documents that a half-typed link may mean. */
public final class LinkChoices {
    private static final int MOST = 8;
    private static final Pattern OPEN_LINK =
            Pattern.compile("(?:\\[\\[(?<wiki>(?:[^\\s\\[\\]|#`][^\\n\\[\\]|#`]*)?)|\\]\\((?<path>[^\\s()<>#:`]*))\\z");

    /** A document, and how a link from here names it. */
    public record Choice(String name, String address) {}

    /** What has been typed of a link's address. */
    public record Typed(String words, boolean wiki) {
        /** What ends the link. */
        public String closing() {
            return wiki ? "]]" : ")";
        }
    }

    private LinkChoices() {}

    /** The address that the text before the caret ends in, if it ends in one. */
    public static Optional<Typed> before(String text) {
        Matcher link = OPEN_LINK.matcher(text);
        return link.find() && !text.startsWith("!", text.lastIndexOf(link.group("wiki") != null ? "[[" : "[") - 1)
                ? Optional.of(new Typed(
                        requireNonNullElse(link.group("wiki"), link.group("path")), link.group("wiki") != null))
                : Optional.empty();
    }

    /** Those whose own name starts so come first, and then the nearest. */
    public static List<Choice> of(List<DocumentInfo> documents, DocumentInfo from, Typed typed) {
        String wanted =
                typed.words().replace("%20", " ").replaceFirst("^[./]*", "").toLowerCase(Locale.ROOT);
        String folder = TreePath.parent(from.name());
        Links links = new Links(documents);
        return documents.stream()
                .filter(document -> !document.id().equals(from.id())
                        && document.path().toLowerCase(Locale.ROOT).contains(wanted))
                .map(document -> Map.entry(document, TreePath.relative(folder, document.name())))
                .sorted(Comparator.<Map.Entry<DocumentInfo, String>, Boolean>comparing(
                                found -> !TreePath.last(found.getValue())
                                        .toLowerCase(Locale.ROOT)
                                        .startsWith(wanted))
                        .thenComparing(found ->
                                found.getValue().chars().filter(c -> c == '/').count()))
                .limit(MOST)
                .map(found -> new Choice(
                        found.getKey().name(),
                        typed.wiki()
                                ? wikiName(links, from, found.getKey())
                                : WrittenLink.escape(
                                        TreePath.relative(folder, found.getKey().path()), WrittenLink.Form.PLAIN)))
                .toList();
    }

    private static String wikiName(Links links, DocumentInfo from, DocumentInfo to) {
        return Stream.of(
                        TreePath.last(to.name()),
                        TreePath.isIn(from.root(), to.name()) ? TreePath.below(from.root(), to.name()) : to.name())
                .filter(name -> links.document(from, new Address.Wiki(name, "")).equals(Optional.of(to)))
                .findFirst()
                .orElse(TreePath.relative(TreePath.parent(from.name()), to.name()));
    }
}
