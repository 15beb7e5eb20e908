package org.pecia.editing.library;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.pecia.editing.Progress;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.document.StoredSection;
import org.pecia.editing.find.Hit;
import org.pecia.editing.image.Pictures;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.render.Address;
import org.pecia.editing.render.Renderer;
import org.pecia.editing.render.Rendering;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.Lines;

/** Finds the links, footnotes and images in a document that lead nowhere in the workspace. It never asks the web. Blocks. */
public record LinkCheck(Workspace workspace, MarkdownParser parser, DocumentInfo document) {
    /** The document that a path means: the one named like the file, at best with its folders. */
    public static Optional<DocumentInfo> target(List<DocumentInfo> documents, String from, String path) {
        String name = path.replaceFirst("(?i)\\.(md|markdown|txt|html?)$", "");
        Deque<String> names = new ArrayDeque<>(List.of(from.split("/", -1)));
        names.removeLast();
        for (String step : name.split("/", -1)) {
            if (step.equals("..")) {
                names.pollLast();
            } else if (!step.matches("\\.?")) {
                names.add(step);
            }
        }
        return Stream.of(String.join("/", names), name, requireNonNullElse(names.peekLast(), ""))
                .flatMap(wanted ->
                        documents.stream().filter(other -> other.name().equals(wanted)))
                .findFirst();
    }

    /** A hit says in {@link Hit#where} what is wrong. */
    public List<Hit> check(List<SectionText> sections, Progress progress) {
        Rendering rendering = new Renderer(parser)
                .prepare(sections.stream().map(SectionText::piece).toList());
        Targets targets = new Targets(workspace.store().documents(), new HashMap<>(Map.of(document.id(), rendering)));
        List<Hit> broken = new ArrayList<>();
        Set<Integer> notesSeen = new HashSet<>();
        for (int i = 0; i < sections.size(); i++) {
            progress.report((double) i / sections.size());
            SectionText section = sections.get(i);
            Element body = rendering.render(i);
            rendering.notes(i, i + 1).forEach((number, note) -> {
                if (notesSeen.add(number)) {
                    body.appendChildren(List.copyOf(note.render().childNodes()));
                }
            });
            for (Element element : body.select("a[href], img[src], [data-undefined]")) {
                if (element.closest(".citation") == null) {
                    problem(element, targets)
                            .ifPresent(reason ->
                                    broken.add(Hit.at(place(element, section.text()), section.id(), section.title())
                                            .because(reason)));
                }
            }
        }
        return broken;
    }

    private record Targets(List<DocumentInfo> documents, Map<UUID, Rendering> read) {}

    private Optional<String> problem(Element element, Targets targets) {
        String written = written(element);
        if (element.hasAttr("data-undefined")) {
            return Optional.of((written.startsWith("^") ? "No footnote [" : "No definition of [") + written + "]");
        }
        if (!(Address.of(written) instanceof Address.Local local)) {
            return Optional.empty();
        }
        if (element.nameIs("img")) {
            return new Pictures(workspace.images(), document.id(), null)
                            .find(written)
                            .isPresent()
                    ? Optional.empty()
                    : Optional.of("No image " + written);
        }
        DocumentInfo other = local.path().isEmpty()
                ? document
                : target(targets.documents(), document.name(), local.path()).orElse(null);
        if (other == null) {
            return Optional.of("No document " + local.path());
        }
        Rendering rendering = targets.read()
                .computeIfAbsent(
                        other.id(),
                        id -> new Renderer(parser)
                                .prepare(workspace.store().readDocument(id, null).stream()
                                        .map(StoredSection::piece)
                                        .toList()));
        return rendering.locate(local.anchor()).isPresent()
                ? Optional.empty()
                : Optional.of("No heading " + local.path() + "#" + local.anchor());
    }

    private static String written(Element element) {
        return element.attr("data-undefined") + element.attr("href") + element.attr("src");
    }

    /** The address if it stands in the block, else the link's words, else the block's start. */
    private static Anchor place(Element element, String text) {
        Element block = element.closest("[data-line]");
        int from = Lines.split(text).stream()
                .limit(block == null ? 0 : Integer.parseInt(block.attr("data-line")))
                .mapToInt(String::length)
                .sum();
        return Stream.of(written(element), element.text())
                .filter(words -> !words.isEmpty() && text.indexOf(words, from) >= 0)
                .findFirst()
                .map(words -> new Anchor(text, text.indexOf(words, from), text.indexOf(words, from) + words.length()))
                .orElse(new Anchor(text, from, from));
    }
}
