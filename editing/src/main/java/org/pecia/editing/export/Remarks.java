package org.pecia.editing.export;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.pecia.editing.document.Outline;
import org.pecia.editing.follow.ChangeFinder;
import org.pecia.editing.follow.Suggested;
import org.pecia.editing.follow.ThreadFinder;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.merge.Rephrasing;
import org.pecia.editing.review.CommentThread;
import org.pecia.editing.review.ReviewStore;
import org.pecia.editing.review.Suggestion;
import org.pecia.editing.store.Workspace;
import org.pecia.editing.text.Lines;
import org.pecia.editing.text.Splice;

/** A document's open threads and suggestions, placed in its Markdown, and the text that the suggestions lead to. */
final class Remarks {
    /** The author is a display name. */
    record Said(String author, Instant written, String text) {}

    /** A range of a text. */
    record Range(int start, int end) {}

    /**
     * What may become a thread of comments in Word.
     *
     * @param range an index into {@link #ranges}, or -1 for the section's heading
     * @param quote the words that it is about, to name if the export does not show them
     * @param section -1 if that has been deleted
     */
    record Topic(List<Said> comments, int range, String quote, int section) {}

    /** A suggested change that is part of the suggested text. Its thread describes it, in case it leaves no trace in Word. */
    record Change(Said by, Range suggested, Topic described) {}

    /** A whole document's text, and the part of it that is exported. */
    record Version(String text, int from, int to) {}

    private static final int LONGEST_QUOTE = 2000;

    /** In the saved text. Each change has the range of its own index. */
    final List<Range> ranges = new ArrayList<>();

    final List<Change> changes = new ArrayList<>();
    final List<Topic> threads = new ArrayList<>();
    /** For each section that has a remark, and for the first, the index of its heading's range. */
    final Map<Integer, Integer> headings = new HashMap<>();

    final Version saved;
    final Version suggested;

    private final Map<String, String> names = new HashMap<>();
    private final ChangeFinder finder;

    /** The extract is of the outline's revision. Blocks. */
    Remarks(Workspace workspace, Outline outline, Extract extract) {
        workspace.accounts().members().forEach(member -> names.put(member.login(), member.name()));
        ReviewStore.Review review =
                workspace.reviews().review(extract.export().document().id());
        finder = new ChangeFinder(outline, extract.sections());
        saved = new Version(finder.text(), finder.start(extract.from()), finder.start(extract.to()));
        suggested = suggest(review.suggestions(), extract);
        List<CommentThread> open = review.threads().stream()
                .filter(thread -> thread.resolvedBy() == null)
                .toList();
        new ThreadFinder(workspace.store()).locate(open, outline).forEach(this::add);
        addHeading(extract.from());
        threads.forEach(thread -> addHeading(thread.section()));
        changes.forEach(change -> addHeading(change.described().section()));
    }

    /** Of two changes that overlap, the earlier is made, and the later becomes a comment. */
    private Version suggest(List<Suggestion> suggestions, Extract extract) {
        List<ChangeFinder.Found> made = new ArrayList<>();
        List<ChangeFinder.Found> others = new ArrayList<>();
        for (Suggestion suggestion : suggestions) {
            if (suggestion.state() == Suggestion.State.OPEN) {
                List<ChangeFinder.Found> parts = finder.find(suggestion);
                parts.forEach(found -> (fits(found, made) ? made : others).add(found));
                if (parts.isEmpty() && !suggestion.message().isBlank()) {
                    int section = finder.indexOf(suggestion.base().first().id());
                    threads.add(new Topic(List.of(said(suggestion, suggestion.message())), -1, "", section));
                }
            }
        }
        made.sort(Comparator.comparingInt(
                        (ChangeFinder.Found found) -> place(found).start())
                .thenComparingInt(found -> place(found).end())
                .thenComparingInt(ChangeFinder.Found::section));
        Version version = apply(made, extract);
        Set<UUID> explained = new HashSet<>();
        for (int i = 0; i < made.size(); i++) {
            Suggestion suggestion = made.get(i).suggestion();
            if (!suggestion.message().isBlank() && explained.add(suggestion.id())) {
                threads.add(new Topic(
                        List.of(said(suggestion, suggestion.message())),
                        i,
                        "",
                        made.get(i).section()));
            }
        }
        for (ChangeFinder.Found found : others) {
            Splice now = found.now();
            String why = now == null
                    ? "Its words have since been changed or deleted."
                    : "It overlaps another change, or the end of this export.";
            String message = explained.add(found.suggestion().id())
                    ? "\n" + found.suggestion().message()
                    : "";
            threads.add(describe(found, now == null ? -1 : range(now.start(), now.end()), (why + message).strip()));
        }
        return version;
    }

    private boolean fits(ChangeFinder.Found found, List<ChangeFinder.Found> made) {
        Splice now = found.now();
        return now != null
                && !Suggested.cuts(now, saved.from(), saved.from())
                && !Suggested.cuts(now, saved.to(), saved.to())
                && made.stream()
                        .map(Remarks::place)
                        .noneMatch(other -> other.equals(now) || Suggested.cuts(other, now.start(), now.end()));
    }

