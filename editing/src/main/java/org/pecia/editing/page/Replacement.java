package org.pecia.editing.page;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.page.Look.Role;
import org.pecia.editing.text.Splice;

/** Replaces what the writer sees in a range, and leaves the marks that they do not see whole: pairs, fences and a table's bars. */
final class Replacement {
    private final Sheet sheet;
    private final String inserted;
    private final List<Pair> pairs;
    private final BitSet kept = new BitSet();
    private int start;
    private int end;

    /** Up to here, kept marks stay before what is inserted. */
    private int insertAt;

    private Replacement(Sheet sheet, int start, int end, String inserted) {
        this.sheet = sheet;
        this.start = start;
        this.end = end;
        this.insertAt = start;
        this.inserted = inserted;
        pairs = Pair.around(sheet, start, end);
    }

    static Outcome of(Sheet sheet, int start, int end, String inserted) {
        Replacement change = new Replacement(sheet, start, end, inserted);
        if (sheet.look(start).visibility() == Look.Visibility.SHOWN
                && change.pairs.stream().anyMatch(pair -> pair.hasInMark(start, end))) {
            return Outcome.of(new Splice(start, end, inserted));
        }
        change.keepPairs();
        if (start < end) {
            change.keepFrames();
            change.keepCallouts();
        }
        return change.outcome();
    }

    /** Closes the elements around a place and opens them again, so that a new block can start there. */
    static Outcome cut(Sheet sheet, int offset) {
        IntPredicate space = at -> sheet.charAt(at) == ' '
                || sheet.role(at) == Role.LINE_END
                || (sheet.role(at) == Role.TAIL && sheet.charAt(at) == '>');
        int from = Math.max(sheet.contentStart(offset), sheet.reach(offset, -1, space));
        int to = Math.max(from, sheet.reach(offset, 1, space));
        int beforeMarks = sheet.reach(from, -1, at -> sheet.role(at) == Role.OPENING);
        int afterMarks = sheet.reach(to, 1, at -> sheet.role(at) == Role.CLOSING);
        if (from == to && (beforeMarks < from || afterMarks > to)) {
            return cut(sheet, beforeMarks < from ? beforeMarks : afterMarks);
        } else if (offset >= sheet.contentEnd(offset)) {
            return Outcome.moveTo(sheet.blockEnd(offset));
        }
        StringBuilder closing = new StringBuilder();
        StringBuilder opening = new StringBuilder();
        for (Pair pair : Pair.around(sheet, offset, offset)) {
            if (pair.hasInMark(offset, offset)) {
                return cut(sheet, pair.end());
            } else if (pair.holds(from, to)) {
                closing.append(pair.closing(sheet));
                opening.insert(0, pair.opening(sheet));
            }
        }
        // The space after the caret goes along, as words may yet be typed before it.
        String kept = from == offset && to > offset ? " " : "";
        return Outcome.of(new Splice(from, to, closing + kept + opening), from + closing.length());
    }

    /** A range as Markdown that stands by itself. A part of one element's words goes without its marks. */
    static String copy(Sheet sheet, int from, int to) {
        int start = from;
        int end = to;
        StringBuilder opening = new StringBuilder();
        StringBuilder closing = new StringBuilder();
        for (Pair pair : Pair.around(sheet, from, to)) {
            if (pair.hasInMark(from, to)) {
                return sheet.text(from, to);
            }
            if (pair.holds(from, to) && (from > pair.contentStart() || to < pair.contentEnd())) {
                continue;
            }
            start = start >= pair.contentEnd() && start < pair.end() ? pair.end() : start;
            end = end > pair.start() && end <= pair.contentStart() ? pair.start() : end;
            if (start > pair.start() && start < pair.contentEnd()) {
                opening.insert(0, sheet.text(pair.start(), Math.min(start, pair.contentStart())));
            }
            if (end > pair.contentStart() && end < pair.end()) {
                closing.append(sheet.text(Math.max(end, pair.contentEnd()), pair.end()));
            }
        }
        if (sheet.blockStart(from) != sheet.blockStart(to)) {
            start = from == sheet.contentStart(from) ? sheet.blockStart(from) : start;
            end = to == sheet.contentEnd(to) && to > sheet.contentStart(to) ? sheet.blockEnd(to) : end;
        }
        return opening + sheet.text(start, Math.max(start, end)) + closing;
    }

