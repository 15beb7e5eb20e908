package org.pecia.editing.word;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a table with bars where Markdown can hold it, and else as HTML with Markdown in its cells. */
record TableWriter(BlockWriter.Spans spans) {
    private static final Pattern CALL_OUT = Pattern.compile("callout(note|tip|important|warning|caution)");
    private static final Pattern PLAIN = Pattern.compile("[^\\\\`*_\\[<>&$~\n]*");

    String write(Block.Table table) {
        List<List<Block.Cell>> rows = table.rows();
        if (rows.size() == 1 && rows.get(0).size() == 1) {
            return box(rows.get(0).get(0).blocks(), table.style());
        }
        boolean simple = rows.stream()
                .flatMap(List::stream)
                .allMatch(cell -> cell.rows() == 1
                        && cell.columns() == 1
                        && cell.blocks().stream().allMatch(TableWriter::fitsALine));
        return simple ? withBars(rows) : asHtml(rows);
    }

    /** A table of one cell is a frame around its text. */
    private String box(List<Block> blocks, String style) {
        Matcher kind = CALL_OUT.matcher(style);
        if (!kind.matches() || blocks.isEmpty() || !(blocks.get(0) instanceof Block.Paragraph first)) {
            return BlockWriter.quoted(new BlockWriter(spans, false).write(blocks));
        }
        String title = spans.write(first.unbolded().spans(), " ");
        return BlockWriter.quoted("[!" + kind.group(1).toUpperCase(Locale.ROOT) + "]"
                + (title.equalsIgnoreCase(kind.group(1)) ? "" : " " + title) + "\n"
                + new BlockWriter(spans, false).write(blocks.subList(1, blocks.size())));
    }

    private static boolean fitsALine(Block block) {
        return block instanceof Block.Paragraph paragraph
                && (paragraph.item().isEmpty() || paragraph.item().get().level() < 0)
                && (paragraph.role() != Block.Role.CODE
                        || !Span.plain(paragraph.spans()).contains("\n"));
    }

    private String withBars(List<List<Block.Cell>> rows) {
        int columns = rows.stream().mapToInt(List::size).max().orElseThrow();
        List<String> lines = new ArrayList<>();
        for (List<Block.Cell> row : rows) {
            boolean head = lines.isEmpty();
            lines.add(line(IntStream.range(0, head ? columns : Math.max(row.size(), Math.min(columns, 64)))
                    .mapToObj(column -> column < row.size() ? cell(row.get(column), head) : "")));
            if (head) {
                lines.add(line(IntStream.range(0, columns).mapToObj(column -> rule(rows, column))));
            }
        }
        return String.join("\n", lines);
    }

    private static String line(Stream<String> cells) {
        return cells.collect(Collectors.joining(" | ", "| ", " |"));
    }

    private String cell(Block.Cell cell, boolean head) {
        return paragraphs(cell)
                .map(paragraph -> switch (paragraph.role()) {
                    case HEADING, TITLE -> BlockWriter.bold(paragraph);
                    case CODE ->
                        paragraph.with(paragraph.spans().stream()
                                .map(span -> span.with(Span.Mark.CODE, true))
                                .toList());
                    default -> paragraph;
                })
                .map(paragraph -> spans.write((head ? paragraph.unbolded() : paragraph).spans(), "<br>"))
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("<br>"))
                .replace("|", "\\|");
    }

    private static Stream<Block.Paragraph> paragraphs(Block.Cell cell) {
        return cell.blocks().stream().map(Block.Paragraph.class::cast);
    }

    /** A column is aligned as all of its cells below the head are. */
    private static String rule(List<List<Block.Cell>> rows, int column) {
        Set<String> rules = rows.stream()
                .skip(rows.size() > 1 ? 1 : 0)
                .filter(row -> column < row.size())
                .flatMap(row -> paragraphs(row.get(column)))
                .map(paragraph -> switch (paragraph.align()) {
                    case "center" -> ":-:";
                    case "right", "end" -> "--:";
                    default -> "---";
                })
                .collect(Collectors.toSet());
        return rules.size() == 1 ? rules.iterator().next() : "---";
    }

    private String asHtml(List<List<Block.Cell>> rows) {
        StringBuilder html = new StringBuilder("<table>\n");
        for (int index = 0; index < rows.size(); index++) {
            boolean head = index == 0 && rows.size() > 1;
            String tag = head ? "th" : "td";
            html.append("<tr>\n");
            for (Block.Cell cell : rows.get(index)) {
                List<Block> blocks = cell.blocks().stream()
                        .map(block -> head && block instanceof Block.Paragraph paragraph ? paragraph.unbolded() : block)
                        .toList();
                String markdown = new BlockWriter(spans, false).write(blocks);
                // Markdown inside HTML needs blank lines around it.
                boolean plain = blocks.stream().allMatch(TableWriter::fitsALine)
                        && PLAIN.matcher(markdown).matches()
                        && !markdown.startsWith("- ");
                html.append('<')
                        .append(tag)
                        .append(cell.columns() > 1 ? " colspan=\"" + cell.columns() + "\"" : "")
                        .append(cell.rows() > 1 ? " rowspan=\"" + cell.rows() + "\"" : "")
                        .append('>')
                        .append(plain ? markdown : "\n\n" + markdown + "\n\n")
                        .append("</")
                        .append(tag)
                        .append(">\n");
            }
            html.append("</tr>\n");
        }
        return html.append("</table>").toString();
    }
}
