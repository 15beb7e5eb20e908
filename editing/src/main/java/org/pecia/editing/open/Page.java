package org.pecia.editing.open;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pecia.editing.connection.Services;
import org.pecia.editing.event.Changed;
import org.pecia.editing.event.Event;
import org.pecia.editing.event.Notice;
import org.pecia.editing.text.Splice;

/**
 * What the writer sees and types into: the shown text, with the suggested insertions standing in it. Those are never part of the
 * text, so the page has offsets of its own. Without suggestions they are the text's.
 */
public final class Page {
    private static final int CONTEXT = 6;

    /** A suggested insertion, and the offset in the text where the page has it. */
    private record Insertion(int at, Mark mark) {
        int length() {
            return mark.inserted().length();
        }
    }

    private final Services services;
    private final OpenDocument document;
    private final ShownText text;
    private List<Insertion> insertions = List.of();
    private Set<Mark> pushed = Set.of();
    private int anchor;
    private int caret;
    private boolean asAsked;
    private boolean typing;

    Page(Services services, OpenDocument document) {
        this.services = services;
        this.document = document;
        this.text = document.text();
    }

    /** An offset inside an insertion is the one that the insertion stands at. */
    public int inText(int offset) {
        int shift = 0;
        for (Insertion insertion : insertions) {
            if (offset <= insertion.at() + shift + insertion.length()) {
                return Math.min(offset - shift, insertion.at());
            }
            shift += insertion.length();
        }
        return offset - shift;
    }

    /** Before what is inserted at an offset of the text, or after it. */
    public int onPage(int offset, boolean after) {
        int shift = 0;
        for (Insertion insertion : insertions) {
            if (insertion.at() > offset || (insertion.at() == offset && !after)) {
                break;
            }
            shift += insertion.length();
        }
        return offset + shift;
    }

    /** Where a mark's inserted words start. */
    public int startOfInserted(Mark mark) {
        int shift = 0;
        for (Insertion insertion : insertions) {
            if (insertion.mark().equals(mark) || insertion.at() > mark.end()) {
                break;
            }
            shift += insertion.length();
        }
        return mark.end() + shift;
    }

    /** The selection is the caret's, and only says more where that stands at an insertion. */
    public int anchor() {
        Caret own = document.caret();
        return inText(anchor) == own.anchor() && inText(caret) == own.position()
                ? anchor
                : onPage(own.anchor(), own.anchor() < own.position());
    }

    public int caret() {
        Caret own = document.caret();
        return inText(anchor) == own.anchor() && inText(caret) == own.position()
                ? caret
                : onPage(own.position(), own.position() < own.anchor());
    }

    public void select(int newAnchor, int newCaret) {
        anchor = newAnchor;
        caret = newCaret;
        document.caret().select(inText(newAnchor), inText(newCaret));
    }

    /** Whether the last change came out on the page just as it was given, so that the offsets after it hold. */
    public boolean wasAsAsked() {
        return asAsked;
    }

    /** Takes a key, a paste or a command, with the caret's offset afterwards. Returns whether it was made. */
    public boolean type(Splice change, int caretAfter) {
        asAsked = true;
        if (!document.editor().takesKeys()
                || (insertions.isEmpty() && !document.suggestions().isOn())) {
            return document.editor()
                    .replace(new Splice(inText(change.start()), inText(change.end()), change.inserted()), caretAfter);
        }
        Splice exact = change.inserted().length() > 1 && change.end() > change.start()
                ? Splice.between(text(change.start(), change.end()), change.inserted())
                        .shifted(change.start())
                : change;
        Insertion around = insertions.stream()
                .filter(insertion -> isInside(exact, insertion))
                .findFirst()
                .orElse(null);
        if (document.suggestions().isOn() || (around != null && isMine(around.mark()))) {
            return suggest(inWholeWords(exact, change), caretAfter);
        } else if (around != null) {
            services.notice(Notice.Kind.IN_SUGGESTION, around.mark().author());
            return false;
        }
        Splice inText = new Splice(
                inText(exact.start()),
                inText(exact.end()),
                withoutInsertions(exact.start(), exact.end(), exact.inserted()));
        asAsked = inText.end() - inText.start() == exact.end() - exact.start();
        pushed = insertions.stream()
                .map(Insertion::mark)
                .filter(mark -> mark.end() == inText.start() && startOfInserted(mark) >= exact.start())
                .collect(Collectors.toSet());
        asAsked &= inText.start() < inText.end() || pushed.stream().allMatch(mark -> mark.start() == mark.end());
        int inTextAfter = caretAfter <= exact.start()
                ? inText(caretAfter)
                : caretAfter <= exact.start() + exact.inserted().length()
                        ? inText.start() + Math.min(inText.inserted().length(), caretAfter - exact.start())
                        : inText(caretAfter - exact.growth()) + inText.growth();
        int[] before = {anchor, caret};
        anchor = caretAfter;
        caret = caretAfter;
        boolean made = document.editor().replace(inText, inTextAfter);
        pushed = Set.of();
        if (!made) {
            anchor = before[0];
            caret = before[1];
        }
        return made;
    }