    /** A pair goes with the last of its content, and otherwise stays. */
    private void keepPairs() {
        for (Pair pair : pairs) {
            boolean emptied = start < end && start <= pair.contentStart() && end >= pair.contentEnd();
            if (emptied && (inserted.isEmpty() || (start <= pair.start() && end >= pair.end()))) {
                start = Math.min(start, pair.start());
                end = Math.max(end, pair.end());
            } else {
                kept.set(pair.start(), pair.contentStart());
                kept.set(pair.contentEnd(), pair.end());
                insertAt = emptied ? Math.max(insertAt, pair.contentStart()) : insertAt;
            }
        }
    }

    private void keepFrames() {
        int first = sheet.blockStart(start);
        int last = sheet.blockStart(end);
        int openFence = -1;
        for (int block = first; block <= last; block = sheet.blockEnd(block) + 1) {
            Shape.Type type = sheet.type(block);
            if (type.isTable()) {
                block = keepTable(block, first, last);
            } else if (type == Shape.Type.FENCE_START) {
                openFence = block;
            } else if (type == Shape.Type.FENCE_END) {
                if (openFence < 0 && first < last) {
                    keepLine(block);
                }
                openFence = -1;
            }
        }
        if (openFence >= 0 && first < last) {
            keepLine(openFence);
        }
    }

    /** A table goes if all of it is selected. Else the rows in the middle of the range go, and the others are emptied. Returns its last row in the range. */
    private int keepTable(int top, int first, int last) {
        int bottom = top;
        while (bottom < last && isRow(sheet.blockEnd(bottom) + 1)) {
            bottom = sheet.blockEnd(bottom) + 1;
        }
        boolean ends = !isRow(sheet.blockEnd(bottom) + 1);
        if (first < last
                && sheet.type(top) == Shape.Type.TABLE_HEAD
                && start <= sheet.contentStart(top)
                && ends
                && end >= sheet.contentEnd(bottom)) {
            start = Math.min(start, top);
            end = Math.max(end, sheet.blockEnd(bottom));
            return bottom;
        }
        for (int row = top; row <= bottom; row = sheet.blockEnd(row) + 1) {
            if (row == first || row == last || sheet.type(row) == Shape.Type.TABLE_HEAD) {
                keepLineEnds(row - 2, row);
                for (int at = row; at < sheet.blockEnd(row); at++) {
                    if (sheet.role(at) == Role.PREFIX
                            || sheet.role(at) == Role.SUFFIX
                            || sheet.role(at) == Role.BORDER) {
                        kept.set(at);
                    }
                }
            }
        }
        if (ends) {
            keepLineEnds(sheet.blockEnd(bottom), sheet.blockEnd(bottom) + 2);
        }
        return bottom;
    }

    /** A call-out's fences go together, and only with all that is between them. */
    private void keepCallouts() {
        int first = sheet.blockStart(start);
        int last = sheet.blockStart(end);
        Deque<Integer> open = new ArrayDeque<>();
        for (int block = first; first < last && block <= last; block = sheet.blockEnd(block) + 1) {
            if (sheet.type(block) == Shape.Type.CALLOUT_TITLE) {
                open.push(block);
            }
            if (sheet.type(block) == Shape.Type.CALLOUT_END
                    || sheet.shape(block).endsCallout()) {
                boolean whole =
                        !open.isEmpty() && start <= sheet.contentStart(open.peek()) && end >= sheet.contentEnd(block);
                if (whole) {
                    start = Math.min(start, open.pop());
                } else if (!open.isEmpty()) {
                    keepTitle(open.pop(), last);
                }
                if (!whole && sheet.type(block) == Shape.Type.CALLOUT_END) {
                    keepLine(block);
                }
            }
        }
        open.forEach(title -> keepTitle(title, last));
    }

    /** Its words may go. What is left of the last block stays inside. */
    private void keepTitle(int title, int last) {
        CalloutKeys.Words words = new CalloutKeys(sheet, title).words();
        kept.set(Math.max(0, title - 1), words.start());
        kept.set(words.end(), sheet.blockEnd(title) + 1);
        kept.set(last, sheet.contentStart(last));
    }

