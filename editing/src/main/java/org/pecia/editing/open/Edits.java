package org.pecia.editing.open;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.connection.Services;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.draft.Draft;
import org.pecia.editing.edit.EditState;
import org.pecia.editing.edit.EditText;
import org.pecia.editing.edit.Goal;
import org.pecia.editing.edit.Input;
import org.pecia.editing.edit.RecentSaves;
import org.pecia.editing.edit.SectionEdit;
import org.pecia.editing.event.Notice;
import org.pecia.editing.lease.Presence;
import org.pecia.editing.merge.Rewrite;

/** The open document's edits: which sections each covers, and when they begin, join and end. No section is in two. */
public final class Edits {
    private final Services services;
    private final OpenDocument document;
    private final ShownText text;
    private final EditReports reports;

    /** Each edit, and the base that it had when the text was last put together. */
    private final Map<SectionEdit, Passage> edits = new LinkedHashMap<>();

    private final Map<UUID, SectionEdit> bySection = new HashMap<>();

    Edits(Services services, OpenDocument document, RecentSaves recent) {
        this.services = services;
        this.document = document;
        this.text = document.text();
        this.reports = new EditReports(services, document, recent);
    }

    public Optional<SectionEdit> at(UUID section) {
        return Optional.ofNullable(bySection.get(section));
    }

    /** The one that has the caret. */
    public Optional<SectionEdit> current() {
        return document.caret().section().flatMap(this::at);
    }

    public List<SectionEdit> all() {
        return List.copyOf(edits.keySet());
    }

    public List<SectionEdit> unsaved() {
        return edits.keySet().stream().filter(edit -> edit.text().isUnsaved()).toList();
    }

    /** The sections of the edit that has the caret, or else the caret's alone. */
    public List<UUID> currentSections() {
        return current()
                .map(edit -> edit.base().ids())
                .orElseGet(() -> document.caret().section().stream().toList());
    }

    /** Whose lease or reservation keeps this window out of these sections. */
    public Optional<Presence.Hold> blocker(List<UUID> sections) {
        Presence presence = document.presence();
        return sections.stream()
                .flatMap(id -> presence.holdsOn(id).stream())
                .filter(hold -> presence.rules().locking()
                        && !hold.yields()
                        && !services.connection().isMine(hold.holder()))
                .findFirst();
    }

    /** Tells the edit that has the caret what the writer wants. A writer who saves by hand saves their other edits with it. */
    public void want(Goal goal) {
        document.idle().touch();
        current().ifPresent(edit -> edit.handle(new Input.Wanted(goal)));
        others().filter(edit -> edit.state().token() != 0).forEach(edit -> edit.handle(new Input.Wanted(Goal.LEAVE)));
    }

    /** Takes the lease of neighbouring sections, all or nothing, and goes there. Several are kept as one. {@code then} runs when that is decided. */
    public void hold(List<UUID> sections, boolean takeOver, Consumer<SectionEdit> then) {
        Runnable take = () -> {
            if (document.loss() == null && sections.stream().allMatch(text::has)) {
                IntSummaryStatistics span =
                        sections.stream().mapToInt(text::indexOf).summaryStatistics();
                List<UUID> all = sectionsToChange(span.getMin(), span.getMax(), false);
                Input.Take request = new Input.Take(
                        takeOver
                                ? EditState.Reason.TAKE_OVER
                                : all.stream().anyMatch(bySection::containsKey)
                                        ? EditState.Reason.ASKED
                                        : EditState.Reason.FIRST_KEY);
                exactly(all).ifPresent(known -> known.handle(request));
                SectionEdit edit = exactly(all).orElseGet(() -> begin(all, null, request));
                if (sections.size() > 1) {
                    edit.keep();
                }
                edit.whenResting(() -> then.accept(edit));
            }
        };
        document.idle().touch();
        if (document.caret().section().filter(sections::contains).isPresent()) {
            take.run();
        } else {
            document.caret().goTo(Place.body(sections.get(0)), take);
        }
    }

    public void hold(List<UUID> sections) {
        hold(sections, false, edit -> {});
    }

