package org.pecia.editing.sync;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.pecia.editing.PeciaException;
import org.pecia.editing.folder.MarkdownFiles;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.text.FileFormat;
import org.pecia.editing.text.TextFile;

/**
 * Brings the remote's commits into the clone. A merge is made aside and then checked out whole, so no conflict marker ever
 * stands in a file. Blocks.
 */
record Pulling(Clone repository, SyncMemory memory, SyncReport report, Authors authors) {
    /** The remote's last commit that the clone has taken in. */
    static final String SEEN = "remote";

    /** Does it, if that takes no commit and no merge. */
    boolean fastForward(String upstream) {
        Optional<String> head = repository.commit("HEAD");
        return !wasRewritten(upstream)
                && ((head.isPresent() && (head.get().equals(upstream) || repository.isAncestor(upstream, head.get())))
                        || repository
                                .git
                                .ask("-c", "merge.autoStash=false", "merge", "-q", "--ff-only", upstream)
                                .isPresent());
    }

    /** After everything in the directory has been synced and committed. */
    void merge(String upstream) {
        if (wasRewritten(upstream)) {
            follow(upstream);
            return;
        }
        String base = repository
                .git
                .ask("merge-base", "HEAD", upstream)
                .orElseThrow(() -> PeciaException.badInput(
                        "The clone and its remote have no commit in common. Merge them with git."));
        String merged = upstream;
        if (!repository.isAncestor("HEAD", upstream)) {
            Git aside = repository.withIndexIn(memory.folder()).with(authors.identity(Authors.LOCAL));
            aside.run("read-tree", "-i", "-m", "--aggressive", base, "HEAD", upstream);
            aside.run("ls-files", "-z", "-u").fields().stream()
                    .map(line -> line.substring(line.indexOf('\t') + 1))
                    .distinct()
                    .forEach(path -> resolve(aside, path, base, upstream));
            merged = aside.run(
                            "commit-tree",
                            aside.run("write-tree").text().strip(),
                            "-p",
                            "HEAD",
                            "-p",
                            upstream,
                            "-m",
                            "Merge the remote's changes")
                    .text()
                    .strip();
        }
        repository.git.run("merge", "-q", "--ff-only", "--no-autostash", merged);
    }

    /** What does not merge is left as the remote has it. Pecia has the other side, and meets the conflict in the next round. */
    private void resolve(Git aside, String path, String base, String upstream) {
        if (!repository.isSynced(path)) {
            throw clash(path);
        }
        Optional<TextFile> old = repository.text(base, path);
        Optional<TextFile> ours = repository.text("HEAD", path);
        Optional<TextFile> theirs = repository.text(upstream, path);
        Optional<byte[]> content = Optional.empty();
        if (old.isPresent() && ours.isPresent() && theirs.isPresent()) {
            FileFormat format = theirs.get().format();
            content = Optional.of(Merge.of(
                            old.get().text(), ours.get().text(), theirs.get().text()))
                    .filter(Merge::isClean)
                    .map(merge -> format.fitting(merge.text(), path, report.notes()::add)
                            .encode(format.restoreLineEnds(merge.text(), null)));
        }
        if (content.isEmpty() && MarkdownFiles.isOne(path) && ours.isPresent()) {
            Map.Entry<UUID, Agreement> agreed = agreementOf(path)
                    .filter(known -> known.getValue().text().equals(ours.get().text())
                            || old.map(TextFile::text)
                                    .equals(Optional.of(known.getValue().text())))
                    .orElseThrow(() -> clash(path));
            rewind(agreed, old);
        }
        String none = "0 " + "0".repeat(upstream.length()) + "\t" + path;
        aside.feed(
                content.or(() -> repository.content(upstream, path))
                        .map(bytes -> List.of(
                                none,
                                "100644 "
                                        + aside.feed(bytes, "hash-object", "-w", "--stdin")
                                                .text()
                                                .strip() + "\t" + path))
                        .orElse(List.of(none)),
                "update-index",
                "-z",
                "--index-info");
    }

    private boolean wasRewritten(String upstream) {
        String seen = memory.facts().get(SEEN);
        return seen != null
                && !seen.equals(upstream)
                && repository.isAncestor(seen, "HEAD")
                && !repository.isAncestor(seen, upstream);
    }

    /** A merge would bring back the commits that were thrown away. So the clone drops them too, and Pecia's text is written anew. */
    private void follow(String upstream) {
        String head = repository.commit("HEAD").orElseThrow();
        repository.changed(requireNonNull(memory.facts().get(SEEN)), head).stream()
                .filter(path -> !repository.isSynced(path))
                .findAny()
                .ifPresent(path -> {
                    throw PeciaException.badInput(
                            "The remote's history was rewritten, and the clone has unpushed changes to " + path
                                    + ". Rebase them with git.");
                });
        Optional<String> base = repository.git.ask("merge-base", head, upstream);
        for (String path : repository.changed(head, upstream)) {
            agreementOf(path)
                    .ifPresent(agreed -> rewind(agreed, base.flatMap(commit -> repository.text(commit, path))));
            repository.inDirectory(path).ifPresent(memory.images()::remove);
        }
        memory.saveState();
        String kept = "refs/pecia/replaced/" + head.substring(0, 12);
        repository.git.run("update-ref", kept, head);
        repository.git.run("reset", "-q", "--keep", upstream);
        report.notes()
                .add("The remote was force-pushed. The clone now follows its new history, and the old one is kept as "
                        + kept + ". Text that Pecia has and the remote lacks is committed again.");
    }

    private void rewind(Map.Entry<UUID, Agreement> agreed, Optional<TextFile> base) {
        base.ifPresentOrElse(
                file -> memory.agree(
                        agreed.getKey(),
                        new Agreement(
                                agreed.getValue().file(),
                                file.text(),
                                agreed.getValue().revision(),
                                0)),
                () -> memory.forget(agreed.getKey()));
    }

    private Optional<Map.Entry<UUID, Agreement>> agreementOf(String path) {
        Optional<String> file = repository.inDirectory(path);
        return memory.files().entrySet().stream()
                .filter(known -> file.equals(Optional.of(known.getValue())))
                .findAny()
                .flatMap(known ->
                        memory.agreement(known.getKey()).map(agreement -> Map.entry(known.getKey(), agreement)));
    }

    private static PeciaException clash(String path) {
        return new PeciaException(
                PeciaException.Kind.CONFLICT,
                "The clone's own commits and the remote's both change " + path
                        + ". Merge them with `git pull`, and sync again.",
                null);
    }
}
