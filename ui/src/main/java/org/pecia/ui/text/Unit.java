package org.pecia.ui.text;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.markdown.Highlight;
import org.pecia.ui.Badge;
import org.pecia.ui.drawing.BlockLook;

/**
 * A range of an area that is parsed by itself: a section without its last line end.
 *
 * @param foldEnd where the text ends that its folded heading hides, or -1
 * @param tint the colour of the colleague who holds it, or nothing
 * @param marks of comments and changes, counted from its start
 */
record Unit(
        int start,
        int end,
        int foldEnd,
        @Nullable Badge badge,
        String tint,
        Set<BlockLook.Flag> flags,
        List<Highlight> marks) {
    static Unit plain(int start, int end) {
        return new Unit(start, end, -1, null, "", Set.of(), List.of());
    }
}
