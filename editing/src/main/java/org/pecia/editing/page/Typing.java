package org.pecia.editing.page;

import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.page.Look.Role;
import org.pecia.editing.text.Splice;
import org.pecia.editing.typing.Blocks;
import org.pecia.editing.typing.Breaks;
import org.pecia.editing.typing.Grid;
import org.pecia.editing.typing.Inlines;
import org.pecia.editing.typing.Selection;

/**
 * What keys do on the formatted page, as in a word processor.
 *
 * @param sectionStart with {@code sectionEnd}, the sections around the selection, as far as the sheet has them
 */
public record Typing(Sheet sheet, int sectionStart, int sectionEnd, int start, int end) {
    private static final Pattern BAR = Pattern.compile("(?<!\\\\)\\|");
    private static final Pattern BRACKET = Pattern.compile("(?<!\\\\)[\\[\\]]");
    private static final Pattern STARTS_A_BLOCK = Pattern.compile("(?s)\\s*+(?:[#>*+=`~<|-]|\\d++[.)]).*|\\s*");

    /** The same. A word that follows a space at the end of emphasis is emphasised too. */
    public Outcome insert(String text, @Nullable Outcome keyBefore) {
        String marks = keyBefore == null || keyBefore.caret() != start || start < end ? "" : keyBefore.steppedOver();
        int words = sheet.reach(start, -1, at -> sheet.charAt(at) == ' ');
        if (marks.isEmpty()
                || text.isEmpty()
                || !sheet.text(words - marks.length(), words).equals(marks)) {
            return insert(text);
        } else if (text.isBlank() || !Character.isLetterOrDigit(text.codePointAt(0)) || text.contains("\n")) {
            Outcome plain = insert(text);
            return new Outcome(plain.splice(), plain.anchor(), plain.caret(), text.equals(" ") ? marks : "");
        }
        return Outcome.of(
                new Splice(words - marks.length(), start, sheet.text(words, start) + text + marks),
                start - marks.length() + text.length());
    }

    /** Puts text in place of the selection. What would break the cell or the link around it is escaped. */
    public Outcome insert(String text) {
        Shape.Type type = sheet.type(start);
        if (type.isTable()) {
            return inCell(text);
        }
        String line = sheet.text(sheet.blockStart(start), sheet.blockEnd(start));
        if (start == end && (type == Shape.Type.TEXT || type == Shape.Type.GAP) && line.isEmpty() && !text.isBlank()) {
            // On a blank line that touches a block, the words would become part of that.
            String above = sheet.text(start - 3, start);
            String before = above.isBlank()
                            || above.endsWith("\n\n")
                            || above.endsWith("  \n")
                            || above.endsWith("\\\n")
                            || sheet.type(start - 1) == Shape.Type.CALLOUT_TITLE
                    ? ""
                    : "\n";
            String after = sheet.charAt(start + 1) == '\n'
                            || text.endsWith("\n")
                            || new CalloutKeys(sheet, start).isAboveFence()
                    ? ""
                    : "\n";
            return Outcome.of(new Splice(start, end, before + text + after), start + before.length() + text.length());
        }
        int marks = start
                - sheet.reach(start, -1, at -> "*~".indexOf(sheet.charAt(at)) >= 0 && sheet.role(at) == Role.TEXT);
        if (start == end
                && text.equals(" ")
                && marks > 0
                && !type.isCode()
                && sheet.text(start - marks, start).equals(sheet.text(start, start + marks))) {
            // A style has just been chosen, and cannot start with a space.
            return Outcome.of(new Splice(start - marks, start - marks, text), start + 1);
        }
        // Three stars may yet become emphasis, and three dashes a longer rule.
        if (start == end && type == Shape.Type.RULE && !line.endsWith("*") && !line.contains(text)) {
            return start == sheet.contentStart(start)
                    ? Outcome.of(new Splice(start, end, text + "\n\n"), start + text.length())
                    : Outcome.of(new Splice(start, end, "\n\n" + text));
        }
        return Replacement.of(sheet, start, end, inLink(text));
    }

    /** Backspace (-1) or Delete (1), of a character or a word. */
    public Outcome delete(int direction, boolean word) {
        return deleteTo(direction, word ? sheet.stepWord(start, direction) : start);
    }

