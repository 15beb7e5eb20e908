package org.pecia.editing.merge;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import org.pecia.editing.text.Lines;

/**
 * Merges a list's items, a table's rows or link definitions as wholes. Each stands by itself, so changes to neighbours do
 * not clash, and what both sides added in one place is all kept.
 */
final class Items {
    /** An item with its later lines, a row, a definition or a blank line. */
    private record Item(Line.Kind kind, int indent, String text) {
        boolean isBlank() {
            return kind == Line.Kind.BLANK;
        }

        /** Its text without its number, which changes whenever an item is added before it. */
        String unnumbered() {
            Matcher marker = marker();
            return marker.lookingAt() && marker.group(1) != null
                    ? text.substring(0, indent) + "1" + text.substring(marker.end(1))
                    : text;
        }

        /** What two items share if they are about the same thing: a label, a first cell, or the words. */
        String subject() {
            String words = text.substring(indent);
            return (switch (kind) {
                        case DEFINITION -> words.substring(0, words.indexOf("]:"));
                        case ROW -> words.replaceFirst("^\\|", "").split("\\|", -1)[0];
                        default -> words.replaceFirst("^\\S+\\s+(\\[[ xX]]\\s)?", "");
                    })
                    .strip()
                    .toLowerCase(Locale.ROOT);
        }

        Matcher marker() {
            return Line.MARKER.matcher(text).region(indent, text.length());
        }
    }

    private Items() {}

    static Optional<String> merge(Clash clash) {
        List<Item> base = items(clash.base());
        List<Item> mine = items(clash.mine());
        List<Item> theirs = items(clash.theirs());
        List<Item> all = new ArrayList<>(base);
        all.addAll(mine);
        all.addAll(theirs);
        all.removeIf(Item::isBlank);
        if (!areOneList(all, !base.isEmpty(), clash.after())) {
            return Optional.empty();
        }
        boolean ended = Line.join(clash.mine()).endsWith("\n")
                || Line.join(clash.theirs()).endsWith("\n");
        return merged(base, mine, theirs)
                .filter(items -> !repeats(items, mine, theirs))
                .map(Items::numbered)
                .map(text -> ended || text.isEmpty() ? text : text.substring(0, text.length() - 1));
    }

    /** Beside an item that was changed or removed, one of another depth could end up under the wrong parent. */
    private static boolean areOneList(List<Item> items, boolean changed, Line after) {
        if (items.isEmpty()) {
            return false;
        }
        Item first = items.get(0);
        return first.kind() != Line.Kind.OTHER
                && after.kind() != Line.Kind.CONTINUATION
                && items.stream()
                        .allMatch(item -> item.kind() == first.kind()
                                && (!changed || item.indent() == first.indent())
                                && (after.kind() == Line.Kind.BLANK || after.indent() <= item.indent()));
    }

    private static Optional<List<Item>> merged(List<Item> base, List<Item> mine, List<Item> theirs) {
        Side my = new Side(base, mine);
        Side their = new Side(base, theirs);
        List<Item> merged = new ArrayList<>();
        for (int i = 0; i <= base.size(); i++) {
            Optional<List<Item>> added = both(my.addedBefore(i), their.addedBefore(i));
            if (added.isEmpty() || my.clashesWith(their, i) || their.clashesWith(my, i)) {
                return Optional.empty();
            }
            merged.addAll(added.get());
            merged.addAll(my.replacing.getOrDefault(i, their.replacing.getOrDefault(i, List.of())));
            Item myKept = my.kept.get(i);
            Item theirKept = their.kept.get(i);
            if (myKept != null && theirKept != null) {
                Item was = base.get(i);
                merged.add(Collections.max(
                        List.of(myKept, theirKept),
                        Comparator.comparing((Item item) -> !item.equals(was)).thenComparing(Item::text)));
            }
        }
        return Optional.of(merged);
    }

    /** What two sides added in one place. An item that both added stands once. */
    private static Optional<List<Item>> both(List<Item> mine, List<Item> theirs) {
        if (mine.isEmpty() || theirs.isEmpty()) {
            return Optional.of(mine.isEmpty() ? theirs : mine);
        }
        // The order is by the texts, so that it does not matter who saved first.
        boolean mineFirst =
                Comparator.comparing((List<Item> run) -> run.stream().allMatch(Item::isBlank))
                                .thenComparing(run -> -depth(run))
                                .thenComparing(run -> String.join("", unnumbered(run)))
                                .compare(mine, theirs)
                        <= 0;
        List<Item> first = mineFirst ? mine : theirs;
        List<Item> second = mineFirst ? theirs : mine;
        int depth = depth(second);
        if (first.stream().anyMatch(item -> !item.isBlank() && item.indent() < depth)
                || writesOn(first, second)
                || writesOn(second, first)) {
            return Optional.empty();
        }
        List<Item> added = new ArrayList<>(first);
        Set<String> known = new HashSet<>(unnumbered(first));
        boolean flat = second.stream().allMatch(item -> item.isBlank() || item.indent() == depth);
        for (Item item : second) {
            boolean needless =
                    item.isBlank() ? added.get(added.size() - 1).isBlank() : flat && known.contains(item.unnumbered());
            if (!needless) {
                added.add(item);
            }
        }
        return Optional.of(added);
    }

