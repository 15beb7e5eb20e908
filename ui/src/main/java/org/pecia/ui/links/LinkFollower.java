package org.pecia.ui.links;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.DocumentText;
import org.pecia.editing.event.Notice;
import org.pecia.editing.folder.Links;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.open.Place;
import org.pecia.editing.open.ShownSection;
import org.pecia.editing.page.Look;
import org.pecia.editing.render.Address;
import org.pecia.editing.render.Renderer;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.text.Highlighting;

/** Goes where a link of the open document leads: to the browser, another document, a section or a footnote. */
public record LinkFollower(OpenWorkspace workspace, Dialogs dialogs, Highlighting highlighting) {
    public void follow(String written) {
        Address address = Address.of(written);
        if (written.startsWith(Look.NOTE)) {
            goToNote(written.substring(Look.NOTE.length()));
        } else if (address instanceof Address.Web web) {
            dialogs.browse(web.uri());
        } else if (address instanceof Address.Mail mail) {
            dialogs.browse(mail.uri());
        } else if (Links.isInternal(address)) {
            String anchor = Links.anchorOf(address);
            DocumentInfo here = workspace.catalogue().selected().orElse(null);
            DocumentInfo target = here == null
                    ? null
                    : new Links(workspace.catalogue().documents())
                            .document(here, address)
                            .orElse(null);
            if (target == null) {
                nowhere(Links.pathOf(address));
            } else if (target.equals(here)) {
                goTo(anchor);
            } else {
                workspace.open(target.id(), Place.START, () -> goTo(anchor));
            }
        } else {
            dialogs.tell(Tone.QUIET, Texts.get("link.forbidden"));
        }
    }

    private void goTo(String anchor) {
        workspace.document().ifPresent(open -> {
            DocumentText text = open.saved().whole();
            goTo(
                    open,
                    "#" + anchor,
                    () -> new Renderer(highlighting.parser())
                            .prepare(text.pieces())
                            .locate(anchor)
                            .map(index -> Place.body(text.sections().get(index).id())));
        });
    }

    /** Where two notes have one label, the one in the mark's own section comes first. */
    private void goToNote(String label) {
        workspace.document().ifPresent(open -> {
            Optional<UUID> here = open.caret().section();
            List<ShownSection> sections = open.text().sections().stream()
                    .sorted(Comparator.comparing(section -> !here.equals(Optional.of(section.id()))))
                    .toList();
            Pattern note = Pattern.compile("(?imu)^ {0,3}\\[\\^" + Pattern.quote(label) + "\\]: *");
            goTo(
                    open,
                    "[^" + label + "]",
                    () -> sections.stream()
                            .flatMap(section -> note.matcher(section.text())
                                    .results()
                                    .map(found -> Place.caret(section.id(), text -> found.end())))
                            .findFirst());
        });
    }

    private void goTo(OpenDocument open, String name, Supplier<Optional<Place>> find) {
        highlighting
                .tasks()
                .run(
                        find,
                        found -> {
                            if (open.isOpen()) {
                                found.ifPresentOrElse(open.caret()::goTo, () -> nowhere(name));
                            }
                        },
                        failure -> dialogs.tell(Notice.of(failure)));
    }

    private void nowhere(String name) {
        dialogs.tell(Tone.QUIET, Texts.get("link.nowhere", name));
    }
}
