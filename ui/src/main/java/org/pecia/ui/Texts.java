package org.pecia.ui;

import java.text.MessageFormat;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.stream.Collectors;
import org.pecia.editing.document.Outline;
import org.pecia.editing.text.Lines;

/** The words on the screen. */
public final class Texts {
    private static final ResourceBundle BUNDLE = ResourceBundle.getBundle("org.pecia.ui.texts");

    private Texts() {}

    public static String get(String key, Object... details) {
        return MessageFormat.format(BUNDLE.getString(key), details);
    }

    /** A text, and keys as this platform writes them. */
    public static String withKeys(String key, String keys) {
        return new Command(key, keys, true, () -> {}).hint();
    }

    /** The key of one value of an enum, such as "lease.in_doubt". */
    public static String key(String prefix, Enum<?> value) {
        return prefix + "." + value.name().toLowerCase(Locale.ROOT);
    }

    public static String title(String title) {
        return title.isEmpty() ? get("section.untitled") : title;
    }

    public static String title(Outline.Entry entry) {
        return entry.section().level() == 0 ? get("section.opening") : title(entry.title());
    }

    public static String shortened(String text, int most) {
        return text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most)) + "…";
    }

    /** The time of day, with the date unless it is today. */
    public static String time(Instant instant) {
        ZonedDateTime time = instant.atZone(ZoneId.systemDefault());
        boolean today = time.toLocalDate().equals(LocalDate.now(time.getZone()));
        return time.format(
                today
                        ? DateTimeFormatter.ofLocalizedTime(FormatStyle.SHORT)
                        : DateTimeFormatter.ofLocalizedDateTime(FormatStyle.MEDIUM, FormatStyle.SHORT));
    }

    /** Cuts the middle out of overlong lines, such as a data URI. No line is left out. */
    public static String withShortLines(String text, int longest) {
        return Lines.split(text).stream()
                .map(line -> line.length() <= longest
                        ? line
                        : line.substring(0, longest / 2) + " … " + line.substring(line.length() - longest / 2))
                .collect(Collectors.joining());
    }
}
