package org.pecia.editing.export;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A piece of Word's text, as two versions are compared: a table, a row, a cell, a paragraph, a word, or a thing in a line. */
final class DocxNode {
    enum Kind {
        TABLE,
        ROW,
        CELL,
        /** In a sequence of words it stands for its own end, which is where Word keeps its properties. */
        PARAGRAPH,
        WORD,
        /** A line break, a tab or an image. */
        OBJECT,
        /** Several runs that only work together. */
        FIELD,
        /** A footnote's mark. Its children are the note's blocks. */
        NOTE
    }

    final Kind kind;
    /** Equal for nodes that can stand for each other: a word's letters, or a table's shape. */
    final String text;
    /** Its element, or for what stands in a line its run. */
    final Xml source;

    final List<DocxNode> children = new ArrayList<>();
    /** What an object's run holds, or a field's runs. */
    List<Xml> content = List.of();
    /** Bookmarks, and the like, that stand before it and are never a change. */
    List<Xml> before = List.of();
    /** The ranges of the Markdown that it came from. */
    List<Integer> ranges = List.of();

    @Nullable
    Xml link;

    String address = "";
    /** The empty paragraph that follows a table. */
    @Nullable
    DocxNode gap;
    /** Whether it is in the table of contents. */
    boolean listed;
    /** The mark of the footnote that it is in. */
    @Nullable
    DocxNode note;

    DocxNode(Kind kind, String text, Xml source) {
        this.kind = kind;
        this.text = text;
        this.source = source;
    }

    boolean isSpace() {
        return kind == Kind.WORD && text.isBlank();
    }

    /** A paragraph's, or nothing. */
    String style() {
        Xml properties = source.child(0);
        return properties.size() == 0 ? "" : properties.child(0).attr("w:val");
    }

    /** Its run's or its paragraph's. */
    @Nullable
    Xml properties() {
        return source.size() > 0 && source.child(0).name().endsWith("Pr") ? source.child(0) : null;
    }

    /** What stands in the lines of these blocks, and the ends of those. A footnote follows its mark. */
    static List<DocxNode> leaves(List<DocxNode> blocks) {
        List<DocxNode> leaves = new ArrayList<>();
        blocks.forEach(block -> block.addLeaves(leaves));
        return leaves;
    }

    private void addLeaves(List<DocxNode> leaves) {
        if (kind == Kind.NOTE) {
            leaves.add(this);
        }
        children.forEach(child -> child.addLeaves(leaves));
        if (kind == Kind.PARAGRAPH || kind == Kind.WORD || kind == Kind.OBJECT || kind == Kind.FIELD) {
            leaves.add(this);
        }
    }
}
