package org.pecia.editing.library;

import java.util.UUID;
import org.pecia.editing.Resources;
import org.pecia.editing.text.TextFile;

/** The document that an empty workspace offers, and that the demo plays on. */
public final class SampleGuide {
    public static final String NAME = "Writing together";

    private SampleGuide() {}

    public static UUID addTo(Library library) {
        return library.add(NAME, TextFile.of(Resources.text("library/sample-guide.md")));
    }
}
