package org.pecia.editing.open;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.pecia.editing.PeciaException;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.event.Changed;
import org.pecia.editing.follow.Suggested;
import org.pecia.editing.review.ReviewStore;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.text.Splice;

/** Gets the writer's suggestions to the database after a pause in typing. Until then each is a draft on the disk. */
final class SuggestionOutbox {
    private static final long PAUSE_MILLIS = 700;
    private static final long LONGEST_WAIT_MILLIS = 4000;

    /** {@code saved} is its section in the database, which an unsaved edit may differ from. */
    private record Unsent(Suggestion suggestion, SectionText saved, UUID draft) {}

    private final Services services;
    private final OpenDocument document;
    private final Map<UUID, Unsent> unsent = new LinkedHashMap<>();

    /** The database has these, and has not been read since. */
    private final Map<UUID, Suggestion> sent = new LinkedHashMap<>();

    /** What the database has or may have, and must drop. */
    private final Set<UUID> obsolete = new LinkedHashSet<>();

    private final Set<UUID> replaced = new HashSet<>();
    private final Set<UUID> posted = new HashSet<>();
    private final Map<UUID, SectionText> bases = new HashMap<>();
    private final List<Runnable> whenAnswered = new ArrayList<>();
    /** Each refusal is told once, although it is tried again with every heartbeat. */
    private final Set<String> failed = new HashSet<>();

    private long changes;
    private long sendBy = Long.MAX_VALUE;
    private boolean sending;

    SuggestionOutbox(Services services, OpenDocument document) {
        this.services = services;
        this.document = document;
    }

    boolean isEmpty() {
        return unsent.isEmpty() && obsolete.isEmpty();
    }

    List<Suggestion> own() {
        return Stream.concat(sent.values().stream(), unsent.values().stream().map(Unsent::suggestion))
                .toList();
    }

    boolean hasReplaced(UUID id) {
        return replaced.contains(id);
    }

    /** Says what a section's next suggestions are made on. */
    void base(SectionText saved) {
        bases.put(saved.id(), saved);
    }

    void replace(List<UUID> before, List<Suggestion> after) {
        Deque<UUID> drafts = new ArrayDeque<>();
        for (UUID id : before) {
            Unsent old = unsent.remove(id);
            sent.remove(id);
            if (old != null) {
                drafts.add(old.draft());
            }
            if (old == null || posted.contains(id)) {
                obsolete.add(id);
                replaced.add(id);
            }
        }
        for (Suggestion suggestion : after) {
            SectionText base = suggestion.base().first();
            Unsent next = new Unsent(
                    suggestion,
                    Optional.ofNullable(bases.get(base.id()))
                            .filter(saved -> saved.revision() == base.revision())
                            .orElse(base),
                    drafts.isEmpty() ? UUID.randomUUID() : drafts.pop());
            unsent.put(suggestion.id(), next);
            services.drafts()
                    .keep(
                            next.draft(),
                            document.id(),
                            document.name(),
                            Passage.of(next.saved()),
                            new Draft.Origin(document.outline().revision(), ""),
                            suggestion.text(),
                            null);
        }
        drafts.forEach(services.drafts()::remove);
        long mine = ++changes;
        sendBy = Math.min(sendBy, services.timers().millis() + LONGEST_WAIT_MILLIS);
        services.timers().after(PAUSE_MILLIS, () -> {
            if (mine == changes || services.timers().millis() >= sendBy) {
                send();
            }
        });
    }

    /** A read that began after the last answer has arrived, so the database's list is the true one. */
    void confirm() {
        sent.clear();
    }

    void send() {
        if (sending || isEmpty() || !services.isOnline() || document.loss() != null) {
            return;
        }
        sending = true;
        sendBy = Long.MAX_VALUE;
        List<Unsent> batch = List.copyOf(unsent.values());
        List<UUID> dropped = List.copyOf(obsolete);
        batch.forEach(one -> posted.add(one.suggestion().id()));
        services.readTasks()
                .run(
                        () -> post(batch, dropped),
                        () -> {
                            dropped.forEach(obsolete::remove);
                            for (Unsent one : batch) {
                                if (unsent.remove(one.suggestion().id()) != null) {
                                    sent.put(one.suggestion().id(), one.suggestion());
                                    services.drafts().remove(one.draft());
                                }
                            }
                            document.discussion().readAgain();
                            answered();
                        },
                        failure -> {
                            if (failure.kind() != PeciaException.Kind.UNREACHABLE && failed.add(failure.getMessage())) {
                                services.failed(failure);
                            }
                            answered();
                        });
    }

    /** What cannot be sent stays on offer as a draft. */
    void close(Runnable then) {
        Runnable setAside = () -> {
            unsent.values().forEach(one -> services.drafts().setAside(one.draft()));
            unsent.clear();
            then.run();
        };
        afterAnswer(() -> {
            send();
            afterAnswer(setAside);
        });
    }

    private void afterAnswer(Runnable action) {
        if (sending && services.isOnline()) {
            whenAnswered.add(action);
        } else {
            action.run();
        }
    }

    private void answered() {
        sending = false;
        List<Runnable> waiting = List.copyOf(whenAnswered);
        whenAnswered.clear();
        waiting.forEach(Runnable::run);
        services.tell(Changed.EDITS);
    }

    /** Blocks. One that was made in words which are not saved goes as a whole copy, with those words. */
    private void post(List<Unsent> batch, List<UUID> dropped) {
        ReviewStore store = services.workspace().reviews();
        List<UUID> left = dropped;
        for (Unsent one : batch) {
            Suggestion suggestion = one.suggestion();
            Optional<List<Splice>> change = new Suggested()
                    .in(
                            suggestion.base().text(),
                            suggestion.splices(),
                            one.saved().text());
            if (change.isPresent()) {
                store.suggest(suggestion.id(), one.saved(), change.get().get(0), left);
                left = List.of();
            } else {
                store.suggest(suggestion.id(), Passage.of(one.saved()), suggestion.text(), "");
            }
        }
        if (!left.isEmpty()) {
            store.dismiss(left);
        }
    }
}
