package org.pecia.editing.word;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds a Word file from XML that is written without the prefix "w:". */
final class Docx {
    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";
    private static final String RELATIONS = SCHEMAS + "officeDocument/2006/relationships";

    /** POI logs each damage with its stack. */
    private static final Logger POI = Logger.getLogger("org.apache.poi");

    static {
        POI.setLevel(Level.OFF);
    }

    final List<String> warnings = new ArrayList<>();
    private final Map<String, byte[]> parts = new LinkedHashMap<>();
    private final StringBuilder relations = new StringBuilder();

    static String run(String text, String properties) {
        return "<r><rPr>" + properties + "</rPr><t>" + Escapes.html(text).replace("\n", "</t><br/><t>") + "</t></r>";
    }

    static String run(String text) {
        return run(text, "");
    }

    static String paragraph(String text, String properties) {
        return "<p><pPr>" + properties + "</pPr>" + run(text) + "</p>";
    }

    static String paragraph(String text) {
        return paragraph(text, "");
    }

    static String styled(String style, String text) {
        return paragraph(text, "<pStyle val='" + style + "'/>");
    }

    static String field(String instruction, String result) {
        return "<r><fldChar fldCharType='begin'/></r><r><instrText>" + instruction
                + "</instrText></r><r><fldChar fldCharType='separate'/></r>" + result
                + "<r><fldChar fldCharType='end'/></r>";
    }

    /** A part such as "styles". */
    Docx part(String kind, String xml) {
        return file(kind, kind, kind + ".xml", xml(kind, xml));
    }

    Docx file(String id, String kind, String name, byte[] bytes) {
        parts.put("word/" + name, bytes);
        relations.append(relation(id, kind, name, "Internal"));
        return this;
    }

    Docx link(String id, String address) {
        relations.append(relation(id, "hyperlink", address, "External"));
        return this;
    }

    WordFile read(String body) {
        return WordFile.read(bytes(body), "letter.docx", warnings::add);
    }

    String markdown(String... body) {
        return read(String.join("", body)).markdown();
    }

    byte[] bytes(String body) {
        return withDocument(xml("document", "<body>" + body + "</body>"));
    }

    byte[] withDocument(byte[] document) {
        Map<String, byte[]> all = new LinkedHashMap<>();
        all.put(
                "[Content_Types].xml",
                ("<Types xmlns='" + SCHEMAS + "package/2006/content-types'>"
                                + "<Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>"
                                + "<Default Extension='xml' ContentType='application/xml'/>"
                                + "<Default Extension='bin' ContentType='application/octet-stream'/></Types>")
                        .getBytes(UTF_8));
        all.put("_rels/.rels", relations(relation("main", "officeDocument", "word/document.xml", "Internal")));
        all.put("word/_rels/document.xml.rels", relations(relations.toString()));
        all.put("word/document.xml", document);
        all.putAll(parts);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            for (Map.Entry<String, byte[]> part : all.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static byte[] xml(String root, String inside) {
        return ("<" + root + " xmlns='" + SCHEMAS + "wordprocessingml/2006/main' xmlns:r='" + RELATIONS + "'>" + inside
                        + "</" + root + ">")
                .getBytes(UTF_8);
    }

    private static String relation(String id, String kind, String target, String mode) {
        return "<Relationship Id='" + id + "' Type='" + RELATIONS + "/" + kind + "' Target='" + Escapes.html(target)
                + "' TargetMode='" + mode + "'/>";
    }

    private static byte[] relations(String inside) {
        return ("<Relationships xmlns='" + SCHEMAS + "package/2006/relationships'>" + inside + "</Relationships>")
                .getBytes(UTF_8);
    }
}
