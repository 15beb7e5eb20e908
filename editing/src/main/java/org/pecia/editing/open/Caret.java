package org.pecia.editing.open;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.Outline;
import org.pecia.editing.event.Event;
import org.pecia.editing.event.Notice;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.text.Splice;

/** The writer's selection in the open document. Only they move it; through anybody else's change it stays with its text. */
public final class Caret {
    private record Journey(Place place, Runnable then) {}

    private final Services services;
    private final OpenDocument document;
    private final ShownText text;
    private final TypeAhead typeAhead;
    private int anchor;
    private int position;
    private @Nullable UUID section;
    private @Nullable Journey journey;

    /** The text that it stood in has been deleted, so no key may go where it has ended up. */
    private boolean lost;

    Caret(Services services, OpenDocument document, TypeAhead typeAhead) {
        this.services = services;
        this.document = document;
        this.text = document.text();
        this.typeAhead = typeAhead;
    }

    public int anchor() {
        return anchor;
    }

    public int position() {
        return position;
    }

    /** Empty until the text has arrived. */
    public Optional<UUID> section() {
        return Optional.ofNullable(section);
    }

    /** The selection, as far as it lies in the section where it starts, in that section's text. */
    public Anchor inSection() {
        UUID here = section == null
                ? null
                : text.get(text.indexAt(Math.min(anchor, position))).id();
        int start = here == null ? 0 : text.start(here);
        return new Anchor(
                here == null ? "" : text.of(here),
                Math.min(anchor, position) - start,
                Math.max(anchor, position) - start);
    }

    public boolean isLost() {
        return lost;
    }

    /** The writer has clicked or pressed an arrow, and no longer waits to be taken anywhere. */
    public void select(int newAnchor, int newPosition) {
        if (document.hasText()) {
            journey = null;
            typeAhead.cancel();
            move(newAnchor, newPosition);
            document.edits().leaveOthers();
        }
    }

    public void goTo(Place place) {
        goTo(place, () -> {});
    }

    /** Goes there now, or as soon as its section has arrived. Keys that are typed meanwhile go there too. */
    public void goTo(Place place, Runnable then) {
        Journey next = new Journey(place, then);
        journey = next;
        UUID wanted = place.section();
        TypeAhead.Wait wait = typeAhead.begin();
        if (!arrive() && document.hasText() && wanted != null) {
            document.refresh(() -> {
                if (next.equals(journey) && document.outline().entry(wanted).isEmpty()) {
                    journey = null;
                    wait.giveUp();
                }
            });
        }
    }

    /** Ends the journey if its place is there. Without a caret so far, any place is better than none. */
    boolean arrive() {
        Journey now = journey;
        if (now == null || !document.hasText()) {
            return false;
        }
        UUID wanted = now.place().section();
        boolean found = wanted == null || text.has(wanted);
        if (!found && section != null) {
            journey = typeAhead.isWaiting() ? now : null;
            return false;
        }
        journey = null;
        UUID id = found && wanted != null ? wanted : firstHeaded();
        String words = text.of(id);
        Anchor range = (found ? now.place() : Place.START).within().apply(words);
        int start = text.start(id);
        int last = start + words.length() < text.length() ? Math.max(0, words.length() - 1) : words.length();
        move(start + Math.min(range.start(), last), start + Math.min(range.end(), last));
        document.edits().leaveOthers();
        services.tell(new Event.CaretMoved(true));
        if (found) {
            String keys = typeAhead.take();
            now.then().run();
            Page page = document.page();
            if (!keys.isEmpty()
                    && !page.type(new Splice(page.anchor(), page.caret(), keys), page.anchor() + keys.length())) {
                services.notice(Notice.Kind.KEYS_NOT_PLACED, keys);
            }
        } else {
            typeAhead.cancel();
        }
        return true;
    }

    /** Selects a range, and brings it into view. */
    void show(int start, int end) {
        select(start, end);
        services.tell(new Event.CaretMoved(false));
    }

    void move(int newAnchor, int newPosition) {
        anchor = Math.max(0, Math.min(newAnchor, text.length()));
        position = Math.max(0, Math.min(newPosition, text.length()));
        lost = false;
    }

    /** Makes a change to the text that is not the writer's, and follows it. */
    List<Splice> carryThrough(Supplier<List<Splice>> change) {
        UUID here = section == null ? null : text.get(text.indexAt(position)).id();
        String words = here == null ? "" : text.of(here);
        int start = here == null ? 0 : text.start(here);
        List<Splice> splices = change.get();
        boolean stays = here != null
                && text.has(here)
                && !words.isEmpty()
                && text.of(here).equals(words);
        int inSection = position - start;
        int selected = anchor - position;
        boolean removed = here != null && !text.has(here);
        for (Splice splice : splices) {
            // A section that has only joined the one before keeps its text, and so the caret.
            boolean covered = splice.start() < position && position < splice.end();
            int found = covered ? findAgain(words, inSection, splice.shifted(-start)) : -1;
            lost |= removed
                    && found < 0
                    && splice.start() <= position
                    && position <= splice.end()
                    && splice.end() - splice.start() >= words.length();
            boolean selects = anchor != position && !covered;
            position = found < 0 ? splice.map(position) : splice.start() + found;
            anchor = selects ? splice.map(anchor) : position;
        }
        if (here != null && stays) {
            // Its section may have been moved.
            position = text.start(here) + inSection;
            anchor = inSection + selected >= 0 && inSection + selected <= words.length() ? position + selected : anchor;
        }
        return splices;
    }

    /** Where the words around an offset stand in what has replaced them, or -1. */
    private static int findAgain(String words, int offset, Splice splice) {
        for (int reach = 32; reach > 0; reach /= 2) {
            int from = Math.max(Math.max(0, splice.start()), offset - reach);
            String around = words.substring(from, Math.min(Math.min(words.length(), splice.end()), offset + reach));
            int at = splice.inserted().indexOf(around);
            if (at >= 0 && at == splice.inserted().lastIndexOf(around)) {
                return at + offset - from;
            }
        }
        return -1;
    }

    /** Finds the section that it now stands in. Returns whether that is another. */
    boolean findSection() {
        UUID before = section;
        section = text.get(text.indexAt(position)).id();
        return !section.equals(before);
    }

    /** Unless the document has its title in front matter, and a good deal of text before that heading. */
    private UUID firstHeaded() {
        String opening = text.get(0).text();
        int frontMatter = MarkdownParser.frontMatter(opening);
        if (frontMatter > 0 && opening.length() - frontMatter > Place.SHORT_OPENING) {
            return text.get(0).id();
        }
        return document.outline().entries().stream()
                .filter(entry -> entry.section().level() > 0)
                .map(Outline.Entry::id)
                .filter(text::has)
                .findFirst()
                .orElse(text.get(0).id());
    }
}
