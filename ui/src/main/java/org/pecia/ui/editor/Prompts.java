package org.pecia.ui.editor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.edit.Goal;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Banner.Offer;
import org.pecia.ui.Command;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;

/** What waits for the writer's answer, the most pressing first. */
record Prompts(OpenWorkspace workspace) {
    Optional<Offer> offer() {
        return workspace
                .document()
                .filter(open -> open.hasText() && open.loss() == null)
                .flatMap(open -> idle(open)
                        .or(() -> turn(open))
                        .or(() -> request(open))
                        .or(() -> suggestion(open))
                        .or(() -> decision(open)));
    }

    private Optional<Offer> idle(OpenDocument open) {
        return open.idle().secondsLeft().stream()
                .boxed()
                .findAny()
                .map(seconds -> Offer.of(
                        Tone.WARNING,
                        Feather.CLOCK,
                        "prompt.idle",
                        List.of(new Command("prompt.keep", true, open.idle()::touch)),
                        seconds));
    }

    private Optional<Offer> turn(OpenDocument open) {
        List<Presence.Hold> holds = open.queue().myTurn();
        List<UUID> sections = holds.stream().map(Presence.Hold::section).toList();
        return holds.stream()
                .findFirst()
                .map(hold -> Offer.of(
                        Tone.GOOD,
                        Feather.BELL,
                        "prompt.turn",
                        List.of(
                                new Command(
                                        "prompt.start", true, () -> open.edits().hold(sections)),
                                new Command(
                                        "prompt.pass", true, () -> open.queue().leave(hold.section()))),
                        open.outline().entry(hold.section()).map(Texts::title).orElse(""),
                        Texts.time(requireNonNull(hold.holder().until()))));
    }

    private Optional<Offer> request(OpenDocument open) {
        return open.queue()
                .request()
                .map(request -> Offer.of(
                        Tone.INFO,
                        Feather.MESSAGE_CIRCLE,
                        "prompt.request",
                        List.of(
                                new Command(
                                        "prompt.hand_over",
                                        true,
                                        () -> open.edits().want(Goal.FINISH)),
                                new Command(
                                        "prompt.decline",
                                        true,
                                        () -> open.queue().decline(request))),
                        workspace.people().name(request.who().login()),
                        quoted(requireNonNullElse(request.message(), ""))));
    }

    /** For the holder, and for whoever comes to the section while it is free. */
    private Optional<Offer> suggestion(OpenDocument open) {
        return Optional.of(open.edits().currentSections())
                .filter(here -> open.status().other() == null
                        && workspace.presence().rules().editor())
                .flatMap(here -> open.discussion().copies().stream()
                        .filter(idea -> idea.state() == Suggestion.State.OPEN
                                && !idea.author().equals(workspace.login())
                                && here.contains(idea.base().first().id()))
                        .findFirst())
                .map(idea -> Offer.of(
                        Tone.INFO,
                        Feather.GIT_PULL_REQUEST,
                        "prompt.suggestion",
                        List.of(
                                new Command(
                                        "prompt.review",
                                        true,
                                        () -> open.discussion().review(idea)),
                                new Command(
                                        "prompt.reject",
                                        true,
                                        () -> open.discussion().dismiss(idea))),
                        workspace.people().name(idea.author()),
                        quoted(idea.message())));
    }

    private Optional<Offer> decision(OpenDocument open) {
        return open.discussion().copies().stream()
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
                                            () -> open.discussion().takeBack(idea)),
                                    new Command(
                                            "prompt.dismiss",
                                            true,
                                            () -> open.discussion().dismiss(idea))),
                            workspace.people().name(String.valueOf(idea.decidedBy())),
                            Texts.title(idea.base().first().title()));
                });
    }

    private static String quoted(String message) {
        return message.isEmpty() ? Texts.get("prompt.no_message") : "“" + message + "”";
    }
}
