package org.pecia.editing.page;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.page.Look.Role;
import org.pecia.editing.page.Look.Visibility;

/** Neighbouring blocks as they are drawn, and the places in them where the caret may stand. Offsets are those of the page. */
public final class Sheet {
    private final int start;
    private final String text;
    private final List<Block> blocks;
    private final int[] starts;
    private final NavigableMap<Integer, Look> looks = new TreeMap<>();

    public Sheet(int start, List<Block> blocks) {
        this.start = start;
        this.blocks = blocks;
        starts = new int[blocks.size() + 1];
        StringBuilder joined = new StringBuilder();
        for (int i = 0; i < blocks.size(); i++) {
            starts[i] = start + joined.length();
            for (Block.Run run : blocks.get(i).runs()) {
                looks.put(start + joined.length(), run.look());
                joined.append(run.text());
            }
            looks.put(start + joined.length(), Look.PLAIN);
            joined.append('\n');
        }
        starts[blocks.size()] = start + joined.length();
        text = joined.substring(0, joined.length() - 1);
    }

    public int start() {
        return start;
    }

    public int end() {
        return start + text.length();
    }

    /** As far as the sheet has it. */
    public String text(int from, int to) {
        int last = Math.max(0, Math.min(text.length(), to - start));
        return text.substring(Math.max(0, Math.min(last, from - start)), last);
    }

    /** Plain outside the sheet. */
    public Look look(int offset) {
        Map.Entry<Integer, Look> run = looks.floorEntry(offset);
        return run == null ? Look.PLAIN : run.getValue();
    }

    public Shape shape(int offset) {
        return blocks.get(indexAt(offset)).shape();
    }

    public int blockStart(int offset) {
        return starts[indexAt(offset)];
    }

    public int blockEnd(int offset) {
        return starts[indexAt(offset) + 1] - 1;
    }

    /** The first place for the caret in a block. */
    public int contentStart(int offset) {
        int at = blockStart(offset);
        while (role(at) == Role.PREFIX) {
            at++;
        }
        return at;
    }

    public int contentEnd(int offset) {
        int at = blockEnd(offset);
        while (at > blockStart(offset) && role(at - 1) == Role.SUFFIX) {
            at--;
        }
        return at;
    }

    public boolean canEnter(int offset) {
        Shape.Type type = type(offset);
        return type != Shape.Type.GAP
                && type != Shape.Type.FOLDED
                && !((type == Shape.Type.FENCE_END || type == Shape.Type.CALLOUT_END)
                        && role(blockEnd(offset) - 1) == Role.SUFFIX);
    }

    /** The next place to the right (1) or left (-1) that looks like another. The same place if there is none. */
    public int step(int from, int direction) {
        boolean passed = false;
        for (int at = from + direction; at >= start && at <= end(); at += direction) {
            passed |= !isSkipped(direction > 0 ? at - 1 : at);
            if (!canEnter(at)) {
                at = direction > 0 ? blockEnd(at) : blockStart(at);
            } else if (passed && isStop(at)) {
                return at;
            }
        }
        return from;
    }

    /** The same, to the far edge of a word. */
    public int stepWord(int from, int direction) {
        int at = from;
        boolean inWord = false;
        for (int next = step(at, direction); next != at; next = step(at, direction)) {
            boolean letter = isLetter(Math.min(at, next), Math.max(at, next));
            if ((inWord && !letter) || (at != from && blockStart(next) != blockStart(at))) {
                break;
            }
            inWord = letter;
            at = next;
        }
        return at;
    }

    /** The word at a place, without its marks, as its start and end. */
    public int[] word(int offset) {
        int from = offset;
        while (look(from).isMark()) {
            from++;
        }
        if (!isWordAt(from)) {
            from = offset;
            while (look(from - 1).isMark()) {
                from--;
            }
        }
        int to = from;
        while (isWordAt(from - 1)) {
            from--;
        }
        while (isWordAt(to)) {
            to++;
        }
        return from < to
                ? new int[] {from, to}
                : new int[] {offset, Math.min(step(offset, 1), Math.max(offset, contentEnd(offset)))};
    }

