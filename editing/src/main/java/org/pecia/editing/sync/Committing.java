package org.pecia.editing.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.folder.MarkdownFiles;
import org.pecia.editing.text.TextFile;

/** Commits what has changed in the synced files: first what has moved or gone, and then each author's words. Blocks. */
final class Committing {
    private static final int MOST_NAMED = 20;

    /** What one commit changes. A path without content is taken as the disk has it. */
    private static final class Commit {
        final Map<String, Optional<byte[]>> files = new TreeMap<>();
        final Set<String> helpers = new TreeSet<>();
    }

    private final Clone repository;
    private final Round round;
    private final Authors authors;
    private final Commit moves = new Commit();
    private final Map<String, Commit> edits = new TreeMap<>();

    Committing(Clone repository, Round round, Authors authors) {
        this.repository = repository;
        this.round = round;
        this.authors = authors;
    }

    void run(Map<String, DocumentInfo> synced) {
        Set<String> failed =
                round.report.failed().stream().map(SyncReport.Item::file).collect(Collectors.toSet());
        Map<String, String> changed = new TreeMap<>();
        for (String line : repository
                .git
                .run("status", "--porcelain", "-z", "-uall", "--no-renames", "--", repository.scope())
                .fields()) {
            repository
                    .inDirectory(line.substring(3))
                    .filter(file -> !failed.contains(file) && !round.files.isClosed(file))
                    .filter(file -> synced.containsKey(file)
                            || round.memory.images().containsKey(file)
                            || (MarkdownFiles.isOne(file) && !round.files.has(file)))
                    .ifPresent(file -> changed.put(line.substring(3), file));
        }
        if (changed.isEmpty()) {
            return;
        }
        Set<String> tracked = repository
                .commit("HEAD")
                .map(head -> Set.copyOf(repository
                        .git
                        .run("ls-tree", "-z", "-r", "--name-only", head, "--", repository.scope())
                        .fields()))
                .orElse(Set.of());
        Map<String, String> origins = findMoves(changed, tracked, synced);
        changed.forEach((path, file) -> Optional.ofNullable(synced.get(file))
                .ifPresent(document -> credit(path, file, document, origins.getOrDefault(path, path))));
        // An image goes with the first words that may show it.
        Commit first = edits.values().stream().findFirst().orElseGet(() -> editsOf(Authors.LOCAL));
        changed.keySet().stream()
                .filter(path -> !MarkdownFiles.isOne(path))
                .forEach(path -> first.files.put(path, Optional.empty()));

        // The user's index first, so that a kill leaves these files changed in git's eyes, and not changed back.
        repository.git.feed(changed.keySet(), "update-index", "-z", "--add", "--remove", "--stdin");
        Git aside = repository.withIndexIn(round.memory.folder());
        repository.commit("HEAD").ifPresent(head -> aside.run("read-tree", head));
        commit(aside, round.workspace.login(), origins.isEmpty() ? "Delete" : "Move", moves);
        edits.forEach((author, commit) -> commit(
                aside,
                author,
                commit.files.keySet().stream().anyMatch(tracked::contains) || !origins.isEmpty() ? "Edit" : "Add",
                commit));
        changed.values().stream()
                .map(synced::get)
                .filter(Objects::nonNull)
                .forEach(document -> round.memory
                        .agreement(document.id())
                        // Words that are in conflict have yet to reach the file.
                        .filter(agreed -> agreed.disputes().isEmpty())
                        .ifPresent(agreed -> round.memory.agree(document.id(), agreed.committedAt(agreed.revision()))));
    }

    /** A move is committed with the old text, so that git follows the file. Answers with each moved file's old path. */
    private Map<String, String> findMoves(
            Map<String, String> changed, Set<String> tracked, Map<String, DocumentInfo> synced) {
        Map<String, String> gone = new HashMap<>();
        Map<String, String> fresh = new HashMap<>();
        changed.forEach((path, file) -> {
            if (MarkdownFiles.isOne(file) && !round.files.has(file)) {
                moves.files.put(path, Optional.empty());
                repository.text("HEAD", path).ifPresent(old -> gone.put(path, old.text()));
            }
        });
        changed.forEach((path, file) -> {
            if (!gone.isEmpty() && synced.containsKey(file) && !tracked.contains(path)) {
                fresh.put(path, round.files.text(file, synced.get(file)).text());
            }
        });
        Map<String, String> origins = new HashMap<>();
        Renames.find(gone, fresh).forEach((from, to) -> {
            origins.put(to, from);
            moves.files.put(to, repository.content("HEAD", from));
        });
        return origins;
    }

    private void credit(String path, String file, DocumentInfo document, String committedPath) {
        TextFile content = round.files.text(file, document);
        for (Authors.Stage stage : authors.stages(
                document.id(),
                round.memory.agreement(document.id()).map(Agreement::committed).orElse(0L),
                () -> repository.text("HEAD", committedPath).map(TextFile::text).orElse(""),
                content.text())) {
            Commit commit = editsOf(stage.author());
            commit.helpers.addAll(stage.helpers());
            commit.files.put(
                    path,
                    Optional.of(stage.text())
                            .filter(text -> !text.equals(content.text()))
                            .map(text -> SyncedFiles.encode(content, text, file, warning -> {})));
        }
    }

    private Commit editsOf(String author) {
        return edits.computeIfAbsent(author, any -> new Commit());
    }

    private void commit(Git aside, String author, String verb, Commit commit) {
        if (commit.files.isEmpty()) {
            return;
        }
        aside.feed(commit.files.keySet(), "update-index", "-z", "--add", "--remove", "--stdin");
        commit.files.forEach((path, content) -> content.ifPresent(bytes -> aside.run(
                "update-index",
                "--add",
                "--cacheinfo",
                "100644,"
                        + aside.feed(bytes, "hash-object", "-w", "--stdin", "--path=" + path)
                                .text()
                                .strip() + "," + path)));
        List<String> paths =
                aside.run("diff", "--cached", "-z", "--name-only", "-M").fields();
        if (!paths.isEmpty()) {
            aside.with(authors.identity(author))
                    .feed(message(verb, paths, commit).getBytes(UTF_8), "commit", "-q", "-F", "-");
        }
    }

    private String message(String verb, List<String> paths, Commit commit) {
        return verb + " " + (paths.size() == 1 ? paths.get(0) : paths.size() + " files") + "\n\n"
                + (paths.size() == 1 || paths.size() > MOST_NAMED ? "" : String.join("\n", paths) + "\n\n")
                + commit.helpers.stream()
                        .map(login -> "Co-authored-by: " + authors.contact(login) + "\n")
                        .collect(Collectors.joining());
    }
}
