package org.pecia.editing.folder;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.render.Address;

/** A new name for a document or a folder, and what that does to links. */
public final class Move {
    private final String from;
    private final String to;
    private final boolean folder;
    private final Set<String> roots;
    private final Links before;
    private final Links after;

    /** {@code files} are the paths of the shared images. */
    public Move(String from, String to, boolean folder, List<DocumentInfo> documents, Set<String> files) {
        this.from = from;
        this.to = to;
        this.folder = folder;
        roots = documents.stream().map(document -> moved(document.root())).collect(Collectors.toSet());
        before = new Links(documents, files);
        after = new Links(
                documents.stream().map(this::moved).toList(),
                files.stream().map(this::moved).toList());
    }

    /** Where a file or a folder will be. */
    public String moved(String path) {
        return folder && TreePath.isIn(from, path + "/") ? to + path.substring(from.length()) : path;
    }

    public DocumentInfo moved(DocumentInfo document) {
        String name = document.name().equals(from) ? (folder ? from : to) : moved(document.name());
        return document.named(name)
                .in(roots.stream()
                        .filter(root -> TreePath.isIn(root, name))
                        .max(Comparator.comparingInt(String::length))
                        .orElse(""));
    }

    /** The path that a link must have to lead to the same place afterwards, in the style that it has. Empty if it may stay. */
    public Optional<String> rewrite(DocumentInfo source, Address address) {
        String written = Links.pathOf(address);
        Optional<String> file = before.file(source, address);
        if (file.isPresent()) {
            String now = moved(file.get());
            return choose(
                    source,
                    address,
                    file.get(),
                    now,
                    other -> after.file(moved(source), other).equals(Optional.of(now)));
        }
        Optional<DocumentInfo> target = before.document(source, address);
        if (target.isPresent()) {
            DocumentInfo now = moved(target.get());
            return choose(
                    source,
                    address,
                    spelling(written, target.get(), target.get()),
                    spelling(written, target.get(), now),
                    other -> after.document(moved(source), other).equals(Optional.of(now)));
        }
        // It may lead to a file that Pecia does not have.
        String place = TreePath.join(TreePath.parent(source.name()), written);
        return address instanceof Address.Wiki || written.startsWith("/")
                ? Optional.empty()
                : choose(source, address, place, moved(place), other -> true);
    }

    /** Whether an address leads to a shared image. */
    public boolean isShared(DocumentInfo source, Address address) {
        return before.file(source, address).isPresent();
    }

    private Optional<String> choose(
            DocumentInfo source, Address address, String was, String now, Predicate<Address> arrives) {
        String written = Links.pathOf(address);
        DocumentInfo home = moved(source);
        String relative = TreePath.relative(TreePath.parent(home.name()), now);
        Optional<String> rooted = Optional.of(now)
                .filter(path -> TreePath.isIn(home.root(), path))
                .map(path -> TreePath.below(home.root(), path));
        if (address instanceof Address.Wiki) {
            return arrives.test(address)
                    ? Optional.empty()
                    : Stream.concat(Stream.of(TreePath.last(now)), rooted.stream())
                            .filter(name -> arrives.test(new Address.Wiki(name, "")))
                            .findFirst()
                            .or(() -> Optional.of(relative));
        }
        String end = written.endsWith("/") && !MarkdownFiles.isOne(now) ? "/" : "";
        if (written.startsWith("/") && arrives.test(address)) {
            return Optional.empty();
        } else if (written.startsWith("/") && rooted.isPresent()) {
            // A site's root may lie below the tree's, as in "docs" or "static".
            String site = moved(was.substring(
                    0, Math.max(0, was.length() - TreePath.join("", written).length() - 1)));
            return Stream.of(TreePath.isIn(site, now) ? TreePath.below(site, now) : rooted.get())
                    .filter(path -> arrives.test(new Address.Local("/" + path, "")))
                    .findAny()
                    .or(() -> rooted)
                    .map(path -> "/" + path + end);
        }
        return relative.equals(TreePath.relative(TreePath.parent(source.name()), was)) && arrives.test(address)
                ? Optional.empty()
                : Optional.of((written.startsWith("./") && !relative.startsWith(".") ? "./" : "") + relative + end);
    }

    /** A document's path as a link spells it: with the link's extension or none, or as its folder. */
    private static String spelling(String written, DocumentInfo was, DocumentInfo now) {
        String name = Links.withoutExtension(written);
        if (!Links.isFrontPage(was.name()) || Links.isFrontPage(name)) {
            return now.extension().isEmpty() ? now.name() : now.name() + written.substring(name.length());
        }
        return Links.isFrontPage(now.name()) ? TreePath.parent(now.name()) : now.path();
    }

    /** An mkdocs.yml with the new paths of its pages. */
    public String rewriteNavigation(String path, String yaml, List<DocumentInfo> documents) {
        String pages = TreePath.join(TreePath.parent(path), Order.pagesFolder(yaml));
        String pagesNow = TreePath.join(TreePath.parent(moved(path)), Order.pagesFolder(yaml));
        String changed = yaml;
        for (DocumentInfo document : documents) {
            String was = TreePath.relative(pages, document.path());
            String now = TreePath.relative(pagesNow, moved(document).path());
            if (!was.equals(now) && TreePath.isIn(pagesNow, moved(document).path()) && now.matches("[^:#'\"]*")) {
                changed = changed.replaceAll(
                        "(?m)(?<=[-:] {1,9}['\"]?)" + Pattern.quote(was) + "(?=['\"]?\\s*(#|$))",
                        Matcher.quoteReplacement(now));
            }
        }
        return changed;
    }
}
