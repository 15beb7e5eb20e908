package org.pecia.app.cli;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.text.TextFile;
import picocli.CommandLine.Option;

/** The option --encoding, and the reading of the files that it applies to. */
final class InputFiles {
    @Option(
            names = "--encoding",
            paramLabel = "E",
            description = "For a file that is not UTF-8 and has no byte-order mark.")
    @Nullable
    Charset encoding;

    /** Reads a file, or the standard input for "-". */
    TextFile read(Invocation call, Path file) {
        try {
            return file.toString().equals("-")
                    ? TextFile.read(call.console().in(), "The standard input", encoding)
                    : TextFile.read(file, encoding);
        } catch (IOException e) {
            throw PeciaException.cannot("read the standard input", e);
        }
    }
}
