package org.pecia.ui;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import org.pecia.editing.lease.Holder;

/** A person's initials in a circle, or for a reservation in a square. The colour follows from the login, so it is the same on every screen. */
public record Badge(String login, boolean mine, boolean reserved, String description) {
    private static final List<String> COLOURS =
            List.of("#b4429b", "#1a7f55", "#c2540a", "#0b7a8f", "#7a4fd6", "#c43650", "#2f62cf", "#85701a");

    public static Badge holding(Holder holder, boolean mine) {
        return describe(
                holder,
                mine,
                holder.isReservation() ? "badge.reserved" : holder.until() != null ? "badge.offered" : "badge.holds",
                requireNonNullElse(holder.until(), holder.since()));
    }

    public static Badge viewing(Holder viewer, boolean mine) {
        return describe(viewer, mine, "badge.views", viewer.since());
    }

    private static Badge describe(Holder holder, boolean mine, String key, Instant time) {
        String name = mine ? Texts.get("badge.you", holder.login()) : holder.login();
        return new Badge(
                holder.login(), mine, holder.isReservation(), Texts.get(key, name, holder.host(), Texts.time(time)));
    }

    /** The first letters of two words, or two letters of one. */
    public String initials() {
        List<String> words = Pattern.compile("[^\\p{L}\\p{N}]+")
                .splitAsStream(login)
                .filter(word -> !word.isEmpty())
                .toList();
        String letters = words.size() > 1
                ? start(words.get(0), 1) + start(words.get(1), 1)
                : start(words.isEmpty() ? login : words.get(0), 2);
        return letters.toUpperCase(Locale.ROOT);
    }

    public String colour() {
        return COLOURS.get(Math.floorMod(login.hashCode() >> 1, COLOURS.size()));
    }

    public Label draw() {
        Label label = Controls.label(initials(), "badge");
        label.setStyle("-person: " + colour());
        if (mine) {
            label.getStyleClass().add("mine");
        }
        if (reserved) {
            label.getStyleClass().add("reserved");
        }
        Tooltip tooltip = new Tooltip(description);
        tooltip.setShowDelay(javafx.util.Duration.millis(200));
        label.setTooltip(tooltip);
        label.setAccessibleText(description);
        return label;
    }

    /** The first few badges, and a count of the rest. */
    public static List<Node> drawAll(List<Badge> badges, int most) {
        List<Node> nodes =
                badges.stream().limit(most).map(Badge::draw).collect(Collectors.toCollection(ArrayList::new));
        if (badges.size() > most) {
            Label more = Controls.label("+" + (badges.size() - most), "badge", "more");
            more.setTooltip(new Tooltip(
                    badges.stream().skip(most).map(Badge::description).collect(Collectors.joining("\n"))));
            nodes.add(more);
        }
        return nodes;
    }

    private static String start(String word, int letters) {
        return word.substring(0, word.offsetByCodePoints(0, Math.min(letters, word.codePointCount(0, word.length()))));
    }
}
