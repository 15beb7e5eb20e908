package org.pecia.editing.compare;

import java.util.List;

/**
 * Two versions to compare, each as the texts of its sections.
 *
 * @param revision the later one's, whose images are shown
 * @param atStart whether their first sections begin the document
 */
public record Between(List<String> before, List<String> after, long revision, boolean atStart) {
    /** One version, in which nothing is marked. */
    public static Between only(List<String> sections, long revision, boolean atStart) {
        return new Between(sections, sections, revision, atStart);
    }

    public boolean isSame() {
        return String.join("", before).equals(String.join("", after));
    }
}
