package org.pecia.editing.markdown;

import static java.util.Objects.requireNonNull;

import com.vladsch.flexmark.ast.Code;
import com.vladsch.flexmark.ast.HtmlInline;
import com.vladsch.flexmark.ast.Image;
import com.vladsch.flexmark.ast.LinkRef;
import com.vladsch.flexmark.ast.ListItem;
import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.ast.StrongEmphasis;
import com.vladsch.flexmark.ext.emoji.EmojiExtension;
import com.vladsch.flexmark.ext.emoji.EmojiImageType;
import com.vladsch.flexmark.ext.emoji.EmojiShortcutType;
import com.vladsch.flexmark.ext.footnotes.Footnote;
import com.vladsch.flexmark.ext.footnotes.FootnoteBlock;
import com.vladsch.flexmark.ext.gfm.strikethrough.StrikethroughExtension;
import com.vladsch.flexmark.ext.gfm.tasklist.TaskListExtension;
import com.vladsch.flexmark.ext.tables.TableRow;
import com.vladsch.flexmark.ext.tables.TablesExtension;
import com.vladsch.flexmark.html.AttributeProvider;
import com.vladsch.flexmark.html.HtmlRenderer;
import com.vladsch.flexmark.html.HtmlWriter;
import com.vladsch.flexmark.html.IndependentAttributeProviderFactory;
import com.vladsch.flexmark.html.renderer.LinkResolverContext;
import com.vladsch.flexmark.html.renderer.NodeRendererContext;
import com.vladsch.flexmark.html.renderer.NodeRenderingHandler;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.Document;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.data.DataHolder;
import com.vladsch.flexmark.util.data.MutableDataSet;
import com.vladsch.flexmark.util.data.NullableDataKey;
import com.vladsch.flexmark.util.html.MutableAttributes;
import com.vladsch.flexmark.util.sequence.Escaping;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** GitHub's Markdown as HTML. Raw HTML passes through, so the result is not safe to show. */
final class HtmlWriting {
    private static final String RAW =
            "(?i)(title|textarea|style|xmp|iframe|noembed|noframes|script|plaintext)(?=[\\s/>])";
    private static final Pattern RAW_START = Pattern.compile("<" + RAW);
    private static final Pattern RAW_END = Pattern.compile("</" + RAW);
    private static final Pattern HOST = Pattern.compile("(?i)https?://[^/?#]*+");
    private static final Pattern LINE_END = Pattern.compile("\\r?\\n[ \\t]*+");
    private static final DataHolder OPTIONS = new MutableDataSet()
            .set(HtmlRenderer.GENERATE_HEADER_ID, false)
            .set(TaskListExtension.ITEM_DONE_MARKER, "<span class=\"task done\">☑</span> ")
            .set(TaskListExtension.ITEM_NOT_DONE_MARKER, "<span class=\"task\">☐</span> ")
            .set(EmojiExtension.USE_SHORTCUT_TYPE, EmojiShortcutType.GITHUB)
            .set(EmojiExtension.USE_IMAGE_TYPE, EmojiImageType.UNICODE_ONLY)
            .toImmutable();
    private static final NullableDataKey<LineNumbers> LINE_NUMBERS = new NullableDataKey<>("LINE_NUMBERS");
    private static final HtmlRenderer RENDERER = HtmlRenderer.builder(OPTIONS)
            .extensions(List.of(
                    TablesExtension.create(),
                    StrikethroughExtension.create(),
                    TaskListExtension.create(),
                    EmojiExtension.create()))
            .extensions(Dialects.ALL)
            .nodeRendererFactory(options -> HtmlWriting::handlers)
            .attributeProviderFactory(new IndependentAttributeProviderFactory() {
                @Override
                public AttributeProvider apply(LinkResolverContext context) {
                    LineNumbers lines = requireNonNull(LINE_NUMBERS.get(context.getDocument()));
                    return (node, part, attributes) -> amend(node, attributes, lines);
                }
            })
            .build();

    private static final class LineNumbers {
        private final int first;
        private final int[] ends;

        LineNumbers(String source, int start, int first) {
            this.first = first;
            this.ends = IntStream.iterate(
                            source.indexOf('\n', start), end -> end >= 0, end -> source.indexOf('\n', end + 1))
                    .toArray();
        }

        int at(int offset) {
            int found = Arrays.binarySearch(ends, offset);
            return first + (found < 0 ? -found - 1 : found);
        }
    }

    private HtmlWriting() {}

