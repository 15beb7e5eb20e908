package org.pecia.persistence;

import java.util.List;
import org.pecia.editing.spelling.WordStore;

record PostgresWords(Pool pool) implements WordStore {
    @Override
    public List<String> words() {
        return pool.call(Sql.of("SELECT * FROM pecia.words()").list(row -> row.getString(1)));
    }

    @Override
    public void set(String word, boolean accepted) {
        pool.call(Sql.of("SELECT pecia.set_word(?, ?)", word, accepted).run());
    }
}
