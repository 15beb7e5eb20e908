package org.pecia.editing.word;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/** Counts list items as Word does: lists that share a definition go on from each other, unless one says where it starts. */
final class Numbering {
    private static final int LEVELS = 9;
    private static final int STEP = 720;

    /**
     * What a paragraph's numbering says.
     *
     * @param item empty where no marker shows, as in an item's further paragraphs
     * @param marker the pattern of its marker, such as "%1."
     * @param plain whether Markdown has such a marker
     */
    record Place(Optional<Block.Item> item, int indent, String marker, boolean plain) {}

    private final Map<String, Xml> lists = new HashMap<>();
    private final Map<String, Xml> definitions = new HashMap<>();
    private final Map<String, Map<Integer, Integer>> counters = new HashMap<>();
    private final Set<String> started = new HashSet<>();
    private final Styles styles;

    Numbering(Xml numbering, Styles styles) {
        this.styles = styles;
        numbering.all("num").forEach(list -> lists.put(list.get("numId"), list));
        numbering
                .all("abstractNum")
                .forEach(definition -> definitions.put(definition.get("abstractNumId"), definition));
    }

    /** Counts the paragraph with these properties, if it is in a list. */
    Optional<Place> next(Xml properties, Styles.Style style) {
        Xml own = properties.child("numPr");
        Xml inherited = style.property("pPr", "numPr");
        String id = own.child("numId")
                .or(style.chain().stream()
                        .map(each -> each.child("pPr").child("numPr").child("numId"))
                        .reduce(Xml.NONE, Xml::or))
                .value();
        if (id.isEmpty() || id.equals("0")) {
            return Optional.empty();
        }
        Xml list = lists.getOrDefault(id, Xml.NONE);
        Xml definition = definition(list);
        int wanted = own.child("ilvl").or(inherited.child("ilvl")).number("val", levelOf(style, definition));
        int level = Math.max(0, Math.min(LEVELS - 1, wanted));
        Xml override = at(list, "lvlOverride", level);
        Xml shape = override.child("lvl").or(at(definition, "lvl", level));

        Map<Integer, Integer> counter =
                counters.computeIfAbsent(definition.get("abstractNumId"), key -> new HashMap<>());
        counter.keySet()
                .removeIf(deeper -> deeper > level
                        && at(definition, "lvl", deeper).child("lvlRestart").number("val", 1) != 0);
        Xml restart = override.child("startOverride").or(override.child("lvl").child("start"));
        if (started.add(id + " " + level) && restart.exists()) {
            counter.remove(level);
        }
        int start = Math.max(
                0, Math.min(100_000_000, restart.or(shape.child("start")).number("val", 1)));
        int number = counter.merge(level, start, (last, first) -> last + 1);
        for (int above = 0; above < level; above++) {
            counter.putIfAbsent(
                    above, at(definition, "lvl", above).child("start").number("val", 1));
        }

        String format = shape.child("numFmt").value();
        String marker = shape.child("lvlText").value();
        boolean bullet = format.equals("bullet") || !shape.exists();
        boolean shows = !format.equals("none") && !(bullet && marker.equals(" "));
        Block.Item item = new Block.Item(id, level, bullet ? OptionalInt.empty() : OptionalInt.of(number));
        return Optional.of(new Place(
                Optional.of(item).filter(unused -> shows),
                indent(shape.child("pPr").child("ind"), indent(style.property("pPr", "ind"), 0) + STEP * (level + 1)),
                marker,
                bullet || (format.matches("|decimal") && marker.matches("\\(?(%\\d)?[.)]?"))));
    }

    static int indent(Xml indent, int otherwise) {
        return indent.number("left", indent.number("start", otherwise));
    }

    /** A definition may only point to a list style, which has the real one. */
    private Xml definition(Xml list) {
        Xml own = definitions.getOrDefault(list.child("abstractNumId").value(), Xml.NONE);
        String linked = styles.get(own.child("numStyleLink").value())
                .property("pPr", "numPr")
                .child("numId")
                .value();
        return definitions.getOrDefault(
                lists.getOrDefault(linked, Xml.NONE).child("abstractNumId").value(), own);
    }

    /** A level may name the style of its paragraphs. */
    private static int levelOf(Styles.Style style, Xml definition) {
        return style.chain().stream()
                .flatMap(each -> definition.all("lvl").stream()
                        .filter(level -> level.child("pStyle").value().equals(each.get("styleId"))))
                .findFirst()
                .map(level -> level.number("ilvl", 0))
                .orElse(0);
    }

    private static Xml at(Xml parent, String name, int level) {
        for (Xml child : parent.children()) {
            if (child.is(name) && child.number("ilvl", -1) == level) {
                return child;
            }
        }
        return Xml.NONE;
    }
}
