package org.pecia.editing.merge;

/** One side's change: the base's tokens {@code from} until {@code to} became that side's {@code start} until {@code end}. */
record Edit(int from, int to, int start, int end) {
    int growth() {
        return (end - start) - (to - from);
    }
}
