package org.pecia.ui.window;

import java.util.concurrent.ExecutorService;
import javafx.scene.input.ContextMenuEvent;
import org.kordamp.ikonli.feather.Feather;
import org.pecia.editing.Threads;
import org.pecia.editing.event.Changed;
import org.pecia.editing.folder.Folder;
import org.pecia.editing.review.InboxItem;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Command;
import org.pecia.ui.Events;
import org.pecia.ui.Preferences;
import org.pecia.ui.ViewState;
import org.pecia.ui.activity.ActivityModel;
import org.pecia.ui.activity.ActivityPanel;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.documents.DocumentCommands;
import org.pecia.ui.documents.DocumentsModel;
import org.pecia.ui.documents.ExportDialog;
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
import org.pecia.ui.links.LinkFollower;
import org.pecia.ui.links.LinkPopover;
import org.pecia.ui.outline.OutlineModel;
import org.pecia.ui.outline.OutlinePane;
import org.pecia.ui.outline.SectionCommands;
import org.pecia.ui.people.PeopleDialog;
import org.pecia.ui.preview.PreviewPane;
import org.pecia.ui.review.Cards;
import org.pecia.ui.review.CommentsPanel;
import org.pecia.ui.review.InboxPanel;
import org.pecia.ui.review.ModeButton;
import org.pecia.ui.review.ReviewCommands;
import org.pecia.ui.review.ReviewMargin;
import org.pecia.ui.sync.SyncConflicts;
import org.pecia.ui.sync.SyncDialog;
import org.pecia.ui.sync.SyncPanel;
import org.pecia.ui.text.DocumentArea;
import org.pecia.ui.text.EditMenu;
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
    final PreviewPane preview;
    final EditorPane editor;
    final OutlinePane outline;
    final Cards cards;
    final ReviewCommands review;
    final CommentsPanel comments;
    final InboxPanel inbox;
    final ActivityPanel activity;
    final FindModel finding;
    final FindPanel find;
    final LinksPanel links;
    final SyncPanel sync;
    final DocumentCommands folders;
    final SidePanels panels;
    final PeopleDialog people;

    /** Counts words, which in a long document would keep the page waiting for its styles. */
    final ExecutorService counting = Threads.serial("count");

    Parts(OpenWorkspace workspace, Events events, Dialogs dialogs, Highlighting highlighting) {
        this.workspace = workspace;
        this.events = events;
        this.dialogs = dialogs;
        this.highlighting = highlighting;
        view = new ViewState(highlighting.preferences());
        documents = new DocumentsModel(workspace, events, dialogs);
        importing = new Importing(workspace, dialogs, highlighting, documents::currentFolder);
        editing = new EditorModel(workspace, events, dialogs, highlighting.preferences());
        text = new DocumentArea(highlighting, workspace, events, view);
        Preferences.whileShown(text, view.preferences.saving).subscribe(now -> editing.followPreferences());
        Preferences.whileShown(text, view.preferences.shareTyping).subscribe(now -> events.accept(Changed.LIVE_TEXT));
        pasting = new Pasting(text, workspace, dialogs, highlighting);
        LinkFollower follower = new LinkFollower(workspace, dialogs, highlighting);
        formatting = new Formatting(text, pasting, new LinkPopover(text, follower, events), editing::isWritable);
        proofreader = new Proofreader(text, highlighting, workspace, events, dialogs);
        section = new SectionCommands(workspace, dialogs, () -> showHistory(true));
        preview = new PreviewPane(workspace, events, view, follower, text);
        cards = new Cards(workspace, events, dialogs, text::requestFocus);
        ReviewMargin margin = new ReviewMargin(workspace, events, text, cards);
        comments = new CommentsPanel(workspace, events, cards, this::comment);
        review = new ReviewCommands(workspace, dialogs, cards, margin, comments, text::requestFocus);
        SyncConflicts conflicts = new SyncConflicts(workspace, dialogs, highlighting);
        editor = new EditorPane(
                editing,
                new EditorPane.Parts(
                        text,
                        formatting,
                        Command.button("section.menu", Feather.MORE_HORIZONTAL, section::all),
                        preview,
                        conflicts::offer,
                        margin,
                        new ModeButton(workspace, events, review::suggesting)),
                view,
                workspace,
                events,
                dialogs);
        outline = new OutlinePane(
                new OutlineModel(workspace, events, text.sections().atTop()), section, editor::focus);
        inbox = new InboxPanel(workspace, events, this::follow);
        activity = new ActivityPanel(new ActivityModel(workspace, events));
        FoundInEditor found = new FoundInEditor(workspace, text);
        finding = new FindModel(workspace, events, found);
        find = new FindPanel(finding);
        links = new LinksPanel(workspace, events, found);
        folders = new DocumentCommands(workspace, dialogs, documents, this::checkLinks, this::addSync);
        sync = new SyncPanel(workspace, events, conflicts, () -> addSync(folders.project()));
        panels = new SidePanels(comments, activity, find, links, sync, inbox);
        margin.visibleProperty().bind(comments.visibleProperty().not());
        people = new PeopleDialog(workspace, events, dialogs);
        finding.shown.subscribe((before, now) -> text.sections().setAllInView(now));
        text.setOnContextMenuRequested(this::showTextMenu);
    }

    private void comment() {
        review.comment();
    }

    private void follow(InboxItem item) {
        workspace.inbox().open(item);
        editor.focus();
    }

    private void checkLinks(Folder folder) {
        panels.show(links);
        links.check(folder);
    }

    /** A folder that has a sync shows it instead. */
    private void addSync(String folder) {
        if (!sync.isVisible()
                && workspace.syncing().all().stream()
                        .anyMatch(status -> status.sync().folder().equals(folder))) {
            panels.show(sync);
        } else {
            SyncDialog.open(workspace, dialogs, folder, () -> panels.show(sync));
        }
    }

    /** A right click outside the selection moves the caret first, so that the commands act where it points. */
    private void showTextMenu(ContextMenuEvent event) {
        int position = event.isKeyboardTrigger()
                ? text.getCaretPosition()
                : text.hit(event.getX(), event.getY()).getInsertionIndex();
        if (position < text.getSelection().getStart()
                || position > text.getSelection().getEnd()) {
            text.moveTo(position);
        }
        text.requestFocus();
        proofreader.corrections(
                position,
                corrections -> EditMenu.show(
                        text,
                        corrections.isEmpty() && formatting.isInTable() ? formatting.table() : corrections,
                        event));
    }

    void showHistory(boolean atSection) {
        HistoryDialog.open(
                workspace,
                dialogs,
                highlighting,
                atSection,
                revision -> ExportDialog.open(workspace, dialogs, revision));
    }
}
