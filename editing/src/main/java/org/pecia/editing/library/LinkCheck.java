package org.pecia.editing.library;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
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
import org.pecia.editing.folder.Links;
import org.pecia.editing.image.Pictures;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.render.Address;
import org.pecia.editing.render.Renderer;
import org.pecia.editing.render.Rendering;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.Lines;

/** Finds the links, footnotes and images that lead nowhere in the workspace. It never asks the web. Blocks. */
public final class LinkCheck {
    private final Workspace workspace;
    private final MarkdownParser parser;
    private final Links links;
    private final Map<UUID, Rendering> targets = new HashMap<>();

    public LinkCheck(Workspace workspace, MarkdownParser parser) {
        this.workspace = workspace;
        this.parser = parser;
        this.links = new Links(workspace.store().documents());
    }

    /** The hits name their documents, and say in {@link Hit#where} what is wrong. */
    public Map<DocumentInfo, List<Hit>> check(List<DocumentInfo> documents, Progress progress) {
        Map<DocumentInfo, List<Hit>> broken = new LinkedHashMap<>();
        for (DocumentInfo document : documents) {
            double done = broken.size();
            broken.put(
                    document,
                    check(
                                    document,
                                    workspace.store().whole(document.id()).sections(),
                                    progress.between(done / documents.size(), (done + 1) / documents.size()))
                            .stream()
                            .map(hit -> hit.inDocument(document.id(), hit.where(), 0))
                            .toList());
        }
        return broken;
    }

    /** A hit says in {@link Hit#where} what is wrong. */
    public List<Hit> check(DocumentInfo document, List<SectionText> sections, Progress progress) {
        Rendering rendering = new Renderer(parser)
                .prepare(sections.stream().map(SectionText::piece).toList());
        targets.put(document.id(), rendering);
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
                    problem(document, element)
                            .ifPresent(reason ->
                                    broken.add(Hit.at(place(element, section.text()), section.id(), section.title())
                                            .because(reason)));
                }
            }
        }
        for (Rendering.DoubledNote note : rendering.doubledNotes()) {
            SectionText section = sections.get(note.section());
            broken.add(Hit.at(
                            new Anchor(
                                    section.text(),
                                    note.offset(),
                                    Math.min(
                                            section.text().length(),
                                            note.offset() + note.label().length() + 3)),
                            section.id(),
                            section.title())
                    .because("Two footnotes have the label [^" + note.label() + "]"));
        }
        return broken;
    }

    private Optional<String> problem(DocumentInfo document, Element element) {
        String written = written(element);
        if (element.hasAttr("data-undefined")) {
            return Optional.of((written.startsWith("^") ? "No footnote [" : "No definition of [") + written + "]");
        }
        Address address = Address.of(written);
        if (!Links.isInternal(address)) {
            return Optional.empty();
        }
        String path = Links.pathOf(address);
        if (element.nameIs("img") || Pictures.isImage(address)) {
            return new Pictures(workspace.images(), document.id(), null)
                            .find(address)
                            .isPresent()
                    ? Optional.empty()
                    : Optional.of("No image " + (address instanceof Address.Wiki ? path : written));
        }
        DocumentInfo other = links.document(document, address).orElse(null);
        if (other == null) {
            return Optional.of("No document " + path);
        }
        String anchor = Links.anchorOf(address);
        return anchor.isEmpty()
                        || targets.computeIfAbsent(
                                        other.id(),
                                        id -> new Renderer(parser)
                                                .prepare(workspace.store().readDocument(id, null).stream()
                                                        .map(StoredSection::piece)
                                                        .toList()))
                                .locate(anchor)
                                .isPresent()
                ? Optional.empty()
                : Optional.of("No heading " + path + "#" + anchor);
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
        return Stream.of(written(element), Links.pathOf(Address.of(written(element))), element.text())
                .filter(words -> !words.isEmpty() && text.indexOf(words, from) >= 0)
                .findFirst()
                .map(words -> new Anchor(text, text.indexOf(words, from), text.indexOf(words, from) + words.length()))
                .orElse(new Anchor(text, from, from));
    }
}
