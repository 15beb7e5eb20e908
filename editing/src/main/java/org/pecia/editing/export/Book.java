package org.pecia.editing.export;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.jsoup.nodes.Element;
import org.pecia.editing.Progress;
import org.pecia.editing.document.DocumentInfo;

/** Binds a folder's documents into one publication. A document's anchor is "d3", and those in it start with "d3-". */
final class Book {
    /** The contents also list each document's main sections while they stay within about three pages. */
    private static final int MOST_LINES = 120;

    private Book() {}

    static Publication of(Chapters chapters, Progress progress, Consumer<String> warn) {
        List<Chapters.Line> lines = chapters.lines();
        Map<UUID, String> starts = new HashMap<>();
        for (Chapters.Line line : lines) {
            if (line.document() != null) {
                starts.put(line.document().id(), "d" + starts.size());
            }
        }
        Element body = Publication.emptyBody().addClass("book");
        Images images = new Images(true);
        List<Entry> documents = new ArrayList<>();
        List<Entry> withSections = new ArrayList<>();
        List<Entry> outline = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            Chapters.Line line = lines.get(i);
            DocumentInfo document = line.document();
            String start = document == null ? "" : requireNonNull(starts.get(document.id()));
            Entry entry = new Entry(line.depth(), line.title(), start);
            documents.add(entry);
            withSections.add(entry);
            // Before its first document is added, a group's bookmark can already name it.
            outline.add(new Entry(line.depth(), line.title(), "d" + body.childNodeSize()));
            if (document != null) {
                Element text = chapters.render(
                        document,
                        start + "-",
                        images,
                        (target, anchor) -> "#" + starts.get(target.id()) + (anchor.isEmpty() ? "" : "-" + anchor),
                        (from, address) -> Optional.empty(),
                        progress.between((double) i / lines.size(), (i + 1.0) / lines.size()));
                body.appendChild(text.addClass("chapter").id(start));
                Entry.headings(text).stream().skip(1).forEach(heading -> {
                    Entry section =
                            new Entry(line.depth() + Math.max(1, heading.depth()), heading.title(), heading.anchor());
                    outline.add(section);
                    if (heading.depth() <= 1) {
                        withSections.add(section);
                    }
                });
            }
        }
        closeLinks(body);
        body.insertChildren(0, Entry.contents(withSections.size() <= MOST_LINES ? withSections : documents, true));
        body.prependChild(Publication.title(chapters.title()));
        return new Publication(chapters.title(), body, outline, images, warn);
    }

    /** An anchor that a document's text seemed to have, and its HTML has not, gives way to the document's start. */
    private static void closeLinks(Element body) {
        Set<String> anchors = new HashSet<>(body.select("[id]").eachAttr("id"));
        for (Element link : body.select("a[href^=#]")) {
            if (!anchors.contains(link.attr("href").substring(1))) {
                link.attr("href", link.attr("href").replaceFirst("(?s)-.*", ""));
            }
        }
    }
}
