package org.pecia.app.cli;

import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pecia.editing.merge.Comparison;
import org.pecia.editing.merge.Diff;
import org.pecia.editing.merge.Marked;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.text.Lines;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "diff", description = "Compare two revisions of a document, as a unified diff.")
final class DiffCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "DOC")
    String name = "";

    @Parameters(index = "1", paramLabel = "REV")
    Rev earlier = new Rev("");

    @Parameters(index = "2", paramLabel = "REV")
    Rev later = new Rev("");

    @Option(names = "--words", description = "Print only the changed lines, with [-removed-] and {+added+} words.")
    boolean words;

    private record Result(long from, long to, String diff) {}

    @Override
    int run(Invocation call) {
        UUID document = call.document(name).id();
        long from = earlier.of(call, document);
        long to = later.of(call, document);
        String before = call.store().text(document, from);
        String after = call.store().text(document, to);
        Stream<String> lines = words
                ? Comparison.of(Merge.of(before, before, after)).stream()
                        .filter(row -> !row.chunk().unchanged())
                        .map(row -> row.theirs().stream().map(DiffCommand::mark).collect(Collectors.joining()))
                : Diff.unified(name + "@" + earlier.given(), before, name + "@" + later.given(), after).stream()
                        .map(line -> line + "\n");
        String diff = lines.map(Lines::ended).collect(Collectors.joining());
        call.console().print(call.wantsJson() ? Json.write(new Result(from, to, diff)) : diff);
        return ExitCode.DONE;
    }

    private static String mark(Marked piece) {
        return switch (piece.kind()) {
            case SAME -> piece.text();
            case ADDED -> "{+" + piece.text() + "+}";
            case REMOVED -> "[-" + piece.text() + "-]";
        };
    }
}
