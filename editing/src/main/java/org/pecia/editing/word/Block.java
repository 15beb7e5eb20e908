package org.pecia.editing.word;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** What a Word file holds, before it is written as Markdown. */
sealed interface Block {
    /** How far it is indented as a list would be, in twentieths of a point. */
    int indent();

    enum Role {
        BODY,
        TITLE,
        HEADING,
        QUOTE,
        CODE,
        TERM,
        DEFINITION,
        CONTENTS
    }

    /** {@code level} is a heading's. */
    record Paragraph(Role role, int level, List<Span> spans, int indent, Optional<Item> item, String align)
            implements Block {
        Paragraph as(Role other) {
            return new Paragraph(other, level, spans, indent, item, align);
        }

        Paragraph with(List<Span> other) {
            return new Paragraph(role, level, other, indent, item, align);
        }

        /** Without bold, if all of it is bold: a heading and a table's head are so anyway. */
        Paragraph unbolded() {
            return spans.stream()
                            .filter(span -> span.kind() == Span.Kind.WORDS && span.shows())
                            .allMatch(span -> span.marks().contains(Span.Mark.BOLD))
                    ? with(spans.stream()
                            .map(span -> span.with(Span.Mark.BOLD, false))
                            .toList())
                    : this;
        }
    }

    /** The place of a paragraph in a list. A bullet has no number. */
    record Item(String list, int level, OptionalInt number) {}

    /** {@code style} is its style's name. */
    record Table(List<List<Cell>> rows, int indent, String style) implements Block {}

    /** As in HTML, a row lacks the cells that one above it covers. */
    record Cell(List<Block> blocks, int columns, int rows) {}

    /** A rule, a page break or a formula on its own. */
    record Written(String markdown, int indent) implements Block {
        static final Written RULE = new Written("---", 0);
        static final Written PAGE_BREAK = new Written("<div style=\"page-break-after: always;\"></div>", 0);
    }
}
