package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.pecia.app.Samples;

class ReviewExportDialogTest extends WindowFixture {
    @Test
    void aWordFileCarriesTheCommentsIfTheBoxIsTicked() throws IOException {
        database.as("guest").reviews().startThread(guide.read("Budget").first(), null, "", "Is this enough?");
        host.choice = List.of(home);

        open("writer")
                .press(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.S)
                .click("#format-docx")
                .click("#export-review")
                .click("#export-yes")
                .awaitWords("#toasts", "Exported");

        assertThat(Samples.unzip(Files.readAllBytes(home.resolve("Guide.docx"))).get("word/comments.xml"))
                .contains("Is this enough?");
    }
}
