package org.pecia.editing.merge;

import java.util.List;

/**
 * Lines that both sides changed.
 *
 * @param inProse whether they follow a line of a paragraph or an item
 * @param after the line after them, or a blank one
 */
record Clash(List<Line> base, List<Line> mine, List<Line> theirs, boolean inProse, Line after) {}
