package org.pecia.editing.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import org.pecia.editing.Progress;
import org.pecia.editing.Resources;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.folder.Directory;
import org.pecia.editing.folder.Folder;
import org.pecia.editing.folder.Links;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.image.Picture;
import org.pecia.editing.render.Address;

/** A folder as HTML pages that link to each other by relative addresses, so that they work from disk. They have no script. */
final class Site {
    /** Not every browser takes a file on disk for 'self'. */
    private static final String POLICY = "default-src 'none'; img-src 'self' file: data:; "
            + "style-src 'self' file: 'unsafe-inline'; base-uri 'none'; form-action 'none'";

    private static final String INDEX = "index.html";
    private static final String STYLES = "site.css";
    private static final int FEWEST_HEADINGS = 2;

    private final Folder folder;
    private final Chapters chapters;
    private final Directory directory;
    private final Navigation navigation;
    private final Set<String> images = new HashSet<>();
    private final List<Chapters.Line> lines;
    private final boolean hasIndex;
    private final boolean opensWithFrontPage;
    private final String contents;

    Site(Folder folder, Chapters chapters, Directory directory) {
        this.folder = folder;
        this.chapters = chapters;
        this.directory = directory;
        lines = chapters.lines();
        navigation = new Navigation(lines);
        Set<String> taken = folder.documents().stream()
                .map(document -> path(folder, document).toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        hasIndex = folder.documents().stream()
                .anyMatch(document -> path(folder, document).equals(INDEX));
        DocumentInfo first = lines.get(0).document();
        opensWithFrontPage = first != null && Links.isFrontPage(first.name());
        String free = "contents.html";
        for (int number = 2; taken.contains(free); number++) {
            free = "contents-" + number + ".html";
        }
        contents = hasIndex || opensWithFrontPage ? free : INDEX;
    }

    static String path(Folder folder, DocumentInfo document) {
        return folder.nameOf(document) + ".html";
    }

    void write(Progress progress) {
        directory.write(STYLES, (HtmlFile.styles() + Resources.text("export/site.css")).getBytes(UTF_8));
        if (navigation.isAbridged() || contents.equals(INDEX)) {
            Element main = new Element("main");
            main.appendElement("h1").text(chapters.title());
            main.appendChild(navigation.all(target -> address(contents, target)));
            finish(contents, chapters.title(), -1, List.of(main));
        }
        for (int i = 0; i < lines.size(); i++) {
            DocumentInfo document = lines.get(i).document();
            Progress part = progress.between((double) i / lines.size(), (i + 1.0) / lines.size());
            part.report(0);
            if (document != null) {
                page(path(folder, document), i, document, part);
                if (i == 0 && opensWithFrontPage && !hasIndex) {
                    page(INDEX, i, document, fraction -> part.report(1));
                }
            }
        }
    }

    private void page(String path, int line, DocumentInfo document, Progress progress) {
        Images shown = new Images(false);
        Element text = chapters.render(
                document,
                "",
                shown,
                (target, anchor) -> address(path, target) + (anchor.isEmpty() ? "" : "#" + encoded(anchor)),
                (from, link) -> linkedImage(from, link).map(picture -> address(path, picture)),
                progress);
        List<Entry> headings = Entry.headings(text).stream()
                .skip(1)
                .filter(heading -> heading.depth() <= 2)
                .toList();
        HtmlFile.showImages(text, shown, picture -> address(path, picture));
        Element main = new Element("main").appendChild(text.tagName("article"));
        Element pager = main.appendElement("nav").addClass("pager").attr("aria-label", "Previous and next");
        neighbour(pager, path, line, -1);
        neighbour(pager, path, line, 1);
        String title = chapters.title(document);
        finish(
                path,
                title.equals(chapters.title()) ? title : title + " · " + chapters.title(),
                line,
                headings.size() < FEWEST_HEADINGS ? List.of(main) : List.of(main, onThisPage(headings)));
    }

    private void neighbour(Element pager, String path, int line, int step) {
        for (int i = line + step; i >= 0 && i < lines.size(); i += step) {
            DocumentInfo target = lines.get(i).document();
            if (target != null) {
                Element link = pager.appendElement("a")
                        .attr("rel", step < 0 ? "prev" : "next")
                        .attr("href", address(path, target));
                link.appendElement("small").text(step < 0 ? "Previous" : "Next");
                link.appendText(" " + lines.get(i).title());
                return;
            }
        }
    }

    private static Element onThisPage(List<Entry> headings) {
        Element aside = new Element("aside");
        aside.appendElement("b").text("On this page");
        headings.forEach(heading -> aside.appendElement("a")
                .addClass("depth-" + heading.depth())
                .attr("href", "#" + heading.anchor())
                .text(heading.title()));
        return aside;
    }

    private void finish(String path, String title, int line, List<Element> content) {
        Element body = Publication.emptyBody();
        HtmlFile.head(body, title, POLICY)
                .appendElement("link")
                .attr("rel", "stylesheet")
                .attr("href", address(path, STYLES));
        Element side = body.appendElement("nav").addClass("documents").attr("aria-label", "Documents");
        side.appendElement("a")
                .addClass("home")
                .attr("href", address(path, INDEX))
                .text(chapters.title());
        side.appendChild(navigation.around(line, target -> address(path, target), address(path, contents)));
        directory.write(path, HtmlFile.bytes(body.appendChildren(content)));
    }

    /** A link may lead to a stored image, but not to a drawing, which has no file. */
    private static Optional<Picture> linkedImage(Source from, Address link) {
        return Optional.of(encoded(Links.pathOf(link)))
                .flatMap(path -> from.pictures().find(link instanceof Address.Wiki ? "wiki:" + path : path))
                .filter(picture -> !picture.extension().equals("svg"));
    }

    /** An SVG file could run a script of its own if somebody opened it, so a drawing stays inside its page. */
    private String address(String page, Picture picture) {
        if (picture.extension().equals("svg")) {
            return picture.dataUri();
        }
        String path = picture.ownPath();
        if (images.add(path)) {
            directory.write(path, picture.bytes());
        }
        return address(page, path);
    }

    private String address(String page, DocumentInfo target) {
        return address(page, path(folder, target));
    }

    private static String address(String page, String path) {
        return encoded(TreePath.relative(TreePath.parent(page), path));
    }

    private static String encoded(String path) {
        return URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
    }
}
