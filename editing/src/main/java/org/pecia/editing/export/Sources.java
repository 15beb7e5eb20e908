package org.pecia.editing.export;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.folder.Links;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.render.Address;
import org.pecia.editing.store.Workspace;

/** The documents that an export's links and embeds may lead to. Each is read once, when it is first needed. */
final class Sources {
    private final Workspace workspace;
    private final MarkdownParser parser;
    private final Supplier<List<DocumentInfo>> documents;
    private final Map<UUID, Source> read = new HashMap<>();
    private @Nullable Links links;

    Sources(Workspace workspace, MarkdownParser parser, Supplier<List<DocumentInfo>> documents) {
        this.workspace = workspace;
        this.parser = parser;
        this.documents = documents;
    }

    Source of(DocumentInfo document) {
        return read.computeIfAbsent(
                document.id(),
                any -> Extract.read(new Export(document, null, null, Export.Format.HTML, false), workspace, parser)
                        .source());
    }

    /** The document that an address in another one means. */
    Optional<Source> find(Source from, Address address) {
        if (links == null) {
            links = new Links(documents.get());
        }
        return links.document(from.document(), address)
                .map(found -> found.id().equals(from.document().id()) ? from : of(found));
    }
}
