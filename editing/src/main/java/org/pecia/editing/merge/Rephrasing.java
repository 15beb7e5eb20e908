package org.pecia.editing.merge;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pecia.editing.text.Lines;
import org.pecia.editing.text.Splice;

/** Cuts the difference of two texts into changes of whole words, each of which makes sense without the others. */
public final class Rephrasing {
    private static final String LETTER =
            "[\\p{L}\\p{N}\\p{M}&&[^\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsHangul}]]";
    private static final Pattern WORD =
            Pattern.compile(LETTER + "++(?:(?:['’._-]|(?<=\\d)[,:](?=\\d))" + LETTER + "++)*+");
    private static final Pattern ONLY_MARKS = Pattern.compile("[^\\p{L}\\p{N}\\n]{0,3}");
    private static final Pattern PAIRED =
            Pattern.compile("(?m)(?<skip>\\\\.|^[ \\t]*+\\*(?= )|(?<=" + LETTER + ")_++(?=" + LETTER + "))"
                    + "|(?<fence>```++|~~~++|\\$\\$|:::++)|(?<same>[*_`$\"]|~~|==)"
                    + "|(?<open>[\\[(“]|<!--|<[a-z]++(?=[ >]))|(?<close>[\\])”]|-->|</[a-z]++)");
    private static final int MOST_JOINED = 200;

    private final String before;
    private final String after;

    private Rephrasing(String before, String after) {
        this.before = before;
        this.after = after;
    }

    /** In the order of the text. Each is a change of {@code before}, and no two touch. Blocks. */
    public static List<Splice> between(String before, String after) {
        Rephrasing texts = new Rephrasing(before, after);
        return texts.paired(texts.phrases()).stream()
                .map(edit -> new Splice(edit.from(), edit.to(), after.substring(edit.start(), edit.end())))
                .toList();
    }

    /** The same change, grown to the whole words that it cuts into. */
    public static Splice inWholeWords(String text, Splice change) {
        int from = Math.max(0, change.start() - 100);
        String around = text.substring(from, Math.min(text.length(), change.end() + 100));
        List<Splice> phrases = between(around, change.shifted(-from).applyTo(around));
        if (phrases.isEmpty()) {
            return change;
        }
        int start = Math.min(change.start(), from + phrases.get(0).start());
        int end = Math.max(change.end(), from + phrases.get(phrases.size() - 1).end());
        return new Splice(
                start,
                end,
                text.substring(start, change.start()) + change.inserted() + text.substring(change.end(), end));
    }

    /** The edits count characters. */
    private List<Edit> phrases() {
        BitSet inOldWord = insideWords(before);
        BitSet inNewWord = insideWords(after);
        List<Edit> phrases = new ArrayList<>();
        List<Edit> edits = edits();
        for (int i = 0; i < edits.size(); i++) {
            int floor = phrases.isEmpty() ? 0 : phrases.get(phrases.size() - 1).to();
            Edit edit = asWholeLines(edits.get(i), floor);
            int ceiling = i + 1 < edits.size() ? edits.get(i + 1).from() : before.length();
            int left = 0;
            while (edit.from() - left > floor
                    && (inOldWord.get(edit.from() - left) || inNewWord.get(edit.start() - left))) {
                left++;
            }
            int right = 0;
            while (edit.to() + right < ceiling
                    && (inOldWord.get(edit.to() + right) || inNewWord.get(edit.end() + right))) {
                right++;
            }
            Edit wide = new Edit(edit.from() - left, edit.to() + right, edit.start() - left, edit.end() + right);
            boolean joins = !phrases.isEmpty()
                    && ONLY_MARKS.matcher(before).region(floor, wide.from()).matches();
            phrases.add(joins ? joined(phrases.remove(phrases.size() - 1), wide) : wide);
        }
        return phrases;
    }

