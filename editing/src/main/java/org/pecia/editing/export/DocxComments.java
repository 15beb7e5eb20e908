package org.pecia.editing.export;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Word's comments, and their places in the text. */
final class DocxComments {
    private static final String OFFICE = "http://schemas.microsoft.com/office/";

    private final Xml comments = DocxFile.part("w:comments")
            .attr("xmlns:w14", OFFICE + "word/2010/wordml")
            .attr("xmlns:mc", "http://schemas.openxmlformats.org/markup-compatibility/2006")
            .attr("mc:Ignorable", "w14");
    private final Xml threads = new Xml("w15:commentsEx").attr("xmlns:w15", OFFICE + "word/2012/wordml");
    private final Map<DocxNode, List<String>> starts = new HashMap<>();
    private final Map<DocxNode, List<String>> ends = new HashMap<>();
    private final DocxFile file;

    DocxComments(DocxFile file) {
        this.file = file;
    }

    /** The first comment starts a thread, and the others reply to it. */
    void add(List<Remarks.Said> thread, DocxNode first, DocxNode last) {
        String parent = "";
        for (Remarks.Said said : thread) {
            Xml comment = sign(comments.add("w:comment"), file, said);
            Xml paragraph = comment;
            for (String line : said.text().split("\\R", -1)) {
                paragraph = comment.add("w:p");
                if (comment.size() == 1) {
                    paragraph.add("w:r").add("w:annotationRef");
                }
                DocxRuns.text(line, paragraph, Set.of(), false);
            }
            // A comment is known by its last paragraph.
            String id = "%08X".formatted(file.newId());
            paragraph.attr("w14:paraId", id);
            Xml entry = threads.add("w15:commentEx").attr("w15:paraId", id).attr("w15:done", "0");
            if (parent.isEmpty()) {
                parent = id;
            } else {
                entry.attr("w15:paraIdParent", parent);
            }
            starts.computeIfAbsent(first, any -> new ArrayList<>()).add(comment.attr("w:id"));
            ends.computeIfAbsent(last, any -> new ArrayList<>()).add(comment.attr("w:id"));
        }
    }

    /** Gives a comment or a tracked change its id, author and date. */
    static Xml sign(Xml element, DocxFile file, Remarks.Said by) {
        return element.attr("w:id", String.valueOf(file.newId()))
                .attr("w:author", by.author())
                .attr("w:date", by.written().truncatedTo(ChronoUnit.SECONDS).toString());
    }

    void before(DocxNode node, Xml paragraph) {
        starts.getOrDefault(node, List.of())
                .forEach(id -> paragraph.add("w:commentRangeStart").attr("w:id", id));
    }

    void after(DocxNode node, Xml paragraph) {
        for (String id : ends.getOrDefault(node, List.of())) {
            paragraph.add("w:commentRangeEnd").attr("w:id", id);
            paragraph.add("w:r").add("w:commentReference").attr("w:id", id);
        }
    }

    void attach() {
        if (comments.size() > 0) {
            file.attach("comments", DocxFile.RELATIONS + "/comments", comments);
            file.attach("commentsExtended", OFFICE + "2011/relationships/commentsExtended", threads);
        }
    }
}
