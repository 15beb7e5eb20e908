package org.pecia.editing.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.folder.Folder;
import org.pecia.editing.folder.Order;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.store.FolderStore;
import org.pecia.editing.store.Workspace;

/** Reads folders in their order. Blocks. */
public record Folders(Workspace workspace) {
    /** Refuses one that has no document. "." is the whole workspace. */
    public Folder find(String typed) {
        List<DocumentInfo> documents = workspace.store().documents();
        Folder folder = Folder.of(TreePath.folder(typed), documents, order(documents));
        if (folder.entries().isEmpty()) {
            throw PeciaException.badInput(
                    "There is no document in a folder called \"" + typed + "\". `pecia list` shows the names.");
        }
        return folder;
    }

    public Order order(List<DocumentInfo> documents) {
        FolderStore store = workspace.folders();
        Map<String, String> lists = new HashMap<>();
        List<DocumentInfo> summaries =
                documents.stream().filter(Order::isSummary).toList();
        Map<UUID, String> texts = summaries.isEmpty()
                ? Map.of()
                : store.texts(summaries.stream().map(DocumentInfo::id).toList());
        summaries.forEach(summary -> lists.put(summary.path(), texts.getOrDefault(summary.id(), "")));
        store.files("").keySet().stream()
                .filter(Order::isMkDocs)
                .forEach(path -> store.read(path).ifPresent(bytes -> lists.put(path, new String(bytes, UTF_8))));
        return Order.of(documents, lists);
    }
}
