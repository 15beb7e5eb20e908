package org.pecia.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(TestServer.class)
class ReleasedCallsTest {
    @Test
    void theLastReleasesCallsGetTheSameAnswersAndNotificationsAsOnItsOwnSchema(TestDatabase database) throws Exception {
        TestDatabase released = LastRelease.database(database);
        TestDatabase upgraded = LastRelease.upgradedDatabase(database);
        assertThat(List.of(Schema.version(released.endpoint("owner")), Schema.version(upgraded.endpoint("owner"))))
                .containsExactly(24, Schema.VERSION);

        List<String> expected = ReleasedCalls.transcript(released);

        assertThat(ReleasedCalls.transcript(upgraded)).containsExactlyElementsOf(expected);
        assertThat(String.join("\n", expected))
                .as("the story calls every public function, and gets somewhere")
                .contains(released.query("writer", """
                        SELECT 'pecia.' || proname || '(' FROM pg_proc
                        WHERE pronamespace = 'pecia'::regnamespace AND has_function_privilege(oid, 'EXECUTE')"""))
                .containsSubsequence(
                        "role text=editor, schema_version int4=24",
                        "\"outcome\": \"granted\"",
                        "\"outcome\": \"held\"",
                        "save_words int8=6",
                        "\"outcome\": \"stale\"",
                        "\"repeated\": false, \"revision\": 7",
                        "\"repeated\": true, \"revision\": 7",
                        "\"outcome\": \"reserved\"",
                        "\"outcome\": \"saved\", \"revision\": 8",
                        "notified on pecia leases",
                        "We meet on Tuesday.");
    }
}
