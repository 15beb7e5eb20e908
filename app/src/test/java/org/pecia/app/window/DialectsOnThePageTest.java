package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

/** That the window draws the dialects, and passes keys on to them. */
class DialectsOnThePageTest extends WindowFixture {
    @Test
    void drawsATitleFormulasAndACalloutAndKeepsTheirSource() {
        String text = "---\ntitle: Packing list\n---\n\nIt holds $x^2$ or $\\nope$ here.\n\n> [!TIP]\n> Fold it.\n";
        guide = database.document("Page", text);
        TestWindow writer = open(database.as("writer"), guide.id())
                .awaitWholeText(text)
                .awaitWords(".page-title", "Packing list")
                .awaitWords(".formula .refused", "\\nope");
        Image light = picture(writer);

        assertThat(writer.count(".callout-ground.callout-tip")).isEqualTo(2);
        writer.run("Dark theme");
        await().until(() -> !picture(writer).equals(light));
        writer.run("Dark theme");

        assertThat(writer.caretAfter("It holds ").drawn()).contains("$x^2$", "Tip");
        writer.caretAfter("here.").press(KeyCode.ENTER).type(":::note").settled();
        writer.press(KeyCode.ENTER).type("Pack.").awaitWholeText(text.replace("here.", "here.\n\n:::note\nPack.\n:::"));
    }

    private static Image picture(TestWindow writer) {
        return ((ImageView) writer.find(".formula .image-view")).getImage();
    }
}
