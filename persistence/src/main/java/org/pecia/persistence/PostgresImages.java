package org.pecia.persistence;

import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.image.ImageStore;
import org.pecia.editing.image.Picture;
import org.pecia.locking.SqlCall;

record PostgresImages(Pool pool) implements ImageStore {
    static SqlCall<Integer> putting(UUID document, String path, Picture picture) {
        return Sql.of("SELECT pecia.put_image(?, ?, ?)", document, path, picture.bytes())
                .run();
    }

    @Override
    public void put(UUID document, String path, Picture picture) {
        pool.callPatiently(putting(document, path, picture));
    }

    @Override
    public Optional<Picture> read(UUID document, String path, @Nullable Long revision) {
        return pool
                .callPatiently(Sql.of("SELECT * FROM pecia.read_image(?, ?, ?)", document, path, revision)
                        .list(row -> row.getBytes(1)))
                .stream()
                .findAny()
                .map(bytes -> Picture.of(bytes, path));
    }
}
