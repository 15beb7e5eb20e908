package org.pecia.editing.merge;

import java.util.ArrayList;
import java.util.List;
import org.pecia.editing.text.Lines;
import org.pecia.editing.text.Splice;

/**
 * The result of a merge while somebody works on it. It knows where each conflict stands in the text, so a choice can be
 * changed at any time without undoing what was typed elsewhere. An open conflict holds my words.
 */
public final class Resolution {
    public enum Choice {
        OPEN,
        MINE,
        THEIRS,
        BOTH,
        OWN_WORDS
    }

    /** A conflict, where it stands in the result, and how it was decided. */
    public record Place(Chunk chunk, int start, int end, Choice choice) {}

    private final StringBuilder text = new StringBuilder();
    private final List<Place> places = new ArrayList<>();

    public Resolution(List<Chunk> chunks) {
        for (Chunk chunk : chunks) {
            if (chunk.conflicts()) {
                places.add(new Place(
                        chunk, text.length(), text.length() + chunk.ifMine().length(), Choice.OPEN));
            }
            text.append(chunk.ifMine());
        }
    }

    public String text() {
        return text.toString();
    }

    public List<Place> places() {
        return List.copyOf(places);
    }

    public int open() {
        return (int)
                places.stream().filter(place -> place.choice() == Choice.OPEN).count();
    }

    public void choose(int conflict, Choice choice) {
        Place place = places.get(conflict);
        Chunk chunk = place.chunk();
        String chosen = switch (choice) {
            case OPEN, MINE -> chunk.ifMine();
            case THEIRS -> chunk.ifTheirs();
            case BOTH -> Lines.ended(chunk.ifMine()) + chunk.ifTheirs();
            case OWN_WORDS -> text.substring(place.start(), place.end());
        };
        text.replace(place.start(), place.end(), chosen);
        int growth = chosen.length() - (place.end() - place.start());
        places.set(conflict, new Place(chunk, place.start(), place.end() + growth, choice));
        for (int i = conflict + 1; i < places.size(); i++) {
            places.set(i, moved(places.get(i), growth));
        }
    }

    /** Follows typing in the result. Typing inside a conflict decides it. */
    public void type(String typed) {
        Splice splice = Splice.between(text.toString(), typed);
        int from = splice.start();
        int to = splice.end();
        int growth = splice.inserted().length() - (to - from);
        text.replace(from, to, splice.inserted());
        int floor = 0;
        for (int i = 0; i < places.size(); i++) {
            Place place = places.get(i);
            // A conflict ends after its line end, so typing there is in the next line, unless there is none.
            boolean extendsIt = from == place.end() && (place.start() == place.end() || text.charAt(from - 1) != '\n');
            if (from >= place.end() && !extendsIt) {
                floor = place.end();
            } else if (to <= place.start() && from < place.start()) {
                places.set(i, moved(place, growth));
            } else {
                int start = Math.max(floor, Math.min(place.start(), from));
                floor = Math.max(start, Math.max(place.end(), to) + growth);
                places.set(i, new Place(place.chunk(), start, floor, Choice.OWN_WORDS));
            }
        }
    }

    private static Place moved(Place place, int distance) {
        return new Place(place.chunk(), place.start() + distance, place.end() + distance, place.choice());
    }
}
