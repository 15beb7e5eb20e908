package org.pecia.editing.store;

/** The database's answer to a {@link SavePlan}. */
public sealed interface WriteOutcome
        permits SaveOutcome.Saved, SaveOutcome.LeaseLost, SaveOutcome.HeldByOther, WriteOutcome.Outdated {
    /** The base or a neighbour changed after the plan was made. Nothing was written. */
    record Outdated() implements WriteOutcome {}
}
