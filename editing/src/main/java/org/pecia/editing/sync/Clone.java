package org.pecia.editing.sync;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.PeciaException;
import org.pecia.editing.files.PrivateFiles;
import org.pecia.editing.folder.Directory;
import org.pecia.editing.folder.MarkdownFiles;
import org.pecia.editing.folder.Order;
import org.pecia.editing.folder.TreePath;
import org.pecia.editing.image.Pictures;
import org.pecia.editing.text.TextFile;

/** The git clone that a synced directory lies in, and its branch's remote. Blocks. */
final class Clone {
    /** It runs at the clone's top, where paths start with {@link #prefix}. */
    final Git git;

    final String prefix;
    final String branch;

    private final @Nullable String remote;
    private final String remoteBranch;

    Clone(Path directory, Runnable checkCancelled) {
        Path existing = directory;
        while (!Files.isDirectory(existing)) {
            existing = requireNonNull(existing.getParent());
        }
        Git.Result found = new Git(existing, Map.of(), checkCancelled)
                .attempt(new byte[0], "rev-parse", "--show-toplevel", "--show-prefix");
        if (!found.isDone()) {
            throw PeciaException.badInput(
                    directory + " is in no git clone that can be used. Clone the repository first. git says: "
                            + found.complaint());
        }
        String[] lines = found.text().split("\n", -1);
        git = new Git(Path.of(lines[0]), Map.of(), checkCancelled);
        prefix = TreePath.join(
                lines[1],
                existing.relativize(directory)
                        .toString()
                        .replace(directory.getFileSystem().getSeparator(), "/"));
        branch = git.ask("symbolic-ref", "-q", "--short", "HEAD")
                .orElseThrow(() -> PeciaException.badInput(
                        "The clone is on no branch, as during a rebase. Finish that, or check out a branch."));
        if (commit("MERGE_HEAD").isPresent() || git.run("ls-files", "-u").bytes().length > 0) {
            throw PeciaException.badInput("A merge is unfinished in the clone. Finish or abort it with git.");
        }
        remote = git.ask("config", "branch." + branch + ".remote")
                .or(() -> git.run("remote").text().lines().min(Comparator.comparing(name -> !name.equals("origin"))))
                .orElse(null);
        remoteBranch = git.ask("config", "branch." + branch + ".merge").orElse("refs/heads/" + branch);
    }

    boolean hasRemote() {
        return remote != null;
    }

    Optional<String> commit(String name) {
        return git.ask("rev-parse", "-q", "--verify", name + "^{commit}");
    }

    boolean isAncestor(String one, String of) {
        return git.ask("merge-base", "--is-ancestor", one, of).isPresent();
    }

    /** The remote branch's last commit. Empty if there is no remote, or the branch is not there yet. */
    Optional<String> fetch() {
        if (remote == null) {
            return Optional.empty();
        }
        String fetched = "refs/pecia/fetched";
        Git.Result result =
                git.attempt(new byte[0], "fetch", "-q", "--no-tags", "--", remote, "+" + remoteBranch + ":" + fetched);
        if (!result.isDone() && !result.complaint().contains("couldn't find remote ref")) {
            throw new PeciaException(
                    PeciaException.Kind.UNREACHABLE,
                    "The git remote \"" + remote
                            + "\" cannot be reached, so nothing was synced. Both sides keep their changes. git says: "
                            + result.complaint(),
                    null);
        }
        return result.isDone() ? commit(fetched) : Optional.empty();
    }

    /** Never by force. Answers with git's complaint, if it has one. */
    Optional<String> push() {
        return Optional.ofNullable(remote)
                .map(name -> git.attempt(new byte[0], "push", "-q", "--", name, "HEAD:" + remoteBranch))
                .filter(result -> !result.isDone())
                .map(Git.Result::complaint);
    }

    /** The paths in the directory that git ignores. */
    List<String> ignored() {
        return git
                .run("ls-files", "-z", "-o", "-i", "--exclude-standard", "--directory", "--", scope())
                .fields()
                .stream()
                .flatMap(path -> inDirectory(path).stream())
                .toList();
    }

    /** The directory, for a command that takes paths. */
    String scope() {
        return prefix.isEmpty() ? "." : prefix;
    }

    /** A path of git's as one of the directory's, if it lies there. */
    Optional<String> inDirectory(String path) {
        return Optional.of(path)
                .filter(any -> TreePath.isIn(prefix, path))
                .map(inside -> Normalizer.normalize(TreePath.below(prefix, inside), Normalizer.Form.NFC));
    }

    /** Whether a path of git's is a file that a sync may carry. */
    boolean isSynced(String path) {
        return inDirectory(path)
                .filter(file -> !Directory.isHidden(file)
                        && (MarkdownFiles.isOne(file) || Pictures.isImage(file) || Order.isMkDocs(file)))
                .isPresent();
    }

    List<String> changed(String from, String to) {
        return git.run("diff-tree", "-z", "-r", "--name-only", "--no-renames", from, to)
                .fields();
    }

    Optional<byte[]> content(String commit, String path) {
        return Optional.of(git.attempt(new byte[0], "cat-file", "blob", commit + ":" + path))
                .filter(Git.Result::isDone)
                .map(Git.Result::bytes);
    }

    /** Empty too for what is not text. */
    Optional<TextFile> text(String commit, String path) {
        try {
            return content(commit, path).map(bytes -> SyncedFiles.decode(bytes, path, null));
        } catch (PeciaException e) {
            return Optional.empty();
        }
    }

    /** Git with an index of its own, so that nothing which the user has staged is touched or committed. */
    Git withIndexIn(Path folder) {
        Path index = folder.resolve("git-index");
        try {
            PrivateFiles.createFolder(folder);
            Files.deleteIfExists(index);
            Files.deleteIfExists(folder.resolve("git-index.lock"));
        } catch (IOException e) {
            throw PeciaException.cannot("use " + index, e);
        }
        return git.with(Map.of("GIT_INDEX_FILE", index.toAbsolutePath().toString()));
    }

    /** Who has made a file's last commit, as " by NAME". Nothing if the file has changed since. */
    String authorOf(String path) {
        return git.run("status", "--porcelain", "--", path).bytes().length > 0
                ? ""
                : git.ask("log", "-1", "--format=%an", "--", path)
                        .filter(name -> !name.isEmpty())
                        .map(name -> " by " + name)
                        .orElse("");
    }
}
