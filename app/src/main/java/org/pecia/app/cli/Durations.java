package org.pecia.app.cli;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.TypeConversionException;

/** Reads durations as people write them. */
final class Durations {
    private static final Pattern PART =
            Pattern.compile("\\G(\\d{1,7}(?:\\.\\d{1,3})?) ?(ms|s|sec|m|min|h|d)?(?![a-z.]) ?");
    private static final Map<String, Long> MILLIS =
            Map.of("ms", 1L, "s", 1000L, "sec", 1000L, "m", 60_000L, "min", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

    private Durations() {}

    /** Takes 90, 90s, 1h30m, 2d and the ISO form PT2H. A bare number is seconds. */
    static Duration parse(String text) {
        if (text.matches("(?i)P(\\d{1,5}D)?(T(?=\\d)(\\d{1,7}H)?(\\d{1,7}M)?(\\d{1,7}S)?)?") && text.length() > 1) {
            return Duration.parse(text);
        }
        Matcher part = PART.matcher(text.toLowerCase(Locale.ROOT));
        long millis = 0;
        int end = -1;
        while (part.find()) {
            millis += Math.round(Double.parseDouble(part.group(1))
                    * MILLIS.getOrDefault(requireNonNullElse(part.group(2), "s"), 0L));
            end = part.end();
        }
        if (end != text.length()) {
            throw new TypeConversionException("\"" + text + "\" is no duration, such as 90s, 30m, 2h or 3d");
        }
        return Duration.ofMillis(millis);
    }
}
