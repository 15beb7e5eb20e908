package org.pecia.ui.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Map;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import org.pecia.editing.render.Renderer;

/** Puts Markdown on the clipboard at once, and its HTML beside it as soon as that is ready. */
public record Copying(Highlighting highlighting) {
    /** Says that the plain text is Markdown, and better than the HTML. */
    private static final DataFormat MARKDOWN = new DataFormat("text/markdown");

    public static boolean hasMarkdown(Clipboard clipboard) {
        return clipboard.hasContent(MARKDOWN);
    }

    /** {@code links} are the addresses that the document defines. */
    void copy(String markdown, Map<String, String> links) {
        Clipboard clipboard = Clipboard.getSystemClipboard();
        clipboard.setContent(Map.of(DataFormat.PLAIN_TEXT, markdown));
        highlighting
                .tasks()
                .run(
                        () -> new Renderer(highlighting.parser()).excerpt(markdown, links),
                        html -> {
                            if (markdown.equals(clipboard.getString())) {
                                clipboard.setContent(Map.of(
                                        DataFormat.PLAIN_TEXT,
                                        markdown,
                                        DataFormat.HTML,
                                        html,
                                        MARKDOWN,
                                        ByteBuffer.wrap(markdown.getBytes(UTF_8))));
                            }
                        },
                        failure -> {});
    }
}
