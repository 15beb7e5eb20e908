package org.pecia.app.cli;

import java.util.ArrayList;
import java.util.List;
import org.pecia.editing.document.DocumentInfo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "delete", description = "Delete a document. The window can restore it.")
final class DeleteCommand extends Subcommand {
    @Parameters(paramLabel = "DOC")
    String name = "";

    @Option(names = "--folder", description = "DOC is a folder: delete each document in it that nobody holds.")
    boolean folder;

    private record Result(List<String> deleted) {}

    @Override
    int run(Invocation call) {
        List<DocumentInfo> documents = folder ? call.folder(name).documents() : List.of(call.document(name));
        List<String> deleted = new ArrayList<>();
        for (DocumentInfo document : documents) {
            call.workspace()
                    .structure()
                    .delete(document.id())
                    .ifPresentOrElse(
                            refusal -> call.console()
                                    .tell("\"" + document.name() + "\" was not deleted. " + Phrases.held(refusal)),
                            () -> deleted.add(document.name()));
        }
        if (!deleted.isEmpty()) {
            call.result(
                    new Result(deleted),
                    deleted.stream().map(gone -> "Deleted \"" + gone + "\".").toList());
        }
        return deleted.size() == documents.size() ? ExitCode.DONE : ExitCode.HELD;
    }
}
