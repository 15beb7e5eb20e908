package org.pecia.editing.export;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes the steps of a {@link DocxComparison} as one text with tracked changes. */
final class DocxChanges {
    /** What is being filled: the text, a table, a row, a cell or a footnote. */
    private static final class Open {
        final Xml element;

        @Nullable
        Xml paragraph;
        /** The last thing in the paragraph, and the link that it is or the run that it ends in, while more can join them. */
        @Nullable
        Xml tail;

        @Nullable
        Xml run;

        DocxComparison.@Nullable Step last;

        Open(Xml element) {
            this.element = element;
        }
    }

    private final DocxFile file;
    private final DocxComments comments;
    private final Map<DocxComparison.Step, Remarks.Said> signed;
    private final DocxFile.Text text = DocxFile.Text.empty();
    private final Deque<Open> open = new ArrayDeque<>();
    private int notes;

    private DocxChanges(DocxFile file, DocxComments comments, Map<DocxComparison.Step, Remarks.Said> signed) {
        this.file = file;
        this.comments = comments;
        this.signed = signed;
    }

    /** {@code signed} has the steps that {@link #differs}. */
    static DocxFile.Text write(
            DocxFile file,
            List<DocxComparison.Step> steps,
            Map<DocxComparison.Step, Remarks.Said> signed,
            DocxComments comments) {
        DocxChanges changes = new DocxChanges(file, comments, signed);
        DocxNotes.separators(changes.text.notes());
        changes.open.push(new Open(changes.text.body()));
        steps.forEach(changes::write);
        return changes.text;
    }

    /** Gives each suggested list the number of the saved one that it continues, so that its items count as one list. */
    static void matchLists(DocxFile file, List<DocxComparison.Step> steps) {
        Map<String, String> same = new HashMap<>();
        Set<String> taken = new HashSet<>();
        for (DocxComparison.Step step : steps) {
            list(step.saved())
                    .map(number -> number.attr("w:val"))
                    .ifPresent(was -> list(step.suggested())
                            .map(number -> number.attr("w:val"))
                            .filter(now -> file.listKind(now).equals(file.listKind(was))
                                    && !same.containsKey(now)
                                    && taken.add(was))
                            .ifPresent(now -> same.put(now, was)));
        }
        steps.forEach(step -> list(step.suggested())
                .ifPresent(
                        number -> number.attr("w:val", same.getOrDefault(number.attr("w:val"), number.attr("w:val")))));
    }

    private static Optional<Xml> list(@Nullable DocxNode node) {
        return Optional.ofNullable(node)
                .filter(any -> any.kind == DocxNode.Kind.PARAGRAPH)
                .map(DocxNode::properties)
                .flatMap(properties -> properties.all("w:numId").findFirst());
    }

    static boolean differs(DocxComparison.Step step) {
        DocxNode saved = step.saved();
        DocxNode suggested = step.suggested();
        return saved == null
                || suggested == null
                || ((saved.kind == DocxNode.Kind.WORD || saved.kind == DocxNode.Kind.PARAGRAPH)
                        && !describe(saved.properties()).equals(describe(suggested.properties())));
    }

    private static List<String> describe(@Nullable Xml properties) {
        return properties == null
                ? List.of()
                : properties.children().stream().map(Xml::toString).toList();
    }

    private void write(DocxComparison.Step step) {
        DocxNode node = step.node();
        if (step.closes()) {
            open.pop();
            if (node.kind == DocxNode.Kind.NOTE) {
                comments.after(node, paragraph());
            }
            return;
        }
        switch (node.kind) {
            case TABLE, ROW, CELL -> {
                Xml part = open.element().element.add(node.source.name());
                node.source.children().stream()
                        .takeWhile(child -> child.name().matches("w:(tblPr|tblGrid|trPr|tcPr)"))
                        .forEach(properties -> part.add(properties.copy()));
                if (node.kind == DocxNode.Kind.ROW && !step.inBoth()) {
                    track(step, part.size() > 0 ? part.child(0) : part.add("w:trPr"));
                }
                open.push(new Open(part));
            }
            case PARAGRAPH -> {
                Xml paragraph = before(step);
                comments.after(node, paragraph);
                Xml properties = properties(step, paragraph, "w:pPr");
                if (!step.inBoth()) {
                    track(step, properties.add("w:rPr"));
                }
                paragraph.moveLastTo(0);
                open.element().paragraph = null;
            }
            default -> inLine(step);
        }
    }

