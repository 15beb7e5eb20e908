package org.pecia.ui.preferences;

import org.pecia.editing.workspace.WordList;
import org.pecia.ui.dialog.Dialogs;

/** The team's word list, to look through and to weed. */
public final class WordListDialog {
    private WordListDialog() {}

    public static void open(WordList words, Dialogs dialogs) {
        dialogs.choose("word_list", words.words(), word -> word, word -> words.set(word, false));
    }
}
