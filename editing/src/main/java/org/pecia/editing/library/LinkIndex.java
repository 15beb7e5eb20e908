package org.pecia.editing.library;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.pecia.editing.Progress;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.document.Passage;
import org.pecia.editing.document.SectionText;
import org.pecia.editing.find.Hit;
import org.pecia.editing.folder.Links;
import org.pecia.editing.folder.WrittenLink;
import org.pecia.editing.markdown.MarkdownParser;
import org.pecia.editing.merge.Anchor;
import org.pecia.editing.render.Address;
import org.pecia.editing.store.Workspace;

/** What looks like a link in each document. It reads only the documents that have changed since it last did. Blocks. */
public final class LinkIndex {
    private static final int AT_ONCE = 50;

    private record Entry(long revision, Set<Address> addresses) {}

    /** A link, and the section that it stands in. Its offsets are the section's. */
    record Placed(SectionText section, WrittenLink link) {}

    private final Workspace workspace;
    private final MarkdownParser parser;
    private final Map<UUID, Entry> known = new ConcurrentHashMap<>();

    public LinkIndex(Workspace workspace, MarkdownParser parser) {
        this.workspace = workspace;
        this.parser = parser;
    }

    /** The links in other documents that lead to this one. A hit says in {@link Hit#where} which document has it. */
    public List<Hit> linksTo(UUID target, Progress progress) {
        List<DocumentInfo> documents = workspace.store().documents();
        Links links = new Links(documents);
        List<Hit> hits = new ArrayList<>();
        find(
                        documents,
                        (source, address) -> !source.id().equals(target)
                                && links.document(source, address)
                                        .filter(found -> found.id().equals(target))
                                        .isPresent(),
                        progress)
                .forEach((source, found) -> found.forEach(placed -> hits.add(Hit.at(
                                new Anchor(
                                        placed.section().text(),
                                        placed.link().start(),
                                        placed.link().end()),
                                placed.section().id(),
                                placed.section().title())
                        .inDocument(source.id(), source.name(), 0))));
        return hits;
    }

    /** The real links that are wanted, by their documents. */
    Map<DocumentInfo, List<Placed>> find(
            List<DocumentInfo> documents, BiPredicate<DocumentInfo, Address> wanted, Progress progress) {
        update(documents, progress.between(0, 0.5));
        Map<DocumentInfo, List<Placed>> found = new LinkedHashMap<>();
        for (int i = 0; i < documents.size(); i++) {
            progress.between(0.5, 1).report((double) i / documents.size());
            DocumentInfo source = documents.get(i);
            Predicate<Address> here = address -> wanted.test(source, address);
            if (requireNonNull(known.get(source.id())).addresses().stream().anyMatch(here)) {
                found.put(source, placed(workspace.store().whole(source.id()), here));
            }
        }
        return found;
    }

    private List<Placed> placed(Passage whole, Predicate<Address> wanted) {
        List<Placed> placed = new ArrayList<>();
        String text = whole.text();
        for (WrittenLink link : WrittenLink.in(text, parser, wanted)) {
            Passage.Place place = whole.placeOf(new Anchor(text, link.start(), link.end()));
            placed.add(new Placed(
                    place.section(),
                    new WrittenLink(place.anchor().start(), place.anchor().end(), link.form(), link.address())));
        }
        return placed;
    }

    private void update(List<DocumentInfo> documents, Progress progress) {
        List<DocumentInfo> changed = documents.stream()
                .filter(document -> !known.containsKey(document.id())
                        || known.get(document.id()).revision() != document.revision())
                .toList();
        for (int i = 0; i < changed.size(); i += AT_ONCE) {
            progress.report((double) i / changed.size());
            List<DocumentInfo> some = changed.subList(i, Math.min(changed.size(), i + AT_ONCE));
            Map<UUID, String> texts = workspace
                    .folders()
                    .texts(some.stream().map(DocumentInfo::id).toList());
            some.forEach(document -> known.put(
                    document.id(),
                    new Entry(
                            document.revision(),
                            WrittenLink.candidates(texts.getOrDefault(document.id(), "")).stream()
                                    .map(WrittenLink::address)
                                    .collect(Collectors.toSet()))));
        }
    }
}
