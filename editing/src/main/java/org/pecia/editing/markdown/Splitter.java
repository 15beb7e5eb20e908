package org.pecia.editing.markdown;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pecia.editing.text.Limits;
import org.pecia.editing.text.Lines;

/**
 * Finds the headings of a long text a stretch at a time, so that its syntax tree is never whole in memory and a limit is
 * met early. Each stretch starts at the last block of the one before that does not depend on what stands above it.
 */
record Splitter(Parse parse, UnaryOperator<String> definitions) {
    private static final int STRETCH = 1 << 18;
    private static final Pattern MAY_BE_HEADING =
            Pattern.compile("(?m)^ {0,3}(#{1,6}(\\s|$)|(=++|-++)[ \\t]*+$)", Pattern.UNIX_LINES);

    private static final Pattern MAY_BE_BLOCK = Pattern.compile("\\n(?:\\n(?=\\S)|#|(?:[-*+]|\\d{1,9}[.)]) )");

    /** {@code fresh} is where the last such block starts, or 0. */
    record Stretch(List<Heading> headings, int fresh) {}

    interface Parse {
        Stretch of(String text, boolean atStart);
    }

    List<Heading> headings(String text, boolean atStart) {
        List<Heading> found = new ArrayList<>();
        List<Integer> cuts = new ArrayList<>(List.of(0));
        int start = 0;
        int checked = -1;
        // Front matter must be seen whole.
        for (long size = (long) STRETCH + (atStart ? FrontMatter.end(text) : 0); ; ) {
            int section = found.isEmpty() ? 0 : found.get(found.size() - 1).offset();
            if (start - section > Limits.SECTION_BYTES
                    || size > 4L * Limits.SECTION_BYTES
                    || (section > checked && hasNoEnd(text, section))) {
                throw Limits.sectionTooLarge(Lines.count(text.substring(0, section)) + 1);
            }
            checked = section;
            int end = stretchEnd(text, (int) Math.min(text.length(), start + size));
            String part = text.substring(start, end);
            Stretch stretch = parse.of(part, atStart && start == 0);
            int taken = end == text.length() ? part.length() : stretch.fresh();
            for (Heading heading : stretch.headings().stream()
                    .filter(heading -> heading.offset() < taken)
                    .toList()) {
                found.add(new Heading(start + heading.offset(), heading.level(), heading.title()));
            }
            if (found.size() > Limits.SECTIONS) {
                throw Limits.tooManySections();
            }
            cuts.add(start + taken);
            if (end == text.length()) {
                return start == 0 ? found : retitled(found, text, cuts);
            }
            start += taken;
            size = taken > 0 ? STRETCH : 3 * size;
        }
    }

    /** A stretch runs on to where a block may start, so that a long table or paragraph is parsed once. */
    private static int stretchEnd(String text, int least) {
        int most = (int) Math.min(text.length(), (long) least + Limits.SECTION_BYTES);
        Matcher block = MAY_BE_BLOCK.matcher(text).region(least, most);
        return Lines.endOf(text, block.find() ? block.end() : most);
    }

    /** Whether nothing within the limit even looks like the next heading. */
    private static boolean hasNoEnd(String text, int section) {
        return text.length() - section > Limits.SECTION_BYTES + STRETCH
                && !MAY_BE_HEADING
                        .matcher(text)
                        .region(
                                Math.min(Lines.endOf(text, section), section + Limits.SECTION_BYTES),
                                section + Limits.SECTION_BYTES + STRETCH)
                        .find();
    }

    /** A title in brackets is a link if its definition stands in any stretch. */
    private List<Heading> retitled(List<Heading> headings, String text, List<Integer> cuts) {
        List<Integer> doubtful = IntStream.range(0, headings.size())
                .filter(i -> headings.get(i).title().contains("["))
                .boxed()
                .toList();
        if (doubtful.isEmpty()) {
            return headings;
        }
        String defined = IntStream.range(1, cuts.size())
                .mapToObj(i -> text.substring(cuts.get(i - 1), cuts.get(i)))
                .filter(part -> part.contains("]:"))
                .map(definitions)
                .collect(Collectors.joining());
        String titles = doubtful.stream()
                .map(i -> Lines.ended(source(text, headings.get(i))) + "\n")
                .collect(Collectors.joining());
        List<Heading> again = defined.isEmpty()
                ? List.of()
                : parse.of(defined + titles, false).headings();
        List<Heading> result = new ArrayList<>(headings);
        for (int n = 0; again.size() == doubtful.size() && n < again.size(); n++) {
            Heading heading = headings.get(doubtful.get(n));
            result.set(
                    doubtful.get(n),
                    new Heading(heading.offset(), heading.level(), again.get(n).title()));
        }
        return result;
    }

    private static String source(String text, Heading heading) {
        Matcher line = MAY_BE_HEADING.matcher(text);
        return text.substring(
                heading.offset(), Lines.endOf(text, line.find(heading.offset()) ? line.start() : heading.offset()));
    }
}
