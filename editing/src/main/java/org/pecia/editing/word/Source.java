package org.pecia.editing.word;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.pecia.editing.PeciaException;
import org.pecia.editing.image.Picture;

/** One Word file while it is read: what all of its parts share. */
final class Source {
    final Losses losses = new Losses();
    final Map<String, Picture> images = new LinkedHashMap<>();

    /** By the paths of their parts. Empty for one that cannot be kept. */
    final Map<String, Optional<Drawings.Stored>> stored = new HashMap<>();

    final Styles styles;
    final Numbering numbering;

    /** The bookmarks around footnote marks, with their notes' keys. */
    final Map<String, String> markedNotes = new HashMap<>();

    private record Note(Parts.Part part, Xml xml) {}

    private final Parts.Part main;
    private final Map<String, Note> notes = new HashMap<>();
    private final Xml body;

    Source(Parts parts) {
        main = parts.main();
        Xml document = main.xml();
        if (!document.is("document")) {
            throw PeciaException.badInput(parts.name() + " is an Office file, but not a Word document.");
        }
        body = document.child("body");
        styles = new Styles(main.relatedXml("styles"));
        numbering = new Numbering(main.relatedXml("numbering"), styles);
        for (String kind : List.of("footnote", "endnote")) {
            main.related(kind + "s").stream()
                    .findFirst()
                    .ifPresent(part -> part.xml()
                            .all(kind)
                            .forEach(note -> notes.put(kind + note.get("id"), new Note(part, note))));
        }
        Stream.of("header", "footer")
                .flatMap(kind -> main.related(kind).stream())
                .filter(margin -> shows(margin.xml()))
                .forEach(margin -> losses.add(Losses.Kind.MARGIN));
    }

    /** A page number alone is no loss. */
    private static boolean shows(Xml margin) {
        return margin.words().codePoints().anyMatch(Character::isLetter)
                || !margin.find("drawing").isEmpty()
                || !margin.find("pict").isEmpty();
    }

    List<Block> body() {
        return new BlockReader(this, main).read(body);
    }

    /** A key is "footnote" or "endnote" and the note's id. */
    boolean hasNote(String key) {
        return notes.containsKey(key);
    }

    List<Block> note(String key) {
        Note note = Objects.requireNonNull(notes.get(key));
        return new BlockReader(this, note.part()).read(note.xml());
    }
}
