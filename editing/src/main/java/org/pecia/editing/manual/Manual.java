package org.pecia.editing.manual;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.pecia.editing.PeciaException;
import org.pecia.editing.image.Picture;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.render.Address;
import org.pecia.editing.render.Renderer;
import org.pecia.editing.render.Rendering;

/**
 * The manual's files, which a package has beside its jars and a checkout at its top. A page is named by its path from
 * there. Blocks; for one thread.
 */
public final class Manual {
    public static final String GUIDE = "docs/user-guide.md";

    private static final String README = "README.md";
    private static final String CONTRIBUTING = "CONTRIBUTING.md";
    private static final String LICENCES = "licences/index.md";
    private static final String PAGES = "(README|CONTRIBUTING)\\.md|LICENSE|docs/[\\w.-]+\\.(md|sql)"
            + "|licences/[\\w.-]+\\.(md|txt)|screenshots/[\\w.-]+\\.png";

    private final Path top;
    private final MarkdownParser parser = new MarkdownParser();

    public record Entry(String path, String title) {}

    public Manual(Path top) {
        this.top = top.toAbsolutePath().normalize();
    }

    /** The one in the nearest folder above Pecia's own code. */
    public static Manual find() {
        try {
            return above(Path.of(Manual.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI()));
        } catch (URISyntaxException e) {
            throw PeciaException.from(e);
        }
    }

    static Manual above(Path code) {
        for (Path folder = code; folder != null; folder = folder.getParent()) {
            if (Files.isRegularFile(folder.resolve(GUIDE))) {
                return new Manual(folder);
            }
        }
        throw PeciaException.badInput("The manual is missing: no folder above " + code + " has " + GUIDE + ".");
    }

    /** The list of the bundled works. Only a package bundles any, so a checkout has Pecia's own licence alone. */
    public String licences() {
        return isPage(LICENCES) ? LICENCES : "LICENSE";
    }

    /** The pages in the order of the README's list, then any that it lacks, and last the one for contributors. */
    public List<Entry> contents() {
        String readme = read(README);
        String list = readme.substring(Math.max(0, readme.indexOf("\n## Docs")));
        List<Entry> entries = new ArrayList<>(List.of(entry(README)));
        try (Stream<Path> files = Files.list(top.resolve("docs"))) {
            files.map(this::pathOf)
                    .filter(path -> path.endsWith(".md") && isPage(path))
                    .sorted(Comparator.comparing((String path) -> !list.contains(path))
                            .thenComparingInt(list::indexOf)
                            .thenComparing(Comparator.naturalOrder()))
                    .forEach(path -> entries.add(entry(path)));
        } catch (IOException e) {
            throw PeciaException.cannot("read the manual in " + top, e);
        }
        if (isPage(CONTRIBUTING)) {
            entries.add(entry(CONTRIBUTING));
        }
        return entries;
    }

    private Entry entry(String path) {
        return new Entry(path, parser.split(read(path)).get(0).title());
    }

    /**
     * A page as safe HTML that needs no request. Its pictures are data, and a link has in {@code data-address} a web or
     * mail address, or a page's path with an anchor. A link to anything else is plain text.
     */
    public Element page(String path) {
        Element page = new Element("div");
        if (path.endsWith(".png") && isPage(path)) {
            page.appendElement("img")
                    .attr("src", Picture.read(top.resolve(path)).dataUri());
            return page;
        }
        String text = read(path);
        if (!path.endsWith(".md")) {
            page.appendElement("pre").addClass("file").text(text);
            return page;
        }
        Rendering rendering = new Renderer(parser).prepare(parser.split(text));
        for (int i = 0; i < rendering.sections().size(); i++) {
            page.appendChildren(List.copyOf(rendering.render(i).childNodes()));
        }
        for (Element link : page.select("a[href]")) {
            destination(path, Address.of(link.attr("href")))
                    .ifPresentOrElse(
                            address -> link.attr("href", "#").attr("data-address", address),
                            () -> link.replaceWith(absent(link.text(), link.attr("href"))));
        }
        for (Element image : page.select("img")) {
            picture(path, Address.of(image.attr("src")))
                    .ifPresentOrElse(
                            picture -> image.attr("src", picture.dataUri()),
                            () -> image.replaceWith(absent(image.attr("alt"), image.attr("src"))));
        }
        return page;
    }

    private static Element absent(String words, String address) {
        return new Element("span").addClass("absent").attr("title", address).text(words);
    }

    private Optional<String> destination(String from, Address address) {
        if (address instanceof Address.Web web) {
            return Optional.of(web.uri().toString());
        }
        if (address instanceof Address.Mail mail) {
            return Optional.of(mail.uri().toString());
        }
        return address instanceof Address.Local local
                ? beside(from, local).filter(this::isPage).map(path -> path + "#" + local.anchor())
                : Optional.empty();
    }

    private Optional<Picture> picture(String from, Address address) {
        return address instanceof Address.Local local
                ? beside(from, local)
                        .map(top::resolve)
                        .filter(Files::isRegularFile)
                        .map(Picture::read)
                : Optional.empty();
    }

    private Optional<String> beside(String from, Address.Local address) {
        Path file = top.resolve(from);
        return Optional.of(
                        address.path().isEmpty()
                                ? file
                                : file.resolveSibling(address.path()).normalize())
                .filter(found -> found.startsWith(top))
                .map(this::pathOf);
    }

    private String pathOf(Path file) {
        return top.relativize(file).toString().replace('\\', '/');
    }

    private boolean isPage(String path) {
        return path.matches(PAGES) && Files.isRegularFile(top.resolve(path));
    }

    private String read(String path) {
        if (!isPage(path)) {
            throw PeciaException.badInput("The manual in " + top + " has no page " + path + ".");
        }
        try {
            // Some licences are in older encodings, and a strict reading would refuse them.
            return new String(Files.readAllBytes(top.resolve(path)), UTF_8);
        } catch (IOException e) {
            throw PeciaException.cannot("read " + top.resolve(path), e);
        }
    }
}