    /** An item that comes or goes starts at its own marker, not after that and up to the next one's. */
    private Edit asWholeLines(Edit edit, int floor) {
        int back = edit.from() - Lines.startOf(before, edit.from());
        String lead = "\n" + before.substring(edit.from() - back, edit.from());
        String removed = before.substring(edit.from(), edit.to());
        String inserted = after.substring(edit.start(), edit.end());
        return edit.from() - back >= floor
                        && (removed.isEmpty() || inserted.isEmpty())
                        && (removed + inserted).endsWith(lead)
                ? new Edit(edit.from() - back, edit.to() - back, edit.start() - back, edit.end() - back)
                : edit;
    }

    private List<Edit> edits() {
        List<Edit> edits = new ArrayList<>();
        int from = 0;
        int start = 0;
        for (Marked piece : Marked.between(before, after)) {
            int to =
                    from + (piece.kind() == Marked.Kind.ADDED ? 0 : piece.text().length());
            int end = start
                    + (piece.kind() == Marked.Kind.REMOVED ? 0 : piece.text().length());
            if (piece.kind() != Marked.Kind.SAME) {
                Edit edit = new Edit(from, to, start, end);
                boolean replaces =
                        !edits.isEmpty() && edits.get(edits.size() - 1).to() == from;
                edits.add(replaces ? joined(edits.remove(edits.size() - 1), edit) : edit);
            }
            from = to;
            start = end;
        }
        return edits;
    }

    /** The offsets that have a part of the same word on both sides. */
    private static BitSet insideWords(String text) {
        BitSet inside = new BitSet();
        WORD.matcher(text).results().forEach(word -> inside.set(word.start() + 1, word.end()));
        return inside;
    }

    /** Joins a change that opens a pair of marks with the one that closes it, and the cells of a table's column. */
    private List<Edit> paired(List<Edit> phrases) {
        List<Edit> paired = new ArrayList<>();
        for (int first = 0, last; first < phrases.size(); first = last + 1) {
            last = lastOfGroup(phrases, first);
            paired.add(joined(phrases.get(first), phrases.get(last)));
        }
        return paired;
    }

    private int lastOfGroup(List<Edit> phrases, int first) {
        Map<String, Integer> open = new HashMap<>();
        int end = first;
        boolean column = false;
        for (int i = first; i < Math.min(phrases.size(), column ? Integer.MAX_VALUE : first + MOST_JOINED); i++) {
            Edit edit = phrases.get(i);
            if (i > first
                    && !open.containsKey("fence")
                    && before.substring(phrases.get(i - 1).to(), edit.from()).contains("\n\n")) {
                break;
            }
            count(before, edit.from(), edit.to(), -1, open);
            count(after, edit.start(), edit.end(), 1, open);
            boolean cell = surplus(edit, '|') != 0 && surplus(edit, '\n') == 0;
            column |= cell;
            if (open.isEmpty() && (cell || !column)) {
                end = i;
                if (!column) {
                    break;
                }
            }
        }
        return end;
    }

    /** A mark that both opens and closes counts as open after an odd number. Two stars are not one star twice. */
    private static void count(String text, int from, int to, int sign, Map<String, Integer> open) {
        Matcher mark =
                PAIRED.matcher(text).region(from, to).useTransparentBounds(true).useAnchoringBounds(false);
        for (int end = -1, run = 0; mark.find(); end = mark.end()) {
            if (mark.group("open") != null || mark.group("close") != null) {
                int step = mark.group("open") != null ? sign : -sign;
                open.merge("bracket", step, (a, b) -> a + b == 0 ? null : a + b);
            } else if (mark.group("skip") == null) {
                run = mark.start() == end && text.charAt(end - 1) == text.charAt(end) ? run + 1 : 0;
                open.merge(mark.group("fence") != null ? "fence" : mark.group() + run, 1, (a, b) -> null);
            }
        }
    }

    private long surplus(Edit edit, char letter) {
        return after.substring(edit.start(), edit.end())
                        .chars()
                        .filter(c -> c == letter)
                        .count()
                - before.substring(edit.from(), edit.to())
                        .chars()
                        .filter(c -> c == letter)
                        .count();
    }

    private static Edit joined(Edit first, Edit last) {
        return new Edit(first.from(), last.to(), first.start(), last.end());
    }
}