    /** The same, for a lease that never yields. */
    public void keep(List<UUID> sections) {
        hold(sections, false, SectionEdit::keep);
    }

    /** Lets the writer type into the caret's section without its lease. */
    public void workOnCopy() {
        if (document.loss() == null) {
            document.caret()
                    .section()
                    .filter(section -> at(section).isEmpty())
                    .ifPresent(section -> begin(List.of(section), null, null));
        }
    }

    /** Continues a draft in its place. What is unsaved there becomes a draft in its turn. */
    public void restore(Draft draft) {
        draft.base().ids().forEach(id -> at(id).ifPresent(edit -> edit.handle(Input.Plain.SET_ASIDE)));
        SectionEdit edit = new SectionEdit(services, reports, EditText.of(draft), draft);
        changed(edit, null);
        document.idle().touch();
        document.caret().goTo(Place.body(draft.base().first().id()));
        edit.handle(new Input.Take(EditState.Reason.ASKED));
    }

    /** Saves and releases what can be without a question. It goes on when no answer is awaited, or none will come. */
    public void leaveAll(Runnable then) {
        all().forEach(edit -> edit.handle(new Input.Wanted(Goal.LEAVE)));
        reports.whenAllRest(then);
    }

    /** The revisions at which this writer's own saves have left sections. */
    Map<UUID, Long> ownRevisions() {
        return reports.ownRevisions();
    }

    /** The edits that the caret has left are saved and released. If the writer saves by hand, those with unsaved text wait. */
    void leaveOthers() {
        document.followCaret();
        others().filter(edit -> !waitsForTheWriter(edit)).forEach(edit -> edit.handle(new Input.Wanted(Goal.LEAVE)));
    }

    /** The same for all of them, as the document closes. */
    void leaveForGood(Runnable then) {
        all().forEach(edit -> edit.handle(
                waitsForTheWriter(edit) && !(edit.state() instanceof EditState.Saving)
                        ? Input.Plain.SET_ASIDE
                        : new Input.Wanted(Goal.LEAVE)));
        reports.whenAllRest(then);
    }

    /** Whether an edit may reach across these sections. */
    boolean areFree(List<ShownSection> sections) {
        return sections.stream()
                .map(ShownSection::id)
                .allMatch(id -> at(id).isPresent()
                        || (blocker(List.of(id)).isEmpty() && !document.live().covers(id)));
    }

    /** The shown sections between two indexes, with the rest of their edits. An edit left without any text takes in a neighbour. */
    List<UUID> sectionsToChange(int first, int last, boolean emptied) {
        int from = at(text.get(first).id())
                .map(edit -> text.indexOf(edit.base().first().id()))
                .orElse(first);
        int to = at(text.get(last).id())
                .map(edit -> text.indexOf(edit.base().first().id())
                        + edit.base().sections().size()
                        - 1)
                .orElse(last);
        if (emptied
                && text.start(from) == text.start(first)
                && text.start(to + 1) == text.start(last + 1)
                && to - from + 1 < text.count()) {
            boolean next = to + 1 < text.count()
                    && (from == 0 || blocker(List.of(text.get(to + 1).id())).isEmpty());
            return sectionsToChange(next ? from : from - 1, next ? to + 1 : to, false);
        }
        return text.between(from, to).stream().map(ShownSection::id).toList();
    }

    /** Tells the writer why not, if so. */
    boolean mayChange(List<UUID> sections) {
        boolean inOneEdit = exactly(sections).isPresent();
        Presence.Hold hold = inOneEdit ? null : blocker(sections).orElse(null);
        boolean readOnly = document.loss() != null
                || sections.stream()
                        .anyMatch(id -> at(id).filter(edit -> edit.state() instanceof EditState.Conflicted)
                                .isPresent())
                || (!inOneEdit
                        && (!document.presence().rules().editor()
                                || (hold == null && sections.stream().anyMatch(document.live()::covers))));
        Optional<UUID> here = document.caret().section();
        BooleanSupplier unchanged =
                () -> document.isOpen() && document.caret().section().equals(here);
        if (readOnly) {
            services.tell(
                    Notice.of(Notice.Kind.READ_ONLY).lasting(() -> unchanged.getAsBoolean() && !document.isWritable()));
        } else if (hold != null) {
            services.tell(Notice.of(Notice.Kind.IN_THE_WAY, hold.holder().login(), document.title(hold.section()))
                    .lasting(() -> unchanged.getAsBoolean()
                            && blocker(sections).isPresent()
                            && at(hold.section()).isEmpty()));
        }
        return !readOnly && hold == null;
    }

