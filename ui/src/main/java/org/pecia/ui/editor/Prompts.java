package org.pecia.ui.editor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.review.Suggestion;
import org.pecia.ui.Banner.Offer;
import org.pecia.ui.Command;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;

/** What waits for the writer's answer, the most pressing first. */
record Prompts(Desk desk) {
    Optional<Offer> offer() {
        return idle().or(this::turn).or(this::request).or(this::suggestion).or(this::decision);
    }

    private Optional<Offer> idle() {
        return desk.navigator()
                .edit()
                .filter(edit -> desk.idle().secondsLeft().isPresent())
                .map(edit -> Offer.of(
                        Tone.WARNING,
                        Feather.CLOCK,
                        "prompt.idle",
                        List.of(new Command("prompt.keep", true, edit::edit)),
                        desk.idle().secondsLeft().getAsLong()));
    }

    private Optional<Offer> turn() {
        List<Presence.Hold> holds = desk.turns().myTurn();
        List<UUID> sections = holds.stream().map(Presence.Hold::section).toList();
        return holds.stream()
                .findFirst()
                .map(hold -> Offer.of(
                        Tone.GOOD,
                        Feather.BELL,
                        "prompt.turn",
                        List.of(
                                new Command(
                                        "prompt.start",
                                        true,
                                        () -> desk.navigator().editAsOne(sections)),
                                new Command(
                                        "prompt.pass", true, () -> desk.turns().leave(hold.section()))),
                        desk.navigator()
                                .outline()
                                .entry(hold.section())
                                .map(Texts::title)
                                .orElse(""),
                        Texts.time(requireNonNull(hold.holder().until()))));
    }

    private Optional<Offer> request() {
        return desk.navigator()
                .edit()
                .flatMap(edit -> desk.turns()
                        .request()
                        .map(request -> Offer.of(
                                Tone.INFO,
                                Feather.MESSAGE_CIRCLE,
                                "prompt.request",
                                List.of(
                                        new Command("prompt.hand_over", true, edit::done),
                                        new Command(
                                                "prompt.decline",
                                                true,
                                                () -> desk.turns().decline(request))),
                                desk.people().name(request.who().login()),
                                quoted(requireNonNullElse(request.message(), "")))));
    }

    /** For the holder, and for whoever comes to the section while it is free. */
    private Optional<Offer> suggestion() {
        return desk.navigator()
                .edit()
                .filter(edit -> edit.status().other() == null
                        && desk.navigator().presence().rules().editor())
                .flatMap(edit -> desk.discussion().suggestions().stream()
                        .filter(idea -> idea.state() == Suggestion.State.OPEN
                                && !idea.author().equals(desk.login())
                                && edit.base()
                                        .ids()
                                        .contains(idea.base().first().id()))
                        .findFirst())
                .map(idea -> Offer.of(
                        Tone.INFO,
                        Feather.GIT_PULL_REQUEST,
                        "prompt.suggestion",
                        List.of(
                                new Command(
                                        "prompt.review",
                                        true,
                                        () -> desk.discussion().review(idea)),
                                new Command(
                                        "prompt.reject",
                                        true,
                                        () -> desk.discussion().dismiss(idea))),
                        desk.people().name(idea.author()),
                        quoted(idea.message())));
    }

    private Optional<Offer> decision() {
        return desk.discussion().suggestions().stream()
                .filter(idea -> idea.state() != Suggestion.State.OPEN)
                .findFirst()
                .map(idea -> {
                    boolean accepted = idea.state() == Suggestion.State.ACCEPTED;
                    return Offer.of(
                            accepted ? Tone.GOOD : Tone.INFO,
                            Feather.GIT_PULL_REQUEST,
                            Texts.key("prompt", idea.state()),
                            List.of(
                                    new Command(
                                            "prompt.take_back",
                                            !accepted,
                                            () -> desk.discussion().takeBack(idea)),
                                    new Command(
                                            "prompt.dismiss",
                                            true,
                                            () -> desk.discussion().dismiss(idea))),
                            desk.people().name(String.valueOf(idea.decidedBy())),
                            Texts.title(idea.base().first().title()));
                });
    }

    private static String quoted(String message) {
        return message.isEmpty() ? Texts.get("prompt.no_message") : "“" + message + "”";
    }
}
