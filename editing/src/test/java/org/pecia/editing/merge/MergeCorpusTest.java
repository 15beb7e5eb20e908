package org.pecia.editing.merge;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pecia.editing.Corpus;

class MergeCorpusTest {
    @Test
    void mergesMoreThanGitAndAgreesWithIt() throws IOException {
        int clean = 0;
        int asCommitted = 0;
        List<String> cases = Files.readAllLines(Corpus.file("merges.jsonl"));
        for (String line : cases) {
            JsonObject c = JsonParser.parseString(line).getAsJsonObject();
            String id = c.get("id").getAsString();
            String base = c.get("base").getAsString();
            String ours = c.get("ours").getAsString();
            String theirs = c.get("theirs").getAsString();
            String committed = c.get("merged").getAsString();
            Merge merge = Merge.of(base, ours, theirs);
            Merge swapped = Merge.of(base, theirs, ours);

            assertThat(swapped.conflicts()).as(id).isEqualTo(merge.conflicts());
            if (c.get("git").getAsString().equals("clean")) {
                // Every clean merge by git in the corpus equals the committed text.
                assertThat(merge.text()).as(id).isEqualTo(committed);
            }
            if (merge.isClean()) {
                assertThat(swapped.text()).as(id).isEqualTo(merge.text());
                clean++;
                asCommitted += merge.text().equals(committed) ? 1 : 0;
            }
        }
        System.out.printf(
                "Of %d merges, %d are clean and %d equal the committed text.%n", cases.size(), clean, asCommitted);
        assertThat(clean).isGreaterThanOrEqualTo(139);
        assertThat(asCommitted).isGreaterThanOrEqualTo(116);
    }
}
