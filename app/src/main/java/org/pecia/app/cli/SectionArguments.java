package org.pecia.app.cli;

import java.util.UUID;
import org.pecia.editing.document.Outline;
import picocli.CommandLine.Parameters;

/** The arguments DOC and SECTION. */
final class SectionArguments {
    @Parameters(index = "0", paramLabel = "DOC")
    String document = "";

    @Parameters(index = "1", paramLabel = "SECTION", description = "An id, an outline number or a unique title.")
    String section = "";

    record Found(UUID document, Outline.Entry entry) {}

    Found find(Invocation call) {
        UUID id = call.document(document).id();
        return new Found(id, call.store().outline(id).find(section));
    }
}
