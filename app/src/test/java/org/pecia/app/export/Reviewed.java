package org.pecia.app.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.pecia.app.Samples;

/** A DOCX with comments and tracked changes, which are decided here by the rules of the file format. */
final class Reviewed {
    private final Map<String, Element> parts = new HashMap<>();

    Reviewed(byte[] file) throws Exception {
        for (String name : Samples.unzip(file).keySet()) {
            if (name.matches("word/(document|footnotes|numbering|comments.*)\\.xml")) {
                String part = name.replaceAll("word/|\\.xml", "");
                parts.put(part, Exported.part(file, part));
            } else if (name.endsWith(".xml.rels")) {
                parts.put(
                        name,
                        Jsoup.parse(
                                Objects.requireNonNull(Samples.unzip(file).get(name)),
                                org.jsoup.parser.Parser.xmlParser()));
            }
        }
    }

    Element part(String name) {
        return parts.getOrDefault(name, new Element("none"));
    }

    private List<Element> all(String query) {
        return Stream.of("document", "footnotes")
                .flatMap(name -> part(name).select(query).stream())
                .toList();
    }

    /** Each tracked run of words, as "author +words" or "author -words", and each change of format as "author ~words". */
    List<String> changes() {
        return all("w|ins:has(w|t), w|del:has(w|delText), w|rPrChange, w|pPrChange").stream()
                .map(change -> change.attr("w:author")
                        + (change.nameIs("w:ins") ? " +" : change.nameIs("w:del") ? " -" : " ~")
                        + (change.tagName().endsWith("Change")
                                        ? change.parents().get(1)
                                        : change)
                                .wholeText())
                .toList();
    }

    /** Each as "author [its words] text". */
    List<String> comments() {
        return part("comments").select("w|comment").stream()
                .map(comment -> comment.attr("w:author") + " [" + wordsOf(comment.attr("w:id")) + "] "
                        + comment.select("w|p").stream().map(Element::wholeText).collect(Collectors.joining("\n")))
                .toList();
    }

    private String wordsOf(String id) {
        List<Element> marks = all("w|t, w|delText, w|commentRangeStart, w|commentRangeEnd, w|commentReference");
        assertThat(marks.stream().filter(mark -> mark.attr("w:id").equals(id)).map(Element::tagName))
                .containsExactly("w:commentRangeStart", "w:commentRangeEnd", "w:commentReference");
        return marks.stream()
                .dropWhile(mark -> !mark.attr("w:id").equals(id))
                .skip(1)
                .takeWhile(mark -> !mark.attr("w:id").equals(id))
                .map(Element::wholeText)
                .collect(Collectors.joining());
    }

    /** The text with its styles, lists, links, tables and footnotes, once all changes are accepted or rejected. */
    String decided(boolean accepted) {
        assertThat(part("footnotes").select("w|commentReference"))
                .as("what LibreOffice cannot open")
                .isEmpty();
        assertThat(all("w|del w|t, w|ins w|delText")).isEmpty();
        assertThat(all("w|ins, w|del, w|bookmarkStart").stream().map(mark -> mark.attr("w:id")))
                .doesNotHaveDuplicates();
        return story(part("document").expectFirst("w|body"), accepted, "document", new ArrayList<>());
    }

    private String story(Element parent, boolean accepted, String part, List<String> lists) {
        String gone = accepted ? "w|del" : "w|ins";
        StringBuilder text = new StringBuilder();
        String format = "";
        boolean joining = false;
        for (Element block : parent.children()) {
            if (block.nameIs("w:tbl")) {
                assertThat(joining)
                        .as("words that wait for a paragraph's end before a table")
                        .isFalse();
                for (Element row : block.select("> w|tr:not(:has(> w|trPr > " + gone + "))")) {
                    row.select("> w|tc").forEach(cell -> text.append("|").append(story(cell, accepted, part, lists)));
                    text.append("|row\n");
                }
            } else if (block.nameIs("w:p")) {
                for (Element run : block.select("w|r")) {
                    String words = run.closest(gone) == null ? content(run, accepted, part, lists) : "";
                    String now = properties(run, "w|rPr", accepted, lists) + address(run, part);
                    if (!words.isEmpty()) {
                        text.append(now.equals(format) ? "" : "{" + now + "}").append(words);
                        format = now;
                        joining = true;
                    }
                }
                if (block.selectFirst("> w|pPr > w|rPr > " + gone) == null) {
                    text.append("¶")
                            .append(properties(block, "w|pPr", accepted, lists))
                            .append('\n');
                    format = "";
                    joining = false;
                }
            }
        }
        return text.toString();
    }

    private String content(Element run, boolean accepted, String part, List<String> lists) {
        StringBuilder text = new StringBuilder();
        for (Element child : run.children()) {
            switch (child.tagName()) {
                case "w:t", "w:delText" -> text.append(child.wholeText());
                case "w:br", "w:tab", "w:footnoteRef" -> text.append("<" + child.tagName() + ">");
                case "w:drawing" -> text.append(target(child.select("a|blip").attr("r:embed"), part));
                case "w:footnoteReference" ->
                    part("footnotes").select("w|footnote").stream()
                            .filter(note -> note.attr("w:id").equals(child.attr("w:id")))
                            .forEach(note -> text.append("[^" + story(note, accepted, "footnotes", lists) + "]"));
                default -> {}
            }
        }
        return text.toString();
    }

    /** A list is named by the order in which it appears, and its kind of marker. */
    private String properties(Element owner, String name, boolean accepted, List<String> lists) {
        Element now = owner.selectFirst("> " + name);
        Element former = owner.selectFirst("> " + name + " > " + name + "Change > " + name);
        Element chosen = accepted || former == null ? now : former;
        StringBuilder text = new StringBuilder();
        for (Element property : chosen == null ? List.<Element>of() : chosen.children()) {
            if (property.tagName().equals("w:numPr")) {
                String id = property.select("w|numId").attr("w:val");
                if (!lists.contains(id)) {
                    lists.add(id);
                }
                text.append("list" + lists.indexOf(id));
                part("numbering")
                        .getElementsByAttributeValue("w:abstractNumId", id)
                        .forEach(list -> text.append(list.html()));
            } else if (!property.tagName().matches("w:rPr|.*Change")) {
                text.append(property.tagName()).append(property.attributes());
            }
        }
        return text.toString();
    }

    private String address(Element run, String part) {
        Element link = run.closest("w|hyperlink");
        return link == null ? "" : link.hasAttr("r:id") ? target(link.attr("r:id"), part) : "#";
    }

    private String target(String id, String part) {
        return part("word/_rels/" + part + ".xml.rels")
                .expectFirst("[Id=" + id + "]")
                .attr("Target");
    }
}