    private boolean isRow(int offset) {
        return offset <= sheet.end() && sheet.type(offset) == Shape.Type.TABLE_ROW;
    }

    private void keepLine(int block) {
        kept.set(Math.max(0, block - 1), sheet.blockEnd(block) + 1);
    }

    private void keepLineEnds(int from, int to) {
        IntStream.range(Math.max(0, from), to)
                .filter(at -> sheet.charAt(at) == '\n')
                .forEach(kept::set);
    }

    /** Emphasis ends where a space touches its mark from the inside, so such a space changes places with the mark. */
    private Outcome outcome() {
        int from = sheet.reach(
                start, -1, at -> isEmphasis(at, Role.OPENING) || isEmphasis(at, Role.CLOSING) || isSpace(at));
        int to = sheet.reach(end, 1, at -> isEmphasis(at, Role.OPENING) || isEmphasis(at, Role.CLOSING) || isSpace(at));
        List<Integer> left = remaining(from, Math.max(start, insertAt));
        List<Integer> right = remaining(Math.max(start, insertAt), to);
        String opened = take(left, false, Role.OPENING);
        String closed = take(right, true, Role.CLOSING);
        String before = text(left);
        String reopened = take(right, true, Role.OPENING);
        String rest = text(right).stripLeading();
        String after = reopened.isEmpty() ? text(right) : " ".repeat(right.size() - rest.length()) + reopened + rest;
        String ended = closed.isEmpty() ? take(left, false, Role.CLOSING) : closed;
        if (inserted.isEmpty()
                && !ended.isEmpty()
                && after.startsWith(new StringBuilder(ended).reverse().toString())
                && ended.length() == reopened.length()) {
            // Two elements of one style become one when what stood between them has gone.
            return result(from, to, text(left), rest, "");
        }
        if (!closed.isEmpty() && (before + opened + inserted).endsWith(" ")) {
            String words = (before + opened + inserted).stripTrailing();
            String spaces = (before + opened + inserted).substring(words.length());
            return result(from, to, words + closed + spaces, after, closed);
        } else if (!opened.isEmpty() && (inserted + closed + after).startsWith(" ")) {
            String words = (inserted + closed + after).stripLeading();
            String spaces = (inserted + closed + after)
                    .substring(0, inserted.length() + closed.length() + after.length() - words.length());
            int typed = inserted.stripLeading().length();
            return inserted.isEmpty()
                    ? result(from, to, before, spaces + opened + words, "")
                    : result(
                            from, to, before + spaces + opened + words.substring(0, typed), words.substring(typed), "");
        }
        return result(from, to, before + opened + inserted, closed + after, "");
    }

    private Outcome result(int from, int to, String beforeCaret, String afterCaret, String steppedOver) {
        int caret = from + beforeCaret.length();
        return new Outcome(
                Splice.between(sheet.text(from, to), beforeCaret + afterCaret, Math.min(start, caret) - from)
                        .shifted(from),
                caret,
                caret,
                steppedOver);
    }

    private List<Integer> remaining(int from, int to) {
        return IntStream.range(from, to)
                .filter(at -> at < start || at >= end || kept.get(at))
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Removes the marks of emphasis from the front or the back, and returns them. */
    private String take(List<Integer> offsets, boolean front, Role role) {
        List<Integer> marks = new ArrayList<>();
        while (!offsets.isEmpty() && isEmphasis(offsets.get(front ? 0 : offsets.size() - 1), role)) {
            marks.add(front ? marks.size() : 0, offsets.remove(front ? 0 : offsets.size() - 1));
        }
        return text(marks);
    }

    private boolean isEmphasis(int offset, Role role) {
        return sheet.role(offset) == role
                && pairs.stream()
                        .anyMatch(pair ->
                                pair.hasInMark(offset, offset + 1) && "*_~".indexOf(sheet.charAt(pair.start())) >= 0);
    }

    private boolean isSpace(int offset) {
        return sheet.charAt(offset) == ' ' && sheet.role(offset) == Role.TEXT;
    }

    private String text(List<Integer> offsets) {
        StringBuilder text = new StringBuilder();
        offsets.forEach(offset -> text.append(sheet.charAt(offset)));
        return text.toString();
    }
}
