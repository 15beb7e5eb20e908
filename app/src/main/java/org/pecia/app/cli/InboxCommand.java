package org.pecia.app.cli;

import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.review.InboxItem;
import org.pecia.editing.review.ReviewStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "inbox",
        description = "List your turns in a queue, and then mentions, replies and suggestions, the latest first.")
final class InboxCommand extends Subcommand {
    @Option(names = "--read", description = "Mark what is listed as read.")
    boolean markRead;

    private record Row(
            String kind,
            String document,
            UUID section,
            String title,
            @Nullable UUID target,
            String from,
            String text,
            String time,
            boolean read) {}

    @Override
    int run(Invocation call) {
        ReviewStore reviews = call.workspace().reviews();
        List<InboxItem> items = reviews.inbox();
        int exit = call.result(
                items.stream()
                        .map(item -> new Row(
                                item.kind().name().toLowerCase(Locale.ROOT),
                                item.documentName(),
                                item.section(),
                                item.title(),
                                item.target(),
                                item.from(),
                                item.text(),
                                item.written().toString(),
                                item.read()))
                        .toList(),
                items.stream().flatMap(item -> lines(item).stream()).toList());
        // One by one, and once they are printed, so that what has arrived meanwhile stays unread.
        for (InboxItem item : items) {
            if (markRead && !item.read() && item.kind() != InboxItem.Kind.TURN) {
                reviews.markRead(item.id());
            }
        }
        return exit;
    }

    private static List<String> lines(InboxItem item) {
        String what = switch (item.kind()) {
            case MENTION -> item.from() + " mentioned you";
            case REPLY -> item.from() + " replied";
            case SUGGESTION -> item.from() + " suggested a change";
            case TURN -> "It is your turn";
        };
        return Phrases.said(
                (item.read() ? "  " : "* ") + Phrases.time(item.written()) + "  " + what + " in " + item.documentName()
                        + ", \"" + Phrases.title(item.title()) + "\"",
                item.text());
    }
}
