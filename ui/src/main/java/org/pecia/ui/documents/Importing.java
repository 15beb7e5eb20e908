package org.pecia.ui.documents;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.scene.layout.StackPane;
import org.fxmisc.flowless.VirtualizedScrollPane;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.library.SourceFile;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Controls;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.dialog.Host;
import org.pecia.ui.history.Report;

/** Takes files and folders in. A name that is taken is never replaced unseen. */
public final class Importing {
    private final OpenWorkspace workspace;
    private final Dialogs dialogs;

    public Importing(OpenWorkspace workspace, Dialogs dialogs) {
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
        if (!paths.isEmpty()) {
            workspace.transfers().find(paths, sources -> {
                Set<String> names = new HashSet<>();
                Map<Boolean, List<SourceFile>> free = sources.stream()
                        .collect(Collectors.partitioningBy(
                                source -> workspace.catalogue().isFree(source.name()) && names.add(source.name())));
                Optional.ofNullable(free.get(true))
                        .filter(some -> !some.isEmpty())
                        .ifPresent(workspace.transfers()::add);
                askAbout(requireNonNull(free.get(false)));
            });
        }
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
                                        workspace.transfers().add(List.of(new SourceFile(name, source.file())));
                                        rest.run();
                                    },
                                    rest);
                        default -> rest.run();
                    }
                });
    }

    private void update(DocumentInfo document, Path file, Runnable then) {
        workspace.transfers().propose(document, file, proposal -> {
            if (proposal.update().changesNothing()) {
                dialogs.tell(Tone.GOOD, Texts.get("update.same", document.name()));
                then.run();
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
