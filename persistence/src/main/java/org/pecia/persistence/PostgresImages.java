package org.pecia.persistence;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.folder.Links;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.image.ImageStore;
import org.pecia.editing.image.Picture;
import org.pecia.editing.render.Address;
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
        return picture(path, Sql.of("SELECT * FROM pecia.read_image(?, ?, ?)", document, path, revision));
    }

    @Override
    public Optional<String> sharedPath(UUID document, Address address) {
        List<Map.Entry<DocumentInfo, String>> named = pool.call(Sql.of(
                        "SELECT * FROM pecia.tree_files_named(?, ?)", document, TreePath.last(Links.pathOf(address)))
                .list(row -> Map.entry(
                        new DocumentInfo(document, row.getString("document")).in(row.getString("root")),
                        row.getString("path"))));
        return named.stream()
                .findAny()
                .flatMap(any -> new Links(
                                List.of(),
                                named.stream().map(Map.Entry::getValue).toList())
                        .file(any.getKey(), address));
    }

    @Override
    public Optional<Picture> readShared(String path, UUID document, @Nullable Long revision) {
        return picture(path, Sql.of("SELECT * FROM pecia.read_tree_file(?, ?, ?)", path, document, revision));
    }

    private Optional<Picture> picture(String path, Sql query) {
        return pool.callPatiently(query.list(row -> row.getBytes(1))).stream()
                .findAny()
                .map(bytes -> Picture.of(bytes, path));
    }
}
