package org.pecia.editing.save;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.document.Surroundings;
import org.pecia.editing.markdown.Heading;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.store.SavePlan;
import org.pecia.editing.text.Lines;

/** Cuts an edited passage into the sections that a parse of the whole document would find. */
public final class SavePlanner {
    private static final Pattern PLAIN_HEADING = Pattern.compile("#{1,6}[ \\t][^\\n]*\\n");
    private static final Pattern FENCE = Pattern.compile("\\n(---|\\+\\+\\+|\\.\\.\\.)[ \\t]*+(?=\\n)");

    private final MarkdownParser parser;
    private final Seams seams;

    public SavePlanner(MarkdownParser parser) {
        this.parser = parser;
        this.seams = new Seams(parser);
    }

    /**
     * Either a plan, or the line that the text lacks.
     *
     * @param apart if the plan joins the section before only because an earlier parser cut there, one that leaves the cut
     */
    public record Result(@Nullable SavePlan plan, @Nullable SavePlan apart, String closingLine) {}

    /**
     * Plans to replace the current passage with a text.
     *
     * @param removed sections that may come back
     * @param document the whole document, asked for only if a new title may use a link definition from elsewhere
     */
    public Result plan(Surroundings around, String edited, List<SectionText> removed, Supplier<String> document) {
        SectionText previous = around.previous();
        SectionText next = around.next();
        String before = previous == null ? "" : previous.text();
        String stored = around.current().text();
        String text = before + (previous == null ? "" : seams.before(previous, edited, stored)) + edited;
        if (next != null) {
            Optional<String> openFrontMatter =
                    previous == null ? parser.frontMatterClosingLine(text) : Optional.empty();
            Optional<String> padding = seams.after(text, next.text(), before + stored);
            if (openFrontMatter.isPresent() || padding.isEmpty()) {
                return new Result(null, null, openFrontMatter.orElse(parser.closingLine(text)));
            }
            text += padding.get();
        }

        List<Piece> pieces = new ArrayList<>(Piece.cut(text, parser.headings(text, true)));
        String stray = previous == null ? "" : takeFrom(pieces, before.length());
        List<SectionText> base = around.current().sections();
        List<SectionText> neighbours =
                Stream.of(previous, next).filter(Objects::nonNull).toList();
        if (previous == null || (stray.isBlank() && !pieces.isEmpty())) {
            // Blank lines stay above the heading, as nobody should wait for the previous section over them.
            pieces.set(0, pieces.get(0).withText(stray + pieces.get(0).text()));
            return new Result(plan(base, parts(base, removed, pieces, document), neighbours), null, "");
        }
        List<SavePlan.Part> own = parts(base, removed, pieces, document);
        SavePlan joined = plan(
                with(previous, base),
                with(new SavePlan.Part(previous.id(), previous.piece().withText(before + stray)), own),
                Stream.ofNullable(next).toList());
        if (stray.isBlank() || seams.startsSection(previous, stored)) {
            return new Result(joined, null, "");
        }
        SectionText first = base.get(0);
        List<SavePlan.Part> apart = with(
                new SavePlan.Part(first.id(), first.piece().withText(stray)),
                parts(base.subList(1, base.size()), removed, pieces, document));
        return new Result(joined, plan(base, apart, neighbours), "");
    }

    private List<SavePlan.Part> parts(
            List<SectionText> base, List<SectionText> removed, List<Piece> pieces, Supplier<String> document) {
        LinkedTitles titles = new LinkedTitles(parser, base, document);
        return Identities.assign(base, removed, pieces).stream().map(titles::of).toList();
    }

    private static SavePlan plan(List<SectionText> base, List<SavePlan.Part> parts, List<SectionText> neighbours) {
        return new SavePlan(new Passage(base), parts, neighbours, SavePlan.Shortcut.NONE);
    }

    private static <T> List<T> with(T first, List<T> rest) {
        return Stream.concat(Stream.of(first), rest.stream()).toList();
    }

    /** A plan that needs no neighbours, if the text is one section under the heading that it had, and ends all its blocks. */
    public Optional<SavePlan> shortcut(Passage base, String edited) {
        SectionText section = base.first();
        String heading = section.text().substring(0, Lines.endOf(section.text(), 0));
        // A new line of dashes could close front matter that an earlier section has left open.
        if (base.sections().size() > 1
                || section.level() == 0
                || !PLAIN_HEADING.matcher(heading).matches()
                || !edited.startsWith(heading)
                || !edited.endsWith("\n")
                || (FENCE.matcher(edited).find()
                        && !FENCE.matcher(edited)
                                .results()
                                .map(MatchResult::group)
                                .toList()
                                .equals(FENCE.matcher(section.text())
                                        .results()
                                        .map(MatchResult::group)
                                        .toList()))) {
            return Optional.empty();
        }
        // Of all headings, an indented and underlined one is the most easily swallowed.
        List<Integer> headings = headingsBefore(edited, "   x\n===\n");
        List<Integer> wanted = List.of(0, edited.length());
        SavePlan.Shortcut kind;
        if (headings.equals(wanted)) {
            kind = SavePlan.Shortcut.BEFORE_ANY_HEADING;
        } else if (headings.size() <= wanted.size()
                && headingsBefore(edited, "# x\n").equals(wanted)) {
            kind = SavePlan.Shortcut.BEFORE_PLAIN_HEADING;
        } else {
            return Optional.empty();
        }
        return Optional.of(new SavePlan(
                base, List.of(new SavePlan.Part(section.id(), section.piece().withText(edited))), List.of(), kind));
    }

    private List<Integer> headingsBefore(String text, String next) {
        return parser.headings(text + next, false).stream().map(Heading::offset).toList();
    }

    /** Removes the pieces that start before {@code length}, and returns what they hold beyond it. */
    private static String takeFrom(List<Piece> pieces, int length) {
        StringBuilder taken = new StringBuilder();
        while (!pieces.isEmpty() && (taken.length() < length || pieces.get(0).level() == 0)) {
            taken.append(pieces.remove(0).text());
        }
        return taken.substring(length);
    }
}
