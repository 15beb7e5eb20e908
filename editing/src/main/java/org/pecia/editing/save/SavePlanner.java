package org.pecia.editing.save;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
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

    /** Either a plan, or the line that the text lacks. */
    public record Result(@Nullable SavePlan plan, String closingLine) {}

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
        String text = before + (previous == null ? "" : seams.before(previous, edited)) + edited;
        if (next != null) {
            Optional<String> openFrontMatter =
                    previous == null ? parser.frontMatterClosingLine(text) : Optional.empty();
            Optional<String> padding = seams.after(text, next.text());
            if (openFrontMatter.isPresent() || padding.isEmpty()) {
                return new Result(null, openFrontMatter.orElse(parser.closingLine(text)));
            }
            text += padding.get();
        }

        List<SectionText> base = new ArrayList<>(around.current().sections());
        List<Piece> pieces = new ArrayList<>(Piece.cut(text, parser.headings(text, true)));
        List<SavePlan.Part> parts = new ArrayList<>();
        List<SectionText> neighbours = new ArrayList<>();
        if (previous != null) {
            String stray = takeFrom(pieces, before.length());
            if (stray.isBlank() && !pieces.isEmpty()) {
                // Blank lines stay above the heading, as nobody should wait for the previous section over them.
                pieces.set(0, pieces.get(0).withText(stray + pieces.get(0).text()));
                neighbours.add(previous);
            } else {
                parts.add(new SavePlan.Part(
                        previous.id(), new Piece(previous.level(), previous.title(), before + stray)));
            }
        }
        List<SavePlan.Part> own = Identities.assign(base, removed, pieces);
        if (!parts.isEmpty()) {
            base.add(0, requireNonNull(previous));
        }
        own.forEach(part -> parts.add(titled(part, around.current(), document)));
        if (next != null) {
            neighbours.add(next);
        }
        return new Result(new SavePlan(new Passage(base), parts, neighbours, SavePlan.Shortcut.NONE), "");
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
        SavePlan.Shortcut kind = endsBefore(edited, "   x\n===\n")
                ? SavePlan.Shortcut.BEFORE_ANY_HEADING
                : endsBefore(edited, "# x\n") ? SavePlan.Shortcut.BEFORE_PLAIN_HEADING : SavePlan.Shortcut.NONE;
        return Optional.of(new SavePlan(
                        base,
                        List.of(new SavePlan.Part(section.id(), section.piece().withText(edited))),
                        List.of(),
                        kind))
                .filter(plan -> kind != SavePlan.Shortcut.NONE);
    }

    private boolean endsBefore(String text, String next) {
        return parser.headings(text + next, false).stream()
                .map(Heading::offset)
                .toList()
                .equals(List.of(0, text.length()));
    }

    /** Removes the pieces that start before {@code length}, and returns what they hold beyond it. */
    private static String takeFrom(List<Piece> pieces, int length) {
        StringBuilder taken = new StringBuilder();
        while (!pieces.isEmpty() && (taken.length() < length || pieces.get(0).level() == 0)) {
            taken.append(pieces.remove(0).text());
        }
        return taken.substring(length);
    }

    /** A title in brackets is a link if its definition stands anywhere in the document. */
    private SavePlan.Part titled(SavePlan.Part part, Passage former, Supplier<String> document) {
        Piece piece = part.piece();
        if (!piece.title().contains("[")) {
            return part;
        }
        String title = former.sections().stream()
                .filter(section -> section.id().equals(part.id())
                        && titleAlone(section.text()).equals(piece.title()))
                .map(SectionText::title)
                .findAny()
                .orElseGet(() -> titleAlone(parser.definitions(document.get()) + piece.text()));
        return new SavePlan.Part(part.id(), new Piece(piece.level(), title, piece.text()));
    }

    private String titleAlone(String text) {
        return parser.headings(text, false).stream()
                .map(Heading::title)
                .findFirst()
                .orElse("");
    }
}
