package org.pecia.editing.image;

import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A document's images, under the paths by which its text names them. Every call blocks. */
public interface ImageStore {
    /** An earlier image at the path stays, for the revisions that showed it. */
    void put(UUID document, String path, Picture picture);

    /** The image as of a revision, or with null as it is now. */
    Optional<Picture> read(UUID document, String path, @Nullable Long revision);
}