    /** The same, up to a place in the caret's block. With nothing to see on the way there, it is the plain key. */
    public Outcome deleteTo(int direction, int place) {
        if (start < end) {
            return insert("");
        }
        int at = direction < 0 ? sheet.reach(start, -1, this::isHiddenMark) : sheet.reach(start, 1, this::isHiddenMark);
        int other = sheet.step(start, direction);
        if (direction < 0 ? at > sheet.contentStart(start) : at < sheet.contentEnd(start)) {
            int far = (place - at) * direction > 0 ? place : other;
            Outcome outcome =
                    new Typing(sheet, sectionStart, sectionEnd, Math.min(start, far), Math.max(start, far)).insert("");
            return outcome.splice().changesNothing() ? Outcome.moveTo(other) : outcome;
        } else if (direction < 0 && sheet.type(start) == Shape.Type.CALLOUT_TITLE) {
            return new CalloutKeys(sheet, start).unwrap();
        } else if (direction < 0) {
            Optional<Outcome> plainer = (sheet.type(start).isTable()
                            ? Grid.deleteEmptyRow(selection())
                            : sheet.type(start).isCode() ? Blocks.deleteEmptyCode(selection()) : unmarked())
                    .map(this::outcome);
            if (plainer.isPresent()) {
                return plainer.get();
            }
        }
        return other == start ? trim() : join(Math.min(at, other), Math.max(at, other), other);
    }

    /** Makes a paragraph, an item or a row, or with {@code lineBreak} only a new line. */
    public Outcome enter(boolean lineBreak) {
        Shape.Type type = sheet.type(start);
        if (type.isTable()) {
            return lineBreak
                    ? insert("\n")
                    : Grid.enter(selection()).map(this::outcome).orElseGet(() -> insert("\n"));
        }
        Optional<Outcome> inCallout = new CalloutKeys(sheet, start).enter();
        if (inCallout.isPresent()) {
            return inCallout.get();
        }
        Optional<Selection> closed = Breaks.closeFence(selection());
        if (closed.isPresent()) {
            return outcome(closed.get());
        } else if (type == Shape.Type.CODE
                || type == Shape.Type.FENCE_START
                || type == Shape.Type.HTML
                || type == Shape.Type.DEFINITION) {
            return outcome(Breaks.inCode(selection()));
        } else if (type == Shape.Type.HEADING
                && sheet.reach(start, -1, at -> sheet.role(at) == Role.OPENING) <= sheet.contentStart(start)
                && start < sheet.contentEnd(start)) {
            return Outcome.of(new Splice(sheet.blockStart(start), sheet.blockStart(start), "\n\n"), start + 2);
        }
        Outcome cut = Replacement.cut(sheet, start);
        Selection apart = new Selection(
                cut.splice().shifted(-sectionStart).applyTo(selection().text()),
                cut.caret() - sectionStart,
                cut.caret() - sectionStart);
        return outcome(lineBreak && type != Shape.Type.HEADING ? Breaks.line(apart) : Breaks.paragraph(apart));
    }

    /** Puts a mark such as ** around the selection or the word at the caret, or takes away the pair that holds it. */
    public Outcome toggle(String mark) {
        for (Pair pair : Pair.around(sheet, start, start)) {
            boolean same = pair.opening(sheet).replace('_', '*').equals(mark)
                    || (mark.equals("`") && pair.opening(sheet).startsWith(mark));
            int size = pair.contentStart() - pair.start();
            if (same
                    && start == end
                    && sheet.reach(start, 1, at -> sheet.role(at) == Role.CLOSING) >= pair.end()
                    && start < pair.end()) {
                // The writer has typed the words, and goes on without the style.
                return Outcome.moveTo(pair.end());
            } else if (same && pair.start() <= start && end <= pair.end() && (start < end || pair.holds(start, end))) {
                return without(pair, size);
            }
        }
        return outcome(Inlines.toggle(selection(), mark));
    }

    /** The rest of the pair's content keeps its marks. */
    private Outcome without(Pair pair, int size) {
        int from = start == end ? pair.contentStart() : Math.max(start, pair.contentStart());
        int to = start == end ? pair.contentEnd() : Math.max(from, Math.min(end, pair.contentEnd()));
        String mark = pair.opening(sheet);
        String before = marked(sheet.text(pair.contentStart(), from), mark);
        String words = sheet.text(from, to);
        Splice splice =
                new Splice(pair.start(), pair.end(), before + words + marked(sheet.text(to, pair.contentEnd()), mark));
        int first = pair.start() + before.length();
        return start == end ? Outcome.of(splice, start - size) : new Outcome(splice, first, first + words.length(), "");
    }

