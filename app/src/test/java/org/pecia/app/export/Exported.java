package org.pecia.app.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.pecia.app.Samples;

/** Reads what an export made. */
final class Exported {
    private Exported() {}

    static List<String> pages(byte[] file) throws IOException {
        try (PDDocument pdf = Loader.loadPDF(file)) {
            List<String> pages = new ArrayList<>();
            PDFTextStripper reader = new PDFTextStripper();
            for (int page = 1; page <= pdf.getNumberOfPages(); page++) {
                reader.setStartPage(page);
                reader.setEndPage(page);
                pages.add(reader.getText(pdf));
            }
            return pages;
        }
    }

    /** A part of a DOCX, which must be well formed. */
    static Element part(byte[] file, String name) throws Exception {
        String xml = requireNonNull(Samples.unzip(file).get("word/" + name + ".xml"));
        DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(xml.getBytes(UTF_8)));
        return Jsoup.parse(xml, Parser.xmlParser());
    }

    /** The visible text of a part of a DOCX. */
    static String words(Element part) {
        return part.select("w|t").stream().map(Element::wholeText).collect(Collectors.joining());
    }
}
