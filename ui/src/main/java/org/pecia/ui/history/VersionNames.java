package org.pecia.ui.history;

import java.util.List;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.history.HistoryStore;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;

/** The questions that give a revision of the open document a name, and take one away. */
public record VersionNames(OpenWorkspace workspace, Dialogs dialogs) {
    private static final int LONGEST = 100;

    /** The writer's unsaved text is saved first, so that the version is what they see. */
    public void nameCurrent() {
        workspace
                .document()
                .ifPresent(open -> workspace.saveAll(() -> ask(
                        open.id(),
                        null,
                        (name, revision) ->
                                dialogs.tell(Tone.GOOD, Texts.get("version.named", String.valueOf(revision), name)))));
    }

    /** Null stands for the latest revision. */
    void ask(UUID document, @Nullable Long revision, BiConsumer<String, Long> named) {
        workspace
                .history()
                .named(
                        document,
                        taken -> dialogs.askName(
                                revision == null ? "version.current" : "version.listed",
                                List.of(String.valueOf(revision)),
                                "",
                                name -> objection(name.strip(), taken),
                                name -> workspace
                                        .history()
                                        .name(
                                                document,
                                                name.strip(),
                                                revision,
                                                number -> named.accept(name.strip(), number)),
                                () -> {}));
    }

    void askToRemove(UUID document, List<String> names, Runnable removed) {
        dialogs.choose(
                "version.unname",
                names,
                name -> name,
                name -> workspace.history().unname(document, name, removed));
    }

    /** The database has the last word, but by then the question is closed. */
    private static String objection(String name, List<HistoryStore.Version> taken) {
        if (name.codePointCount(0, name.length()) > LONGEST) {
            return Texts.get("version.long", LONGEST);
        } else if (HistoryStore.Version.isNumber(name)) {
            return Texts.get("version.number");
        }
        return taken.stream()
                .filter(version -> version.name().equals(name))
                .findAny()
                .map(version -> Texts.get("version.taken", String.valueOf(version.revision())))
                .orElse("");
    }
}
