package org.pecia.editing.spelling;

import java.util.List;

/** The workspace's own word list. Every call blocks. */
public interface WordStore {
    List<String> words();

    void set(String word, boolean accepted);
}
