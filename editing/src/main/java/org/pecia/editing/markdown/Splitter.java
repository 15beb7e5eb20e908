package org.pecia.editing.markdown;

import java.util.ArrayList;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pecia.editing.text.Limits;
import org.pecia.editing.text.Lines;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.function.UnaryOperator;
/**
 * Finds the headings of a long text a stretch at a time, so that its syntax tree is never whole in memory and a limit is
 * met early. A top-level heading ends every block before it, so each stretch starts at the last heading of the one before.
 */
record Splitter(BiFunction<String, Boolean, List<Heading>> parse, UnaryOperator<String> definitions) {
    private static final int STRETCH = 1 << 20;
    private static final Pattern MAY_BE_HEADING = Pattern.compile("(?m)^ {0,3}(#{1,6}(\\s|$)|(=++|-++)[ \\t]*+$)", Pattern.UNIX_LINES);

    List<Heading> headings(String text, boolean atStart) {
        if (text.length() <= STRETCH) {
            return counted(parse.apply(text, atStart));
        }
        List<Heading> found = new ArrayList<>();
        StringBuilder defined = new StringBuilder();
        int start = 0;
        int size = STRETCH;
        while (true) {
            Matcher next = MAY_BE_HEADING.matcher(text).region(Lines.endOf(text, start), text.length());
            if (size > 2 * Limits.SECTION_BYTES || (next.find() ? next.start() : text.length()) - start > Limits.SECTION_BYTES) {
                throw Limits.sectionTooLarge(Lines.count(text.substring(0, start)) + 1);
            }
            int end = Lines.endOf(text, (int) Math.min(text.length(), (long) start + size));
            String stretch = text.substring(start, end);
            List<Heading> own = parse.apply(stretch, atStart && start == 0);
            int last = end == text.length() ? stretch.length() : own.isEmpty() ? 0 : own.get(own.size() - 1).offset();
            for (Heading heading : own.stream().filter(heading -> heading.offset() < last).toList()) {
                found.add(new Heading(start + heading.offset(), heading.level(), heading.title()));
            }
            counted(found);
            if (last > 0 && stretch.contains("]:")) {
                defined.append(definitions.apply(stretch.substring(0, last)));
            }
            if (end == text.length()) {
                return defined.isEmpty() ? found : retitled(found, text, defined.toString());
            }
            start += last;
            size = last > 0 ? STRETCH : size >= Limits.SECTION_BYTES ? Integer.MAX_VALUE : Math.min(2 * size, Limits.SECTION_BYTES + 4096);
        }
    }

    /** A title in brackets is a link if its definition stands in any stretch. */
    private List<Heading> retitled(List<Heading> headings, String text, String defined) {
        List<Piece> pieces = Piece.cut(text, headings);
        int skipped = pieces.size() - headings.size();
        List<Integer> doubtful = IntStream.range(0, headings.size()).filter(i -> headings.get(i).title().contains("[")).boxed().toList();
        List<Heading> again = parse.apply(
                defined + doubtful.stream().map(i -> Lines.ended(firstBlock(pieces.get(i + skipped).text())) + "\n").collect(Collectors.joining()), false);
        List<Heading> result = new ArrayList<>(headings);
        for (int n = 0; again.size() == doubtful.size() && n < again.size(); n++) {
            Heading heading = headings.get(doubtful.get(n));
            result.set(doubtful.get(n), new Heading(heading.offset(), heading.level(), again.get(n).title()));
        }
        return result;
    }

    private static String firstBlock(String section) {
        Matcher heading = MAY_BE_HEADING.matcher(section);
        return heading.find() ? section.substring(0, Lines.endOf(section, heading.start())) : section;
    }

    private static List<Heading> counted(List<Heading> headings) {
        if (headings.size() > Limits.SECTIONS) {
            throw Limits.tooManySections();
        }
        return headings;
    }
}