    private void inLine(DocxComparison.Step step) {
        DocxNode node = step.node();
        Xml paragraph = before(step);
        Open line = open.element();
        DocxComparison.Step last = Objects.equals(line.tail, paragraph.last()) ? line.last : null;
        boolean sameLink = last != null && last.node().address.equals(node.address);
        if (last != null && sameLink && line.run != null && continues(last, step)) {
            Objects.requireNonNull(line.run.last()).append(node.text);
        } else {
            Xml link = node.link;
            Xml within = link == null
                    ? paragraph
                    : sameLink ? Objects.requireNonNull(paragraph.last()) : paragraph.add(link.emptyCopy());
            Xml into = track(step, within);
            if (node.kind == DocxNode.Kind.FIELD) {
                node.content.forEach(run -> into.add(run.copy()));
            } else {
                line.run = into.add("w:r");
                properties(step, line.run, "w:rPr");
                fill(line.run, node);
            }
            if (step.suggested() == null) {
                into.all("w:t").forEach(words -> words.rename("w:delText"));
                into.all("w:instrText").forEach(code -> code.rename("w:delInstrText"));
            }
        }
        line.last = step;
        line.tail = paragraph.last();
        if (node.kind != DocxNode.Kind.NOTE) {
            comments.after(node, paragraph);
        }
    }

    private void fill(Xml run, DocxNode node) {
        if (node.kind == DocxNode.Kind.WORD) {
            run.add("w:t").attr("xml:space", "preserve").text(node.text);
        } else if (node.kind == DocxNode.Kind.NOTE) {
            String id = String.valueOf(++notes);
            run.add("w:footnoteReference").attr("w:id", id);
            open.push(new Open(text.notes().add("w:footnote").attr("w:id", id)));
        } else {
            node.content.forEach(content -> run.add(content.copy()));
        }
    }

    /** Whether two words can share a run. */
    private boolean continues(DocxComparison.Step last, DocxComparison.Step step) {
        return last.node().kind == DocxNode.Kind.WORD
                && step.node().kind == DocxNode.Kind.WORD
                && runOf(last.saved()).equals(runOf(step.saved()))
                && runOf(last.suggested()).equals(runOf(step.suggested()))
                && Objects.equals(signed.get(last), signed.get(step));
    }

    private static Optional<Xml> runOf(@Nullable DocxNode word) {
        return Optional.ofNullable(word).map(node -> node.source);
    }

    /** Writes what stands before a node, and returns the paragraph. The contents keep the saved version's field. */
    private Xml before(DocxComparison.Step step) {
        Xml paragraph = paragraph();
        if (step.saved() != null) {
            step.node().before.forEach(mark -> paragraph.add(mark.copy()));
        }
        DocxNode suggested = step.suggested();
        if (suggested != null && !suggested.equals(step.saved())) {
            suggested.before.stream().filter(mark -> !mark.is("w:r")).forEach(mark -> paragraph.add(mark.copy()));
        }
        comments.before(step.node(), paragraph);
        return paragraph;
    }

    private Xml paragraph() {
        Open story = open.element();
        if (story.paragraph == null) {
            story.paragraph = story.element.add("w:p");
            story.last = null;
        }
        return story.paragraph;
    }

    /** The suggested properties, with the saved ones inside them if they differ. */
    private Xml properties(DocxComparison.Step step, Xml into, String name) {
        Xml properties = into.add(name);
        copyProperties(step.suggested() != null ? step.suggested() : step.node(), properties);
        Remarks.Said by = signed.get(step);
        if (by != null && step.inBoth()) {
            copyProperties(
                    step.node(),
                    DocxComments.sign(properties.add(name + "Change"), file, by).add(name));
        }
        return properties;
    }

    /** Returns the element that marks an insertion or a deletion, or for neither the parent. */
    private Xml track(DocxComparison.Step step, Xml parent) {
        return step.inBoth()
                ? parent
                : DocxComments.sign(
                        parent.add(step.saved() == null ? "w:ins" : "w:del"),
                        file,
                        Objects.requireNonNull(signed.get(step)));
    }

    private static void copyProperties(DocxNode node, Xml into) {
        Xml properties = node.properties();
        if (properties != null) {
            properties.children().forEach(property -> into.add(property.copy()));
        }
    }
}
