package org.pecia.ui.outline;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pecia.editing.document.Outline;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.markdown.Headings;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.Structure;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Command;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;

/** What can be done with the selected section, for its menus and its keys. */
public final class SectionCommands {
    private final OpenWorkspace workspace;
    private final Dialogs dialogs;

    private final Runnable showHistory;

    public SectionCommands(OpenWorkspace workspace, Dialogs dialogs, Runnable showHistory) {
        this.workspace = workspace;
        this.dialogs = dialogs;

        this.showHistory = showHistory;
    }

    /** The keys for arranging work only in the outline, as they mean something else in a text. */
    public List<List<Command>> all() {
        return workspace
                .document()
                .filter(open -> open.loss() == null)
                .flatMap(open -> workspace
                        .entry()
                        .map(entry -> List.of(
                                arranging(open, entry).stream()
                                        .map(Command::asLocal)
                                        .toList(),
                                rewriting(open, entry),
                                holding(open, entry))))
                .orElse(List.of());
    }

    private List<Command> arranging(OpenDocument open, Outline.Entry entry) {
        Structure structure = open.structure();
        int level = entry.section().level();
        return List.of(
                new Command(
                        "section.add",
                        "Insert",
                        true,
                        () -> dialogs.askName("add", "", title -> structure.add(title, false))),
                new Command(
                        "section.add_sub",
                        "Shift+Insert",
                        level > 0 && level < 6,
                        () -> dialogs.askName("add", "", title -> structure.add(title, true))),
                new Command("section.up", "Alt+Up", level > 0, () -> structure.moveBy(-1)),
                new Command("section.down", "Alt+Down", level > 0, () -> structure.moveBy(1)),
                new Command("section.promote", "Alt+Left", level > 1, () -> structure.shift(-1)),
                new Command("section.demote", "Alt+Right", level > 0 && level < 6, () -> structure.shift(1)),
                new Command("section.delete", "Delete", true, () -> delete(open, entry)));
    }

    private List<Command> rewriting(OpenDocument open, Outline.Entry entry) {
        boolean headed = entry.section().level() > 0;
        return List.of(
                new Command(
                        "section.rename",
                        "F2",
                        headed,
                        () -> dialogs.askName(
                                "retitle",
                                Headings.source(open.text().of(entry.id())),
                                title -> open.editor()
                                        .rewriteAndSave(entry.id(), text -> Headings.renamed(text, title)))),
                new Command("section.split", "Alt+Enter", true, () -> split(open, entry)),
                new Command(
                        "section.join",
                        "Shortcut+J",
                        headed && entry.line() > 1,
                        () -> open.editor().rewriteAndSave(entry.id(), Headings::removed)));
    }

    private List<Command> holding(OpenDocument open, Outline.Entry entry) {
        Optional<Holder> reservation = open.queue().myReservation(entry.id());
        List<Command> commands = new ArrayList<>(List.of(
                new Command(
                        "section.subtree",
                        "Shortcut+Shift+E",
                        true,
                        () -> open.edits().keep(workspace.outline().subtree(entry.id()))),
                new Command(
                        reservation.isPresent() ? "section.renew" : "section.reserve",
                        workspace.presence().rules().locking(),
                        () -> dialogs.askTime(
                                "reserve",
                                LocalDateTime.ofInstant(
                                                reservation.map(Holder::until).orElse(Instant.now()),
                                                ZoneId.systemDefault())
                                        .plusDays(1),
                                until -> open.queue().reserve(entry.id(), until)))));
        reservation.ifPresent(mine -> commands.add(
                new Command("section.unreserve", true, () -> open.queue().endReservation(entry.id()))));

        commands.add(new Command("section.history", "Shortcut+Shift+H", true, showHistory));
        return commands;
    }

    private void split(OpenDocument open, Outline.Entry entry) {
        int level = entry.section().level();
        int offset = open.caret().position() - open.text().start(entry.id());
        dialogs.askName(
                "split",
                "",
                title -> open.editor().rewriteAndSave(entry.id(), text -> {
                    int body = level == 0
                            ? 0
                            : text.length() - Headings.removed(text).length();
                    return Headings.splitAt(text, Math.min(text.length(), Math.max(body, offset)), level, title);
                }));
    }

    private void delete(OpenDocument open, Outline.Entry entry) {
        Outline seen = workspace.outline();
        int below = seen.subtree(entry.id()).size() - 1;
        dialogs.confirm(
                "delete",
                Tone.DANGER,
                List.of(Texts.title(entry), Texts.get("delete.below", below)),
                null,
                () -> open.structure().delete(entry.id(), seen),
                () -> {});
    }
}
