package org.pecia.editing.formula;

/** Ends the work on a formula. Its message is for the writer. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String reason) {
        super(reason, null, false, false);
    }
}