    /** The writer has changed the shown text of these passages, and deleted the headings of some sections. */
    void typed(List<List<UUID>> passages, List<UUID> beheaded) {
        document.idle().touch();
        if (!beheaded.isEmpty()) {
            reports.removing(beheaded);
        }
        if (passages.size() == 1) {
            typedInto(passages.get(0));
        } else {
            document.keepingTheText(() -> passages.forEach(this::typedInto));
        }
        leaveOthers();
    }

    /** Compares the edits with a presence that was read after all answers so far. */
    void presenceRead() {
        Presence presence = document.presence();
        all().stream()
                .filter(edit -> !isConfirmed(edit))
                .forEach(edit -> edit.handle(new Input.LeaseLost(
                        presence.takeOvers().get(edit.state().token()))));
        if (!document.isBeingRevised()
                && edits.keySet().stream().noneMatch(edit -> edit.state() instanceof EditState.Acquiring)) {
            // A release may have failed, or a reply been lost.
            presence.allHolds()
                    .filter(hold -> hold.holder().until() == null
                            && services.connection().isMine(hold.holder()))
                    .map(Presence.Hold::token)
                    .filter(token -> edits.keySet().stream()
                            .noneMatch(edit -> edit.state().token() == token))
                    .distinct()
                    .forEach(token -> services.send(session -> session.release(token, false)));
        }
    }

    boolean isConfirmed(SectionEdit edit) {
        EditState state = edit.state();
        return state.token() == 0
                || state.awaitsAnswer()
                || state instanceof EditState.Copy
                || document.presence().confirms(state.token(), edit.base().ids());
    }

    void tellAll(Input input) {
        all().forEach(edit -> edit.handle(input));
    }

    void checkResting() {
        reports.checkResting();
    }

    /** An edit with nothing unsaved follows the saved text. */
    void savedTextRead() {
        all().forEach(edit -> followSavedText(edit, 0));
    }

    private void typedInto(List<UUID> sections) {
        String words = shown(sections);
        boolean free = document.presence().rules().editor()
                && blocker(sections).isEmpty()
                && sections.stream().allMatch(id -> document.outline().entry(id).isPresent());
        exactly(sections)
                .ifPresentOrElse(
                        edit -> edit.handle(new Input.Typed(words, free)),
                        () -> begin(sections, words, new Input.Take(EditState.Reason.FIRST_KEY)));
    }

    private Stream<SectionEdit> others() {
        SectionEdit here = current().orElse(null);
        return all().stream().filter(edit -> !edit.equals(here));
    }

    private boolean waitsForTheWriter(SectionEdit edit) {
        return document.autoSave().when() == AutoSave.When.BY_HAND
                && edit.text().isUnsaved();
    }

    private void followSavedText(SectionEdit edit, long fromRevision) {
        if (!edit.state().awaitsAnswer() && !edit.text().isUnsaved()) {
            Optional<Passage> now = document.saved().passage(edit.base().ids());
            if (now.isEmpty() || now.get().newest().revision() >= fromRevision) {
                edit.handle(now.<Input>map(passage -> new Input.Rebased(passage, passage.text()))
                        .orElse(Input.Plain.DISCARD));
            }
        }
    }

