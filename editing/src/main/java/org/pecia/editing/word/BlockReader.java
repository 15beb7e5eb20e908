package org.pecia.editing.word;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** Reads the paragraphs and tables of one part: the body, a note or a text box. */
final class BlockReader {
    private static final int DEEPEST_HEADING = 6;
    private static final int MAX_COLUMNS = 64;
    private static final String BOXES = "[☐☑☒]";
    private static final Pattern TASK = Pattern.compile("\\s*+" + BOXES + "\\s*+[^☐☑☒]++");

    private final Source source;
    private final RunReader runs;

    BlockReader(Source source, Parts.Part part) {
        this.source = source;
        this.runs = new RunReader(source, part);
    }

    List<Block> read(Xml container) {
        List<Block> blocks = new ArrayList<>();
        add(container, blocks);
        // The last paragraph's end may have been deleted, with none to join.
        if (runs.hasWords()) {
            finish(Xml.NONE, source.styles.get(""), blocks);
        }
        return blocks;
    }

    private void add(Xml container, List<Block> blocks) {
        for (Xml child : runs.contents(container)) {
            switch (child.name()) {
                case "p" -> paragraph(child, blocks);
                case "tbl" -> table(child, blocks);
                case "altChunk" -> source.losses.add(Losses.Kind.OBJECT);
                default -> runs.read(child, source.styles.get(""), "");
            }
        }
    }

    private void paragraph(Xml paragraph, List<Block> blocks) {
        Xml properties = paragraph.child("pPr");
        Styles.Style style = source.styles.get(properties.child("pStyle").value());
        if (properties.child("pageBreakBefore").isOn()) {
            blocks.add(Block.Written.PAGE_BREAK);
        }
        runs.startParagraph(style);
        runs.contents(paragraph).forEach(child -> runs.read(child, style, ""));
        Xml end = properties.child("rPr");
        if (end.child("del").or(end.child("moveFrom")).exists()) {
            source.losses.add(Losses.Kind.TRACKED);
        } else {
            finish(properties, style, blocks);
        }
    }

    private void finish(Xml properties, Styles.Style style, List<Block> blocks) {
        RunReader.Read read = runs.take();
        Xml outline = properties.child("outlineLvl");
        int level = outline.exists() ? Styles.headingLevel(outline) : style.level();
        Block.Role role = outline.exists() && level > 0 && style.role() == Block.Role.BODY
                ? Block.Role.HEADING
                : level > 0 || style.role() != Block.Role.HEADING ? style.role() : Block.Role.BODY;
        Optional<Numbering.Place> place = source.numbering.next(properties, style);
        Optional<Block.Item> item = place.flatMap(Numbering.Place::item);
        boolean shows = read.lines().stream().flatMap(List::stream).anyMatch(Span::shows);
        if (role == Block.Role.HEADING || role == Block.Role.TITLE) {
            count(shows && item.isPresent(), Losses.Kind.HEADING_NUMBER);
            count(shows && level > DEEPEST_HEADING, Losses.Kind.DEPTH);
            item = Optional.empty();
        } else if (role == Block.Role.CONTENTS) {
            count(shows, Losses.Kind.CONTENTS);
            return;
        }
        count(shows && item.isPresent() && !place.get().plain(), Losses.Kind.LETTERS);
        // A quote's own indent does not put it into the list above.
        int usual = style.name().startsWith("list") ? Numbering.indent(style.property("pPr", "ind"), 0) : 0;
        int indent = Numbering.indent(
                properties.child("ind"), place.map(Numbering.Place::indent).orElse(usual));
        String align = properties.child("jc").or(style.property("pPr", "jc")).value();
        for (int i = 0; i < read.lines().size(); i++) {
            List<Span> spans = new ArrayList<>(read.lines().get(i));
            if (item.isPresent() && place.get().marker().matches(BOXES)) {
                spans.add(0, Span.of(Span.Kind.WORDS, place.get().marker() + " "));
            }
            Block.Paragraph paragraph =
                    new Block.Paragraph(role, Math.min(DEEPEST_HEADING, level), spans, indent, item, align);
            if (spans.stream().anyMatch(Span::shows)) {
                blocks.add(settled(paragraph));
                item = Optional.empty();
            } else if (read.lines().size() == 1 && isRule(properties, style)) {
                blocks.add(Block.Written.RULE);
                runs.keepBookmarks(spans);
            } else {
                runs.keepBookmarks(spans);
                if (read.lines().size() == 1
                        && (role == Block.Role.CODE
                                || source.styles.isTypewriter(
                                        properties.child("rPr").child("rFonts")))) {
                    blocks.add(new Block.Paragraph(Block.Role.CODE, 0, List.of(), indent, Optional.empty(), align));
                }
            }
            if (i < read.between().size()) {
                Block.Written between = read.between().get(i);
                blocks.add(
                        between.equals(Block.Written.PAGE_BREAK)
                                ? between
                                : new Block.Written(between.markdown(), indent));
            }
        }
        blocks.addAll(read.after());
    }

