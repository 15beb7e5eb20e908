package org.pecia.app.cli;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.folder.Folder;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of a command that takes either. */
final class DocumentOrFolder {
    @Parameters(paramLabel = "DOC", arity = "0..1")
    @Nullable
    String document;

    @Option(
            names = "--folder",
            paramLabel = "FOLDER",
            description = "Every document in this folder. A full stop is the whole workspace.")
    @Nullable
    String folder;

    Optional<Folder> folder(Invocation call) {
        if ((document == null) == (folder == null)) {
            throw PeciaException.badInput("Name either a document, or a folder with --folder.");
        }
        return Optional.ofNullable(folder).map(call::folder);
    }

    /** If there is no folder. */
    DocumentInfo document(Invocation call) {
        return call.document(requireNonNull(document));
    }
}
