package org.pecia.editing.folder;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.render.Address;

/** Where the links of documents lead. A link is stored as it was written, and resolved here whenever it is used. Immutable. */
public final class Links {
    private static final Pattern EXTENSION = Pattern.compile("(?i)\\.(md|markdown|mdx|txt|html?)$");
    private static final List<String> FRONT_PAGES = List.of("index", "README", "readme", "Readme", "_index");

    private final Map<String, DocumentInfo> byName = new HashMap<>();
    private final Map<String, DocumentInfo> byPath = new HashMap<>();
    private final Set<String> files;
    private final Map<String, List<String>> namesByLast;
    private final Map<String, List<String>> filesByLast;

    public Links(List<DocumentInfo> documents) {
        this(documents, Set.of());
    }

    /** {@code files} are the paths of images, from the top of the workspace. */
    public Links(List<DocumentInfo> documents, Collection<String> files) {
        for (DocumentInfo document : documents) {
            byName.put(document.name(), document);
            byPath.put(document.path(), document);
        }
        this.files = Set.copyOf(files);
        this.namesByLast = byLast(byName.keySet());
        this.filesByLast = byLast(this.files);
    }

    /** Whether a document stands for its folder. */
    public static boolean isFrontPage(String name) {
        return FRONT_PAGES.contains(TreePath.last(name));
    }

    /** The path or wiki name in an address. Empty for one that leads out of the workspace, or stays in its document. */
    public static String pathOf(Address address) {
        return address instanceof Address.Local local
                ? local.path()
                : address instanceof Address.Wiki wiki ? wiki.name() : "";
    }

    public static String anchorOf(Address address) {
        return address instanceof Address.Local local
                ? local.anchor()
                : address instanceof Address.Wiki wiki ? wiki.anchor() : "";
    }

    public static boolean isInternal(Address address) {
        return address instanceof Address.Local || address instanceof Address.Wiki;
    }

    /** The document that an address in another one means. */
    public Optional<DocumentInfo> document(DocumentInfo from, Address address) {
        String path = pathOf(address);
        if (path.isEmpty()) {
            return Optional.of(from).filter(itself -> isInternal(address));
        }
        String name = withoutExtension(path);
        Optional<DocumentInfo> placed =
                places(from, path, name.equals(path)).flatMap(this::at).findFirst();
        if (placed.isPresent()) {
            return placed;
        }
        if (address instanceof Address.Wiki || path.startsWith("/")) {
            return endingIn(from, path, namesByLast)
                    .or(() -> endingIn(from, name, namesByLast))
                    .or(() -> endingIn(from, name + "/index", namesByLast))
                    .map(byName::get);
        }
        // Files that were imported one by one have lost their folders.
        return Optional.ofNullable(from.root().isEmpty() ? byName.get(TreePath.last(name)) : null);
    }

    /** The path of the image that an address means. */
    public Optional<String> file(DocumentInfo from, Address address) {
        String path = pathOf(address);
        return path.isEmpty()
                ? Optional.empty()
                : places(from, path, true)
                        .filter(files::contains)
                        .findFirst()
                        .or(() -> address instanceof Address.Wiki || path.startsWith("/")
                                ? endingIn(from, path, filesByLast)
                                : Optional.empty());
    }

    /** Sites show a page as a folder, so some addresses have one ".." more than their file needs. */
    private static Stream<String> places(DocumentInfo from, String path, boolean asOnSite) {
        String beside = TreePath.join(TreePath.parent(from.name()), path);
        if (path.startsWith("..")) {
            return asOnSite ? Stream.of(beside, TreePath.join(from.name(), path)) : Stream.of(beside);
        }
        String fromRoot = TreePath.join(from.root(), path);
        return path.startsWith("/") ? Stream.of(fromRoot) : Stream.of(beside, fromRoot);
    }

    private Stream<DocumentInfo> at(String path) {
        String folder = path.replaceFirst("(^|/)index\\.html?$", "");
        return Stream.concat(
                        Stream.of(byPath.get(path), byName.get(withoutExtension(path)), byName.get(path)),
                        FRONT_PAGES.stream().map(page -> byName.get(TreePath.in(folder, page))))
                .filter(Objects::nonNull);
    }

    /** The nearest path in the same tree that ends in these names. So "/img/a.png" is also found in "static". */
    private static Optional<String> endingIn(DocumentInfo from, String path, Map<String, List<String>> index) {
        String end = "/" + loosely(TreePath.join("", path));
        return index.getOrDefault(TreePath.last(end), List.of()).stream()
                .filter(other -> TreePath.isIn(from.root(), other) && ("/" + loosely(other)).endsWith(end))
                .min(Comparator.<String>comparingInt(other -> steps(from, other))
                        .thenComparing(Comparator.naturalOrder()));
    }

    private static int steps(DocumentInfo from, String path) {
        return TreePath.relative(TreePath.parent(from.name()), path).split("/", -1).length;
    }

    private static Map<String, List<String>> byLast(Set<String> paths) {
        return paths.stream().collect(Collectors.groupingBy(path -> loosely(TreePath.last(path))));
    }

    private static String loosely(String name) {
        return name.toLowerCase(Locale.ROOT).replace(' ', '-');
    }

    static String withoutExtension(String path) {
        return EXTENSION.matcher(path).replaceFirst("");
    }
}