    /** Blocks say in {@code data-line} where they start, counted from {@code firstLine} at the offset {@code start}. */
    static String write(Document tree, String source, int start, int firstLine) {
        LongBlocks.shorten(tree);
        tree.set(LINE_NUMBERS, new LineNumbers(source, start, firstLine));
        String html = RENDERER.render(tree);
        return source.contains("<") ? withOpenRawTagsAsText(html) : html;
    }

    private static void amend(Node node, MutableAttributes attributes, LineNumbers lines) {
        if (node instanceof Image image && !image.hasChildren()) {
            attributes.replaceValue("alt", image.getText().unescape());
        }
        if (attributes.contains("href")) {
            attributes.replaceValue("href", withoutBrackets(attributes.getValue("href")));
        }
        if (node instanceof Block || node instanceof TableRow) {
            attributes.replaceValue("data-line", String.valueOf(lines.at(node.getStartOffset())));
        }
    }

    /** Only a web address's host may have square brackets as they are. */
    private static String withoutBrackets(String address) {
        Matcher host = HOST.matcher(address);
        return host.lookingAt()
                ? host.group()
                        + address.substring(host.end()).replace("[", "%5B").replace("]", "%5D")
                : address;
    }

    /** GFM's tag filter, for the tags that nothing closes: a "&lt;title&gt;" in a sentence would swallow all that follows it. */
    private static String withOpenRawTagsAsText(String html) {
        Map<String, Integer> lastClosed = new HashMap<>();
        RAW_END.matcher(html)
                .results()
                .forEach(tag -> lastClosed.put(tag.group(1).toLowerCase(Locale.ROOT), tag.start()));
        return RAW_START.matcher(html).replaceAll(tag -> {
            String name = tag.group(1).toLowerCase(Locale.ROOT);
            // At the start of a line, these open a block that is meant to run to the end.
            boolean block = (tag.start() == 0 || html.charAt(tag.start() - 1) == '\n')
                    && List.of("script", "style", "textarea").contains(name);
            return block || lastClosed.getOrDefault(name, 0) > tag.start() ? "$0" : "&lt;$1";
        });
    }

    /** Footnotes are numbered across the whole document, so here they are only marked. So is a link without its definition. */
    private static Set<NodeRenderingHandler<?>> handlers() {
        return Set.of(
                new NodeRenderingHandler<>(Code.class, HtmlWriting::code),
                new NodeRenderingHandler<>(
                        HtmlInline.class,
                        (node, context, html) -> html.rawPre(TableParser.literal(node, node.getChars()))),
                new NodeRenderingHandler<>(Paragraph.class, (node, context, html) -> {
                    // flexmark leaves out the tags for a tight item's first paragraph only.
                    if (node.getParent() instanceof ListItem item
                            && item.isInTightList()
                            && node.getPrevious() != null) {
                        context.renderChildren(node);
                    } else {
                        context.delegateRender();
                    }
                }),
                new NodeRenderingHandler<>(StrongEmphasis.class, (node, context, html) -> {
                    // As on GitHub, bold in bold is written once.
                    if (node.getParent() instanceof StrongEmphasis) {
                        context.renderChildren(node);
                    } else {
                        context.delegateRender();
                    }
                }),
                new NodeRenderingHandler<>(FootnoteBlock.class, (node, context, html) -> {}),
                new NodeRenderingHandler<>(
                        Footnote.class,
                        (node, context, html) -> html.attr(
                                        "data-note",
                                        Definitions.label(node.getText().toString()))
                                .withAttr()
                                .tag("sup")
                                .text(node.getChars())
                                .tag("/sup")),
                new NodeRenderingHandler<>(LinkRef.class, (node, context, html) -> {
                    boolean undefined = !node.isDefined() && (node.getText().isNotNull() || node.isDummyReference());
                    if (undefined) {
                        html.attr("data-undefined", node.getReference())
                                .withAttr()
                                .tag("span");
                    }
                    context.delegateRender();
                    if (undefined) {
                        html.tag("/span");
                    }
                }));
    }

    /** Spaces stay as they are, but for one at each end. */
    private static void code(Code code, NodeRendererContext context, HtmlWriter html) {
        String text =
                LINE_END.matcher(TableParser.literal(code, code.getText())).replaceAll(" ");
        boolean padded =
                text.startsWith(" ") && text.endsWith(" ") && text.chars().anyMatch(letter -> letter != ' ');
        html.withAttr()
                .tag("code")
                .rawPre(Escaping.escapeHtml(padded ? text.substring(1, text.length() - 1) : text, false))
                .tag("/code");
    }
}
