package org.pecia.editing.library;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.folder.Links;
import org.pecia.editing.folder.MarkdownFiles;
import org.pecia.editing.folder.Order;
import org.pecia.editing.image.ImageFiles;
import org.pecia.editing.image.Picture;
import org.pecia.editing.image.Pictures;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.render.Address;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.TextFile;
import org.pecia.editing.word.WordFile;

/** One import of files and directories, with the images that they use. What is left out is told to {@code warn}. Blocks. */
public final class Importer {
    /** A file's text, and the images that belong to it alone. */
    public record Content(TextFile file, Map<String, Picture> images) {}

    private final Workspace workspace;
    private final MarkdownParser parser;
    private final Consumer<String> warn;
    private final Map<SourceFile.Tree, Set<String>> taken = new LinkedHashMap<>();
    private final Map<SourceFile.Tree, List<UUID>> added = new HashMap<>();

    public Importer(Workspace workspace, MarkdownParser parser, Consumer<String> warn) {
        this.workspace = workspace;
        this.parser = parser;
        this.warn = warn;
    }

    public Content read(SourceFile source, @Nullable Charset encoding) {
        if (WordFile.isNamed(source.file())) {
            WordFile word = WordFile.read(source.file(), warn);
            return new Content(TextFile.of(word.markdown()), word.images());
        }
        TextFile file = TextFile.read(source.file(), encoding);
        return new Content(
                file,
                source.tree() != null
                        ? Map.of()
                        : ImageFiles.beside(source.file()).collect(file.text(), parser, warn));
    }

    public UUID add(SourceFile source, Content content) {
        UUID id = new Library(workspace.store(), parser)
                .add(source.name(), source.extension(), content.file(), content.images());
        SourceFile.Tree tree = source.tree();
        if (tree != null) {
            Set<String> used = taken.computeIfAbsent(tree, this::begin);
            added.computeIfAbsent(tree, any -> new ArrayList<>()).add(id);
            DocumentInfo document = new DocumentInfo(id, source.name()).in(tree.folder);
            for (Address address : Pictures.addressesIn(content.file().text(), parser)) {
                try {
                    String path = tree.links
                            .file(document, address)
                            .orElseThrow(
                                    () -> PeciaException.badInput("There is no such file in " + tree.root() + "."));
                    store(tree, path, id, address);
                    used.add(path);
                } catch (PeciaException e) {
                    if (e.kind() != PeciaException.Kind.BAD_INPUT) {
                        throw e;
                    }
                    warn.accept("The image " + Links.pathOf(address) + " in \"" + source.name()
                            + "\" was not imported. " + e.getMessage());
                }
            }
        }
        return id;
    }

    /** The documents that each directory has given. */
    public Map<SourceFile.Tree, List<UUID>> added() {
        return added;
    }

    /** What the directories hold that was not imported, each with the reason. */
    public List<String> skipped() {
        List<String> lines = new ArrayList<>();
        taken.forEach((tree, used) -> {
            tree.files.forEach((path, file) -> {
                if (!used.contains(path) && !MarkdownFiles.isOne(path)) {
                    lines.add(file.path() + " (" + (Pictures.isImage(path) ? "no document shows it" : "not Markdown")
                            + ")");
                }
            });
            tree.skipped.forEach(skipped -> lines.add(skipped.path() + " (" + skipped.reason() + ")"));
        });
        return lines;
    }

    private Set<String> begin(SourceFile.Tree tree) {
        if (!tree.folder.isEmpty()) {
            workspace.folders().addTree(tree.folder);
        }
        Set<String> used =
                tree.files.keySet().stream().filter(Order::isMkDocs).collect(Collectors.toCollection(HashSet::new));
        used.forEach(path -> workspace.folders().put(path, bytes(tree, path), null));
        return used;
    }

    private void store(SourceFile.Tree tree, String path, UUID document, Address address) {
        Picture picture = Picture.of(bytes(tree, path), path);
        // Several projects may share the top of the workspace, and none may change another's images.
        if (tree.folder.isEmpty()
                && workspace
                        .folders()
                        .read(path)
                        .filter(other -> !Arrays.equals(other, picture.bytes()))
                        .isPresent()) {
            workspace
                    .images()
                    .put(
                            document,
                            Pictures.pathOf(address)
                                    .orElseThrow(() -> PeciaException.badInput(
                                            "Another image has its name. Import into a folder.")),
                            picture);
        } else {
            workspace.folders().put(path, picture.bytes(), document);
        }
    }

    private static byte[] bytes(SourceFile.Tree tree, String path) {
        return tree.directory
                .read(requireNonNull(tree.files.get(path)).path())
                .orElseThrow(() -> PeciaException.badInput(path + " has just gone."));
    }
}
