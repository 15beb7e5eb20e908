package org.pecia.editing.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Progress;
import org.pecia.editing.Resources;
import org.pecia.editing.image.Picture;

/**
 * Packs a publication as Office Open XML. It is made from the sanitised HTML, like the other formats: flexmark's
 * converter starts from the Markdown, where it would fetch images itself and print raw HTML as text.
 */
final class DocxFile {
    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    static final String RELATIONS = SCHEMAS + "officeDocument/2006/relationships";

    private final Map<String, byte[]> files = new LinkedHashMap<>();
    private final Xml numbering = part("w:numbering");
    /** They must follow all the definitions in {@link #numbering}. */
    private final List<Xml> lists = new ArrayList<>();

    private final Set<String> marked = new HashSet<>();
    private final Map<String, String> bookmarks = new HashMap<>();
    private final Map<String, String> listKinds = new HashMap<>();
    private final Xml relations = relations();
    private final Xml noteRelations = relations();
    private final StringBuilder types = new StringBuilder();
    private int ids;

    /** The main text and its footnotes. */
    record Text(Xml body, Xml notes) {
        static Text empty() {
            return new Text(new Xml("w:body"), part("w:footnotes"));
        }
    }

    static byte[] write(Publication publication, Progress progress) {
        DocxFile file = new DocxFile();
        return file.pack(publication, file.lay(publication, progress));
    }

    /** Each text that is laid out adds its lists, links and images to this file. */
    Text lay(Publication publication, Progress progress) {
        Text text = Text.empty();
        DocxLinks.mend(publication);
        Fitting.apply(publication, Paper.DOCX, progress.between(0, 0.2));
        DocxNotes footnotes = new DocxNotes(this, publication.body());
        new DocxText(this, new DocxRuns(this, publication.images(), relations, footnotes))
                .write(publication.body(), text.body(), progress.between(0.2, 0.9));
        footnotes.write(
                text.notes(), new DocxText(this, new DocxRuns(this, publication.images(), noteRelations, footnotes)));
        return text;
    }

    /** The address or the file that a relation's id stands for. */
    String target(String id, boolean inNote) {
        return (inNote ? noteRelations : relations)
                .child(Integer.parseInt(id.substring("rId".length())) - 1)
                .attr("Target");
    }

    /** Lists that look and count alike have equal kinds. */
    String listKind(String id) {
        return listKinds.getOrDefault(id, "");
    }

    /** Adds a further part beside the main text. */
    void attach(String name, String relation, Xml root) {
        add("word/" + name + ".xml", root);
        relate(relations, name, name + ".xml");
        requireNonNull(relations.last()).attr("Type", relation);
        types.append("<Override PartName=\"/word/" + name + ".xml\" ContentType=\"application/")
                .append("vnd.openxmlformats-officedocument.wordprocessingml." + name + "+xml\"/>\n");
    }

    byte[] pack(Publication publication, Text text) {
        Xml body = text.body();
        Xml page = body.add("w:sectPr");
        page.add("w:footerReference").attr("w:type", "default").attr("r:id", relate(relations, "footer", "footer.xml"));
        page.add("w:pgSz").attr("w:w", "11906").attr("w:h", "16838");
        Xml margins = page.add("w:pgMar")
                .attr("w:header", "700")
                .attr("w:footer", "700")
                .attr("w:gutter", "0");
        List.of("top", "right", "bottom", "left").forEach(side -> margins.attr("w:" + side, "1300"));
        List.of("styles", "numbering", "footnotes", "settings").forEach(name -> relate(relations, name, name + ".xml"));
        Map.of("_rels/.rels", "package", "word/styles.xml", "styles", "word/footer.xml", "footer")
                .forEach((name, resource) -> files.put(name, Resources.bytes("export/docx/" + resource + ".xml")));
        String known = new String(Resources.bytes("export/docx/types.xml"), UTF_8);
        files.put(
                "[Content_Types].xml",
                known.replace("</Types>", types + "</Types>").getBytes(UTF_8));
        Xml document = part("w:document");
        document.add(body);
        add("word/document.xml", document);
        add("word/footnotes.xml", text.notes());
        lists.forEach(numbering::add);
        add("word/numbering.xml", numbering);
        add("word/settings.xml", settings(publication.body().selectFirst("nav.paged") != null));
        add("word/_rels/document.xml.rels", relations);
        add("word/_rels/footnotes.xml.rels", noteRelations);
        Xml properties = new Xml("cp:coreProperties")
                .attr("xmlns:cp", SCHEMAS + "package/2006/metadata/core-properties")
                .attr("xmlns:dc", "http://purl.org/dc/elements/1.1/");
        properties.add("dc:title").text(publication.title());
        add("docProps/core.xml", properties);
        return zip();
    }

