package org.pecia.editing.word;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a run of blocks. Word's lists are flat paragraphs, so their nesting is worked out from levels and indents. */
final class BlockWriter {
    /** Indents that differ by less than this, in twentieths of a point, are the same. */
    private static final int SLACK = 100;

    private static final int DEEPEST_LIST = 9;
    private static final Pattern BOX = Pattern.compile("^([☐☑☒])[ \u00A0]*+(?=\\S)");

    /** Writes spans, with the given text for a line break. */
    interface Spans {
        String write(List<Span> spans, String lineBreak);
    }

    /** A list item that later blocks may belong to. {@code margin} is what their lines start with. */
    private record Open(Block.Item item, int indent, String margin, boolean otherSign) {}

    private final Spans spans;
    private final boolean headings;
    private final StringBuilder out = new StringBuilder();
    private final Deque<Open> open = new ArrayDeque<>();
    private boolean afterItem;
    private boolean afterTerm;

    /** Without {@code headings}, as in a cell or a note, a heading becomes a bold paragraph. */
    BlockWriter(Spans spans, boolean headings) {
        this.spans = spans;
        this.headings = headings;
    }

    /** Without a last line end. */
    String write(List<Block> blocks) {
        for (int start = 0, end; start < blocks.size(); start = end) {
            Block block = blocks.get(start);
            end = start + 1;
            while (end < blocks.size() && belongTogether(blocks.get(end - 1), blocks.get(end))) {
                end++;
            }
            if (block instanceof Block.Paragraph paragraph) {
                paragraphs(
                        paragraph,
                        blocks.subList(start, end).stream()
                                .map(Block.Paragraph.class::cast)
                                .toList());
            } else if (block instanceof Block.Table table) {
                add(table, new TableWriter(spans).write(table));
            } else if (block instanceof Block.Written written) {
                // At the start, a rule of dashes would open front matter.
                add(block, out.isEmpty() && written.equals(Block.Written.RULE) ? "***" : written.markdown());
            }
        }
        return out.toString();
    }

    /** Code comes as a paragraph for each line, or as one paragraph with line breaks. */
    private static boolean belongTogether(Block first, Block second) {
        return first instanceof Block.Paragraph one
                && second instanceof Block.Paragraph next
                && one.role() == next.role()
                && (one.role() == Block.Role.QUOTE
                        || (one.role() == Block.Role.CODE
                                && !(Span.plain(one.spans()) + Span.plain(next.spans())).contains("\n")));
    }

    private void paragraphs(Block.Paragraph first, List<Block.Paragraph> all) {
        boolean defines = afterTerm;
        afterTerm = first.role() == Block.Role.TERM || (defines && first.role() == Block.Role.DEFINITION);
        switch (first.role()) {
            case QUOTE ->
                add(
                        first.item().isPresent() ? Block.Written.RULE : first,
                        quoted(new BlockWriter(spans, false)
                                .write(all.stream()
                                        .<Block>map(each -> each.as(Block.Role.BODY))
                                        .toList())));
            case CODE -> {
                String code = all.stream()
                        .map(line -> Span.plain(line.spans()).replace('\u00A0', ' '))
                        .collect(Collectors.joining("\n"))
                        .replaceFirst("^\n+", "")
                        .stripTrailing();
                String fence = Escapes.fence(code, 3);
                add(first, code.isEmpty() ? "" : fence + "\n" + code + "\n" + fence);
            }
            case HEADING, TITLE -> {
                open.clear();
                add(
                        first,
                        headings
                                ? "#".repeat(first.level()) + " "
                                        + spans.write(first.unbolded().spans(), " ")
                                                .replaceFirst("(^| )(#+)$", "$1\\\\$2")
                                : text(bold(first)));
            }
            default -> {
                if (first.item().isPresent()) {
                    item(first, first.item().get());
                } else if (defines && first.role() == Block.Role.DEFINITION) {
                    add(first, "\n", ": " + indented(text(first), "  "));
                } else {
                    add(first, text(first));
                }
            }
        }
    }

    static Block.Paragraph bold(Block.Paragraph heading) {
        return heading.with(heading.spans().stream()
                .map(span -> span.with(Span.Mark.BOLD, true))
                .toList());
    }

    private String text(Block.Paragraph paragraph) {
        return Escapes.lineStarts(spans.write(paragraph.spans(), "\\\n"));
    }

    private void add(Block block, String markdown) {
        add(block, "\n\n", markdown);
    }

    private void add(Block block, String gap, String markdown) {
        if (markdown.isEmpty()) {
            return;
        }
        while (!open.isEmpty()
                && (block.indent() <= 0 || block.indent() < open.element().indent() - SLACK)) {
            open.pop();
        }
        out.append(out.isEmpty() ? "" : gap).append(margin()).append(indented(markdown, margin()));
        afterItem = false;
    }

    private void item(Block.Paragraph paragraph, Block.Item item) {
        Open before = null;
        while (!open.isEmpty() && (open.size() >= DEEPEST_LIST || !isInside(paragraph, item, open.element()))) {
            before = open.pop();
        }
        OptionalInt number = item.number();
        OptionalInt last = before == null ? OptionalInt.empty() : before.item().number();
        boolean sameKind = before != null && last.isPresent() == number.isPresent();
        boolean goesOn = sameKind && (number.isEmpty() || number.getAsInt() == last.getAsInt() + 1);
        // Markdown would count on through a restart, unless the sign after the number changes.
        boolean otherSign = before != null && sameKind && before.otherSign() == goesOn;
        String marker = number.isEmpty() ? "- " : number.getAsInt() + (otherSign ? ") " : ". ");
        boolean tight = goesOn ? afterItem : afterItem && !open.isEmpty() && number.orElse(1) == 1;
        String margin = margin();
        open.push(new Open(item, paragraph.indent(), margin + " ".repeat(marker.length()), otherSign));
        String text =
                BOX.matcher(text(paragraph)).replaceFirst(box -> box.group(1).equals("☐") ? "[ ] " : "[x] ");
        out.append(out.isEmpty() ? "" : tight ? "\n" : "\n\n")
                .append(margin)
                .append(marker)
                .append(indented(text, margin()));
        afterItem = true;
    }

    /** Levels decide within one list. Styles such as "List Bullet 2" are lists of their own, and differ only in their indents. */
    private static boolean isInside(Block.Paragraph paragraph, Block.Item item, Open outer) {
        Block.Item other = outer.item();
        boolean byLevel = item.level() != other.level() && Math.min(item.level(), other.level()) >= 0;
        return byLevel
                ? item.level() > other.level()
                : paragraph.indent() > outer.indent() + SLACK && !item.list().equals(other.list());
    }

    private String margin() {
        return open.isEmpty() ? "" : open.element().margin();
    }

    /** All lines but the first and the empty ones. */
    static String indented(String markdown, String margin) {
        return margin.isEmpty() ? markdown : markdown.replaceAll("\n(?=[^\n])", "\n" + margin);
    }

    static String quoted(String markdown) {
        return markdown.lines().map(line -> line.isEmpty() ? ">" : "> " + line).collect(Collectors.joining("\n"));
    }
}
