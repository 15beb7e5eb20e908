package org.pecia.editing.typing;

import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pecia.editing.render.Address;

/** Emphasis, code spans, links and images. */
public final class Inlines {
    private static final Pattern PUNCTUATION = Pattern.compile("[\\\\`*_\\[\\]<>&#~]");
    private static final Pattern TITLE = Pattern.compile("(\\s\"[^\"]*+\"|\\s'[^']*+')\\)$");
    private static final Pattern WIKI_SIZE = Pattern.compile("\\|\\d[^\\]]*+]]$");
    private static final String EXAMPLE = "https://";

    private Inlines() {}

    /** Text that stays text in Markdown. */
    public static String escape(String text) {
        return PUNCTUATION.matcher(text).replaceAll("\\\\$0");
    }

    public static String image(String description, String path) {
        return "![" + escape(description) + "](" + path + ")";
    }

    /** A link or an image with these words, which are Markdown already. Nothing in them or in the address can end it early. */
    public static String link(boolean image, String words, String address, String title) {
        String safe = address.strip()
                .replace(" ", "%20")
                .replace("<", "%3C")
                .replace(">", "%3E")
                .replace("|", "%7C")
                .replaceAll("[()\\\\]", "\\\\$0");
        String text = isBalanced(words) ? words : words.replaceAll("(?<!\\\\)[\\[\\]]|(?<!\\\\)\\\\$", "\\\\$0");
        return (image ? "![" : "[") + text + "](" + safe + title + ")";
    }

    /** The same in place of {@code source}, which keeps its form, its title and an image's size. */
    public static String relink(String source, boolean image, String words, String address) {
        if (image && source.startsWith("<")) {
            return withAttribute(withAttribute(source, "src", address.strip()), "alt", words);
        }
        return Address.of(address) instanceof Address.Wiki wiki
                ? wikiLink(source, image, words, wiki)
                : link(image, words, address, titleOf(source));
    }

    private static String wikiLink(String source, boolean image, String words, Address.Wiki wiki) {
        String target = wiki.name() + (wiki.anchor().isEmpty() ? "" : "#" + wiki.anchor());
        Matcher size = WIKI_SIZE.matcher(source);
        return (image || source.startsWith("![[") ? "![[" : "[[")
                + (target + (words.isBlank() || words.equals(target) ? "" : "|" + words)).replaceAll("[\\[\\]]", "")
                + (image && size.find() ? size.group() : "]]");
    }

    private static String withAttribute(String html, String name, String value) {
        String attribute = " " + name + "=\"" + value.replace("\"", "&quot;") + "\"";
        Matcher old = Pattern.compile("(?i)\\s" + name + "\\s*=\\s*(?:\"[^\"]*\"|'[^']*'|[^\\s>]+)")
                .matcher(html);
        return old.find()
                ? old.replaceFirst(Matcher.quoteReplacement(attribute))
                : value.isEmpty() ? html : html.replaceFirst("(?i)<img", "$0" + Matcher.quoteReplacement(attribute));
    }

    /** The title of a link's source with the space before it, if it has one. */
    public static String titleOf(String link) {
        return TITLE.matcher(link)
                .results()
                .map(title -> title.group(1))
                .findAny()
                .orElse("");
    }

    private static boolean isBalanced(String words) {
        int open = 0;
        for (int i = 0; i < words.length() && open >= 0; i++) {
            if (words.charAt(i) == '\\' && ++i == words.length()) {
                return false;
            } else if (i == 0 || words.charAt(i - 1) != '\\') {
                open += words.charAt(i) == '[' ? 1 : words.charAt(i) == ']' ? -1 : 0;
            }
        }
        return open == 0;
    }

    /** Puts a mark such as ** around the selection or the word at the caret, or takes it away. */
    public static Selection toggle(Selection at, String mark) {
        String text = at.text();
        if (at.selected().strip().contains("\n")) {
            return at.withLines(at.lines().stream()
                    .map(line -> line.isBlank()
                            ? line
                            : toggle(new Selection(line, Prefix.of(line).length(), line.length()), mark)
                                    .text())
                    .toList());
        }
        int from = at.start();
        int to = at.end();
        IntPredicate skipped = letter -> Character.isWhitespace(letter) || letter == mark.charAt(0);
        while (from < to && skipped.test(text.charAt(from))) {
            from++;
        }
        while (to > from && skipped.test(text.charAt(to - 1))) {
            to--;
        }
        boolean caret = from == to;
        int place = from;
        while (caret && from > 0 && Character.isLetterOrDigit(text.charAt(from - 1))) {
            from--;
        }
        while (caret && to < text.length() && Character.isLetterOrDigit(text.charAt(to))) {
            to++;
        }
        int size = mark.length();
        int around = 0;
        while (from > around
                && to + around < text.length()
                && text.charAt(from - around - 1) == mark.charAt(0)
                && text.charAt(to + around) == mark.charAt(0)) {
            around++;
        }
        String inner = text.substring(from, to);
        // Two stars are bold and not twice italic.
        boolean marked = mark.equals("*") ? around % 2 == 1 : around >= size;
        if (caret
                && place == to
                && !inner.isEmpty()
                && text.startsWith(mark, to)
                && text.lastIndexOf(mark, from) >= at.lineStart()) {
            // The writer has typed the words, and steps over the closing mark.
            return new Selection(text, to + size, to + size);
        }
        int first = caret ? place - from : 0;
        int last = caret ? first : inner.length();
        return marked
                ? at.replace(from - size, to + size, inner, first, last)
                : at.replace(from, to, mark + inner + mark, size + first, size + last);
    }

    /** Makes the selection a link, and selects what is left to type. {@code address} may be empty. */
    public static Selection link(Selection at, String address) {
        String words = at.selected();
        if (isAddress(words)) {
            return at.replace(at.start(), at.end(), "[](" + words + ")", 1, 1);
        }
        String link = "[" + words + "](" + (address.isEmpty() ? EXAMPLE : address) + ")";
        return words.isEmpty()
                ? at.replace(at.start(), at.end(), link, 1, 1)
                : at.replace(
                        at.start(),
                        at.end(),
                        link,
                        address.isEmpty() ? words.length() + 3 : link.length(),
                        link.length() - (address.isEmpty() ? 1 : 0));
    }

    public static boolean isAddress(String text) {
        return text.matches("(https?://|mailto:)\\S+");
    }
}
