package org.pecia.ui.preview;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.DocumentText;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.open.ShownSection;
import org.pecia.editing.render.Address;
import org.pecia.editing.render.Renderer;
import org.pecia.editing.render.Rendering;
import org.pecia.ui.Texts;

/** Turns a document into the calls that put it on the page. All of it runs on one background thread. */
final class Typesetter {
    static final String NOTES = "notes";
    /** The page is laid out on the UI thread, so a part has a limit. A character weighs 1, and an element 20. */
    private static final int MOST_WEIGHT = 300_000;

    private static final int LONGEST_TEXT = 30_000;

    /** A section on the page. {@code size} is what its height is estimated from until it is rendered. */
    private record Part(String id, int version, int line, int lines, int size) {}

    private final MarkdownParser parser;
    private final Renderer renderer;
    private final Map<String, Integer> indexes = new HashMap<>();
    private final Map<String, String> addresses = new ConcurrentHashMap<>();
    private Map<Object, Integer> versions = Map.of();
    private final Formulas formulas = new Formulas();
    private volatile boolean wantsDark;
    private boolean dark;
    private int lastVersion;
    private Rendering rendering;
    private int sections;

    Typesetter(MarkdownParser parser) {
        this.parser = parser;
        this.renderer = new Renderer(parser);
        this.rendering = renderer.prepare(List.of());
    }

    /** The text as the editor shows it. Only what differs from the saved text is cut anew. */
    String preview(DocumentText saved, List<ShownSection> shown) {
        Map<UUID, SectionText> known = saved.byId();
        List<Piece> pieces = new ArrayList<>();

        List<String> ids = new ArrayList<>();
        for (ShownSection section : shown) {
            SectionText same = known.get(section.id());
            List<Piece> own = same != null && same.text().equals(section.text())
                    ? List.of(same.piece())
                    : cut(section.text(), pieces.isEmpty());
            pieces.addAll(own);

            IntStream.range(0, own.size()).forEach(i -> ids.add(section.id() + "-" + i));
        }
        sections = pieces.size();
        return layOut(pieces, ids::get);
    }

    private List<Piece> cut(String text, boolean atStart) {
        try {
            return Piece.cut(text, parser.headings(text, atStart));
        } catch (PeciaException e) {
            return List.of(new Piece(0, "", text));
        }
    }

    /** Empty if the part has gone meanwhile. */
    String fill(String id) {
        Integer index = indexes.get(id);
        if (index == null) {
            return "";
        }
        Element body = index >= 0 ? rendering.render(index) : notes();
        if (index == 0) {
            addTitle(body);
        }
        if (shorten(body, new int[] {MOST_WEIGHT})) {
            body.appendElement("p").addClass("stand-in").text(Texts.get("page.cut"));
        }
        for (Element image : body.select("img")) {
            String address = image.attr("src");
            String key = address.length() < 500
                    ? address
                    : UUID.nameUUIDFromBytes(address.getBytes(UTF_8)).toString();
            addresses.put(key, address);
            // No image has an address on the page, so the page cannot ask for one.
            image.removeAttr("src").attr("data-picture", key);
            if (Address.of(address) instanceof Address.Web web) {
                image.attr(
                        "data-host",
                        requireNonNullElse(web.uri().getHost(), web.uri().getAuthority()));
            }
        }
        body.select("a[href]:not([title])").forEach(link -> link.attr("title", link.attr("href")));
        formulas.draw(body, dark);
        Glyphs.prepare(body);
        return WebPage.call("fill", id, requireNonNull(versions.get(versionOf(index))), body.html());
    }

    /** May be called on any thread. It counts from the next layout. */
    void setDark(boolean wanted) {
        wantsDark = wanted;
    }

    /** May be asked on any thread. */
    String address(String pictureKey) {
        return addresses.getOrDefault(pictureKey, "");
    }

    private String layOut(List<Piece> pieces, IntFunction<String> idOf) {
        rendering = renderer.prepare(pieces);

        dark = wantsDark;
        indexes.clear();
        Map<Object, Integer> now = new HashMap<>();
        IntUnaryOperator version = index -> now.computeIfAbsent(
                versionOf(index), key -> Optional.ofNullable(versions.get(key)).orElseGet(() -> ++lastVersion));
        List<Part> parts = new ArrayList<>();
        int line = 0;
        for (int index = 0; index < pieces.size(); index++) {
            indexes.put(idOf.apply(index), index);
            parts.add(new Part(
                    idOf.apply(index),
                    version.applyAsInt(index),
                    line,
                    rendering.lines(index),
                    pieces.get(index).text().length()));
            line += rendering.lines(index);
        }
        if (!rendering.notes(0, sections).isEmpty()) {
            indexes.put(NOTES, -1);
            parts.add(new Part(NOTES, version.applyAsInt(-1), line, 0, 200));
        }
        versions = now;
        return WebPage.call("layOut", parts);
    }

    /** Returns whether anything was cut. */
    private static boolean shorten(Element parent, int[] weight) {
        boolean cut = false;
        List<org.jsoup.nodes.Node> kept = new ArrayList<>();
        for (org.jsoup.nodes.Node node : parent.childNodes()) {
            if (weight[0] <= 0) {
                parent.empty().appendChildren(kept);
                return true;
            }
            kept.add(node);
            if (node instanceof TextNode text) {
                cut |= text.getWholeText().length() > LONGEST_TEXT;
                weight[0] -= text.text(Texts.shortened(text.getWholeText(), LONGEST_TEXT))
                        .getWholeText()
                        .length();
            } else if (node instanceof Element element) {
                weight[0] -= 20;
                cut |= shorten(element, weight);
            }
        }
        return cut;
    }

    private Object versionOf(int index) {
        return List.of(
                dark,
                index == 0 ? title() : Optional.empty(),
                index >= 0
                        ? rendering.version(index)
                        : rendering.notes(0, sections).values().stream()
                                .map(Rendering.Note::version)
                                .toList());
    }

    /** The front matter's title, unless the first heading says the same. */
    private Optional<String> title() {
        return rendering
                .title()
                .filter(title -> rendering.sections().stream()
                        .filter(piece -> piece.level() > 0)
                        .limit(1)
                        .noneMatch(piece -> piece.title().equalsIgnoreCase(title)));
    }

    private void addTitle(Element body) {
        title().ifPresent(title -> body.insertChildren(
                1, new Element("p").addClass("title").attr("dir", "auto").text(title)));
    }

    private Element notes() {
        Element body = Jsoup.parseBodyFragment("<div class=notes></div>")
                .outputSettings(new org.jsoup.nodes.Document.OutputSettings().prettyPrint(false))
                .body();
        rendering.notes(0, sections).values().forEach(note -> body.child(0).appendChild(note.entry()));
        return body;
    }
}