    private void count(boolean lost, Losses.Kind kind) {
        if (lost) {
            source.losses.add(kind);
        }
    }

    private static boolean isRule(Xml properties, Styles.Style style) {
        Xml borders = properties.child("pBdr").or(style.property("pPr", "pBdr"));
        return style.role() == Block.Role.BODY
                && borders.child("bottom").isOn()
                && !borders.child("left").isOn();
    }

    /** Decides whether it is a block of code or a task. A block of code holds only words. */
    private static Block.Paragraph settled(Block.Paragraph paragraph) {
        List<Span> shown = paragraph.spans().stream().filter(Span::shows).toList();
        boolean words = paragraph.item().isEmpty()
                && shown.stream()
                        .allMatch(span ->
                                span.kind() == Span.Kind.WORDS && span.link().isEmpty());
        if (paragraph.role() == Block.Role.CODE && !words) {
            return paragraph
                    .as(Block.Role.BODY)
                    .with(paragraph.spans().stream()
                            .map(span -> span.with(Span.Mark.CODE, span.kind() == Span.Kind.WORDS))
                            .toList());
        }
        if (paragraph.role() != Block.Role.BODY) {
            return paragraph;
        }
        if (words && shown.stream().allMatch(span -> span.marks().contains(Span.Mark.TYPEWRITER))) {
            return paragraph.as(Block.Role.CODE);
        }
        if (paragraph.item().isEmpty()
                && TASK.matcher(Span.plain(paragraph.spans())).matches()) {
            Block.Item task = new Block.Item("tasks " + paragraph.indent(), -1, OptionalInt.empty());
            return new Block.Paragraph(
                    Block.Role.BODY, 0, paragraph.spans(), paragraph.indent(), Optional.of(task), "");
        }
        return paragraph;
    }

    private void table(Xml table, List<Block> blocks) {
        List<List<Block.Cell>> rows = new ArrayList<>();
        Map<Integer, int[]> above = new HashMap<>();
        for (Xml row : runs.contents(table)) {
            Xml properties = row.child("trPr");
            count(properties.child("del").or(properties.child("ins")).exists(), Losses.Kind.TRACKED);
            if (!row.is("tr") || properties.child("del").exists()) {
                continue;
            }
            List<Block.Cell> cells = new ArrayList<>();
            int column = Math.max(
                    0, Math.min(MAX_COLUMNS, properties.child("gridBefore").number("val", 0)));
            for (int skipped = 0; skipped < column; skipped++) {
                cells.add(new Block.Cell(new ArrayList<>(), 1, 1));
            }
            Map<Integer, int[]> open = new HashMap<>();
            rows.add(cells);
            for (Xml cell : runs.contents(row)) {
                if (!cell.is("tc")) {
                    runs.read(cell, source.styles.get(""), "");
                    continue;
                }
                Xml own = cell.child("tcPr");
                int columns =
                        Math.max(1, Math.min(MAX_COLUMNS, own.child("gridSpan").number("val", 1)));
                List<Block> inside = read(cell);
                int[] top = above.get(column);
                if (continues(own.child("vMerge")) && top != null) {
                    grow(rows.get(top[0]), top[1], inside, 0, 1);
                    open.put(column, top);
                } else if (continues(own.child("hMerge")) && !cells.isEmpty()) {
                    grow(cells, cells.size() - 1, inside, columns, 0);
                } else {
                    open.put(column, new int[] {rows.size() - 1, cells.size()});
                    cells.add(new Block.Cell(inside, columns, 1));
                }
                column += columns;
            }
            above = open;
        }
        if (rows.stream().anyMatch(row -> !row.isEmpty())) {
            Xml properties = table.child("tblPr");
            blocks.add(new Block.Table(
                    rows,
                    properties.child("tblInd").number("w", 0),
                    source.styles.get(properties.child("tblStyle").value()).name()));
        }
    }

    private static boolean continues(Xml merge) {
        return merge.exists() && !merge.value().equals("restart");
    }

    private static void grow(List<Block.Cell> row, int index, List<Block> more, int columns, int rows) {
        Block.Cell cell = row.get(index);
        cell.blocks().addAll(more);
        row.set(index, new Block.Cell(cell.blocks(), cell.columns() + columns, cell.rows() + rows));
    }
}
