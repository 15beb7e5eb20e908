package org.pecia.editing.image;

import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.render.Address;

/** A document's own images, under the paths by which its text names them, and those of its folder. Every call blocks. */
public interface ImageStore {
    /** An earlier image at the path stays, for the revisions that showed it. */
    void put(UUID document, String path, Picture picture);

    /** The image as of a revision, or with null as it is now. */
    Optional<Picture> read(UUID document, String path, @Nullable Long revision);

    /** The path from the top of the workspace, if an address in the document means an image that a folder's documents share. */
    Optional<String> sharedPath(UUID document, Address address);

    /** Such an image, as the document showed it at a revision, or with null as it is now. */
    Optional<Picture> readShared(String path, UUID document, @Nullable Long revision);
}