    /** Whether one of the longer items begins with all the words of a shorter one, and so may be its later version. */
    private static boolean writesOn(List<Item> shorter, List<Item> longer) {
        TreeSet<String> subjects = new TreeSet<>(subjects(longer).keySet());
        return subjects(shorter).keySet().stream()
                .anyMatch(subject ->
                        !subjects.subSet(subject + " ", subject + "!").isEmpty());
    }

    private static int depth(List<Item> run) {
        return run.stream()
                .filter(item -> !item.isBlank())
                .mapToInt(Item::indent)
                .findFirst()
                .orElse(0);
    }

    /** Whether a subject stands more often than either side has it. Somebody must then choose. */
    private static boolean repeats(List<Item> merged, List<Item> mine, List<Item> theirs) {
        Map<String, Long> my = subjects(mine);
        Map<String, Long> their = subjects(theirs);
        return subjects(merged).entrySet().stream()
                .anyMatch(subject -> subject.getValue()
                        > Math.max(my.getOrDefault(subject.getKey(), 0L), their.getOrDefault(subject.getKey(), 0L)));
    }

    private static Map<String, Long> subjects(List<Item> items) {
        return items.stream()
                .filter(item -> !item.isBlank() && !item.subject().isEmpty())
                .collect(Collectors.groupingBy(Item::subject, Collectors.counting()));
    }

    /** Counts on where two items took the same number, unless the list numbers all its items 1. */
    private static String numbered(List<Item> items) {
        StringBuilder text = new StringBuilder();
        Map<Integer, Integer> last = new HashMap<>();
        for (Item item : items) {
            Matcher marker = item.marker();
            int start = text.length();
            text.append(item.text());
            if (item.kind() == Line.Kind.ITEM && marker.lookingAt() && marker.group(1) != null) {
                last.keySet().removeIf(indent -> indent > item.indent());
                int number = Integer.parseInt(marker.group(1));
                int before = last.getOrDefault(item.indent(), 0);
                String next = Integer.toString(before + 1);
                // A longer number would shift the item's text away from what is indented under it.
                if (number > 1
                        && number <= before
                        && next.length() == marker.group(1).length()) {
                    text.replace(start + marker.start(1), start + marker.end(1), next);
                    number = before + 1;
                }
                last.put(item.indent(), number);
            }
        }
        return text.toString();
    }

    /** Lines that belong to no item become items of the kind {@code OTHER}. */
    private static List<Item> items(List<Line> lines) {
        List<Item> items = new ArrayList<>();
        for (int from = 0, to; from < lines.size(); from = to) {
            Line first = lines.get(from);
            to = from + 1;
            while (to < lines.size() && lines.get(to).kind() == Line.Kind.CONTINUATION) {
                to++;
            }
            Line.Kind kind = switch (first.kind()) {
                case PARAGRAPH, CONTINUATION -> Line.Kind.OTHER;
                default -> first.kind();
            };
            items.add(new Item(kind, first.indent(), Lines.ended(Line.join(lines.subList(from, to)))));
        }
        return items;
    }

    private static List<String> unnumbered(List<Item> items) {
        return items.stream().map(Item::unnumbered).toList();
    }

    /** What one side did, by the positions of the base's items. */
    private static final class Side {
        private final Map<Integer, Item> kept = new HashMap<>();
        private final Map<Integer, List<Item>> added = new HashMap<>();
        /** What stands for rewritten items, at the first of them. The others have an empty list. */
        private final Map<Integer, List<Item>> replacing = new HashMap<>();
        /** The places between two items that one edit removed or rewrote. */
        private final BitSet gone = new BitSet();

        Side(List<Item> base, List<Item> side) {
            List<Edit> edits = Diff.between(unnumbered(base), unnumbered(side));
            Diff.forEachBeside(edits, base.size(), (was, is) -> kept.put(was, side.get(is)));
            for (Edit edit : edits) {
                List<Item> items = side.subList(edit.start(), edit.end());
                if (edit.from() == edit.to()) {
                    added.put(edit.from(), items);
                    continue;
                }
                gone.set(edit.from() + 1, edit.to());
                for (int i = edit.from(); i < edit.to() && !items.isEmpty(); i++) {
                    replacing.put(i, i == edit.from() ? items : List.of());
                }
            }
        }

        List<Item> addedBefore(int position) {
            return added.getOrDefault(position, List.of());
        }

        boolean clashesWith(Side other, int position) {
            return (replacing.containsKey(position) && !other.kept.containsKey(position))
                    || (added.containsKey(position) && other.gone.get(position));
        }
    }
}