    void changed(SectionEdit edit, @Nullable Rewrite rewrite) {
        Passage base = edit.base();
        boolean ended = edit.state() instanceof EditState.Ended;
        Passage before = ended ? edits.remove(edit) : edits.put(edit, base);
        if (ended && before == null) {
            return;
        }
        if (ended || !base.equals(before)) {
            List<SectionEdit> overlapped = ended
                    ? List.of()
                    : base.ids().stream()
                            .flatMap(id -> at(id).stream())
                            .filter(other -> !other.equals(edit))
                            .distinct()
                            .toList();
            index();
            if (overlapped.size() == 1 && joinAfter(overlapped.get(0), edit)) {
                return;
            }
            overlapped.forEach(other -> other.handle(Input.Plain.SET_ASIDE));
            document.putTextTogether(Stream.ofNullable(rewrite).toList());
        } else if (!shown(base.ids()).equals(edit.text().text())
                || (base.sections().size() > 1 && !edit.text().isUnsaved())) {
            document.putTextTogether(List.of());
        }
        followSavedText(edit, base.newest().revision());
        document.editsChanged();
        reports.checkResting();
    }

    /** An edit's sections as they are to be shown. They keep their cuts while only the writer changes them. */
    List<ShownSection> sectionsOf(SectionEdit edit) {
        List<UUID> ids = edit.base().ids();
        return edit.text().isUnsaved()
                        && ids.stream().allMatch(text::has)
                        && shown(ids).equals(edit.text().text())
                ? ids.stream().map(id -> new ShownSection(id, text.of(id))).toList()
                : ShownSection.cut(edit.base(), edit.text().text());
    }

    /** A save has joined its first words to the section before, in which the writer has begun to type meanwhile. */
    private boolean joinAfter(SectionEdit earlier, SectionEdit edit) {
        List<SectionText> sections = new ArrayList<>(earlier.base().sections());
        SectionText shared = sections.remove(sections.size() - 1);
        boolean fits = shared.id().equals(edit.base().first().id())
                && edit.base().first().text().startsWith(shared.text())
                && edit.text().text().startsWith(shared.text())
                && !(earlier.state() instanceof EditState.Conflicted)
                && (earlier.text().unconfirmed().isEmpty() || earlier.state() instanceof EditState.Saving);
        if (fits) {
            sections.addAll(edit.base().sections());
            replace(
                    List.of(earlier, edit),
                    new Passage(sections),
                    earlier.text().text()
                            + edit.text().text().substring(shared.text().length()),
                    new Input.Take(EditState.Reason.ASKED));
            leaveOthers();
        }
        return fits;
    }

    private Optional<SectionEdit> exactly(List<UUID> sections) {
        return at(sections.get(0)).filter(edit -> edit.base().sections().size() == sections.size());
    }

    /** Makes one edit of these sections, from the saved text and the edits among them. */
    private SectionEdit begin(List<UUID> sections, @Nullable String typed, Input.@Nullable Take request) {
        List<SectionEdit> among =
                sections.stream().flatMap(id -> at(id).stream()).distinct().toList();
        List<SectionText> base = new ArrayList<>();
        StringBuilder own = new StringBuilder();
        for (UUID id : sections) {
            SectionEdit edit = bySection.get(id);
            if (edit == null) {
                SectionText saved =
                        document.saved().passage(List.of(id)).orElseThrow().first();
                base.add(saved);
                own.append(saved.text());
            } else if (edit.base().first().id().equals(id)) {
                base.addAll(edit.base().sections());
                own.append(edit.text().text());
            }
        }
        return replace(among, new Passage(base), requireNonNullElse(typed, own.toString()), request);
    }

    private SectionEdit replace(List<SectionEdit> earlier, Passage base, String words, Input.@Nullable Take request) {
        SectionEdit next = new SectionEdit(
                services,
                reports,
                EditText.joining(earlier.stream().map(SectionEdit::text).toList(), base, words),
                null);
        if (earlier.stream().anyMatch(SectionEdit::isKept)) {
            next.keep();
        }
        earlier.forEach(edits::remove);
        index();
        changed(next, null);
        if (request != null) {
            next.handle(request);
        }
        // After the request, so that their sections pass to the new lease without being free in between.
        earlier.forEach(edit -> edit.handle(Input.Plain.DISCARD));
        return next;
    }

    private void index() {
        bySection.clear();
        edits.keySet().forEach(edit -> edit.base().ids().forEach(id -> bySection.put(id, edit)));
    }

    private String shown(List<UUID> sections) {
        return sections.size() == 1
                ? text.of(sections.get(0))
                : sections.stream().map(text::of).collect(Collectors.joining());
    }
}
