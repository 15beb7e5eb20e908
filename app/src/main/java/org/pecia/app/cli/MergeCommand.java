package org.pecia.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.text.FileFormat;
import org.pecia.editing.text.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "merge", description = "Merge three files by lines and words, and print the result. Uses no database.")
final class MergeCommand extends Subcommand {
    @Parameters(paramLabel = "BASE OURS THEIRS", arity = "3", hideParamSyntax = true)
    List<Path> files = new ArrayList<>();

    @Mixin
    InputFiles input = new InputFiles();

    private record Result(boolean clean, int conflicts, String text) {}

    @Override
    int run(Invocation call) {
        TextFile base = input.read(call, files.get(0));
        TextFile ours = input.read(call, files.get(1));
        TextFile theirs = input.read(call, files.get(2));
        Merge merge = Merge.of(base.text(), ours.text(), theirs.text());
        // A change of line ends is merged like any other.
        FileFormat format =
                (ours.format().equals(base.format()) ? theirs : ours).format().inUtf8();
        String text = format.restoreLineEnds(merge.text(), null);
        call.console()
                .write(
                        call.wantsJson()
                                ? Json.write(new Result(merge.isClean(), merge.conflicts(), text))
                                        .getBytes(UTF_8)
                                : format.encode(text));
        return merge.isClean()
                ? ExitCode.DONE
                : call.fail(
                        ExitCode.CONFLICT,
                        "The merge has " + Phrases.count(merge.conflicts(), "conflict")
                                + ". Look for <<<<<<< in the result.");
    }
}
