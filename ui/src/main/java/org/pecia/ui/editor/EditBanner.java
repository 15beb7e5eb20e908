package org.pecia.ui.editor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.open.EditStatus;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.SectionQueue;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Banner.Offer;
import org.pecia.ui.Command;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;

/** Chooses the one thing that the writer most needs to know about the edit. */
record EditBanner(OpenWorkspace workspace, Dialogs dialogs) {
    private static final List<Duration> PATIENCE =
            List.of(Duration.ZERO, Duration.ofMinutes(5), Duration.ofMinutes(30), Duration.ofHours(2));

    Optional<Offer> offer() {
        String draftProblem = workspace.drafts().problem();
        if (draftProblem != null) {
            return plain(Tone.DANGER, Feather.ALERT_OCTAGON, "banner.at_risk", draftProblem);
        }
        Optional<String> refusal = workspace.connection().refusal();
        if (refusal.isPresent()) {
            return plain(Tone.DANGER, Feather.SLASH, "banner.refused", refusal.get());
        }
        return workspace
                .document()
                .filter(open -> open.hasText() || open.loss() != null)
                .flatMap(open -> {
                    if (open.loss() != null) {
                        return Optional.of(lost(open));
                    }
                    EditStatus status = open.status();
                    Presence.Hold other = status.other();
                    if (open.suggestions().isOn() && open.edits().current().isEmpty()) {
                        return workspace.connection().state() == Connectivity.OFFLINE
                                ? plain(Tone.WARNING, Feather.WIFI_OFF, "banner.suggesting_offline")
                                : Optional.<Offer>empty();
                    }
                    if (!workspace.presence().rules().editor()) {
                        return Optional.of(reader(open));
                    }
                    return switch (status.mode()) {
                        case READ_ONLY, COPY ->
                            other != null
                                    ? Optional.of(held(open, other))
                                    : plain(
                                            Tone.GOOD,
                                            Feather.UNLOCK,
                                            status.outdated() ? "banner.free.changed" : "banner.free");
                        case LOST -> plain(Tone.WARNING, Feather.WIFI_OFF, "banner.offline");
                        case IN_DOUBT -> plain(Tone.WARNING, Feather.CLOCK, "banner.in_doubt");
                        case VIEWING, ACQUIRING, HELD ->
                            status.outdated()
                                    ? plain(Tone.INFO, Feather.GIT_MERGE, "banner.outdated")
                                    : unblocked(open);
                    };
                });
    }

    private Offer lost(OpenDocument open) {
        String text =
                open.edits().unsaved().stream().map(edit -> edit.text().text()).collect(Collectors.joining("\n"));
        UnsavedWords words = new UnsavedWords(workspace, dialogs, open.name(), text);
        boolean deleted = open.loss() == OpenDocument.Loss.DELETED;
        return Offer.of(
                Tone.DANGER,
                deleted ? Feather.TRASH_2 : Feather.LOCK,
                deleted ? "banner.deleted" : "banner.withdrawn",
                List.of(
                        new Command("banner.copy_text", !text.isEmpty(), words::copy),
                        new Command("banner.save_text", !text.isEmpty(), words::save),
                        new Command(
                                "banner.undelete",
                                deleted && open.presence().rules().editor(),
                                () -> workspace.catalogue().restore(open.id(), open.name()))),
                open.name(),
                text.isEmpty() ? 0 : 1);
    }

    private Offer reader(OpenDocument open) {
        return Offer.of(
                Tone.INFO,
                Feather.BOOK_OPEN,
                "banner.reader",
                List.of(
                        new Command(
                                "banner.start_suggesting",
                                open.status().mode() == EditStatus.Mode.READ_ONLY,
                                () -> workspace.setSuggesting(true)),
                        suggest(open, true, Texts.get("banner.reader.editors"))));
    }

