package org.pecia.editing.export;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.pecia.editing.Progress;
import org.pecia.editing.folder.Links;
import org.pecia.editing.render.Address;

/** One document as safe HTML, with the documents that it embeds and with its footnotes at the end. */
final class Article {
    /** A few documents that each embed the next twice would otherwise fill any disk. */
    private static final int MOST_EMBEDS = 200;

    private static final int DEEPEST_EMBED = 8;

    /** So many are rendered side by side, between two chances to cancel. */
    private static final int SECTIONS_AT_ONCE = 32;

    /** Gives the address of a link that leaves its article. With none, the link becomes plain text. */
    interface Destinations {
        Optional<String> of(Source from, Address address);
    }

    /** A section that holds an embed. */
    private record Host(UUID document, int section) {
        boolean isIn(Source source) {
            return source.document().id().equals(document) && source.from() <= section && section < source.to();
        }
    }

    private record Embed(int number, Element link, Host host, Source source) {}

    private final Sources sources;
    private final Images images;
    private final Destinations destinations;
    private final String prefix;
    private final Consumer<String> warn;
    private final Element notes = new Element("div").addClass("notes");
    private final Deque<Host> hosts = new ArrayDeque<>();
    private int embeds;
    private int lastNote;

    /** Every anchor gets the prefix, so that several articles can stand in one file. */
    Article(Sources sources, Images images, Destinations destinations, String prefix, Consumer<String> warn) {
        this.sources = sources;
        this.images = images;
        this.destinations = destinations;
        this.prefix = prefix;
        this.warn = warn;
    }

    Element render(Source source, Progress progress) {
        Element text = part(source, prefix, progress);
        return notes.childNodeSize() > 0 ? text.appendChild(notes) : text;
    }

    private Element part(Source source, String anchorPrefix, Progress progress) {
        Element text = new Element("div");
        List<Embed> embedded = new ArrayList<>();
        Deque<Element> rendered = new ArrayDeque<>();
        for (int i = source.from(); i < source.to(); i++) {
            progress.report((double) (i - source.from()) / (source.to() - source.from()));
            if (rendered.isEmpty()) {
                IntStream.range(i, Math.min(source.to(), i + SECTIONS_AT_ONCE))
                        .parallel()
                        .mapToObj(source.rendering()::render)
                        .forEachOrdered(rendered::add);
            }
            Element section = rendered.remove();
            section.select(".front-matter").remove();
            Host host = new Host(source.document().id(), i);
            section.select("a.embed[href]")
                    .forEach(link -> embed(link, host, source).ifPresent(embedded::add));
            text.appendChildren(List.copyOf(section.childNodes()));
        }
        Element own = text.appendElement("div");
        source.rendering().notes(source.from(), source.to()).values().forEach(note -> own.appendChild(note.entry()));
        text.select("[data-line]").removeAttr("data-line");
        text.select("[data-undefined]").unwrap();
        number(text);
        link(text, source, anchorPrefix);
        images.take(text, source.pictures(), warn);
        notes.appendChildren(List.copyOf(own.childNodes()));
        own.remove();
        for (Embed embed : embedded) {
            hosts.push(embed.host());
            Element inner =
                    part(embed.source(), prefix + "embed:" + embed.number() + ":", fraction -> progress.report(1));
            place(inner.addClass("embedded"), embed.link());
            hosts.pop();
        }
        return text;
    }

    /** Empty for one that must stay a link. Otherwise the link has lost its address. */
    private Optional<Embed> embed(Element link, Host host, Source from) {
        if (!requireNonNull(link.parent()).normalName().matches("p|li|dd|td|div|body|blockquote|details")
                || embeds == MOST_EMBEDS
                || hosts.size() == DEEPEST_EMBED) {
            return Optional.empty();
        }
        Address address = Address.of(link.attr("href"));
        Optional<Source> wanted = sources.find(from, address)
                .flatMap(document -> document.at(Links.anchorOf(address)))
                .filter(source -> !host.isIn(source) && hosts.stream().noneMatch(outer -> outer.isIn(source)));
        if (wanted.isPresent()) {
            embeds++;
            link.removeAttr("href");
        }
        return wanted.map(source -> new Embed(embeds, link, host, source));
    }

    /** A paragraph cannot hold a block, so it is cut in two. */
    private static void place(Element block, Element link) {
        Element parent = requireNonNull(link.parent());
        if (!parent.nameIs("p")) {
            link.replaceWith(block);
            return;
        }
        Element rest = Tags.emptyLike(parent).removeAttr("id");
        rest.appendChildren(List.copyOf(parent.childNodes().subList(link.siblingIndex() + 1, parent.childNodeSize())));
        link.remove();
        parent.after(rest).after(block);
        for (Element half : List.of(parent, rest)) {
            if (half.childNodes().stream().allMatch(Article::isBlank) && !half.hasAttr("id")) {
                half.remove();
            }
        }
    }

    private static boolean isBlank(Node node) {
        return node instanceof TextNode text ? text.isBlank() : node.nameIs("br");
    }

    /** An embedded document's footnotes go on counting from those before. */
    private void number(Element text) {
        int before = lastNote;
        for (Element mark : text.select(".citation > a, .note > a.number")) {
            int number = before + Integer.parseInt(mark.text().replace(".", ""));
            mark.text(number + (mark.hasClass("number") ? "." : ""));
            lastNote = Math.max(lastNote, number);
        }
    }

    private void link(Element text, Source source, String anchorPrefix) {
        Set<String> anchors = new HashSet<>();
        for (Element target : text.select("[id]")) {
            if (target.id().isEmpty() || !anchors.add(target.id())) {
                target.removeAttr("id");
            } else {
                target.id(anchorPrefix + target.id());
            }
        }
        for (Element link : text.select("a[href]")) {
            Address address = Address.of(link.attr("href"));
            String anchor = source.rendering().resolve(Links.anchorOf(address));
            Optional<String> href;
            if (address instanceof Address.Web web) {
                href = Optional.of(web.uri().toString());
            } else if (address instanceof Address.Mail mail) {
                href = Optional.of(mail.uri().toString());
            } else if (Links.pathOf(address).isEmpty() && anchors.contains(anchor)) {
                href = Optional.of("#" + anchorPrefix + anchor);
            } else {
                href = link.hasClass("number") ? Optional.empty() : destinations.of(source, address);
            }
            href.ifPresentOrElse(
                    found -> link.attr("href", found),
                    () -> link.tagName("span").removeAttr("href"));
        }
    }
}
