package org.pecia.ui.editor;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.input.Clipboard;
import org.pecia.editing.image.Picture;
import org.pecia.editing.image.Raster;
import org.pecia.editing.open.OpenDocument;
import org.pecia.editing.text.Storable;
import org.pecia.editing.typing.Grid;
import org.pecia.editing.typing.Inlines;
import org.pecia.editing.typing.Selection;
import org.pecia.editing.workspace.OpenWorkspace;
import org.pecia.ui.Texts;
import org.pecia.ui.Tone;
import org.pecia.ui.dialog.Dialogs;
import org.pecia.ui.dialog.Host;
import org.pecia.ui.text.Copying;
import org.pecia.ui.text.Highlighting;
import org.pecia.ui.text.MarkdownArea;

/** Brings images and formatted text into the editor, from the clipboard, a drop or a file chooser. */
public final class Pasting {
    private static final Pattern IMAGE = Pattern.compile("(?i).*\\.(png|jpe?g|gif|webp|bmp|svg)");

    private final MarkdownArea area;
    private final OpenWorkspace workspace;
    private final Dialogs dialogs;
    private final Highlighting highlighting;

    public Pasting(MarkdownArea area, OpenWorkspace workspace, Dialogs dialogs, Highlighting highlighting) {
        this.area = area;
        this.workspace = workspace;
        this.dialogs = dialogs;
        this.highlighting = highlighting;
        area.onPaste(() -> take(Clipboard.getSystemClipboard()));
    }

    public static boolean isImage(Path file) {
        return IMAGE.matcher(file.toString()).matches();
    }

    public void chooseImages() {
        addFiles(dialogs.chooseFiles(Host.Files.IMAGES));
    }

    public void addFiles(List<Path> files) {
        files.forEach(file ->
                add(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""), () -> Picture.read(file)));
    }

    /** Text wins over a picture of it, which spreadsheets and word processors offer as well. */
    public void take(Clipboard source) {
        List<Path> images = source.hasFiles()
                ? source.getFiles().stream()
                        .map(File::toPath)
                        .filter(Pasting::isImage)
                        .toList()
                : List.of();
        String text = requireNonNullElse(source.getString(), "");
        Selection at = area.selection();
        Optional<Selection> cells = text.contains("\t") ? Grid.paste(at, Storable.mend(text)) : Optional.empty();
        if (!images.isEmpty()) {
            addFiles(images);
        } else if (source.hasImage() && (text.isBlank() || Inlines.isAddress(text))) {
            Image image = source.getImage();
            add(Texts.get("image.pasted"), () -> {
                int width = (int) image.getWidth();
                int height = (int) image.getHeight();
                int[] pixels = new int[width * height];
                image.getPixelReader()
                        .getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
                return Raster.png(width, height, pixels);
            });
        } else if (Copying.hasMarkdown(source)) {
            area.insert(text);
        } else if (cells.isPresent()) {
            area.apply(cells.get());
        } else if (Inlines.isAddress(text)
                && at.selected().matches("(?!https?:)[^\\n/]*\\p{L}[^\\n/]*")
                && !at.isInCode()) {
            area.apply(Inlines.link(at, Storable.mend(text)));
        } else if (source.hasHtml() && !at.isInCode() && !Inlines.isAddress(text)) {
            String html = source.getHtml();
            Consumer<String> insert = inThisSection();
            highlighting
                    .tasks()
                    .run(
                            () -> highlighting.parser().fromHtml(html).orElse(text),
                            insert,
                            failure -> insert.accept(text));
        } else if (!text.isEmpty()) {
            area.insert(text);
        }
    }

    private void add(String description, Supplier<Picture> picture) {
        if (workspace.document().filter(OpenDocument::isWritable).isPresent()) {
            Consumer<String> insert = inThisSection();
            workspace.transfers().addImage(picture, path -> insert.accept(Inlines.image(description, path)));
        } else {
            dialogs.tell(Tone.WARNING, Texts.get("paste.late"));
        }
    }

    /** What arrives after the writer has left the section must not land in another. */
    private Consumer<String> inThisSection() {
        Optional<OpenDocument> document = workspace.document();
        Optional<UUID> section = workspace.section();
        return text -> {
            if (document.equals(workspace.document()) && section.equals(workspace.section())) {
                area.insert(text);
            } else {
                dialogs.tell(Tone.WARNING, Texts.get("paste.late"));
            }
        };
    }
}