    /** Nothing is in the way, but there may be something to know. */
    private Optional<Offer> unblocked(OpenDocument open) {
        UUID section = open.caret().section().orElse(open.id());
        if (workspace.connection().state() == Connectivity.OFFLINE) {
            return plain(Tone.WARNING, Feather.WIFI_OFF, "banner.offline_copy");
        }
        String others = workspace.presence().holdsOn(section).stream()
                .map(Presence.Hold::holder)
                .filter(holder -> !workspace.connection().isMine(holder))
                .map(holder -> workspace.people().name(holder.login()))
                .distinct()
                .collect(Collectors.joining(", "));
        if (!others.isEmpty() && !workspace.presence().rules().locking()) {
            return plain(Tone.INFO, Feather.USERS, "banner.unlocked", others);
        }
        return open.queue()
                .myReservation(section)
                .map(mine -> Offer.of(
                        Tone.INFO,
                        Feather.BOOKMARK,
                        "banner.mine",
                        List.of(new Command(
                                "banner.unreserve", true, () -> open.queue().endReservation(section))),
                        Texts.time(requireNonNull(mine.until()))));
    }

    private Offer held(OpenDocument open, Presence.Hold hold) {
        Holder other = hold.holder();
        boolean myself = other.login().equals(workspace.login());
        String name = workspace.people().name(other.login());
        boolean copying = open.status().mode() == EditStatus.Mode.COPY;
        List<UUID> sections = open.edits().currentSections();
        SectionQueue turns = open.queue();
        Optional<Presence.Waiter> mine = turns.myWait(sections);
        List<Command> commands = List.of(
                new Command("banner.start_suggesting", !copying && !myself, () -> workspace.setSuggesting(true)),
                new Command("banner.copy", !copying, open.edits()::workOnCopy),
                suggest(open, copying && !myself, name),
                new Command(
                        "banner.wait",
                        !myself && mine.isEmpty(),
                        () -> dialogs.choose(
                                "wait",
                                PATIENCE,
                                time -> Texts.get("wait.for", time.toMinutes()),
                                time -> turns.waitFor(sections, time.isZero() ? null : time, null))),
                new Command("banner.unwait", mine.isPresent(), () -> turns.leave(sections.get(0))),
                new Command(
                        "banner.ask",
                        !myself
                                && !other.isReservation()
                                && mine.filter(waiter -> waiter.message() != null && waiter.declinedBy() == null)
                                        .isEmpty(),
                        () -> dialogs.askMessage(
                                "ask", List.of(name), message -> turns.waitFor(sections, null, message))),
                new Command(
                        myself ? "banner.move" : "banner.takeover",
                        hold.takeable(),
                        () -> dialogs.confirm(
                                myself ? "move_here" : "takeover",
                                Tone.DANGER,
                                List.of(name),
                                null,
                                () -> open.edits().hold(sections, true, edit -> {}),
                                () -> {})));
        String key = copying
                ? "banner.copying"
                : myself
                        ? "banner.myself"
                        : other.isReservation()
                                ? "banner.reserved"
                                : hold.isOffer()
                                        ? "banner.offered"
                                        : open.live().covers(hold.section()) ? "banner.live" : "banner.held";
        List<Presence.Waiter> queue = workspace.presence().waitersFor(sections);
        String waiting = queue.isEmpty()
                ? ""
                : " "
                        + Texts.get(
                                "banner.queue",
                                queue.stream()
                                        .map(waiter -> mine.equals(Optional.of(waiter))
                                                ? Texts.get("banner.queue.you")
                                                : workspace
                                                        .people()
                                                        .name(waiter.who().login()))
                                        .collect(Collectors.joining(", ")));
        return Offer.of(
                copying ? Tone.INFO : Tone.WARNING,
                copying ? Feather.COPY : other.isReservation() ? Feather.BOOKMARK : Feather.LOCK,
                key,
                commands,
                name,
                other.host(),
                Texts.time(other.since()),
                Texts.time(requireNonNullElse(other.until(), other.since())),
                waiting);
    }

    private Command suggest(OpenDocument open, boolean possible, String to) {
        return new Command(
                "banner.suggest",
                possible && open.status().saving() != EditStatus.Saving.SAVED,
                () -> open.edits()
                        .current()
                        .ifPresent(edit -> dialogs.askMessage(
                                "suggest",
                                List.of(to),
                                message -> open.discussion().suggest(edit, message))));
    }

    private static Optional<Offer> plain(Tone tone, Ikon icon, String key, Object... details) {
        return Optional.of(Offer.of(tone, icon, key, List.of(), details));
    }
}
