package org.pecia.editing.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.pecia.editing.Progress;
import org.pecia.editing.document.Outline;
import org.pecia.editing.document.StoredSection;
import org.pecia.editing.image.Pictures;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.store.Workspace;

/**
 * A DOCX with comments and tracked changes. The saved and the suggested text are each laid out as in a plain export, and
 * what differs is tracked. A trial export of each, with {@link Markers}, tells which words came from which remark.
 */
final class ReviewedDocx {
    private final Exporter exporter;
    private final Extract extract;
    private final Remarks remarks;
    private final Sources others;
    private final DocxFile file = new DocxFile();
    private final DocxComments comments = new DocxComments(file);
    private final Set<String> warned = new HashSet<>();

    private ReviewedDocx(Export export, Exporter exporter) {
        Workspace workspace = exporter.workspace();
        UUID document = export.document().id();
        Outline outline = workspace.store().outline(document);
        Extract read = Extract.read(
                new Export(export.document(), outline.revision(), export.section(), export.format(), export.contents()),
                workspace,
                exporter.parser());
        this.exporter = exporter;
        extract = new Extract(
                export,
                read.sections(),
                read.from(),
                read.to(),
                read.renderer(),
                new Pictures(workspace.images(), document, null));
        remarks = new Remarks(workspace, outline, extract);
        others = new Sources(
                workspace, exporter.parser(), () -> workspace.store().documents());
    }

    static byte[] write(Export export, Exporter exporter) {
        return new ReviewedDocx(export, exporter).write();
    }

    private byte[] write() {
        Markers before = new Markers(remarks.saved.text(), remarks.ranges);
        Markers after = new Markers(
                remarks.suggested.text(),
                remarks.changes.stream().map(Remarks.Change::suggested).toList());
        Publication publication = publish(extract, 0, this::warn);
        List<DocxNode> saved = DocxNodes.read(file, file.lay(publication, progress(1)), false);
        locate(saved, remarks.saved, before, 2);
        List<DocxNode> suggested = saved;
        if (!remarks.changes.isEmpty()) {
            Extract changed = extractOf(remarks.suggested, remarks.suggested.text()::substring);
            suggested = DocxNodes.read(file, file.lay(publish(changed, 4, this::warn), progress(5)), false);
            locate(suggested, remarks.suggested, after, 6);
        }
        Attribution attribution = new Attribution(remarks.changes, before, after);
        List<DocxComparison.Step> steps =
                DocxComparison.of(saved, suggested, attribution::removedBy, attribution::insertedBy);
        DocxChanges.matchLists(file, steps);
        Map<DocxComparison.Step, Remarks.Said> signed = attribution.sign(steps, DocxChanges::differs);
        List<Remarks.Topic> threads = new ArrayList<>(remarks.threads);
        for (int i = 0; i < remarks.changes.size(); i++) {
            if (!attribution.isTracked(i)) {
                threads.add(remarks.changes.get(i).described());
            }
        }
        comment(threads, DocxNode.leaves(saved), before);
        DocxFile.Text text = DocxChanges.write(file, steps, signed, comments);
        comments.attach();
        return file.pack(publication, text);
    }

    /** Gives the nodes the ranges that the same words have in the trial export. */
    private void locate(List<DocxNode> blocks, Remarks.Version version, Markers markers, int stage) {
        DocxFile trial = new DocxFile();
        Publication marked = publish(extractOf(version, markers::marked), stage, warning -> {});
        List<DocxNode> leaves = DocxNode.leaves(DocxNodes.read(trial, trial.lay(marked, progress(stage + 1)), true));
        for (DocxComparison.Stretch stretch :
                DocxComparison.align(leaves, node -> node.text, DocxNode.leaves(blocks), node -> node.text)) {
            List<Integer> ranges = stretch.left().stream()
                    .flatMap(node -> node.ranges.stream())
                    .distinct()
                    .toList();
            stretch.right().forEach(node -> node.ranges = ranges);
        }
    }

    /** A remark outside an exported subtree is left out, unless its words show in it, as a footnote's do. */
    private void comment(List<Remarks.Topic> threads, List<DocxNode> leaves, Markers markers) {
        Map<Integer, List<DocxNode>> places = new HashMap<>();
        for (DocxNode leaf : leaves) {
            for (int range : leaf.listed ? List.<Integer>of() : leaf.ranges) {
                List<DocxNode> place = places.computeIfAbsent(range, any -> new ArrayList<>());
                // A comment cannot run from the text into a footnote.
                if (place.isEmpty() || Objects.equals(place.get(0).note, leaf.note)) {
                    place.add(leaf);
                }
            }
        }
        List<DocxNode> start = places.getOrDefault(remarks.headings.get(extract.from()), leaves.subList(0, 1));
        for (Remarks.Topic thread : threads) {
            List<DocxNode> place = places.get(thread.range());
            boolean exported = thread.section() < 0
                    ? extract.export().section() == null
                    : extract.from() <= thread.section() && thread.section() < extract.to();
            if (place != null || exported) {
                boolean hidden = !thread.quote().isEmpty() && (place == null || !markers.shows(thread.range()));
                if (place == null) {
                    place = places.getOrDefault(remarks.headings.get(thread.section()), start);
                }
                List<Remarks.Said> said = thread.comments();
                DocxNode mark = place.get(0).note;
                if (hidden) {
                    said = Remarks.prefaced("On " + Remarks.quoted(thread.quote()) + " in the Markdown:", said);
                } else if (mark != null) {
                    said = Remarks.prefaced(
                            thread.quote().isEmpty()
                                    ? "In the footnote:"
                                    : "On " + Remarks.quoted(thread.quote()) + " in the footnote:",
                            said);
                }
                // LibreOffice cannot open a file with a comment inside a footnote.
                comments.add(
                        said, mark != null ? mark : place.get(0), mark != null ? mark : place.get(place.size() - 1));
            }
        }
    }

    /** {@code text} gives a version's text between two offsets. */
    private Extract extractOf(Remarks.Version version, BiFunction<Integer, Integer, String> text) {
        List<StoredSection> sections = new ArrayList<>();
        if (version.from() > 0) {
            split(text.apply(0, version.from()), sections);
        }
        int from = sections.size();
        split(text.apply(version.from(), version.to()), sections);
        int to = sections.size();
        if (version.to() < version.text().length()) {
            split(text.apply(version.to(), version.text().length()), sections);
        }
        return new Extract(extract.export(), sections, from, to, extract.renderer(), extract.pictures());
    }

    private void split(String text, List<StoredSection> into) {
        Piece.cut(text, exporter.parser().headings(text, into.isEmpty()))
                .forEach(piece -> into.add(new StoredSection(piece, null)));
    }

    private Publication publish(Extract text, int stage, Consumer<String> warn) {
        return Publication.of(text, others, progress(stage), warn);
    }

    private Progress progress(int stage) {
        return exporter.progress().between(stage / 9.0, (stage + 1) / 9.0);
    }

    private void warn(String warning) {
        if (warned.add(warning)) {
            exporter.warn().accept(warning);
        }
    }
}
