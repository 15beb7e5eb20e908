package org.pecia.editing.markdown;

import com.vladsch.flexmark.util.misc.Extension;
import java.util.List;

/** What people write beyond GitHub's Markdown. */
final class Dialects {
    /** Those that decide where a block ends, and so where a section starts. */
    static final List<Extension> BLOCKS = List.of();

    /** All of them. */
    static final List<Extension> ALL = BLOCKS;

    private Dialects() {}
}
