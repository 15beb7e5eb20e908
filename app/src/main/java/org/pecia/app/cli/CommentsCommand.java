package org.pecia.app.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.pecia.editing.document.Outline;
import org.pecia.editing.follow.ThreadFinder;
import org.pecia.editing.review.CommentThread;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "comments", description = "List a document's threads in the order of the text, resolved ones too.")
final class CommentsCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "DOC")
    String document = "";

    private record Reply(String author, String text, String time) {}

    private record Row(
            UUID id,
            UUID section,
            String title,
            String quote,
            String author,
            String text,
            String time,
            boolean resolved,
            boolean gone,
            List<Reply> replies) {}

    @Override
    int run(Invocation call) {
        UUID id = call.document(document).id();
        List<CommentThread> threads = call.workspace().reviews().review(id).threads();
        Outline outline = call.store().outline(id);
        List<UUID> order = outline.ids();
        List<ThreadFinder.Located> located = new ArrayList<>(new ThreadFinder(call.store()).locate(threads, outline));
        located.sort(Comparator.comparingInt((ThreadFinder.Located found) -> order.indexOf(found.section()))
                .thenComparingInt(
                        found -> found.anchor() == null ? -1 : found.anchor().start()));
        List<Row> rows = new ArrayList<>();
        List<String> lines = new ArrayList<>();
        for (ThreadFinder.Located found : located) {
            Optional<Outline.Entry> entry = outline.entry(found.section());
            Row row = row(found, entry);
            rows.add(row);
            lines.add(entry.map(Phrases::section).orElse("A deleted section")
                    + (row.quote().isEmpty() ? "" : ", on \"" + row.quote() + "\"")
                    + (row.gone() ? "  (its words are gone)" : "")
                    + (row.resolved() ? "  (resolved)" : ""));
            found.thread()
                    .comments()
                    .forEach(comment -> lines.addAll(Phrases.said(
                            "  " + Phrases.time(comment.written()) + "  " + comment.author(), comment.text())));
        }
        return call.result(rows, lines);
    }

    private static Row row(ThreadFinder.Located found, Optional<Outline.Entry> entry) {
        CommentThread thread = found.thread();
        List<Reply> said = thread.comments().stream()
                .map(comment -> new Reply(
                        comment.author(), comment.text(), comment.written().toString()))
                .toList();
        return new Row(
                thread.id(),
                found.section(),
                entry.map(Outline.Entry::title).orElse(""),
                thread.quote(),
                said.get(0).author(),
                said.get(0).text(),
                said.get(0).time(),
                thread.resolvedBy() != null,
                entry.isEmpty() || (thread.end() > thread.start() && found.anchor() == null),
                said.subList(1, said.size()));
    }
}
