package org.pecia.editing.folder;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.document.DocumentInfo;
import org.pecia.editing.render.Address;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * The order that projects give their documents, in SUMMARY.md or mkdocs.yml.
 *
 * @param ranks by a document's name, and by a folder's path with a slash at its end
 */
public record Order(Map<String, Integer> ranks) {
    public static final Order NONE = new Order(Map.of());

    /** Without regard to case, and with "part 2" before "part 10". */
    static final Comparator<String> NATURAL =
            Comparator.comparing(Order::sortKey).thenComparing(Comparator.naturalOrder());

    private static final Pattern NUMBER = Pattern.compile("[0-9]{1,12}");

    public static boolean isSummary(DocumentInfo document) {
        return TreePath.last(document.name()).equals("SUMMARY");
    }

    public static boolean isMkDocs(String path) {
        return TreePath.last(path).matches("mkdocs\\.ya?ml");
    }

    /** {@code lists} are the texts of such files by their paths. */
    public static Order of(List<DocumentInfo> documents, Map<String, String> lists) {
        Links links = new Links(documents);
        Map<String, Integer> ranks = new HashMap<>();
        new TreeMap<>(lists).forEach((path, text) -> {
            String folder = TreePath.parent(path);
            DocumentInfo from = new DocumentInfo(new UUID(0, 0), path).in(folder);
            List<Address> listed = isMkDocs(path)
                    ? navigation(text).stream()
                            .<Address>map(page -> new Address.Local(page, ""))
                            .toList()
                    : WrittenLink.candidates(text).stream()
                            .map(WrittenLink::address)
                            .toList();
            for (Address address : listed) {
                String name =
                        links.document(from, address).map(DocumentInfo::name).orElse(folder);
                for (String key = name;
                        name.length() > folder.length() && TreePath.isIn(folder, name);
                        key = name + "/") {
                    ranks.putIfAbsent(key, ranks.size());
                    name = TreePath.parent(name);
                }
            }
        });
        return new Order(Map.copyOf(ranks));
    }

    boolean lists(String key) {
        return ranks.containsKey(key);
    }

    int rank(String key) {
        return ranks.getOrDefault(key, Integer.MAX_VALUE);
    }

    /** The folder that an mkdocs.yml names its pages from. */
    public static String pagesFolder(String yaml) {
        return pagesFolder(settings(yaml));
    }

    private static String pagesFolder(Map<String, Node> settings) {
        return settings.get("docs_dir") instanceof ScalarNode folder ? folder.getValue() : "docs";
    }

    private static List<String> navigation(String yaml) {
        Map<String, Node> settings = settings(yaml);
        List<String> pages = new ArrayList<>();
        collect(settings.get("nav"), Collections.newSetFromMap(new IdentityHashMap<>()), pages);
        return pages.stream()
                .map(page -> TreePath.join(pagesFolder(settings), page))
                .toList();
    }

    /** As nodes, for such files are full of Python's tags. One that cannot be read gives no order. */
    private static Map<String, Node> settings(String yaml) {
        try {
            return new Compose(LoadSettings.builder().build())
                                    .composeString(yaml)
                                    .orElse(null)
                            instanceof MappingNode top
                    ? top.getValue().stream()
                            .filter(setting -> setting.getKeyNode() instanceof ScalarNode)
                            .collect(Collectors.toMap(
                                    setting -> ((ScalarNode) setting.getKeyNode()).getValue(),
                                    NodeTuple::getValueNode,
                                    (first, last) -> last))
                    : Map.of();
        } catch (YamlEngineException | StackOverflowError e) {
            return Map.of();
        }
    }

    private static void collect(@Nullable Node node, Set<Node> seen, List<String> pages) {
        if (node instanceof ScalarNode page) {
            pages.add(page.getValue());
        } else if (node instanceof SequenceNode list && seen.add(node)) {
            list.getValue().forEach(item -> collect(item, seen, pages));
        } else if (node instanceof MappingNode titled && seen.add(node)) {
            titled.getValue().forEach(item -> collect(item.getValueNode(), seen, pages));
        }
    }

    private static String sortKey(String name) {
        return NUMBER.matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(number -> "0".repeat(12 - number.group().length()) + number.group());
    }
}