    /** Words that were made from a range of the page, without the insertions of that range, which nobody has accepted. */
    public String withoutInsertions(int start, int end, String words) {
        return without(start, end, words, List.of());
    }

    private String without(int start, int end, String words, List<Mark> kept) {
        String rest = words;
        for (Insertion insertion : insertions) {
            int from = startOfInserted(insertion.mark());
            int to = from + insertion.length();
            if (from >= start && to <= end && !kept.contains(insertion.mark())) {
                rest = without(
                        rest,
                        text(Math.max(start, from - CONTEXT), from),
                        insertion.mark().inserted(),
                        text(to, Math.min(end, to + CONTEXT)));
            }
        }
        return rest;
    }

    /** A command may have put marks on either side of it. */
    private static String without(String words, String before, String inserted, String after) {
        for (String[] around : new String[][] {{before, after}, {before, ""}, {"", after}}) {
            int found =
                    around[0].isEmpty() && around[1].isEmpty() ? -1 : words.indexOf(around[0] + inserted + around[1]);
            if (found >= 0) {
                return words.substring(0, found + around[0].length())
                        + words.substring(found + around[0].length() + inserted.length());
            }
        }
        return words;
    }

    /** The shown text has changed, the last change first. */
    void textReplaced(List<Splice> changes, boolean byWriter) {
        List<Splice> splices = new ArrayList<>();
        for (Splice change : changes) {
            document.marks().follow(change, pushed);
            splices.add(follow(change));
        }
        if (!insertions.isEmpty()) {
            splices.addAll(showInsertions());
        }
        tell(splices, byWriter);
    }

    void marksChanged() {
        tell(showInsertions(), typing);
        document.review().arrive();
        services.tell(Changed.MARKS);
    }

    /** The smallest change keeps letters that the old and new words happen to share. A reader wants to see what the writer replaced. */
    private Splice inWholeWords(Splice exact, Splice asked) {
        int first = Math.min(anchor(), caret());
        int last = Math.max(anchor(), caret());
        boolean inSelection = first <= asked.start() && asked.end() <= last;
        if (exact.start() == exact.end()) {
            return exact;
        }
        String before =
                text(inSelection ? first : asked.start(), exact.start()).replaceFirst("(?s)^.*[^\\p{L}\\p{N}]", "");
        String after = text(exact.end(), inSelection ? last : asked.end()).replaceFirst("(?s)[^\\p{L}\\p{N}].*", "");
        return new Splice(
                exact.start() - before.length(), exact.end() + after.length(), before + exact.inserted() + after);
    }

    private boolean suggest(Splice change, int caretAfter) {
        int start = inText(change.start());
        int end = inText(change.end());
        List<Mark> own = document.marks().touching(start, end).stream()
                .filter(this::isMine)
                .sorted(Comparator.comparingInt(this::startOfInserted))
                .toList();
        StringBuilder before = new StringBuilder();
        StringBuilder after = new StringBuilder();
        for (Mark mark : own) {
            int from = startOfInserted(mark);
            String words = mark.inserted();
            before.append(words, 0, Math.max(0, Math.min(words.length(), change.start() - from)));
            after.append(words, Math.max(0, Math.min(words.length(), change.end() - from)), words.length());
        }
        String inserted = without(change.start(), change.end(), change.inserted(), own);
        Splice merged = new Splice(
                own.stream().mapToInt(Mark::start).reduce(start, Math::min),
                own.stream().mapToInt(Mark::end).reduce(end, Math::max),
                before + inserted + after);
        if (merged.changesNothing() && own.isEmpty()) {
            insertions.stream()
                    .filter(insertion -> isInside(change, insertion))
                    .findFirst()
                    .ifPresent(theirs -> services.notice(
                            Notice.Kind.IN_SUGGESTION, theirs.mark().author()));
            return false;
        }
        boolean backwards = anchor() == caret() && caret() > change.start();
        int length = length();
        typing = true;
        Optional<Mark> made = document.suggestions()
                .propose(
                        merged,
                        own.stream().map(Mark::id).toList(),
                        change.inserted().length() <= 2);
        typing = false;
        int inOwnWords = made.map(this::startOfInserted).orElse(onPage(merged.end(), false))
                + (made.isPresent() ? before.length() : 0);
        asAsked = start == end && inOwnWords == change.start() && length() == length + change.growth();
        int place = asAsked
                ? caretAfter
                : !inserted.isEmpty() && made.isPresent()
                        ? inOwnWords + Math.max(0, Math.min(inserted.length(), caretAfter - change.start()))
                        : backwards
                                ? Math.min(change.start(), length())
                                : Math.max(onPage(end, false), end == merged.end() ? inOwnWords : 0);
        select(place, place);
        return true;
    }