    private static String marked(String words, String mark) {
        return words.isBlank() ? words : words.replace(words.strip(), mark + words.strip() + mark);
    }

    /** The selection as Markdown, with the marks that belong to it. */
    public String copy() {
        return Replacement.copy(sheet, start, end);
    }

    /** Carries out a command that goes by lines. Each selected paragraph is first put on one line, with its words where they were. */
    public Outcome onBlocks(UnaryOperator<Selection> command) {
        int first = Math.max(sectionStart, sheet.blockStart(start));
        StringBuilder text = new StringBuilder(sheet.text(sectionStart, first));
        int from = 0;
        int to = 0;
        int last = Math.min(sectionEnd, sheet.blockEnd(end));
        boolean afterLineEnd = false;
        for (int at = first; at <= last; at++) {
            from = at == start ? text.length() : from;
            to = at == end ? text.length() : to;
            afterLineEnd = sheet.role(at) == Role.LINE_END || (afterLineEnd && sheet.role(at) == Role.TAIL);
            if (at < last && !(afterLineEnd && sheet.role(at) == Role.TAIL)) {
                text.append(afterLineEnd ? ' ' : sheet.charAt(at));
            }
        }
        Selection unwrapped = new Selection(text + sheet.text(last, sectionEnd), from, to);
        Selection result = command.apply(unwrapped);
        return outcome(result.equals(unwrapped) ? selection() : result);
    }

    public Selection selection() {
        return new Selection(sheet.text(sectionStart, sectionEnd), start - sectionStart, end - sectionStart);
    }

    /** What a command has made of {@link #selection}. */
    public Outcome outcome(Selection result) {
        return new Outcome(
                Splice.between(selection().text(), result.text(), start - sectionStart)
                        .shifted(sectionStart),
                sectionStart + result.start(),
                sectionStart + result.end(),
                "");
    }

    /** The link or image at the caret, as a selection of its source. */
    public Optional<Link> link() {
        for (int at : new int[] {start, start - 1}) {
            int first =
                    sheet.role(at) == Role.TAIL ? sheet.reach(at, -1, index -> sheet.role(index) == Role.TAIL) - 1 : at;
            if (sheet.role(first) == Role.IMAGE) {
                return Optional.of(new Link(
                        first,
                        sheet.reach(first + 1, 1, index -> sheet.role(index) == Role.TAIL),
                        sheet.look(first).shown(),
                        sheet.look(first).address(),
                        true));
            }
        }
        return Pair.around(sheet, start, start).stream()
                .filter(pair -> pair.start() <= start && end <= pair.end() && isLink(pair))
                .findFirst()
                .map(pair -> new Link(
                        pair.start(),
                        pair.end(),
                        sheet.text(pair.contentStart(), pair.contentEnd()),
                        sheet.look(pair.start()).address(),
                        false));
    }

    /** Where a link or an image stands, its words as Markdown, and its address. */
    public record Link(int start, int end, String words, String address, boolean isImage) {}

    private boolean isLink(Pair pair) {
        String opening = pair.opening(sheet);
        return opening.equals("[") || opening.equals("<") || opening.startsWith("[[") || opening.startsWith("![[");
    }

    private String inLink(String text) {
        boolean inWords = Pair.around(sheet, start, end).stream()
                .anyMatch(pair -> pair.holds(start, end) && pair.opening(sheet).equals("["));
        return inWords && sheet.charAt(start - 1) != '\\'
                ? BRACKET.matcher(text).replaceAll("\\\\$0")
                : text;
    }

    private Outcome inCell(String text) {
        String line = inLink(text.length() > 1 ? text.replaceFirst("\\n+\\z", "") : text)
                .replace("\n", "<br>");
        String escaped = sheet.charAt(start - 1) == '\\' && line.equals("|")
                ? line
                : BAR.matcher(line).replaceAll("\\\\|");
        Outcome outcome = Replacement.of(sheet, start, end, escaped);
        int row = sheet.contentStart(start);
        Splice splice = outcome.splice();
        if (splice.end() > sheet.blockEnd(start) || splice.start() < row) {
            return outcome;
        }
        String before = sheet.text(row, sheet.blockEnd(start));
        StringBuilder after = new StringBuilder(splice.shifted(-row).applyTo(before));
        int caret = outcome.caret() - row;
        if (sheet.charAt(end) == '|' && after.substring(0, caret).endsWith("\\")) {
            after.insert(caret, ' ');
        }
        if (!sheet.text(sheet.blockStart(start), row).contains("|")
                && STARTS_A_BLOCK.matcher(after).matches()) {
            after.insert(0, "| ");
            caret += 2;
        }
        return new Outcome(
                Splice.between(before, after.toString(), start - row).shifted(row),
                row + caret,
                row + caret,
                outcome.steppedOver());
    }

