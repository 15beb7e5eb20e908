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
import org.pecia.editing.desk.Desk;
import org.pecia.editing.desk.EditStatus;
import org.pecia.editing.desk.SectionEdit;
import org.pecia.editing.desk.Turns;
import org.pecia.editing.lease.Connectivity;
import org.pecia.editing.lease.Holder;
import org.pecia.editing.lease.Presence;
import org.pecia.ui.Banner.Offer;
import org.pecia.ui.Command;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;

/** Chooses the one thing that the writer most needs to know about the edit. */
record EditBanner(Desk desk, Dialogs dialogs) {
    private static final List<Duration> PATIENCE =
            List.of(Duration.ZERO, Duration.ofMinutes(5), Duration.ofMinutes(30), Duration.ofHours(2));

    Optional<Offer> offer() {
        String draftProblem = desk.drafts().problem();
        if (draftProblem != null) {
            return plain(Tone.DANGER, Feather.ALERT_OCTAGON, "banner.at_risk", draftProblem);
        }
        Optional<String> refusal = desk.link().refusal();
        if (refusal.isPresent()) {
            return plain(Tone.DANGER, Feather.SLASH, "banner.refused", refusal.get());
        }
        return desk.navigator().edit().flatMap(edit -> {
            EditStatus status = edit.status();
            Presence.Hold other = status.other();
            if (!desk.navigator().presence().rules().editor()) {
                return Optional.of(reader(edit));
            }
            return switch (status.mode()) {
                case READ_ONLY, COPY ->
                    other != null
                            ? Optional.of(held(edit, other))
                            : plain(
                                    Tone.GOOD,
                                    Feather.UNLOCK,
                                    status.outdated() ? "banner.free.changed" : "banner.free");
                case LOST -> plain(Tone.WARNING, Feather.WIFI_OFF, "banner.offline");
                case IN_DOUBT -> plain(Tone.WARNING, Feather.CLOCK, "banner.in_doubt");
                case VIEWING, ACQUIRING, HELD ->
                    status.outdated() ? plain(Tone.INFO, Feather.GIT_MERGE, "banner.outdated") : unblocked(edit);
            };
        });
    }

    private Offer reader(SectionEdit edit) {
        return Offer.of(
                Tone.INFO,
                Feather.BOOK_OPEN,
                "banner.reader",
                List.of(
                        new Command("banner.copy", edit.status().mode() == EditStatus.Mode.READ_ONLY, edit::workOnCopy),
                        suggest(edit, true, Texts.get("banner.reader.editors"))));
    }

    /** Nothing is in the way, but there may be something to know. */
    private Optional<Offer> unblocked(SectionEdit edit) {
        UUID section = edit.base().first().id();
        if (desk.link().state() == Connectivity.OFFLINE) {
            return plain(Tone.WARNING, Feather.WIFI_OFF, "banner.offline_copy");
        }
        String others = desk.navigator().presence().holdsOn(section).stream()
                .map(Presence.Hold::holder)
                .filter(holder -> !desk.link().isMine(holder))
                .map(holder -> desk.people().name(holder.login()))
                .distinct()
                .collect(Collectors.joining(", "));
        if (!others.isEmpty() && !desk.navigator().presence().rules().locking()) {
            return plain(Tone.INFO, Feather.USERS, "banner.unlocked", others);
        }
        return desk.turns()
                .myReservation(section)
                .map(mine -> Offer.of(
                        Tone.INFO,
                        Feather.BOOKMARK,
                        "banner.mine",
                        List.of(new Command(
                                "banner.unreserve", true, () -> desk.turns().endReservation(section))),
                        Texts.time(requireNonNull(mine.until()))));
    }

    private Offer held(SectionEdit edit, Presence.Hold hold) {
        Holder other = hold.holder();
        boolean myself = other.login().equals(desk.login());
        String name = desk.people().name(other.login());
        boolean copying = edit.status().mode() == EditStatus.Mode.COPY;
        List<UUID> sections = edit.base().ids();
        Turns turns = desk.turns();
        Optional<Presence.Waiter> mine = turns.myWait(sections);
        List<Command> commands = List.of(
                new Command("banner.copy", !copying, edit::workOnCopy),
                suggest(edit, copying && !myself, name),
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
                                edit::takeOver,
                                () -> {})));
        String key = copying
                ? "banner.copying"
                : myself
                        ? "banner.myself"
                        : other.isReservation()
                                ? "banner.reserved"
                                : hold.isOffer()
                                        ? "banner.offered"
                                        : desk.live().unsavedText().isPresent() ? "banner.live" : "banner.held";
        List<Presence.Waiter> queue = desk.navigator().presence().waitersFor(sections);
        String waiting = queue.isEmpty()
                ? ""
                : " "
                        + Texts.get(
                                "banner.queue",
                                queue.stream()
                                        .map(waiter -> mine.equals(Optional.of(waiter))
                                                ? Texts.get("banner.queue.you")
                                                : desk.people()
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

    private Command suggest(SectionEdit edit, boolean possible, String to) {
        return new Command(
                "banner.suggest",
                possible && edit.status().saving() != EditStatus.Saving.SAVED,
                () -> dialogs.askMessage(
                        "suggest", List.of(to), message -> desk.discussion().suggest(edit, message)));
    }

    private static Optional<Offer> plain(Tone tone, Ikon icon, String key, Object... details) {
        return Optional.of(Offer.of(tone, icon, key, List.of(), details));
    }
}
