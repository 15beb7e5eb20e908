package org.pecia.ui.outline;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.desk.SectionEdit;
import org.pecia.editing.desk.Structure;
import org.pecia.editing.document.Outline;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.markdown.Headings;
import org.pecia.ui.Command;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;

/** What can be done with the selected section, for its menus and its keys. */
public final class SectionCommands {
    private final Desk desk;
    private final Dialogs dialogs;
    private final IntSupplier caret;
    private final Runnable showHistory;

    public SectionCommands(Desk desk, Dialogs dialogs, IntSupplier caret, Runnable showHistory) {
        this.desk = desk;
        this.dialogs = dialogs;
        this.caret = caret;
        this.showHistory = showHistory;
    }

    /** The keys for arranging work only in the outline, as they mean something else in a text. */
    public List<List<Command>> all() {
        return desk.navigator()
                .selectedEntry()
                .map(entry -> List.of(
                        arranging(entry).stream().map(Command::asLocal).toList(), rewriting(entry), holding(entry)))
                .orElse(List.of());
    }

    private List<Command> arranging(Outline.Entry entry) {
        Structure structure = desk.structure();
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
                new Command("section.delete", "Delete", true, () -> delete(entry)));
    }

    private List<Command> rewriting(Outline.Entry entry) {
        boolean headed = entry.section().level() > 0;
        return List.of(
                new Command(
                        "section.rename",
                        "F2",
                        headed,
                        () -> withEdit(edit -> dialogs.askName(
                                "retitle",
                                Headings.source(edit.text()),
                                title -> edit.rewrite(text -> Headings.renamed(text, title))))),
                new Command(
                        "section.split",
                        "Alt+Enter",
                        true,
                        () -> withEdit(edit -> split(edit, entry.section().level()))),
                new Command(
                        "section.join",
                        "Shortcut+J",
                        headed && entry.line() > 1,
                        () -> withEdit(edit -> edit.rewrite(Headings::removed))));
    }

    private List<Command> holding(Outline.Entry entry) {
        Optional<Holder> reservation = desk.turns().myReservation(entry.id());
        List<Command> commands = new ArrayList<>(List.of(
                new Command(
                        "section.subtree",
                        "Shortcut+Shift+E",
                        true,
                        () -> desk.navigator()
                                .editAsOne(desk.navigator().outline().subtree(entry.id()))),
                new Command(
                        reservation.isPresent() ? "section.renew" : "section.reserve",
                        desk.navigator().presence().rules().locking(),
                        () -> dialogs.askTime(
                                "reserve",
                                LocalDateTime.ofInstant(
                                                reservation.map(Holder::until).orElse(Instant.now()),
                                                ZoneId.systemDefault())
                                        .plusDays(1),
                                until -> desk.turns().reserve(entry.id(), until)))));
        reservation.ifPresent(mine -> commands.add(
                new Command("section.unreserve", true, () -> desk.turns().endReservation(entry.id()))));

        commands.add(new Command("section.history", "Shortcut+Shift+H", true, showHistory));
        return commands;
    }

    private void split(SectionEdit edit, int level) {
        int offset = caret.getAsInt();
        dialogs.askName(
                "split",
                "",
                title -> edit.rewrite(text -> {
                    int body = level == 0
                            ? 0
                            : text.length() - Headings.removed(text).length();
                    return Headings.splitAt(text, Math.min(text.length(), Math.max(body, offset)), level, title);
                }));
    }

    private void delete(Outline.Entry entry) {
        Outline seen = desk.navigator().outline();
        int below = seen.subtree(entry.id()).size() - 1;
        dialogs.confirm(
                "delete",
                Tone.DANGER,
                List.of(Texts.title(entry), Texts.get("delete.below", below)),
                null,
                () -> desk.structure().delete(entry.id(), seen),
                () -> {});
    }

    private void withEdit(Consumer<SectionEdit> action) {
        desk.navigator().edit().ifPresent(action);
    }
}