    /** At the start of a heading, an item or a quote, Backspace takes the innermost mark away. */
    private Optional<Selection> unmarked() {
        Shape shape = sheet.shape(start);
        if (shape.type() == Shape.Type.HEADING) {
            return Optional.of(Blocks.heading(selection(), 0));
        }
        boolean marked = !shape.marker().isEmpty()
                || (shape.containers().endsWith(":")
                        && sheet.text(sheet.blockStart(start), sheet.contentStart(start))
                                .contains(":"))
                || (shape.containers().endsWith(">")
                        && !sheet.shape(sheet.blockStart(start) - 1)
                                .containers()
                                .equals(shape.containers()));
        return marked
                        || (sheet.blockStart(start) == sheet.start()
                                && !shape.containers().isEmpty())
                ? Optional.of(Blocks.unmark(selection(), sheet.contentStart(start) - sectionStart))
                : Optional.empty();
    }

    /** Joins two blocks if both are prose or both code. An empty paragraph or a rule between others just goes. */
    private Outcome join(int from, int to, int other) {
        Shape.Type upper = sheet.type(from);
        Shape.Type lower = sheet.type(to);
        boolean folded = IntStream.of(sheet.blockEnd(from) + 1, sheet.blockStart(to) - 1)
                .anyMatch(at -> sheet.type(at) == Shape.Type.FOLDED);
        boolean code = upper == Shape.Type.CODE
                && lower == Shape.Type.CODE
                && sheet.blockEnd(from) + 1 == sheet.blockStart(to);
        if (folded || (!isEmptyParagraph(to) && new CalloutKeys(sheet, from).endsBefore(to))) {
            return Outcome.moveTo(other);
        } else if (upper == Shape.Type.RULE || (isEmptyParagraph(from) && !isEmptyParagraph(to))) {
            return Outcome.of(
                    new Splice(sheet.blockStart(from), sheet.blockStart(to), ""),
                    to - sheet.blockStart(to) + sheet.blockStart(from));
        } else if (lower == Shape.Type.RULE || isEmptyParagraph(to)) {
            int last = sheet.reach(
                    sheet.blockStart(to),
                    -1,
                    at -> at > sheet.blockEnd(from)
                            ? sheet.type(at) == Shape.Type.GAP || sheet.type(at - 1) == Shape.Type.GAP
                            : at == sheet.blockEnd(from));
            boolean lineBreak = upper == Shape.Type.TEXT && last + 1 == sheet.blockStart(to);
            int first = lineBreak
                    ? Math.max(
                            sheet.contentStart(from),
                            sheet.reach(sheet.contentEnd(from), -1, at -> sheet.charAt(at) == ' '))
                    : last;
            return Outcome.of(new Splice(first, sheet.blockEnd(to), ""), Math.min(from, first));
        } else if (!code && !(isProse(upper) && isProse(lower))) {
            return Outcome.moveTo(other);
        }
        return Replacement.of(sheet, from, to, "");
    }

    /** With no block on that side, only blank lines are left to delete. */
    private Outcome trim() {
        int block = sheet.blockStart(start);
        return sheet.text(sheet.start(), block).isBlank() && start == sheet.contentStart(start)
                ? Outcome.of(new Splice(sheet.start(), block, ""), start - block + sheet.start())
                : Outcome.moveTo(start);
    }

    private boolean isEmptyParagraph(int offset) {
        return (sheet.type(offset) == Shape.Type.TEXT || sheet.type(offset) == Shape.Type.GAP)
                && sheet.contentStart(offset) == sheet.blockEnd(offset);
    }

    private static boolean isProse(Shape.Type type) {
        return !type.isCode() && !type.isTable() && !type.isCalloutEdge() && type != Shape.Type.FORMULA;
    }

    private boolean isHiddenMark(int offset) {
        return sheet.look(offset).isMark() && sheet.look(offset).visibility() == Look.Visibility.HIDDEN;
    }
}
