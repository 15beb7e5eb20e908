package org.pecia.editing.export;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.StoredSection;
import org.pecia.editing.image.Pictures;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.render.Renderer;
import org.pecia.editing.render.Rendering;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.FileFormat;
import org.pecia.editing.typing.Inlines;

/** The sections {@code from} until {@code to} of one revision, which an export is made of. */
record Extract(Export export, List<StoredSection> sections, int from, int to, Renderer renderer, Pictures pictures) {
    private static final int CONTENTS_LEVELS = 3;

    static Extract read(Export export, Workspace workspace, MarkdownParser parser) {
        DocumentStore store = workspace.store();
        UUID document = export.document().id();
        long revision = Optional.ofNullable(export.revision())
                .orElseGet(() -> store.presence(document).revision());
        List<StoredSection> sections = store.readDocument(document, revision);
        int from = 0;
        int to = sections.size();
        if (export.section() != null) {
            Outline outline = store.outlineAt(document, revision);
            UUID root = outline.find(export.section()).id();
            from = outline.ids().indexOf(root);
            to = from + outline.subtree(root).size();
        }
        return new Extract(
                export,
                sections,
                from,
                to,
                new Renderer(parser),
                new Pictures(workspace.images(), document, export.revision()));
    }

    Rendering rendering() {
        return renderer.prepare(sections.stream().map(StoredSection::piece).toList());
    }

    Source source() {
        return new Source(export.document(), rendering(), pictures, from, to);
    }

    String title() {
        return export.section() == null
                ? export.document().name()
                : Rendering.withoutAnchor(sections.get(from).piece().title());
    }

    /** The section that the table of contents follows: the one heading that all others are under, if there is one. */
    OptionalInt titleSection() {
        int first = level(from) == 0 ? from + 1 : from;
        return first < to && IntStream.range(first + 1, to).allMatch(i -> level(i) > level(first))
                ? OptionalInt.of(first)
                : OptionalInt.empty();
    }

    List<Entry> contents(Rendering rendering) {
        List<Entry> entries = new ArrayList<>();
        Deque<Integer> above = new ArrayDeque<>();
        for (int i = titleSection().orElse(from - 1) + 1; export.contents() && i < to; i++) {
            while (!above.isEmpty() && above.getLast() >= level(i)) {
                above.removeLast();
            }
            if (level(i) > 0) {
                if (above.size() < CONTENTS_LEVELS) {
                    entries.add(new Entry(
                            above.size(),
                            Rendering.withoutAnchor(sections.get(i).piece().title()),
                            rendering.anchor(i)));
                }
                above.addLast(level(i));
            }
        }
        return entries;
    }

    /** With the line ends that it was imported with. A subtree takes along the definitions that it needs. */
    String markdown() {
        FileFormat format = export.document().format();
        StringBuilder text = new StringBuilder();
        int contentsBefore = export.contents() ? titleSection().orElse(level(from) == 0 ? from : from - 1) + 1 : -1;
        for (int i = from; i < to; i++) {
            if (i == contentsBefore) {
                text.append(format.restoreLineEnds((i > from ? "\n" : "") + contentsAsMarkdown() + "\n", null));
            }
            text.append(format.restoreLineEnds(
                    sections.get(i).piece().text(), sections.get(i).lineEnds()));
        }
        String borrowed = export.section() == null ? "" : rendering().borrowed(from, to);
        return text + format.restoreLineEnds(borrowed.isEmpty() ? "" : "\n\n" + borrowed.stripTrailing() + "\n", null);
    }

    private String contentsAsMarkdown() {
        return contents(rendering()).stream()
                .map(entry -> "  ".repeat(entry.depth()) + "- [" + Inlines.escape(entry.title()) + "](#"
                        + entry.anchor() + ")\n")
                .collect(Collectors.joining());
    }

    private int level(int section) {
        return sections.get(section).piece().level();
    }
}
