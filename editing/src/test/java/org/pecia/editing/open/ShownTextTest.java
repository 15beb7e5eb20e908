package org.pecia.editing.open;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.pecia.editing.text.Splice;

class ShownTextTest {
    @Test
    void theReplacementsThatItReportsLeadToTheNewText() {
        Random random = new Random(1);
        ShownText text = new ShownText();
        List<ShownSection> sections = new ArrayList<>();
        for (int step = 0; step < 2000; step++) {
            int place = random.nextInt(sections.size() + 1);
            String words = random.nextInt(9) == 0 ? "" : "# " + random.nextInt(20) + "\n";
            switch (place == sections.size() ? 0 : random.nextInt(5)) {
                case 0 -> sections.add(place, new ShownSection(UUID.randomUUID(), words));
                case 1 ->
                    sections.set(place, new ShownSection(sections.get(place).id(), words));
                case 2 -> Collections.swap(sections, place, random.nextInt(sections.size()));
                default -> sections.remove(place);
            }
            String shown = text.whole();

            for (Splice splice : text.become(sections, List.of())) {
                shown = splice.applyTo(shown);
            }

            assertThat(shown).isEqualTo(ShownText.join(sections)).isEqualTo(text.whole());
        }
    }
}
