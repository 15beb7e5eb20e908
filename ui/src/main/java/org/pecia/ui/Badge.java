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
import org.pecia.editing.lease.Holder;
import org.pecia.editing.workspace.OpenWorkspace;

/** A person's initials in a circle, or for a reservation in a square. The colour follows from the login, so it is the same on every screen. */
public record Badge(String login, String name, boolean mine, boolean reserved, String description) {
    private static final List<String> COLOURS =
            List.of("#b4429b", "#1a7f55", "#c2540a", "#0b7a8f", "#7a4fd6", "#c43650", "#2f62cf", "#85701a");

    /** Of somebody who did something, and need not be here. */
    public static Badge of(OpenWorkspace workspace, String login) {
        return new Badge(
                login,
                workspace.people().name(login),
                false,
                false,
                workspace.people().name(login));
    }

    public static Badge holding(OpenWorkspace workspace, Holder holder) {
        return describe(
                workspace,
                holder,
                holder.isReservation() ? "badge.reserved" : holder.until() != null ? "badge.offered" : "badge.holds",
                requireNonNullElse(holder.until(), holder.since()));
    }

    public static Badge viewing(OpenWorkspace workspace, Holder viewer) {
        return describe(workspace, viewer, "badge.views", viewer.since());
    }

    private static Badge describe(OpenWorkspace workspace, Holder holder, String key, Instant time) {
        boolean mine = workspace.connection().isMine(holder);
        String name = workspace.people().name(holder.login());
        return new Badge(
                holder.login(),
                name,
                mine,
                holder.isReservation(),
                Texts.get(key, mine ? Texts.get("badge.you", name) : name, holder.host(), Texts.time(time)));
    }

    /** The first letters of two words, or two letters of one. */
    public String initials() {
        List<String> words = Pattern.compile("[^\\p{L}\\p{N}]+")
                .splitAsStream(name)
                .filter(word -> !word.isEmpty())
                .toList();
        String letters = words.size() > 1
                ? start(words.get(0), 1) + start(words.get(1), 1)
                : start(words.isEmpty() ? name : words.get(0), 2);
        return letters.toUpperCase(Locale.ROOT);
    }

    public String colour() {
        return COLOURS.get(colourOf(login) - 1);
    }

    /** Its number in the style sheet, from 1. */
    public static int colourOf(String login) {
        return 1 + Math.floorMod(login.hashCode() >> 1, COLOURS.size());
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
        Controls.hint(label, description);
        label.setAccessibleText(description);
        return label;
    }

    /** The first few badges, and a count of the rest. */
    public static List<Node> drawAll(List<Badge> badges, int most) {
        List<Node> nodes =
                badges.stream().limit(most).map(Badge::draw).collect(Collectors.toCollection(ArrayList::new));
        if (badges.size() > most) {
            Label more = Controls.label("+" + (badges.size() - most), "badge", "more");
            Controls.hint(
                    more, badges.stream().skip(most).map(Badge::description).collect(Collectors.joining("\n")));
            nodes.add(more);
        }
        return nodes;
    }

    private static String start(String word, int letters) {
        return word.substring(0, word.offsetByCodePoints(0, Math.min(letters, word.codePointCount(0, word.length()))));
    }
}
