package org.pecia.app.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import org.junit.jupiter.api.Test;

class PreviewDialectsTest extends WindowFixture {
    private static final String PICTURE = "document.querySelector('.math img')";

    @Test
    void thePreviewHasATitleAndDrawsFormulasInTheColourOfTheTheme() {
        guide = database.document("Boxes", """
                ---
                title: Packing list
                ---

                A box holds $l*w*h$ litres.

                $$
                \\nonsense
                $$
                """);
        TestWindow writer = open(database.as("writer"), guide.id())
                .showPreview()
                .awaitInPreview("document.querySelector('.title')?.innerText + ''", "Packing list")
                .awaitInPreview(PICTURE + ".alt + ' ' + (" + PICTURE + ".naturalWidth > 50)", "l*w*h true")
                .awaitPreview("Pecia does not know the command \\nonsense.");
        String light = writer.inPreview(PICTURE + ".src");

        writer.run("Dark theme");

        await().untilAsserted(() -> assertThat(writer.inPreview(PICTURE + ".src"))
                .startsWith("data:")
                .isNotEqualTo(light));
    }
}
