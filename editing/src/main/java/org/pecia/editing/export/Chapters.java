package org.pecia.editing.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.Progress;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.folder.Links;
import org.pecia.editing.folder.Order;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.render.Address;
import org.pecia.editing.render.Direction;

/** A folder's documents as a site and a book have them: in order, with their titles, and nested as SUMMARY.md or the paths say. */
final class Chapters {
    /** A line of the contents. One without a document names a folder that has no front page. */
    record Line(int depth, String title, @Nullable DocumentInfo document) {}

    private final String title;
    private final Sources sources;
    private final Consumer<String> warn;
    private final Map<UUID, String> titles = new HashMap<>();
    private final List<Line> lines = new ArrayList<>();

    /** Reads every document. */
    Chapters(String folder, List<DocumentInfo> documents, Sources sources, Progress progress, Consumer<String> warn) {
        this.title = folder.isEmpty() ? "Workspace" : asTitle(TreePath.last(folder));
        this.sources = sources;
        this.warn = warn;
        String top = sharedFolder(documents);
        for (DocumentInfo document : documents) {
            progress.report((double) titles.size() / documents.size());
            Source source = sources.of(document);
            String named = Links.isFrontPage(document.name()) ? TreePath.parent(document.name()) : document.name();
            titles.put(
                    document.id(),
                    source.rendering()
                            .title()
                            .or(source::heading)
                            .orElse(named.equals(top) ? title : asTitle(TreePath.last(named))));
        }
        Map<UUID, Line> summarised = new HashMap<>();
        documents.stream()
                .filter(document -> Order.isSummary(document)
                        && TreePath.parent(document.name()).equals(top))
                .forEach(summary -> readSummary(sources.of(summary), summarised));
        List<String> open = List.of();
        for (DocumentInfo document : documents) {
            Line listed = summarised.get(document.id());
            if (listed == null) {
                open = addByPath(document, TreePath.below(top, document.name()), open);
            } else {
                int deepest = lines.isEmpty() ? 0 : lines.get(lines.size() - 1).depth() + 1;
                lines.add(new Line(Math.min(listed.depth(), deepest), listed.title(), document));
                open = List.of();
            }
        }
    }

    String title() {
        return title;
    }

    String title(DocumentInfo document) {
        return titles.getOrDefault(document.id(), document.name());
    }

    /** No line is more than one deeper than the line before it. */
    List<Line> lines() {
        return lines;
    }

    /**
     * A document under a heading of the first level.
     *
     * @param address gives that of a document and an anchor in it, which is empty for its start
     * @param file gives that of a link which leads to no document, if it can
     */
    Element render(
            DocumentInfo document,
            String prefix,
            Images images,
            BiFunction<DocumentInfo, String, String> address,
            Article.Destinations file,
            Progress progress) {
        Consumer<String> warnHere = problem -> warn.accept(document.name() + ": " + problem);
        Source source = sources.of(document);
        Article.Destinations destinations = (from, link) -> {
            Optional<String> found = sources.find(from, link)
                    .map(target -> address.apply(target.document(), anchor(target, link, warnHere)))
                    .or(() -> file.of(from, link));
            if (found.isEmpty()) {
                warnHere.accept("The link " + written(link) + " leads to no document in the folder.");
            }
            return found;
        };
        Element text = new Article(sources, images, destinations, prefix, warnHere).render(source, progress);
        if (source.heading().isEmpty()) {
            Element heading = text.prependElement("h1").id(prefix + "title:").text(title(document));
            Direction.mark(heading);
        }
        return text;
    }

    private static String anchor(Source target, Address link, Consumer<String> warn) {
        String anchor = Links.anchorOf(link);
        if (target.rendering().locate(anchor).isEmpty() && !anchor.isEmpty()) {
            warn.accept("The link " + written(link) + " names no heading, so it leads to the document's start.");
            return "";
        }
        return anchor.isEmpty() ? "" : target.rendering().resolve(anchor);
    }

    private static String written(Address link) {
        String text = Links.pathOf(link) + (Links.anchorOf(link).isEmpty() ? "" : "#" + Links.anchorOf(link));
        return link instanceof Address.Wiki ? "[[" + text + "]]" : text;
    }

    private void readSummary(Source summary, Map<UUID, Line> listed) {
        for (int section = summary.from(); section < summary.to(); section++) {
            for (Element link : summary.rendering().render(section).select("a[href]")) {
                long items = link.parents().stream()
                        .filter(above -> above.nameIs("li"))
                        .count();
                sources.find(summary, Address.of(link.attr("href")))
                        .filter(target -> !target.equals(summary) && link.hasText())
                        .ifPresent(target -> listed.putIfAbsent(
                                target.document().id(),
                                new Line((int) Math.max(0, items - 1), link.text(), target.document())));
            }
        }
    }

    /** {@code open} are the folders that the line before lies in. Returns those of this one. */
    private List<String> addByPath(DocumentInfo document, String path, List<String> open) {
        List<String> folders =
                path.contains("/") ? List.of(TreePath.parent(path).split("/", -1)) : List.of();
        int depth = 0;
        while (depth < Math.min(open.size(), folders.size()) && open.get(depth).equals(folders.get(depth))) {
            depth++;
        }
        boolean front = Links.isFrontPage(path) && depth < folders.size();
        for (; depth < folders.size() - (front ? 1 : 0); depth++) {
            lines.add(new Line(depth, asTitle(folders.get(depth)), null));
        }
        lines.add(new Line(depth, title(document), document));
        return folders;
    }

    private static String sharedFolder(List<DocumentInfo> documents) {
        String shared = TreePath.parent(documents.get(0).name());
        for (DocumentInfo document : documents) {
            while (!TreePath.isIn(shared, document.name())) {
                shared = TreePath.parent(shared);
            }
        }
        return shared;
    }

    /** "getting-started" becomes "Getting started". A name with capitals, spaces or a date stays as it is. */
    private static String asTitle(String name) {
        return name.matches("\\p{Ll}[\\p{Ll}\\p{N}_-]*")
                ? name.substring(0, 1).toUpperCase(Locale.ROOT)
                        + name.substring(1).replaceAll("[_-]+(?=\\p{Ll})", " ")
                : name;
    }
}
