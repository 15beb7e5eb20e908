package org.pecia.editing.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.StoredSection;
import org.pecia.editing.folder.Links;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.image.Picture;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.text.Limits;
import org.pecia.editing.text.Lines;
import org.pecia.editing.text.Storable;
import org.pecia.editing.text.TextFile;
import org.pecia.editing.typing.Inlines;

/** Whole documents: finding, making and importing them. Every call blocks. */
public final class Library {
    private final DocumentStore store;
    private final MarkdownParser parser;

    public Library(DocumentStore store, MarkdownParser parser) {
        this.store = store;
        this.parser = parser;
    }

    /** The form in which a name is stored, so that it is found however its accents were typed. */
    public static String canonical(String name) {
        return Normalizer.normalize(name.strip(), Normalizer.Form.NFC);
    }

    public static DocumentInfo find(List<DocumentInfo> documents, String name) {
        return documents.stream()
                .filter(document -> document.name().equals(canonical(name)))
                .findAny()
                .orElseThrow(() -> PeciaException.badInput(
                        "There is no document called \"" + name + "\". `pecia list` shows the names."));
    }

    /** Refuses what the database would, before anything has been done. */
    public static void checkName(String name) {
        if (name.isBlank()
                || name.codePointCount(0, name.length()) > 200
                || name.chars().anyMatch(c -> c < ' ' || c == 0x7f)) {
            throw PeciaException.badInput(
                    "\"" + name + "\" cannot be a document's name, which must be one line of 1 to 200 characters.");
        }
    }

    /** A new document that holds its name as a heading. A folder's front page takes the folder's. */
    public UUID create(String name) {
        String titled = Links.isFrontPage(name) && name.contains("/") ? TreePath.parent(name) : name;
        return add(name, TextFile.of("# " + Inlines.escape(TreePath.last(titled).strip()) + "\n\n"));
    }

    public UUID add(String name, TextFile file) {
        return add(name, DocumentInfo.USUAL_EXTENSION, file, Map.of());
    }

    /** Adds a document with its own images, all or nothing. */
    public UUID add(String name, String extension, TextFile file, Map<String, Picture> images) {
        Storable.check(name, "The name");
        Storable.check(file.text(), "The document");
        Limits.checkNesting(file.text());
        List<StoredSection> sections = new ArrayList<>();
        int line = 0;
        for (Piece piece : parser.split(file.text())) {
            if (piece.text().length() > Limits.SECTION_BYTES / 3
                    && piece.text().getBytes(UTF_8).length > Limits.SECTION_BYTES) {
                throw Limits.sectionTooLarge(line + 1);
            }
            int lines = Lines.count(piece.text());
            sections.add(new StoredSection(piece, file.unusualLineEnds(line, lines)));
            line += lines;
        }
        return store.create(canonical(name), extension, file.format(), sections, images);
    }
}