    private Version apply(List<ChangeFinder.Found> made, Extract extract) {
        StringBuilder text = new StringBuilder();
        int copied = 0;
        int from = saved.from();
        int to = saved.to();
        for (int i = 0; i < made.size(); i++) {
            ChangeFinder.Found found = made.get(i);
            Splice now = place(found);
            int start = text.append(saved.text(), copied, now.start()).length();
            Range inserted = new Range(start, text.append(now.inserted()).length());
            boolean endsSection = now.end() == finder.start(found.section() + 1)
                    && found.section() + 1 < extract.sections().size()
                    && (i + 1 == made.size() || made.get(i + 1).section() != found.section());
            // As a save does, so that the next heading stays one.
            if (endsSection && !text.isEmpty() && text.charAt(text.length() - 1) != '\n') {
                text.append("\n\n");
            }
            int growth = text.length() - start - (now.end() - now.start());
            from += found.section() < extract.from() ? growth : 0;
            to += found.section() < extract.to() ? growth : 0;
            copied = now.end();
            changes.add(new Change(
                    said(found.suggestion(), ""),
                    inserted,
                    describe(
                            found,
                            range(now.start(), now.end()),
                            "It is a change of the Markdown, and not tracked by itself.")));
        }
        return new Version(
                text.append(saved.text(), copied, saved.text().length()).toString(), from, to);
    }

    private Topic describe(ChangeFinder.Found found, int range, String why) {
        String base = found.suggestion().base().text();
        Splice change = Rephrasing.inWholeWords(base, found.made());
        String removed = base.substring(change.start(), change.end());
        String inserted = "“" + change.inserted().replace('\n', '¶') + "”";
        String what = removed.isEmpty()
                ? "add " + inserted
                : change.inserted().isEmpty()
                        ? "delete " + quoted(removed)
                        : "replace " + quoted(removed) + " with " + inserted;
        String where = found.section() < 0
                ? " in the deleted section "
                        + quoted(found.suggestion().base().first().title())
                : "";
        return new Topic(
                List.of(said(found.suggestion(), "Suggestion" + where + ": " + what + ". " + why)),
                range,
                "",
                found.section());
    }

    private void add(ThreadFinder.Located located) {
        CommentThread thread = located.thread();
        int section = finder.indexOf(located.section());
        int start = section < 0 ? 0 : finder.start(section);
        boolean lost = finder.indexOf(thread.section()) < 0;
        // The section may have been saved again since the extract was read.
        Optional<Anchor> words = Optional.ofNullable(located.anchor())
                .filter(anchor -> section >= 0)
                .flatMap(anchor -> anchor.in(saved.text().substring(start, finder.start(section + 1))));
        List<Said> comments = thread.comments().stream()
                .map(comment -> new Said(name(comment.author()), comment.written(), comment.text()))
                .toList();
        if (words.isPresent()) {
            threads.add(new Topic(
                    comments,
                    range(start + words.get().start(), start + words.get().end()),
                    words.get().quote(),
                    section));
        } else if (thread.end() > thread.start()) {
            String quote = thread.quote().isEmpty() ? "words" : quoted(thread.quote());
            threads.add(new Topic(prefaced("On " + quote + ", since deleted:", comments), -1, "", section));
        } else {
            threads.add(new Topic(
                    lost
                            ? prefaced("On a section that has since been deleted, or joined to another:", comments)
                            : comments,
                    -1,
                    "",
                    section));
        }
    }

    static List<Said> prefaced(String line, List<Said> comments) {
        List<Said> all = new ArrayList<>(comments);
        Said first = all.get(0);
        all.set(0, new Said(first.author(), first.written(), line + "\n" + first.text()));
        return all;
    }

    static String quoted(String words) {
        String shown = words.codePointCount(0, words.length()) > LONGEST_QUOTE
                ? words.substring(0, words.offsetByCodePoints(0, LONGEST_QUOTE)) + "…"
                : words;
        return "“" + shown.replace('\n', '¶') + "”";
    }

    /** Its first line with words stands for the heading of a section that has none. */
    private void addHeading(int section) {
        if (section >= 0 && !headings.containsKey(section)) {
            String text = saved.text();
            int start = section == 0 ? MarkdownParser.frontMatter(text) : finder.start(section);
            while (start < text.length() && Character.isWhitespace(text.charAt(start))) {
                start++;
            }
            headings.put(section, range(start, start == text.length() ? start : Lines.endOf(text, start)));
        }
    }

    private int range(int start, int end) {
        ranges.add(new Range(start, end));
        return ranges.size() - 1;
    }

    private Said said(Suggestion suggestion, String text) {
        return new Said(name(suggestion.author()), suggestion.written(), text);
    }

    private String name(String login) {
        return names.getOrDefault(login, login);
    }

    private static Splice place(ChangeFinder.Found found) {
        return Objects.requireNonNull(found.now());
    }
}
