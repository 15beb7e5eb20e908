package org.pecia.ui.window;

import java.util.List;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.desk.Desk;
import org.pecia.editing.desk.EditStatus;
import org.pecia.editing.desk.SectionEdit;
import org.pecia.ui.Command;
import org.pecia.ui.DeskEvents;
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
import org.pecia.ui.text.Highlighting;
import org.pecia.ui.text.MarkdownArea;
import org.pecia.ui.text.Proofreader;

/** The parts of one window, made and wired to each other. {@link WindowLayout} places them, and {@link Menus} commands them. */
final class Parts {
    final Desk desk;
    final DeskEvents events;
    final Dialogs dialogs;
    final Highlighting highlighting;
    final ViewState view;
    final DocumentsModel documents;
    final Importing importing;
    final EditorModel editing;
    final MarkdownArea text;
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

    Parts(Desk desk, DeskEvents events, Dialogs dialogs, Highlighting highlighting) {
        this.desk = desk;
        this.events = events;
        this.dialogs = dialogs;
        this.highlighting = highlighting;
        ViewState state = new ViewState(highlighting.preferences());
        view = state;
        documents = new DocumentsModel(desk, events, dialogs);
        importing = new Importing(desk, dialogs);
        editing = new EditorModel(desk, events, dialogs, highlighting.preferences());
        text = new MarkdownArea(highlighting);
        Preferences.whileShown(text, view.preferences.shareTyping).subscribe(desk.live()::allow);
        pasting = new Pasting(text, desk, dialogs, highlighting);
        formatting = new Formatting(text, pasting, () -> state.mode.get() != ViewState.Mode.READ);
        proofreader = new Proofreader(text, highlighting, desk, events, dialogs);
        section = new SectionCommands(
                desk, dialogs, text::caretInContent, () -> HistoryDialog.open(desk, dialogs, highlighting, true));
        page = new PagePane(desk, events, view, dialogs, highlighting, text);
        editor = new EditorPane(
                editing,
                new EditorPane.Parts(
                        text, formatting, Command.button("section.menu", Feather.MORE_HORIZONTAL, section::all), page),
                view,
                desk,
                events,
                dialogs);
        outline = new OutlinePane(new OutlineModel(desk, events), section, editor::focus);
        comments = new CommentsPanel(desk, events, text, view, page.selection());
        activity = new ActivityPanel(new ActivityModel(desk, events));
        FoundInEditor found = new FoundInEditor(desk, text, view);
        finding = new FindModel(desk, events, dialogs, found);
        find = new FindPanel(finding);
        links = new LinksPanel(desk, events, found);
        panels = new SidePanels(comments, activity, find, links);
        people = new PeopleDialog(desk, events, dialogs);
        followTheMode();
        List.of(view.mode, finding.shown)
                .forEach(value -> value.subscribe((before, now) ->
                        desk.whole().followClosely(view.mode.get() == ViewState.Mode.READ || finding.shown.get())));
    }

    /** The reading view shows saved text, so going there ends the edit, and an edit that begins leaves it. */
    private void followTheMode() {
        view.mode.subscribe((before, now) -> {
            if (now == ViewState.Mode.READ) {
                desk.navigator().putDown();
            }
            editor.focus();
        });
        events.watch(() -> desk.navigator()
                        .edit()
                        .filter(edit -> edit.status().mode() == EditStatus.Mode.ACQUIRING)
                        .isPresent())
                .subscribe((before, begins) -> {
                    if (begins
                            && desk.navigator()
                                    .edit()
                                    .filter(SectionEdit::isEditable)
                                    .isPresent()) {
                        view.write();
                    }
                });
    }
}
