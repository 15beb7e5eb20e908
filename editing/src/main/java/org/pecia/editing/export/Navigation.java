package org.pecia.editing.export;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.DocumentInfo;

/**
 * A site's documents as nested lists. If every page of a large site listed them all, its size would grow with the square
 * of their number. So there a page lists only the way to itself and the neighbours on that way.
 */
final class Navigation {
    private static final int MOST_LINES = 150;
    private static final int NEIGHBOURS = 20;

    /** It covers the lines from {@code index} on, as far as its last descendant. */
    private record Branch(int index, Chapters.Line line, List<Branch> children) {
        boolean holds(int wanted) {
            return index <= wanted && wanted <= last();
        }

        int last() {
            return children.isEmpty()
                    ? index
                    : children.get(children.size() - 1).last();
        }

        DocumentInfo firstDocument() {
            return line.document() == null ? children.get(0).firstDocument() : line.document();
        }
    }

    private final List<Branch> top = new ArrayList<>();
    private final boolean abridged;

    Navigation(List<Chapters.Line> lines) {
        abridged = lines.size() > MOST_LINES;
        List<List<Branch>> open = new ArrayList<>(List.of(top));
        for (int i = 0; i < lines.size(); i++) {
            Branch branch = new Branch(i, lines.get(i), new ArrayList<>());
            open.subList(branch.line().depth() + 1, open.size()).clear();
            open.get(branch.line().depth()).add(branch);
            open.add(branch.children());
        }
    }

    boolean isAbridged() {
        return abridged;
    }

    Element all(Function<DocumentInfo, String> address) {
        return all(top, address);
    }

    /** {@code current} is the page's line, or -1. {@code contents} is the address of the page that lists everything. */
    Element around(int current, Function<DocumentInfo, String> address, String contents) {
        return around(top, current, address, contents);
    }

    private Element all(List<Branch> branches, Function<DocumentInfo, String> address) {
        Element list = new Element("ul");
        for (Branch branch : branches) {
            Element item = list.appendElement("li")
                    .appendChild(label(branch, branch.line().document(), address));
            if (!branch.children().isEmpty()) {
                item.appendChild(all(branch.children(), address));
            }
        }
        return list;
    }

    private Element around(
            List<Branch> branches, int current, Function<DocumentInfo, String> address, String contents) {
        int middle = 0;
        for (int i = 0; i < branches.size(); i++) {
            middle = branches.get(i).holds(current) ? i : middle;
        }
        int from = abridged ? Math.max(0, Math.min(middle - NEIGHBOURS, branches.size() - 2 * NEIGHBOURS - 1)) : 0;
        int to = abridged ? Math.min(branches.size(), from + 2 * NEIGHBOURS + 1) : branches.size();
        Element list = new Element("ul");
        more(list, from, contents);
        for (Branch branch : branches.subList(from, to)) {
            Element item = list.appendElement("li");
            boolean leaf = branch.children().isEmpty() || (abridged && !branch.holds(current));
            Element label =
                    label(branch, leaf ? branch.firstDocument() : branch.line().document(), address);
            if (branch.index() == current) {
                label.attr("aria-current", "page");
            }
            if (leaf) {
                item.appendChild(branch.children().isEmpty() ? label : label.addClass("closed"));
            } else {
                Element group = item.appendElement("details").attr("open", branch.holds(current));
                group.appendElement("summary").appendChild(label);
                group.appendChild(around(branch.children(), current, address, contents));
            }
        }
        more(list, branches.size() - to, contents);
        return list;
    }

    private static void more(Element list, int count, String contents) {
        if (count > 0) {
            list.appendElement("li")
                    .appendElement("a")
                    .addClass("more")
                    .attr("href", contents)
                    .text(count + " more…");
        }
    }

    private static Element label(Branch branch, @Nullable DocumentInfo target, Function<DocumentInfo, String> address) {
        return (target == null ? new Element("span") : new Element("a").attr("href", address.apply(target)))
                .text(branch.line().title());
    }
}
