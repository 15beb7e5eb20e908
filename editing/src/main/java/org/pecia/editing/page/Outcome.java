package org.pecia.editing.page;

import org.pecia.editing.text.Splice;

/**
 * What a key or a command comes to: a change of the source, and the selection afterwards.
 *
 * @param steppedOver the closing marks that a space has been put behind, as emphasis cannot end in one. The next word goes
 *     inside them again
 */
public record Outcome(Splice splice, int anchor, int caret, String steppedOver) {
    public static Outcome of(Splice splice) {
        return of(splice, splice.start() + splice.inserted().length());
    }

    public static Outcome of(Splice splice, int caret) {
        return new Outcome(splice, caret, caret, "");
    }

    static Outcome moveTo(int caret) {
        return of(new Splice(caret, caret, ""));
    }
}
