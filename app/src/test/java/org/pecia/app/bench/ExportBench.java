package org.pecia.app.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.pecia.editing.Progress;
import org.pecia.editing.export.Export;
import org.pecia.editing.export.Exporter;
import org.pecia.editing.library.Library;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.store.Workspace;
import org.pecia.persistence.TestDatabase;
import org.pecia.persistence.TestServer;

/** What ten times the rows of a table cost an export, in the thread's own time. */
@Timeout(900)
@ExtendWith(TestServer.class)
@Tag("more")
class ExportBench {
    @Test
    void aLongTable(TestDatabase database) throws Exception {
        database.document("long", table(10_000));
        database.document("short", table(1_000));
        Workspace workspace = database.as("writer");
        for (Export.Format format : List.of(Export.Format.HTML, Export.Format.DOCX, Export.Format.PDF)) {
            Ratio.ofMedians(
                    "table_rows_x10_" + format.extension(),
                    0,
                    3,
                    () -> millis(workspace, "long", format),
                    () -> millis(workspace, "short", format));
        }
    }

    private static String table(int rows) {
        return IntStream.range(0, rows)
                .mapToObj(row -> "| " + row + " | item " + row + " | " + 7 * row + " | some words here |\n")
                .collect(Collectors.joining("", "| Id | Name | Value | Note |\n|-|-|-|-|\n", ""));
    }

    private static double millis(Workspace workspace, String name, Export.Format format) {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        Export export = new Export(Library.find(workspace.store().documents(), name), null, null, format, false);
        long start = threads.getCurrentThreadCpuTime();
        new Exporter(workspace, new MarkdownParser(), Progress.NONE, warning -> {}).bytes(export);
        return (threads.getCurrentThreadCpuTime() - start) / 1e6;
    }
}