    /** The nearest place that is not among the marks of a block or a cell, or inside an image or a symbol. */
    public int inContent(int offset) {
        int at = Math.max(contentStart(offset), Math.min(contentEnd(offset), offset));
        while (role(at) == Role.PREFIX || role(at) == Role.TAIL) {
            at++;
        }
        while (role(at - 1) == Role.SUFFIX && at > blockStart(at)) {
            at--;
        }
        return isBetweenCharacters(at) ? at : step(at, 1);
    }

    /** Where the caret goes when it is aimed at an offset. At either end of a block, that is outside marks that will show. */
    public int settle(int offset) {
        if (!canEnter(offset)) {
            int above = step(offset, -1);
            return above != offset ? above : step(offset, 1);
        }
        int at = inContent(offset);
        IntPredicate unseen = index ->
                look(index).visibility() != Visibility.SHOWN && (look(index).isMark() || role(index) == Role.TEXT);
        int last = reach(at, 1, unseen);
        boolean ends = last == blockEnd(at) || role(last) == Role.SUFFIX || role(last) == Role.BORDER;
        return ends && look(last - 1).visibility() == Visibility.AT_CARET ? last : among(at, unseen);
    }

    Role role(int offset) {
        return look(offset).role();
    }

    Shape.Type type(int offset) {
        return shape(offset).type();
    }

    /** A line end outside the sheet. */
    char charAt(int offset) {
        return offset >= start && offset < end() ? text.charAt(offset - start) : '\n';
    }

    /** How far characters of a kind go on from a place, to the right (1) or left (-1). */
    int reach(int from, int direction, IntPredicate kind) {
        int at = from;
        while ((direction > 0 ? at < end() : at > start) && kind.test(direction > 0 ? at : at - 1)) {
            at += direction;
        }
        return at;
    }

    private boolean isStop(int at) {
        return role(at) != Role.PREFIX
                && role(at) != Role.TAIL
                && role(at - 1) != Role.SUFFIX
                && !(role(at) == Role.SYMBOL && role(at - 1) == Role.SYMBOL)
                && among(at, this::isSkipped) == at
                && isBetweenCharacters(at);
    }

    /**
     * Of the places among hidden marks, which all look the same, the one at which typing goes on in the style to the left. A link,
     * a footnote and code do not grow by typing after them.
     */
    private int among(int at, IntPredicate hidden) {
        int first = reach(at, -1, hidden);
        int chosen = first;
        for (int i = first, last = reach(at, 1, hidden); i < last; i++) {
            Look mark = look(i);
            if (mark.role() == Role.CLOSING && (charAt(i) == '`' || (charAt(i) == ']' || charAt(i) == '>'))) {
                chosen = reach(
                        i,
                        1,
                        index -> role(index) == Role.CLOSING && look(index).depth() == mark.depth());
            }
        }
        return chosen;
    }

    private boolean isSkipped(int offset) {
        return look(offset).isMark() && look(offset).visibility() == Visibility.HIDDEN;
    }

    private boolean isBetweenCharacters(int at) {
        if (charAt(at) < 0x300 && charAt(at - 1) < 0x300) {
            return true;
        }
        int from = Math.max(blockStart(at), at - 64);
        com.ibm.icu.text.BreakIterator characters = com.ibm.icu.text.BreakIterator.getCharacterInstance();
        characters.setText(text(from, at + 4));
        return characters.isBoundary(at - from);
    }

    private boolean isLetter(int from, int to) {
        return IntStream.range(from, to).anyMatch(this::isWordAt);
    }

    private boolean isWordAt(int offset) {
        char letter = charAt(offset);
        return (role(offset) == Role.TEXT
                        || role(offset) == Role.OMITTED
                        || (look(offset).isMark() && look(offset).visibility() == Visibility.SHOWN))
                && (Character.isLetterOrDigit(letter) || Character.getType(letter) == Character.NON_SPACING_MARK);
    }

    private int indexAt(int offset) {
        int found = Arrays.binarySearch(starts, offset);
        return Math.max(0, Math.min(blocks.size() - 1, found < 0 ? -found - 2 : found));
    }
}
