package org.pecia.editing.markdown;

import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.regex.Pattern;

/** A formula on lines of its own, between double dollar signs. */
final class MathBlock extends Block {
    /** A label, as Quarto and pandoc-crossref write it, may follow the closing signs. */
    static final Pattern END = Pattern.compile("\\$\\$(?: *+\\{#[^{}]*+})?\\s*+\\z");

    String tex() {
        return END.matcher(getContentChars().toString().stripLeading().substring(2))
                .replaceFirst("")
                .strip();
    }

    @Override
    public BasedSequence[] getSegments() {
        return EMPTY_SEGMENTS;
    }
}
