package org.pecia.ui.window;

import java.util.List;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.event.Changed;
import org.pecia.editing.open.EditStatus;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Command;
import org.pecia.ui.Events;
import org.pecia.ui.Preferences;
import org.pecia.ui.ViewState;
import org.pecia.ui.activity.ActivityModel;
import org.pecia.ui.activity.ActivityPanel;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.documents.DocumentsModel;
import org.pecia.ui.documents.Importing;
import org.pecia.ui.editor.EditorModel;
import org.pecia.ui.editor.EditorPane;
import org.pecia.ui.editor.Formatting;
import org.pecia.ui.editor.Pasting;
import org.pecia.ui.find.FindModel;
import org.pecia.ui.find.FindPanel;
import org.pecia.ui.find.FoundInEditor;
import org.pecia.ui.find.LinksPanel;
import org.pecia.ui.history.HistoryDialog;
import org.pecia.ui.outline.OutlineModel;
import org.pecia.ui.outline.OutlinePane;
import org.pecia.ui.outline.SectionCommands;
import org.pecia.ui.page.PagePane;
import org.pecia.ui.people.PeopleDialog;
import org.pecia.ui.review.CommentsPanel;
import org.pecia.ui.text.DocumentArea;
import org.pecia.ui.text.Highlighting;
import org.pecia.ui.text.Proofreader;

/** The parts of one window, made and wired to each other. {@link WindowLayout} places them, and {@link Menus} commands them. */
final class Parts {
    final OpenWorkspace workspace;
    final Events events;
    final Dialogs dialogs;
    final Highlighting highlighting;
    final ViewState view;
    final DocumentsModel documents;
    final Importing importing;
    final EditorModel editing;
    final DocumentArea text;
    final Pasting pasting;
    final Formatting formatting;
    final Proofreader proofreader;
    final SectionCommands section;
    final PagePane page;
    final EditorPane editor;
    final OutlinePane outline;
    final CommentsPanel comments;
    final ActivityPanel activity;
    final FindModel finding;
    final FindPanel find;
    final LinksPanel links;
    final SidePanels panels;
    final PeopleDialog people;

    Parts(OpenWorkspace workspace, Events events, Dialogs dialogs, Highlighting highlighting) {
        this.workspace = workspace;
        this.events = events;
        this.dialogs = dialogs;
        this.highlighting = highlighting;
        ViewState state = new ViewState(highlighting.preferences());
        view = state;
        documents = new DocumentsModel(workspace, events, dialogs);
        importing = new Importing(workspace, dialogs);
        EditorModel model = new EditorModel(workspace, events, dialogs, highlighting.preferences());
        editing = model;
        text = new DocumentArea(highlighting, workspace, events);
        Preferences.whileShown(text, view.preferences.shareTyping).subscribe(now -> events.accept(Changed.LIVE_TEXT));
        pasting = new Pasting(text, workspace, dialogs, highlighting);
        formatting = new Formatting(text, pasting, () -> state.mode.get() != ViewState.Mode.READ && model.isWritable());
        proofreader = new Proofreader(text, highlighting, workspace, events, dialogs);
        section = new SectionCommands(
                workspace, dialogs, () -> HistoryDialog.open(workspace, dialogs, highlighting, true));
        page = new PagePane(workspace, events, view, dialogs, highlighting, text);
        editor = new EditorPane(
                editing,
                new EditorPane.Parts(
                        text, formatting, Command.button("section.menu", Feather.MORE_HORIZONTAL, section::all), page),
                view,
                workspace,
                events,
                dialogs);
        outline = new OutlinePane(new OutlineModel(workspace, events), section, editor::focus);
        comments = new CommentsPanel(workspace, events, text, view, page.selection());
        activity = new ActivityPanel(new ActivityModel(workspace, events));
        FoundInEditor found = new FoundInEditor(workspace, text, view);
        finding = new FindModel(workspace, events, dialogs, found);
        find = new FindPanel(finding);
        links = new LinksPanel(workspace, events, found);
        panels = new SidePanels(comments, activity, find, links);
        people = new PeopleDialog(workspace, events, dialogs);
        followTheMode();
        List.of(view.mode, finding.shown)
                .forEach(value -> value.subscribe((before, now) ->
                        text.setAllInView(view.mode.get() == ViewState.Mode.READ || finding.shown.get())));
    }

    /** The reading view shows saved text, so going there ends the edit, and an edit that begins leaves it. */
    private void followTheMode() {
        view.mode.subscribe((before, now) -> {
            if (now == ViewState.Mode.READ) {
                workspace.saveAll(() -> {});
            }
            editor.focus();
        });
        events.watch(
                        () -> workspace
                                .document()
                                .filter(open -> open.status().mode() == EditStatus.Mode.ACQUIRING
                                        && open.status().saving() == EditStatus.Saving.SAVED)
                                .isPresent(),
                        Changed.EDITS)
                .subscribe((before, begins) -> {
                    if (begins) {
                        view.write();
                    }
                });
    }
}
