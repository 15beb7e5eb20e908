package org.pecia.ui.documents;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javafx.scene.control.TextField;
import javafx.scene.layout.StackPane;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.library.SourceFile;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.conflict.ConflictDialog;
import org.pecia.ui.conflict.ConflictModel;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.dialog.Host;
import org.pecia.ui.history.Report;
import org.pecia.ui.text.Highlighting;

/** Takes files and folders in. A name that is taken is never replaced unseen. */
public final class Importing {
    private final OpenWorkspace workspace;
    private final Dialogs dialogs;
    private final Highlighting highlighting;
    private final Supplier<String> folder;

    /** Files go into {@code folder}, and a directory into one of its own. */
    public Importing(OpenWorkspace workspace, Dialogs dialogs, Highlighting highlighting, Supplier<String> folder) {
        this.highlighting = highlighting;
        this.folder = folder;
        this.workspace = workspace;
        this.dialogs = dialogs;
    }

    public void chooseFiles() {
        take(dialogs.chooseFiles(Host.Files.MARKDOWN));
    }

    public void chooseFolder() {
        take(dialogs.chooseFolder().stream().toList());
    }

    public void chooseUpdate() {
        workspace
                .catalogue()
                .selected()
                .ifPresent(document -> dialogs.chooseFiles(Host.Files.MARKDOWN).stream()
                        .findFirst()
                        .ifPresent(file -> update(document, file, () -> {})));
    }

    public void take(List<Path> paths) {
        if (paths.isEmpty()) {
            return;
        }
        String here = folder.get();
        workspace.transfers().find(paths, path -> here, sources -> {
            Set<Path> directories = sources.stream()
                    .map(SourceFile::tree)
                    .filter(Objects::nonNull)
                    .map(SourceFile.Tree::root)
                    .collect(Collectors.toSet());
            Function<Path, String> own = path -> directories.contains(path) ? String.valueOf(path.getFileName()) : here;
            if (directories.isEmpty()) {
                add(sources);
            } else if (paths.size() > 1) {
                workspace.transfers().find(paths, own, this::add);
            } else {
                TextField name = Controls.field("import_folder.name");
                name.setText(own.apply(paths.get(0)));
                dialogs.ask(
                        "import_folder",
                        List.of(Texts.get("documents.count", sources.size())),
                        List.of(name),
                        () -> {
                            String into = name.getText();
                            workspace.transfers().find(paths, path -> into, this::add);
                        },
                        () -> {});
            }
        });
    }

    private void add(List<SourceFile> sources) {
        Set<String> names = workspace.catalogue().documents().stream()
                .map(DocumentInfo::name)
                .collect(Collectors.toCollection(HashSet::new));
        Map<Boolean, List<SourceFile>> free =
                sources.stream().collect(Collectors.partitioningBy(source -> names.add(source.name())));
        Optional.ofNullable(free.get(true)).filter(some -> !some.isEmpty()).ifPresent(workspace.transfers()::add);
        askAbout(requireNonNull(free.get(false)));
    }

    /** One after the other. Cancel skips the rest too. */
    private void askAbout(List<SourceFile> taken) {
        if (taken.isEmpty()) {
            return;
        }
        SourceFile source = taken.get(0);
        Runnable rest = () -> askAbout(taken.subList(1, taken.size()));
        Optional<DocumentInfo> existing = workspace.catalogue().documents().stream()
                .filter(document -> document.name().equals(source.name()))
                .findAny();
        dialogs.choose(
                "taken",
                existing.isPresent()
                        ? List.of("taken.update", "taken.rename", "taken.skip")
                        : List.of("taken.rename", "taken.skip"),
                key -> Texts.get(key, source.name()),
                key -> {
                    switch (key) {
                        case "taken.update" -> update(existing.orElseThrow(), source.file(), rest);
                        case "taken.rename" ->
                            dialogs.askName(
                                    "other_name",
                                    source.name(),
                                    name -> workspace.catalogue().isFree(name) ? "" : Texts.get("documents.taken"),
                                    name -> {
                                        workspace.transfers().add(List.of(source.named(name)));
                                        rest.run();
                                    },
                                    rest);
                        default -> rest.run();
                    }
                });
    }

    private void update(DocumentInfo document, Path file, Runnable then) {
        workspace.transfers().propose(document, file, proposal -> {
            if (proposal.changesNothing()) {
                dialogs.tell(Tone.GOOD, Texts.get("update.same", document.name()));
                then.run();
                return;
            }
            if (proposal.update().conflicts()) {
                ConflictDialog.withFile(
                        dialogs,
                        highlighting,
                        proposal.changes(),
                        new ConflictModel.Words(
                                Texts.get("update.conflict", document.name(), String.valueOf(file.getFileName())),
                                Texts.get("conflict.in_file"),
                                Texts.get("conflict.in_pecia"),
                                "conflict.file"),
                        (text, close) -> {
                            close.run();
                            workspace.transfers().apply(proposal.update().resolvedAs(text));
                            then.run();
                        },
                        then);
                return;
            }
            Report changes = new Report();
            changes.showChanges(proposal.changes());
            dialogs.ask(
                    "update",
                    List.of(
                            document.name(),
                            String.valueOf(file.getFileName()),
                            Texts.get(
                                    "update.images", proposal.update().images().size())),
                    List.of(Controls.styled(new StackPane(new VirtualizedScrollPane<>(changes)), "result", "proposal")),
                    () -> {
                        workspace.transfers().apply(proposal.update());
                        then.run();
                    },
                    then);
        });
    }
}