    private boolean isMine(Mark mark) {
        return document.suggestions().isEditable(mark.id());
    }

    /** Whether a change lies in an insertion, and not merely at its edge. */
    private boolean isInside(Splice change, Insertion insertion) {
        int from = startOfInserted(insertion.mark());
        int to = from + insertion.length();
        return change.start() >= from && change.end() <= to && change.start() < to && change.end() > from;
    }

    private int length() {
        return onPage(text.length(), true);
    }

    private String text(int start, int end) {
        StringBuilder words = new StringBuilder();
        int position = inText(start);
        for (Insertion insertion : insertions) {
            int from = startOfInserted(insertion.mark());
            if (from < end && from + insertion.length() > start) {
                words.append(text.range(position, insertion.at()))
                        .append(
                                insertion.mark().inserted(),
                                Math.max(0, start - from),
                                Math.min(insertion.length(), end - from));
                position = insertion.at();
            }
        }
        return words.append(text.range(position, inText(end))).toString();
    }

    /** The same change on the page. The insertions inside it go with it. */
    private Splice follow(Splice change) {
        List<Insertion> kept = new ArrayList<>();
        int before = 0;
        int inside = 0;
        for (Insertion insertion : insertions) {
            boolean isPushed = change.start() == change.end()
                    && pushed.contains(insertion.mark())
                    && insertion.mark().start() == insertion.mark().end();
            if (insertion.at() < change.start() || (insertion.at() == change.start() && !isPushed)) {
                before += insertion.length();
                kept.add(insertion);
            } else if (insertion.at() < change.end()) {
                inside += insertion.length();
            } else {
                kept.add(new Insertion(insertion.at() + change.growth(), insertion.mark()));
            }
        }
        kept.sort(Comparator.comparingInt(Insertion::at));
        insertions = kept;
        return new Splice(change.start() + before, change.end() + before + inside, change.inserted());
    }

    /** Makes the insertions those of the marks, and returns the changes to the page, the last first. */
    private List<Splice> showInsertions() {
        List<Insertion> wanted = document.marks().touching(0, Integer.MAX_VALUE).stream()
                .filter(mark -> !mark.inserted().isEmpty())
                .sorted(Comparator.comparingInt(Mark::end).thenComparingInt(Mark::start))
                .map(mark -> new Insertion(mark.end(), mark))
                .toList();
        List<Splice> splices = new ArrayList<>();
        if (!wanted.equals(insertions)) {
            Map<Integer, String> old = wordsAt(insertions);
            Map<Integer, String> now = wordsAt(wanted);
            for (int at : Stream.concat(old.keySet().stream(), now.keySet().stream())
                    .distinct()
                    .sorted(Comparator.reverseOrder())
                    .toList()) {
                if (!Objects.equals(old.get(at), now.get(at))) {
                    int start = onPage(at, false);
                    splices.add(Splice.between(old.getOrDefault(at, ""), now.getOrDefault(at, ""), caret - start)
                            .shifted(start));
                }
            }
            insertions = wanted;
        }
        return splices;
    }

    private static Map<Integer, String> wordsAt(List<Insertion> some) {
        return some.stream()
                .collect(Collectors.toMap(
                        Insertion::at, insertion -> insertion.mark().inserted(), String::concat));
    }

    private void tell(List<Splice> splices, boolean byWriter) {
        for (Splice splice : byWriter && !typing ? List.<Splice>of() : splices) {
            anchor = splice.map(anchor);
            caret = splice.map(caret);
        }
        if (!splices.isEmpty()) {
            services.tell(new Event.PageReplaced(splices, byWriter));
        }
    }
}
