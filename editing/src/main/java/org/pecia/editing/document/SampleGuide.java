package org.pecia.editing.document;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import org.pecia.editing.PeciaException;
import org.pecia.editing.text.TextFile;

/** The document that an empty workspace offers, and that the demo plays on. */
public final class SampleGuide {
    public static final String NAME = "Writing together";

    private SampleGuide() {}

    public static TextFile read() {
        try (InputStream in = requireNonNull(SampleGuide.class.getResourceAsStream("sample-guide.md"))) {
            return TextFile.read(in, NAME, null);
        } catch (IOException e) {
            throw PeciaException.cannot("read the sample guide", e);
        }
    }
}
