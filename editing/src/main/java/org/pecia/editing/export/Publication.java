package org.pecia.editing.export;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jsoup.nodes.Element;
import org.pecia.editing.Progress;
import org.pecia.editing.render.Direction;

/**
 * An export as safe HTML, before it has a file format. It refers to nothing outside itself but web and mail links.
 *
 * @param outline for a PDF's bookmarks
 */
record Publication(String title, Element body, List<Entry> outline, Images images, Consumer<String> warn) {
    /** Of one document, in which a link to another becomes plain text. */
    static Publication of(Extract extract, Sources others, Progress progress, Consumer<String> warn) {
        Source source = extract.source();
        Images images = new Images(extract.export().format() != Export.Format.HTML);
        Element text =
                new Article(others, images, (from, address) -> Optional.empty(), "", warn).render(source, progress);
        List<Entry> outline = Entry.headings(text);
        Optional<String> given =
                extract.export().section() == null ? source.rendering().title() : Optional.empty();
        String title = given.orElse(extract.title());
        List<Entry> contents = extract.contents(source.rendering());
        boolean headed = extract.titleSection().isPresent();
        if (!contents.isEmpty()) {
            int start = Tags.children(text).stream()
                    .filter(block -> headed && block.id().equals(contents.get(0).anchor()))
                    .mapToInt(Element::siblingIndex)
                    .findFirst()
                    .orElse(0);
            text.insertChildren(start, Entry.contents(contents, false));
        }
        if (given.isPresent() ? !given.equals(source.heading()) : !headed && !contents.isEmpty()) {
            text.prependChild(title(title));
        }
        return new Publication(
                title, emptyBody().appendChildren(List.copyOf(text.childNodes())), outline, images, warn);
    }

    static Element emptyBody() {
        org.jsoup.nodes.Document page = org.jsoup.nodes.Document.createShell("");
        page.outputSettings().prettyPrint(false);
        return page.body();
    }

    static Element title(String words) {
        Element title = new Element("p").addClass("title").text(words);
        return Direction.isRightToLeft(words) ? title.attr("dir", "rtl") : title;
    }
}
