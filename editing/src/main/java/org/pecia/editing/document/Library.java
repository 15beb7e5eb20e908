package org.pecia.editing.document;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.markdown.Piece;
import org.pecia.editing.text.FileFormat;
import org.pecia.editing.text.Lines;
import org.pecia.editing.text.Storable;
import org.pecia.editing.text.TextFile;

/** Whole documents: finding, making, importing and exporting them. Every call blocks. */
public final class Library {
    private static final Pattern PUNCTUATION = Pattern.compile("[\\\\`*_\\[\\]<>&#~]");

    private final DocumentStore store;
    private final MarkdownParser parser;

    public Library(DocumentStore store, MarkdownParser parser) {
        this.store = store;
        this.parser = parser;
    }

    /** A file's name without its extension. */
    public static String nameOf(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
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

    /** A new document that holds its name as a heading. */
    public UUID create(String name) {
        return add(name, TextFile.of("# " + PUNCTUATION.matcher(name.strip()).replaceAll("\\\\$0") + "\n\n"));
    }

    public UUID add(String name, TextFile file) {
        Storable.check(name, "The name");
        Storable.check(file.text(), "The document");
        List<StoredSection> sections = new ArrayList<>();
        int line = 0;
        for (Piece piece : parser.split(file.text())) {
            int lines = Lines.count(piece.text());
            sections.add(new StoredSection(piece, file.unusualLineEnds(line, lines)));
            line += lines;
        }
        return store.create(canonical(name), file.format(), sections);
    }

    /** The document as of a revision, or with null as it is now, with the line ends that it was imported with. */
    public String export(DocumentInfo document, @Nullable Long revision) {
        StringBuilder text = new StringBuilder();
        for (StoredSection section : store.readDocument(document.id(), revision)) {
            text.append(document.format().restoreLineEnds(section.piece().text(), section.lineEnds()));
        }
        return text.toString();
    }

    /** Writes the file in the import's encoding, or in UTF-8 if the text has outgrown that. Returns the format used. */
    public FileFormat export(DocumentInfo document, @Nullable Long revision, Path file) {
        String text = export(document, revision);
        FileFormat format = document.format().canEncode(text)
                ? document.format()
                : document.format().inUtf8();
        try {
            Files.write(file, format.encode(text));
        } catch (IOException e) {
            throw PeciaException.cannot("write " + file, e);
        }
        return format;
    }
}
