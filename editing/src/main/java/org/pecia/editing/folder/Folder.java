package org.pecia.editing.folder;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pecia.editing.document.DocumentInfo;

/**
 * A folder, with what is in it, in its order. A folder is no more than the start that some documents' names share.
 *
 * @param path empty for the whole workspace
 */
public record Folder(String path, List<Entry> entries, Order order) {
    /** A document or a folder in a folder. */
    public sealed interface Entry {
        /** Without the folders above it. */
        String name();
    }

    public record Page(String name, DocumentInfo document) implements Entry {}

    public record Subfolder(String name, Folder folder) implements Entry {}

    /** Takes those of the documents that lie in the folder. */
    public static Folder of(String path, List<DocumentInfo> documents, Order order) {
        List<Entry> entries = new ArrayList<>();
        Map<String, List<DocumentInfo>> deeper = new HashMap<>();
        for (DocumentInfo document : documents) {
            if (TreePath.isIn(path, document.name())) {
                String rest = TreePath.below(path, document.name());
                int slash = rest.indexOf('/');
                if (slash <= 0 || slash == rest.length() - 1) {
                    entries.add(new Page(rest, document));
                } else {
                    deeper.computeIfAbsent(rest.substring(0, slash), name -> new ArrayList<>())
                            .add(document);
                }
            }
        }
        deeper.forEach((name, inside) -> entries.add(new Subfolder(name, of(TreePath.in(path, name), inside, order))));
        entries.sort(Comparator.<Entry>comparingInt(
                        entry -> order.rank(TreePath.in(path, entry.name()) + (entry instanceof Page ? "" : "/")))
                .thenComparing(entry -> !(entry instanceof Page && Links.isFrontPage(entry.name())))
                .thenComparing(Entry::name, Order.NATURAL)
                .thenComparing(entry -> entry instanceof Subfolder));
        return new Folder(path, List.copyOf(entries), order);
    }

    public String name() {
        return TreePath.last(path);
    }

    /** All its documents as a book has them. Those that are listed keep the list's order, even from folder to folder. */
    public List<DocumentInfo> documents() {
        List<DocumentInfo> all = walk().toList();
        Iterator<DocumentInfo> listed = all.stream()
                .filter(document -> order.lists(document.name()))
                .sorted(Comparator.comparingInt(document -> order.rank(document.name())))
                .iterator();
        return all.stream()
                .map(document -> order.lists(document.name()) ? listed.next() : document)
                .toList();
    }

    /** A document's name below this folder. */
    public String nameOf(DocumentInfo document) {
        return TreePath.below(path, document.name());
    }

    private Stream<DocumentInfo> walk() {
        return entries.stream()
                .flatMap(entry -> entry instanceof Page page
                        ? Stream.of(page.document())
                        : ((Subfolder) entry).folder().walk());
    }
}
