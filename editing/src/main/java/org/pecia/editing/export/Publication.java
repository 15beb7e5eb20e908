package org.pecia.editing.export;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jsoup.nodes.Element;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import org.pecia.editing.image.Picture;
import org.pecia.editing.image.Pictures;
import org.pecia.editing.image.Raster;
import org.pecia.editing.render.Address;
import org.pecia.editing.render.Direction;
import org.pecia.editing.render.Rendering;

/**
 * An export as safe HTML, before it has a file format. It refers to nothing outside itself but web and mail links.
 *
 * @param images by the {@code src} that is left in the HTML
 */
record Publication(
        String title,
        Element body,
        SortedMap<Integer, Element> notes,
        Map<String, Picture> images,
        Consumer<String> warn) {
    static Publication of(Extract extract, Progress progress, Consumer<String> warn) {
        Rendering rendering = extract.rendering();
        org.jsoup.nodes.Document page = org.jsoup.nodes.Document.createShell("");
        page.outputSettings().prettyPrint(false);
        Element body = page.body();
        Element contents = contents(extract.contents(rendering));
        int titled = extract.titleSection().orElse(-1);
        if (titled < 0 && contents.childrenSize() > 0) {
            body.appendElement("p").addClass("title").attr("dir", "auto").text(extract.title());
            addContents(body, contents);
        }
        for (int i = extract.from(); i < extract.to(); i++) {
            progress.report((double) (i - extract.from()) / (extract.to() - extract.from()));
            Element section = rendering.render(i);
            section.select(".front-matter").remove();
            section.select("[data-line]").removeAttr("data-line");
            section.select("[data-undefined]").unwrap();
            body.appendChildren(List.copyOf(section.childNodes()));
            if (i == titled && contents.childrenSize() > 0) {
                addContents(body, contents);
            }
        }
        SortedMap<Integer, Element> notes = new TreeMap<>();
        Element list = new Element("div").addClass("notes");
        rendering.notes(extract.from(), extract.to()).forEach((number, note) -> {
            notes.put(number, note.entry());
            list.appendChild(requireNonNull(notes.get(number)));
        });
        if (!notes.isEmpty()) {
            body.appendChild(list);
        }
        Publication publication = new Publication(extract.title(), body, notes, new HashMap<>(), warn);
        publication.closeLinks(rendering);
        body.select("img").forEach(image -> publication.include(image, extract.pictures()));
        return publication;
    }

    /** The image in a form that PDF and DOCX take. One that cannot be drawn gives way to its description. */
    Optional<Raster> raster(Element image) {
        try {
            return Optional.of(Raster.of(requireNonNull(images.get(image.attr("src")))));
        } catch (PeciaException e) {
            leaveOut(image, e.getMessage());
            return Optional.empty();
        }
    }

    /** How wide an image is shown, in pixels, on a page of this size. */
    static int width(Element image, Raster raster, int pageWidth, int pageHeight) {
        String wanted = image.attr("width");
        int number = wanted.isEmpty() ? raster.width() : Integer.parseInt(wanted.replaceAll("\\D", ""));
        long width = wanted.endsWith("%") ? (long) pageWidth * number / 100 : number;
        return (int)
                Math.max(1, Math.min(Math.min(width, pageWidth), (long) pageHeight * raster.width() / raster.height()));
    }

    private static void addContents(Element body, Element contents) {
        body.appendElement("p").addClass("contents-title").text("Contents");
        body.appendChild(contents);
    }

    private static Element contents(List<Extract.Entry> entries) {
        Element contents = new Element("nav").addClass("contents");
        for (Extract.Entry entry : entries) {
            contents.appendElement("p")
                    .addClass("depth-" + entry.depth())
                    .appendElement("a")
                    .attr("href", "#" + entry.anchor())
                    .text(entry.title());
        }
        Direction.mark(contents);
        return contents;
    }

    /** A link to something that is not in the export becomes plain text. */
    private void closeLinks(Rendering rendering) {
        Set<String> anchors = new HashSet<>(body.select("[id]").eachAttr("id"));
        for (Element link : body.select("a[href]")) {
            Address address = Address.of(link.attr("href"));
            if (address instanceof Address.Web web) {
                link.attr("href", web.uri().toString());
            } else if (address instanceof Address.Mail mail) {
                link.attr("href", mail.uri().toString());
            } else if (address instanceof Address.Local local
                    && local.path().isEmpty()
                    && anchors.contains(rendering.resolve(local.anchor()))) {
                link.attr("href", "#" + rendering.resolve(local.anchor()));
            } else {
                link.tagName("span").removeAttr("href");
            }
        }
    }

    private void include(Element image, Pictures pictures) {
        String address = image.attr("src");
        if (Address.of(address) instanceof Address.Web web) {
            Element link = describe(image);
            if (link.closest("a[href]") == null) {
                link.tagName("a").attr("href", web.uri().toString());
            }
        } else if (!images.containsKey(address)) {
            try {
                pictures.find(address)
                        .ifPresentOrElse(
                                found -> images.put(address, found),
                                () -> leaveOut(image, "It is not in the workspace."));
            } catch (PeciaException e) {
                if (e.kind() != PeciaException.Kind.BAD_INPUT) {
                    throw e;
                }
                leaveOut(image, e.getMessage());
            }
        }
    }

    private void leaveOut(Element image, String reason) {
        String address = image.attr("src");
        warn.accept(
                "The image " + (address.isEmpty() || address.length() > 200 ? "\"" + image.attr("alt") + "\"" : address)
                        + " was left out. " + reason);
        describe(image);
    }

    private static Element describe(Element image) {
        Element words = new Element("span")
                .addClass("absent")
                .text("[" + (image.attr("alt").isBlank() ? "image" : image.attr("alt")) + "]");
        image.replaceWith(words);
        return words;
    }
}
