package org.pecia.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.editing.Corpus;
import org.pecia.editing.Progress;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.export.Export;
import org.pecia.editing.export.Exporter;
import org.pecia.editing.library.Library;
import org.pecia.editing.library.SourceFile;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.text.TextFile;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestServer;

@ExtendWith(TestServer.class)
class CorpusRoundTripTest {
    @Test
    void everyDocumentHasItsOutlineAndExportsByteForByte(TestDatabase database) throws IOException {
        assertThat(Corpus.documents()).isNotEmpty();
        for (Path file : Corpus.documents()) {
            String name = SourceFile.of("", file).name();

            Run.of(database, "writer", "", "import", file.toString()).out();

            assertThat(Corpus.headings(Run.of(database, "writer", "", "outline", name, "--json")
                            .json()
                            .getAsJsonArray()))
                    .as(name)
                    .isEqualTo(Corpus.headings(Corpus.outlineOf(file)));
            assertThat(file)
                    .hasBinaryContent(
                            Run.of(database, "writer", "", "export", name).bytes());
        }
    }

    @Test
    void everyCommonMarkExampleExportsAsItCameIn(TestDatabase database) throws IOException {
        DocumentStore store = database.as("writer").store();
        Library library = new Library(store, new MarkdownParser());
        Map<String, String> examples = new HashMap<>();
        Corpus.examples()
                .forEach(example -> examples.put(
                        example.get("example").getAsString(),
                        example.get("markdown").getAsString()));

        examples.forEach((name, markdown) -> library.add(name, TextFile.of(markdown)));

        assertThat(store.documents().stream()
                        .collect(Collectors.toMap(
                                DocumentInfo::name,
                                document -> new String(
                                        new Exporter(
                                                        database.as("writer"),
                                                        new MarkdownParser(),
                                                        Progress.NONE,
                                                        warning -> {})
                                                .bytes(new Export(document, null, null, Export.Format.MD, false)),
                                        UTF_8))))
                .isEqualTo(examples);
    }
}
