package org.pecia.editing.folder;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.render.Address;
import org.pecia.editing.render.Renderer;
import org.pecia.editing.render.Rendering;

/**
 * A link or image in a text that names another file.
 *
 * @param start where its path or wiki name stands, without the anchor
 */
public record WrittenLink(int start, int end, Form form, Address address) {
    /** How it is written, which says what must be escaped in it. */
    public enum Form {
        PLAIN,
        BRACKETED,
        HTML,
        WIKI
    }

    private static final String PARENTHESES = "\\((?:[^()\\n]|\\([^()\\n]{0,200}+\\)){0,200}+\\)";
    private static final Pattern CANDIDATE =
            Pattern.compile("(?:\\]\\(|\\]:)[ \\t]*+\\n?[ \\t]*+<(?<BRACKETED>[^<>\\n]{1,1000}+)>"
                    + "|\\]\\([ \\t]*+\\n?[ \\t]*+(?<PLAIN>(?:\\\\.|[^\\s()]|" + PARENTHESES
                    + "| (?= *+[^\\s\"'()])){1,1000}+)"
                    + "|(?m:^)[ >\\t]{0,20}+\\[(?!\\^)[^\\]\\n]{1,999}+\\]:[ \\t]*+\\n?[ \\t]*+(?<DEFINED>[^\\s<]\\S{0,1000}+)"
                    + "|(?i:\\s(?:href|src))\\s?=\\s?(?:\"(?<HTML>[^\"\\n]{1,1000}+)\"|'(?<SINGLE>[^'\\n]{1,1000}+)'|(?<BARE>[^\\s\"'<>]{1,1000}+))"
                    + "|\\[\\[ *+(?<WIKI>(?:[^\\[\\]|\\\\\\n]){1,300}+)(?=\\\\?\\||\\]\\])");
    private static final Map<String, Form> FORMS = Map.of(
            "BRACKETED",
            Form.BRACKETED,
            "PLAIN",
            Form.PLAIN,
            "DEFINED",
            Form.PLAIN,
            "HTML",
            Form.HTML,
            "SINGLE",
            Form.HTML,
            "BARE",
            Form.HTML,
            "WIKI",
            Form.WIKI);
    private static final Pattern MARKER = Pattern.compile("pecialink([0-9]{1,9})x");
    private static final Pattern PATH_END = Pattern.compile("(?<!&)#|\\?|$");

    /** All that looks like one, also in code. It takes no parse. */
    public static List<WrittenLink> candidates(String text) {
        List<WrittenLink> found = new ArrayList<>();
        Matcher match = CANDIDATE.matcher(text);
        while (match.find()) {
            FORMS.forEach((group, form) -> {
                if (match.group(group) != null) {
                    found.add(at(match.start(group), match.group(group), form));
                }
            });
        }
        found.removeIf(link -> Links.pathOf(link.address()).isEmpty());
        return found;
    }

    /**
     * The real ones, of those that are wanted. Each address gives way to a marker, and one whose marker a reader would see, as in
     * code, is no link. Blocks.
     */
    public static List<WrittenLink> in(String text, MarkdownParser parser, Predicate<Address> wanted) {
        List<WrittenLink> candidates = candidates(text).stream()
                .filter(link -> wanted.test(link.address()))
                .toList();
        if (candidates.isEmpty()) {
            return candidates;
        }
        Iterator<Integer> numbers = IntStream.range(0, candidates.size()).iterator();
        String marked = replace(text, candidates, link -> "pecialink" + numbers.next() + "x");
        Rendering rendering = new Renderer(parser).prepare(parser.split(marked));
        int sections = rendering.sections().size();
        Set<Integer> seen = Stream.concat(
                        IntStream.range(0, sections)
                                .filter(i -> rendering.sections().get(i).text().contains("pecialink"))
                                .mapToObj(rendering::render),
                        rendering.notes(0, sections).values().stream().map(Rendering.Note::render))
                .flatMap(body -> {
                    // A wiki link shows its name.
                    body.select("a[href^=wiki:]").remove();
                    return MARKER.matcher(body.text()).results();
                })
                .map(marker -> Integer.valueOf(marker.group(1)))
                .collect(Collectors.toSet());
        return IntStream.range(0, candidates.size())
                .filter(i -> !seen.contains(i))
                .mapToObj(candidates::get)
                .toList();
    }

    /** The text with other words in the place of each link's path. The links are in their order. */
    public static String replace(String text, List<WrittenLink> links, Function<WrittenLink, String> words) {
        StringBuilder changed = new StringBuilder();
        int position = 0;
        for (WrittenLink link : links) {
            changed.append(text, position, link.start()).append(words.apply(link));
            position = link.end();
        }
        return changed.append(text, position, text.length()).toString();
    }

    /** A path as it must be written in this form. */
    public static String escape(String path, Form form) {
        return form == Form.WIKI
                ? path
                : Pattern.compile(form == Form.BRACKETED ? "[%#?<>\\\\&|:]" : "[%#?<>\\\\&|: ()\"']")
                        .matcher(path)
                        .replaceAll(unsafe ->
                                "%%%02X".formatted((int) unsafe.group().charAt(0)));
    }

    private static WrittenLink at(int start, String written, Form form) {
        if (form == Form.WIKI) {
            String[] parts = written.split("#", 2);
            String name = parts[0].stripTrailing();
            return new WrittenLink(
                    start,
                    start + name.length(),
                    form,
                    new Address.Wiki(
                            Normalizer.normalize(name, Normalizer.Form.NFC), parts.length > 1 ? parts[1].strip() : ""));
        }
        String plain = org.jsoup.parser.Parser.unescapeEntities(
                form == Form.HTML ? written : written.replaceAll("\\\\(\\p{Punct})", "$1"), true);
        return new WrittenLink(
                start,
                start
                        + PATH_END.matcher(written)
                                .results()
                                .findFirst()
                                .orElseThrow()
                                .start(),
                form,
                Address.of(plain));
    }
}