    int newId() {
        return ++ids;
    }

    /** Word takes only short names of letters and digits. */
    String bookmark(String anchor) {
        return bookmarks.computeIfAbsent(anchor, any -> "_Ref" + newId());
    }

    /** Puts an anchor's bookmark around what {@code content} adds. Of two equal anchors, the first counts. */
    void bookmark(String anchor, Xml into, Runnable content) {
        if (!marked.add(anchor)) {
            content.run();
            return;
        }
        String id = String.valueOf(newId());
        into.add("w:bookmarkStart").attr("w:id", id).attr("w:name", bookmark(anchor));
        content.run();
        into.add("w:bookmarkEnd").attr("w:id", id);
    }

    /** Starts a list, and returns its number. Each has a definition of its own, so that each counts from its start. */
    String newList(boolean ordered, String start, int depth) {
        String id = String.valueOf(newId());
        Xml level = numbering
                .add("w:abstractNum")
                .attr("w:abstractNumId", id)
                .add("w:lvl")
                .attr("w:ilvl", String.valueOf(depth));
        level.set("start", start);
        level.set("numFmt", ordered ? "decimal" : "bullet");
        level.set("lvlText", ordered ? "%" + (depth + 1) + "." : depth % 2 == 0 ? "•" : "◦");
        Xml list = new Xml("w:num").attr("w:numId", id);
        lists.add(list);
        list.set("abstractNumId", id);
        listKinds.put(id, ordered + " " + start + " " + depth);
        return id;
    }

    String addImage(Xml relations, Picture picture) {
        files.put("word/" + picture.ownPath(), picture.bytes());
        return relate(relations, "image", picture.ownPath());
    }

    static String relate(Xml relations, String type, String target) {
        String id = "rId" + (relations.size() + 1);
        Xml relation = relations
                .add("Relationship")
                .attr("Id", id)
                .attr("Type", RELATIONS + "/" + type)
                .attr("Target", target);
        if (type.equals("hyperlink")) {
            relation.attr("TargetMode", "External");
        }
        return id;
    }

    /** Word fills in a book's page numbers only if it is told to. */
    private static Xml settings(boolean updateFields) {
        Xml settings = part("w:settings");
        if (updateFields) {
            settings.set("updateFields", "true");
        }
        Xml separators = settings.add("w:footnotePr");
        List.of("-1", "0").forEach(id -> separators.add("w:footnote").attr("w:id", id));
        settings.add("w:compat")
                .add("w:compatSetting")
                .attr("w:name", "compatibilityMode")
                .attr("w:uri", "http://schemas.microsoft.com/office/word")
                .attr("w:val", "15");
        return settings;
    }

    static Xml part(String name) {
        return new Xml(name)
                .attr("xmlns:w", SCHEMAS + "wordprocessingml/2006/main")
                .attr("xmlns:r", RELATIONS)
                .attr("xmlns:wp", SCHEMAS + "drawingml/2006/wordprocessingDrawing")
                .attr("xmlns:a", SCHEMAS + "drawingml/2006/main")
                .attr("xmlns:pic", SCHEMAS + "drawingml/2006/picture");
    }

    private static Xml relations() {
        return new Xml("Relationships").attr("xmlns", SCHEMAS + "package/2006/relationships");
    }

    private void add(String name, Xml root) {
        files.put(name, root.bytes());
    }

    private byte[] zip() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        } catch (IOException e) {
            throw PeciaException.cannot("make the DOCX", e);
        }
        return out.toByteArray();
    }
}
