package org.pecia.editing.markdown;

import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Finds the title in YAML. It reads events and builds nothing, so no alias or tag is ever followed. */
final class YamlTitle {
    private static final int MAX_DEPTH = 50;
    private static final Pattern LINE = Pattern.compile("(?mi)^title: ++(?![|>\\[{&*!])([\"']?)(.+)\\1$");

    private YamlTitle() {}

    static Optional<String> in(String yaml) {
        try {
            return read(yaml);
        } catch (YamlEngineException | IllegalArgumentException e) {
            // People write "title: Tools: a list", and a mistake in another field is no reason to go without.
            return LINE.matcher(yaml).results().findFirst().map(line -> line.group(2));
        }
    }

    private static Optional<String> read(String yaml) {
        int depth = 0;
        boolean key = false;
        Optional<String> title = Optional.empty();
        boolean wanted = false;
        for (Event event : new Parse(LoadSettings.builder().build()).parseString(yaml)) {
            if (depth == 1 && event instanceof NodeEvent) {
                key = !key;
                if (key && wanted) {
                    break;
                } else if (event instanceof ScalarEvent scalar && key) {
                    wanted = scalar.getValue().equalsIgnoreCase("title");
                } else if (event instanceof ScalarEvent scalar && wanted) {
                    title = Optional.of(scalar.getValue()).filter(text -> !scalar.isPlain() || !text.matches("~|null"));
                }
            }
            depth += event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
            if (depth > MAX_DEPTH || (depth == 1 && event.getEventId() == Event.ID.SequenceStart)) {
                break;
            }
        }
        return title;
    }
}
